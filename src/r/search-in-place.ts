// Searches in the caller's own times. Each returns the last row at or before `t`, or -1, and checks only what it reads.
import { ForcingsError } from "../errors.js";

/** Ascending times, read one at a time. */
export interface TimeList {
  count: number;
  at(row: number): number;
}

/** How far a time may lie from its place on an even grid, in steps. Times that a file has rounded pass. */
const GRID_TOLERANCE = 0.25;

function outOfOrder(times: TimeList, earlier: number, later: number): ForcingsError {
  const problem = `time ${times.at(earlier)} at index ${earlier} is after time ${times.at(later)} at index ${later}`;
  return new ForcingsError("bad-data", `${problem}; sort the rows by time, or use approxTime`);
}

export function bisectRows(times: TimeList, t: number): number {
  let low = 0;
  let high = times.count - 1;
  let earliest = times.at(low);
  let latest = times.at(high);
  if (earliest > latest) throw outOfOrder(times, low, high);
  if (t < earliest) return -1;
  if (t >= latest) return high;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    const time = times.at(middle);
    if (time < earliest) throw outOfOrder(times, low, middle);
    if (time > latest) throw outOfOrder(times, middle, high);
    if (time <= t) {
      low = middle;
      earliest = time;
    } else {
      high = middle;
      latest = time;
    }
  }
  return low;
}

export function calculateRow(times: TimeList, t: number): number {
  const last = times.count - 1;
  const first = times.at(0);
  if (last === 0) return t < first ? -1 : 0;
  const step = (times.at(last) - first) / last;
  if (step < 0) throw outOfOrder(times, 0, last);
  const guess = Math.min(Math.max(Math.round((t - first) / step) || 0, 0), last);
  for (let row = Math.max(guess - 1, 0); row <= Math.min(guess + 1, last); row++) {
    if (Math.abs(times.at(row) - (first + row * step)) < GRID_TOLERANCE * step) continue;
    const problem = `the times are not equidistant: index ${row} has ${times.at(row)} in place of ${first + row * step}`;
    throw new ForcingsError("bad-data", `${problem}; use approxTime1 or approxTime`);
  }
  return times.at(guess) <= t ? guess : guess - 1;
}
