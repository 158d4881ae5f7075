// Times one side of one case. It runs in a process or a page of its own, so that no side warms or spoils another.
import { Bench } from "tinybench";
import type { Case } from "./cases.js";
import { SIDES } from "./sides.js";
import { TOLERANCE, unpackTrial } from "./trial.js";
import { workloadOf } from "./workload.js";

/** Milliseconds for one pass over the queries, or for one build. */
export interface Timing {
  best: number;
  median: number;
  /** The rise of the process's peak memory during the first build. */
  bytes?: number;
}

function check(name: string, actual: Float64Array, expected: Float64Array): void {
  const limit = TOLERANCE * expected.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const wrong = expected.findIndex((value, i) => !(Math.abs(value - actual[i]) <= limit));
  if (wrong >= 0)
    throw new Error(`${name} gives ${actual[wrong]} for query ${wrong}, and the textbook ${expected[wrong]}`);
}

/** Null where the side lacks the case's method, or skips the case. */
export async function measure(name: string, spec: Case, packed: Float64Array, time: number): Promise<Timing | null> {
  const side = await SIDES[name]();
  if (!side.methods.includes(spec.method) || side.skips?.(spec)) return null;
  const trial = unpackTrial(packed);
  const out = new Float64Array(trial.queries.length);
  const work = workloadOf(side, spec, trial, out);
  const before = globalThis.process?.memoryUsage.rss();
  work();
  const bytes = globalThis.process && 1024 * process.resourceUsage().maxRSS - before;
  check(name, out, trial.expected);

  const bench = new Bench({ time, iterations: 2, warmupTime: time, warmupIterations: 1, throws: true });
  const [{ result }] = bench.add(name, work, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`${name} did not complete: ${result.state}`);
  return { best: result.latency.min, median: result.latency.p50, bytes };
}
