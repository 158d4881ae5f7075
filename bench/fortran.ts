// The generated Fortran against a lookup that walks from its last position, as R's rodeo package does.
// It needs gfortran, and runs from the project's root.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type ForcingRow, forcingFunctions } from "forcings";

const KNOTS = 10_000;
const EMBEDDED_KNOTS = 50_000;

const folder = mkdtempSync(join(tmpdir(), "forcings-bench-"));
const file = join(folder, "series.txt");
const row: ForcingRow = { name: "generated", file, column: "y", mode: -1, default: false };

function run(command: string, args: string[], input = ""): string {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", input });
}

/** Steps between 0.2 and 1.8, and values of 17 digits. */
function writeSeries(knots: number): void {
  const lines = Array.from({ length: knots }, (_, i) => `${i + 0.4 * Math.sin(i * i)} ${Math.sin(i / 7)}\n`);
  writeFileSync(file, `time y\n${lines.join("")}`);
}

function median(numbers: number[]): number {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}

function compareLookups(): void {
  writeSeries(KNOTS);
  writeFileSync(join(folder, "forcings.f95"), forcingFunctions([row], { handlers: true }));
  run("gfortran", [
    "-O2",
    "forcings.f95",
    resolve("bench/fortran/walk.f90"),
    resolve("bench/fortran/driver.f90"),
    "-o",
    "race",
  ]);
  const lines = run(join(folder, "race"), [], `${KNOTS}\n`).trim().split("\n");
  const rounds = lines.map((line) => line.split(";"));

  console.log(`Linear, ${KNOTS} uneven knots, gfortran -O2; medians of CPU time, in ns a call\n`);
  console.log("| order | forcings | walk | speed against the walk (range) |\n| --- | --- | --- | --- |");
  for (const order of new Set(rounds.map(([name]) => name))) {
    const own = rounds.filter(([name]) => name === order);
    const [ours, walk] = [1, 2].map((column) => own.map((round) => Number(round[column])));
    const ratios = ours.map((time, i) => walk[i] / time);
    const [middle, low, high] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((r) => r.toPrecision(3));
    console.log(
      `| ${order} | ${median(ours).toFixed(1)} | ${median(walk).toFixed(1)} | ${middle}× (${low} to ${high}) |`,
    );
  }
}

function timeCompilation(): void {
  writeSeries(EMBEDDED_KNOTS);
  writeFileSync(join(folder, "embedded.f95"), forcingFunctions([{ ...row, method: "pchip" }], { embed: true }));
  const start = performance.now();
  run("gfortran", ["-O2", "-c", "embedded.f95"]);
  const seconds = (performance.now() - start) / 1000;
  console.log(`\n${EMBEDDED_KNOTS} embedded knots of pchip compile in ${seconds.toFixed(1)} s.`);
}

try {
  console.log(`${run("gfortran", ["--version"]).split("\n")[0]}, ${cpus()[0].model}`);
  compareLookups();
  timeCompilation();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
