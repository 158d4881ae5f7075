// approxTime1 and its kin against plain code that checks nothing, and against `approx` in R, which needs Rscript.
// Each side of each case runs in a process of its own, and the results must agree before a time counts.
import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { approxTime1, approxTimeEq1, findIndexEq } from "forcings";
import { CALLS, CASES, type Case, framesOf, plainRowAt, ROWS, timesOf } from "./single-row/cases.js";

type Side = "plain" | "approxTime1" | "approxTimeEq1" | "findIndexEq";

interface Timing {
  nanoseconds: number;
  sum: number;
}

const MILLISECONDS = 150;
const PROCESSES = 2;

function workOf(spec: Case, side: Side): () => number {
  const frames = framesOf(spec);
  const times = timesOf(spec);
  const at = { plain: plainRowAt(spec), approxTime1, approxTimeEq1, findIndexEq }[side];
  const pick = (row: number | number[] | { b: number }): number =>
    typeof row === "number" ? row : Array.isArray(row) ? row[2] : row.b;
  return () => {
    let sum = 0;
    for (let i = 0, k = 0; i < CALLS; i++, k = k + 1 < frames.length ? k + 1 : 0) {
      sum += pick((at as (frame: unknown, time: number) => number)(frames[k], times[i]));
    }
    return sum;
  };
}

function time(work: () => number): Timing {
  let [best, sum] = [Infinity, 0];
  for (let round = 0, begin = performance.now(); round < 5 || performance.now() - begin < MILLISECONDS; round++) {
    const start = performance.now();
    sum = work();
    best = Math.min(best, performance.now() - start);
  }
  return { nanoseconds: (1e6 * best) / CALLS, sum };
}

const SIDES: Side[] = ["plain", "approxTime1", "approxTimeEq1", "findIndexEq"];

/** The best of a few processes for each side, taken in turn so that other work on the machine hits them alike. */
function race(name: string): number[] {
  const self = fileURLToPath(import.meta.url);
  const run = (side: Side): Timing =>
    JSON.parse(execFileSync(process.execPath, [self, "--side", side, name], { encoding: "utf8" }));
  const sides = CASES[name].isUneven ? SIDES.slice(0, 2) : SIDES;
  const rounds = Array.from({ length: PROCESSES }, () => sides.map(run));
  // Row i + 1 is at time i.
  const indexes = timesOf(CASES[name]).reduce((sum, t) => sum + Math.ceil(t) + 1, 0);
  return sides.map((side, k) => {
    const [sum, expected] = [rounds[0][k].sum, side === "findIndexEq" ? indexes : rounds[0][0].sum];
    if (!(Math.abs(sum - expected) <= 1e-9 * expected))
      throw new Error(`${name}: ${side} gives ${sum}, not ${expected}`);
    return Math.min(...rounds.map((round) => round[k].nanoseconds));
  });
}

const IN_R = `
x <- data.frame(time = 0:${ROWS - 1} + 0, a = runif(${ROWS}), b = runif(${ROWS}), c = runif(${ROWS}))
times <- seq(0, ${ROWS - 1}, length.out = 2000)
pass <- function() system.time(for (t in times) for (j in 2:4) approx(x[[1]], x[[j]], t, ties = "ordered"))[["elapsed"]]
cat(1e9 * min(replicate(3, pass())) / length(times))`;

function report(names: string[]): void {
  const line = (cells: string[]) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`Node ${process.versions.node}, ${cpus()[0].model}. ${ROWS} rows of time and three values.`);
  console.log("Best pass, in ns a call, with the speed against plain code.\n");
  line(["frame", ...SIDES]);
  line(["---", ...SIDES.map(() => "--:")]);
  for (const name of names) {
    const [plain, any, even, index] = race(name);
    const rows = [any, even].map((ns) => (ns ? `${ns.toFixed(0)} (${(plain / ns).toFixed(1)}×)` : ""));
    line([name, plain.toFixed(0), ...rows, index?.toFixed(0) ?? ""]);
  }
  const { status, stdout } = spawnSync("Rscript", ["-"], { input: IN_R, encoding: "utf8" });
  console.log(
    status === 0
      ? `\nR's approx, called for each of the three columns of a data frame: ${Number(stdout).toFixed(0)} ns a row.`
      : "\nR's approx was left out, since it needs Rscript.",
  );
}

const [first, side, name] = process.argv.slice(2);
if (first === "--side") console.log(JSON.stringify(time(workOf(CASES[name], side as Side))));
else report(Object.keys(CASES).filter((each) => each.includes(first ?? "")));
