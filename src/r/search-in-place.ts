// Searches in the caller's own times. Each returns the last row at or before `t`, or -1, and checks only what it reads.
// The checks are written to fail for NaN.
import { offGrid, outOfOrder } from "./faults.js";
import type { FrameInPlace } from "./frames-in-place.js";

/** How far a time may lie from its place on an even grid, in steps. Times that a file has rounded pass. */
const GRID_TOLERANCE = 0.25;

export type Search = (frame: FrameInPlace, t: number) => number;

function isNear(time: number, expected: number, step: number): boolean {
  return Math.abs(time - expected) < GRID_TOLERANCE * step;
}

function areInOrder(first: number, last: number): boolean {
  return -Infinity < first && first <= last && last < Infinity;
}

export function bisectRows(frame: FrameInPlace, t: number): number {
  let low = 0;
  let high = frame.rowCount - 1;
  let earliest = frame.timeAt(low);
  let latest = frame.timeAt(high);
  if (!areInOrder(earliest, latest)) throw outOfOrder(frame.source, low, high);
  if (t < earliest) return -1;
  if (t >= latest) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const time = frame.timeAt(middle);
    if (time <= t) {
      if (time < earliest) throw outOfOrder(frame.source, low, middle);
      low = middle;
      earliest = time;
    } else {
      if (!(time <= latest)) throw outOfOrder(frame.source, middle, high);
      high = middle;
      latest = time;
    }
  }
  return low;
}

export function calculateRow(frame: FrameInPlace, t: number): number {
  const last = frame.rowCount - 1;
  const first = frame.timeAt(0);
  const end = frame.timeAt(last);
  if (!areInOrder(first, end)) throw outOfOrder(frame.source, 0, last);
  if (last === 0) return t < first ? -1 : 0;
  const step = (end - first) / last;
  const guess = Math.min(Math.max(Math.round((t - first) / step) || 0, 0), last);
  for (let row = Math.max(guess - 1, 0); row <= Math.min(guess + 1, last); row++) {
    if (!isNear(frame.timeAt(row), first + row * step, step)) throw offGrid(frame.source, row, first + row * step);
  }
  return frame.timeAt(guess) <= t ? guess : guess - 1;
}

/** Most series are evenly spaced. So the interval that `t` would then lie in is tried before any other `search`. */
export function findRow(frame: FrameInPlace, t: number, search: Search): number {
  const last = frame.rowCount - 1;
  const first = frame.timeAt(0);
  const span = frame.timeAt(last) - first;
  const row = (((t - first) * last) / span) | 0;
  if (row >= 0 && row < last) {
    const step = span / last;
    const start = frame.timeAt(row);
    const end = frame.timeAt(row + 1);
    if (start <= t && t < end && isNear(start, first + row * step, step) && isNear(end, start + step, step)) return row;
  }
  return search(frame, t);
}
