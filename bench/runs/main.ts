// Whole runs beside other solvers, at equal accuracy. Arguments name the problems to run; by default, all.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compiledDeSolve, DESOLVE, SCIPY, startPeer } from "./peer.js";
import { errorOf, PROBLEMS } from "./problems.js";
import { SOLVERS } from "./solvers.js";

/** Each solver gets the loosest of these tolerances at which its error is below the target. */
const TOLERANCES = Array.from({ length: 17 }, (_, i) => 10 ** (-3 - i / 2));
const TARGET = 1e-5;
const REFERENCE_TOLERANCE = 1e-10;

/** The chosen run is repeated this often, or until the runs have taken this long. The best time counts. */
const MOST_RUNS = 100;
const TIMING_MS = 1200;

/** A column's search starts at the tolerance that served the same solver on fewer layers. */
const served = new Map<string, number>();

/** A label, the command for a problem's name (null where it is not installed), and the method. */
type Side = [string, ((problem: string) => string[]) | null, string];

const scratch = mkdtempSync(join(tmpdir(), "forcings-runs-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function ifInstalled(what: string, [program, ...args]: string[], command: () => string[]): Side[1] {
  if (spawnSync(program, args, { stdio: "ignore" }).status !== 0) {
    console.error(`Left out ${what}: not installed.`);
    return null;
  }
  const ready = command();
  return () => ready;
}

const node = (problem: string): string[] => [
  process.execPath,
  fileURLToPath(new URL("child.js", import.meta.url)),
  problem,
];
const inR = ifInstalled("deSolve (r-cran-desolve)", ["Rscript", "-e", "library(deSolve)"], () => DESOLVE);
const inC = inR && ifInstalled("compiled models (r-base-dev)", ["make", "--version"], () => compiledDeSolve(scratch));
const scipy = ifInstalled("SciPy (python3-scipy)", [SCIPY[0], "-c", "import scipy"], () => SCIPY);

const POND: Side[] = [
  ["`dopri`", node, "dopri"],
  ["`dopri`, in 1,460 advances", node, "dopri-advances"],
  ["`rk4`", node, "rk4"],
  ["`stiff`", node, "stiff"],
  ["`stiff`, in 1,460 advances", node, "stiff-advances"],
  ["npm odex", node, "odex"],
  ["npm dopri", node, "npm-dopri"],
  ["deSolve lsoda, model in C", inC, "lsoda"],
  ["deSolve ode45, model in C", inC, "ode45"],
  ["deSolve lsoda, model in R", inR, "lsoda"],
  ["SciPy RK45", scipy, "RK45"],
];
const STIFF: Side[] = [
  ["`stiff`", node, "stiff"],
  ["deSolve lsoda, model in C", inC, "lsoda"],
  ["deSolve lsoda, model in R", inR, "lsoda"],
  ["SciPy Radau", scipy, "Radau"],
];
const DELAYED: Side[] = [
  ["`dopri`, dense", node, "dopri-dense"],
  ["`dopri`", node, "dopri"],
  ["`stiff`, dense", node, "stiff-dense"],
  ["npm dopri", node, "npm-dde"],
  ["deSolve dede, model in C", inC, "lsoda"],
  ["deSolve dede, model in R", inR, "lsoda"],
];

function sidesOf(name: string): Side[] {
  const { init, delays } = PROBLEMS[name].model;
  if (delays) return DELAYED;
  return name === "pond" ? POND : STIFF.slice(0, init.length > 100 ? 3 : 4);
}

async function measure(name: string, command: string[], method: string, reference: number[]) {
  const problem = PROBLEMS[name];
  const peer = startPeer(command);
  const key = [problem.equations, method, command.filter((word) => word !== name)].join();
  try {
    for (const rtol of TOLERANCES.filter((each) => each <= (served.get(key) ?? 1))) {
      let { ms, calls, values } = await peer.solve(problem, method, rtol);
      const error = errorOf(values, reference, problem);
      if (!(error <= TARGET)) continue;
      served.set(key, rtol);
      for (let runs = 1, spent = ms; runs < MOST_RUNS && spent < TIMING_MS; runs++) {
        const again = (await peer.solve(problem, method, rtol)).ms;
        spent += again;
        ms = Math.min(ms, again);
      }
      return { ms, calls, error, rtol };
    }
    return null;
  } finally {
    peer.close();
  }
}

const rounded = (value: number): string => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");
const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

console.log(`Node ${process.version}, ${cpus()[0].model}. Every error is below ${TARGET.toExponential()}.\n`);
printRow(["problem", "solver", "ms", "÷ first row", "calls", "rtol", "error"]);
printRow(["---", "---", "--:", "--:", "--:", "--:", "--:"]);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PROBLEMS)) {
  // The other solvers come within the target of it, so it is no mere claim of ours.
  const reference = SOLVERS.stiff(PROBLEMS[name], REFERENCE_TOLERANCE)();
  let first: number | undefined;
  for (const [label, command, method] of sidesOf(name)) {
    if (command === null) continue;
    const found = await measure(name, command(name), method, reference);
    const start = [first === undefined ? name : "", label];
    if (found === null) {
      printRow([...start, "misses the target", "", "", "", ""]);
      continue;
    }
    const { ms, calls, rtol, error } = found;
    first ??= ms;
    printRow([
      ...start,
      rounded(ms),
      rounded(ms / first),
      calls.toLocaleString("en"),
      rtol.toExponential(0),
      error.toExponential(0),
    ]);
  }
}
