import { ForcingsError, show } from "../errors.js";
import { numberOf } from "../frames/frame.js";
import { badOption, checkOptionNames, isList } from "../options.js";
import { MAX_KNOTS, MAX_TIME, readTimes, roundOff } from "../series/numbers.js";

/** A range that misses its end by this share of a step still reaches it, as in R's `seq`. */
const STEP_SLACK = 1e-10;

function readEnd(name: string, value: unknown): number {
  const time = numberOf(value);
  if (time === undefined || !Number.isFinite(time)) throw badOption(name, value, "a finite time");
  return time;
}

function listRange(range: Record<string, unknown>, name: string): number[] {
  checkOptionNames(range, ["from", "to", "by"], name);
  const from = readEnd(`${name}.from`, range.from);
  const to = readEnd(`${name}.to`, range.to);
  const { by } = range;
  if (typeof by !== "number" || !(by > 0 && Number.isFinite(by))) throw badOption(`${name}.by`, by, "a step above 0");
  if (to < from) throw badOption(`${name}.to`, to, `a time at or after ${name}.from, ${from}`);
  const slack = Math.min(STEP_SLACK * by + roundOff(Math.max(Math.abs(from), Math.abs(to))), by / 4);
  const steps = Math.floor((to - from + slack) / by);
  if (steps >= MAX_KNOTS) {
    const problem = `the times from ${from} to ${to} by ${by} are ${steps + 1}, over the limit of ${MAX_KNOTS}`;
    throw new ForcingsError("too-large", `${problem}; take a longer step, or run the model in parts`);
  }
  // A product has one rounding, where a running sum would drift.
  const times: number[] = [];
  for (let i = 0; i <= steps; i++) times.push(from + i * by);
  if (steps > 0 && to - times[steps] <= slack) times[steps] = to;
  // A user's solver that was written for the range can still read it.
  return Object.defineProperties(times, { from: { value: from }, to: { value: to }, by: { value: by } });
}

/** Spares the list that `sim` hands to a solver two conversions. */
function isPlainTimes(list: ArrayLike<unknown>): list is number[] {
  if (!Array.isArray(list) || list.length === 0 || list.length > MAX_KNOTS) return false;
  for (let i = 0; i < list.length; i++)
    if (!(typeof list[i] === "number" && Math.abs(list[i]) <= MAX_TIME)) return false;
  return true;
}

/** A list or a range of times as a new list, in the order given. */
export function readTimeList(given: unknown, name: string): number[] {
  if (typeof given !== "object" || given === null || given instanceof Date) {
    throw badOption(name, given, "{ from, to, by } or a list");
  }
  if (!isList(given)) return listRange(given as Record<string, unknown>, name);
  return isPlainTimes(given) ? given.slice() : Array.from(readTimes(given, name));
}

/** A model's `times` as a new, rising list. */
export function listTimes(given: unknown): number[] {
  const times = readTimeList(given, "times");
  for (let i = 1; i < times.length; i++) {
    if (times[i] <= times[i - 1]) {
      const problem = `index ${i} of times is ${show(times[i])}, which is not after ${times[i - 1]}`;
      throw new ForcingsError("bad-data", `${problem}; give times that rise at every step`);
    }
  }
  return times;
}
