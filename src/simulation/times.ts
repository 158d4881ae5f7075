import { ForcingsError } from "../errors.js";
import { numberOf } from "../frames/frame.js";
import { duration, moment, say } from "../message.js";
import { badOption, checkOptionNames, isList } from "../options.js";
import { MAX_KNOTS, MAX_TIME, readTimes, roundOff } from "../series/numbers.js";

/** A range that misses its end by this share of a step still reaches it, as in R's `seq`. */
const STEP_SLACK = 1e-10;

/** The most steps of a set length in one advance. */
export const MAX_FIXED_STEPS = 1e9;

/** A sum of steps such as 0.1 misses an output time by less than these shares of the time and of an interval. */
const DRIFT_IN_TIME = 1e-11;
const DRIFT_IN_INTERVAL = 1e-7;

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
  if (to < from) throw badOption(`${name}.to`, to, say`a time at or after ${name}.from, ${moment(from)}`);
  const slack = Math.min(STEP_SLACK * by + roundOff(Math.max(Math.abs(from), Math.abs(to))), by / 4);
  const steps = Math.floor((to - from + slack) / by);
  if (steps >= MAX_KNOTS) {
    const problem = say`the times from ${moment(from)} to ${moment(to)} by ${duration(by)} are ${steps + 1}, over the limit of ${MAX_KNOTS}`;
    throw new ForcingsError("too-large", say`${problem}; take a longer step, or run the model in parts`);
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
      const problem = say`index ${i} of times is ${moment(times[i])}, which is not after ${moment(times[i - 1])}`;
      throw new ForcingsError("bad-data", say`${problem}; give times that rise at every step`);
    }
  }
  return times;
}

/** A run's place among its output times. For fixed steps they go on past the last, unrecorded, at the last spacing. */
export class OutputTimes {
  readonly list: number[];
  readonly first: number;
  readonly last: number;
  /** The first time that the run has yet to pass, and its index. */
  next: number;
  index = 1;
  /** The time of the last row. */
  lastRecorded: number;
  private readonly spacing: number;

  constructor(given: unknown, hasFixedSteps: boolean) {
    const list = listTimes(given);
    this.list = list;
    this.first = list[0];
    this.last = list[list.length - 1];
    const spacing = (given as { by?: number }).by ?? this.last - (list.at(-2) ?? -Infinity);
    this.spacing = hasFixedSteps ? spacing : Infinity;
    this.next = this.timeAt(1);
    this.lastRecorded = this.first;
  }

  get isListed(): boolean {
    return this.index < this.list.length;
  }

  /** The length of the interval that the run is in, or of the last. */
  get interval(): number {
    const index = Math.min(this.index, this.list.length - 1);
    return index > 0 ? this.list[index] - this.list[index - 1] : 0;
  }

  pass(): void {
    if (this.isListed) this.lastRecorded = this.next;
    this.next = this.timeAt(++this.index);
  }

  /** The last output time if that lies on the way to `goal`, and otherwise `goal`. */
  endBefore(goal: number): number {
    return this.isListed ? Math.min(this.last, goal) : goal;
  }

  /** The output time that a target misses only by round-off, or else the target. */
  snap(target: number): number {
    const { last, list, spacing } = this;
    const beyond = Math.floor((target - last) / spacing);
    if (beyond - (this.index - list.length) > MAX_FIXED_STEPS) {
      const problem = say`time ${moment(target)} is over ${MAX_FIXED_STEPS} steps of ${duration(spacing)} away`;
      throw new ForcingsError("too-large", say`${problem}; pass a time in the unit of the model's times`);
    }
    let index = target >= last ? list.length - 1 + beyond : this.index - 1;
    while (this.timeAt(index + 1) <= target) index++;
    const [before, after] = [this.timeAt(index), this.timeAt(index + 1)];
    const nearest = target - before <= after - target ? before : after;
    const size = Math.max(Math.abs(this.first), Math.abs(target));
    const interval = Number.isFinite(after) ? after - before : this.interval;
    const slack = Math.min(DRIFT_IN_TIME * size, DRIFT_IN_INTERVAL * interval) + roundOff(size);
    return Math.abs(nearest - target) <= slack ? nearest : target;
  }

  private timeAt(index: number): number {
    const { list } = this;
    return index < list.length ? list[index] : this.last + (index - list.length + 1) * this.spacing;
  }
}
