// What `inverse` and `integral` cost at random arguments, beside a lookup and beside what one would write by hand.
import { cpus } from "node:os";
import { type Interpolant, interpolate, type MethodName } from "forcings";
import { Bench } from "tinybench";

const CALLS = 20_000;

/** The golden ratio's multiples fill the range from 0 to 1 evenly, and jump about as they do so. */
const SHARES = Float64Array.from({ length: CALLS }, (_, i) => (i * 0.6180339887498949) % 1);

function measure(f: (share: number) => number): { nanoseconds: number; sum: number } {
  let sum = 0;
  const bench = new Bench({ time: 150, warmupTime: 100, iterations: 3, warmupIterations: 2 }).add("calls", () => {
    let total = 0;
    for (let i = 0; i < CALLS; i++) total += f(SHARES[i]);
    sum = total;
  });
  const { result } = bench.runSync()[0];
  if (result.state !== "completed") throw new Error(`the benchmark ended as ${result.state}`);
  return { nanoseconds: (1e6 * result.latency.min) / CALLS, sum };
}

/** A rating curve over uneven stages from 0 to 1. With `fill`, its first values are that fill value. */
function rating(knots: number, method: MethodName, fill?: number): Interpolant {
  const stages = Array.from({ length: knots }, (_, i) => (i / (knots - 1)) ** 1.2);
  const flows = stages.map((stage, i) => (fill !== undefined && i < 3 ? fill : stage ** 2.5));
  return interpolate(stages, flows, { method, axis: "stage" });
}

function bisection(f: Interpolant, y: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < 52; step++) {
    if (f((low + high) / 2) < y) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return high;
}

console.log(`Node ${process.versions.node}, ${cpus()[0].model}. Best pass, in ns a call, at random arguments.\n`);
console.log("| curve | lookup | inverse | bisection of lookups | integral | the same after fill values |");
console.log("| --- | --: | --: | --: | --: | --: |");
for (const method of ["linear", "pchip"] as const) {
  for (const knots of [30, 3000, 100_000]) {
    const [f, filled] = [rating(knots, method), rating(knots, method, 9.96921e36)];
    const all = [
      measure(f),
      measure((y) => f.inverse(y)),
      measure((y) => bisection(f, y)),
      measure((share) => f.integral(0.25 + share / 4, 0.5 + share / 2)),
      measure((share) => filled.integral(0.25 + share / 4, 0.5 + share / 2)),
    ];
    for (const i of [1, 3]) {
      const [one, other] = [all[i].sum, all[i + 1].sum];
      if (!(Math.abs(one - other) <= 1e-12 * one)) throw new Error(`${method}: the sums are ${one} and ${other}`);
    }
    console.log(`| ${method}, ${knots} knots | ${all.map(({ nanoseconds }) => nanoseconds.toFixed(0)).join(" | ")} |`);
  }
}
