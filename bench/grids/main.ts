// Grids beside SciPy, GSL and an npm package. Arguments pick the cases whose names hold them; by default, all.
// Each side runs in a process of its own, prints its best pass in milliseconds, and must agree with this package.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BATCH, CASES, type Case, POINTS, type Trial, trialOf } from "./cases.js";
import { fieldOf, SIDES } from "./sides.js";

const MILLISECONDS = "200";
const TOLERANCE = 1e-10;
const NATIVE = "bench/grids/native";

interface Runner {
  name: string;
  /** The kind of spline that it fits. */
  spline: "natural" | "not-a-knot";
  does(spec: Case): boolean;
  command(name: string): string[];
}

const scratch = mkdtempSync(join(tmpdir(), "forcings-grids-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const [numbers, results, gsl] = ["numbers", "results", "gsl"].map((file) => join(scratch, file));

function ifInstalled(runner: Runner, [program, ...args]: string[]): Runner[] {
  if (spawnSync(program, args, { stdio: "ignore" }).status === 0) return [runner];
  console.error(`Left out ${runner.name}: not installed.`);
  return [];
}

const child = fileURLToPath(new URL("child.js", import.meta.url));
const RUNNERS: Runner[] = [
  ...Object.keys(SIDES).map(
    (side): Runner => ({
      name: side,
      spline: "natural",
      does: ({ isCubic }) => !isCubic || side.startsWith("forcings"),
      command: (name) => [process.execPath, child, side, name],
    }),
  ),
  ...ifInstalled(
    {
      name: "SciPy",
      spline: "not-a-knot",
      // It is meant for whole arrays, and its splines over three axes are fitted anew for each point.
      does: ({ lengths, isCubic, pattern }) => pattern !== "calls" && (!isCubic || lengths.length === 2),
      command: () => ["/usr/bin/python3", `${NATIVE}/scipy_grid.py`, numbers],
    },
    ["/usr/bin/python3", "-c", "import scipy"],
  ),
  ...ifInstalled(
    { name: "GSL", spline: "natural", does: ({ lengths }) => lengths.length === 2, command: () => [gsl, numbers] },
    ["cc", "-O2", `${NATIVE}/gsl.c`, "-o", gsl, "-lgsl", "-lgslcblas", "-lm"],
  ),
];

/** Doubles: the number of axes, of points and of points in a batch, 1 if cubic; the lengths, axes, points and values. */
function writeNumbers({ lengths, isCubic, pattern }: Case, { axes, points, values }: Trial): void {
  const header = Float64Array.of(lengths.length, POINTS, BATCH[pattern], +isCubic, ...lengths);
  writeFileSync(numbers, Buffer.concat([header, ...axes, ...points, values].map(({ buffer }) => Buffer.from(buffer))));
}

function nanosecondsOf(runner: Runner, name: string, trial: Trial): number {
  const [program, ...args] = runner.command(name);
  const best = Number(execFileSync(program, [...args, results, MILLISECONDS], { encoding: "utf8" }));
  const theirs = new Float64Array(new Uint8Array(readFileSync(results)).buffer);
  const ours = fieldOf(trial, { method: CASES[name].isCubic ? runner.spline : "linear" }).evaluate(trial.points);
  const wrong = ours.findIndex((value, i) => !(Math.abs(value - theirs[i]) <= TOLERANCE));
  if (wrong >= 0) throw new Error(`${name}: ${runner.name} gives ${theirs[wrong]}, not ${ours[wrong]}`);
  return (1e6 * best) / POINTS;
}

const line = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const wanted = process.argv.slice(2);
console.log(`Node ${process.versions.node}, ${cpus()[0].model}. Best pass in ns a point, and as a multiple of ours.\n`);
line(["case", "nodes", ...RUNNERS.map(({ name }) => name)]);
line(["---", "---", ...RUNNERS.map(() => "--:")]);
for (const [name, spec] of Object.entries(CASES)) {
  if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue;
  const trial = trialOf(spec);
  writeNumbers(spec, trial);
  const [ours, ...others] = RUNNERS.map((runner) => (runner.does(spec) ? nanosecondsOf(runner, name, trial) : NaN));
  const cells = others.map((time) => (time ? `${time.toFixed(1)} (${(time / ours).toFixed(1)}×)` : ""));
  line([name, spec.lengths.join(" × "), ours.toFixed(1), ...cells]);
}
