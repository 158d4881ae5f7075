// What to draw of a column in a window, in work that goes by the pixels and not by the rows.
import { countPassing } from "../frames/instants.js";

/** A column's rows in order of time. */
export interface Points {
  instants: Float64Array;
  values: Float64Array;
}

export type Range = readonly [from: number, to: number];

/** Up to this many rows for each pixel, every row is drawn. */
const ROWS_PER_PIXEL = 3;
const SAMPLES_PER_PIXEL = 2;

/** How many of the rising `instants` lie before `instant`. */
export function countBefore(instants: Float64Array, instant: number): number {
  return countPassing(instants.length, (row) => instants[row] < instant);
}

/** The rows of the lowest and the highest value, in order; none where all are missing. */
function extremeRows(values: Float64Array, start: number, end: number): number[] {
  let [low, high, lowRow, highRow] = [Infinity, -Infinity, -1, -1];
  for (let row = start; row < end; row++) {
    const value = values[row];
    if (value < low) {
      low = value;
      lowRow = row;
    }
    if (value > high) {
      high = value;
      highRow = row;
    }
  }
  return [...new Set([lowRow, highRow])].filter((row) => row >= 0).sort((a, b) => a - b);
}

/**
 * The instants at which to evaluate the curves, with the datum at each, or NaN. They are an even grid joined with the
 * data's own instants, so that no spike falls between two samples.
 */
export function sample({ instants, values }: Points, [from, to]: Range, pixels: number): Points {
  const isThinned = countBefore(instants, to) - countBefore(instants, from) > ROWS_PER_PIXEL * pixels;
  const [at, data] = [[] as number[], [] as number[]];
  const add = (instant: number, value: number): void => {
    at.push(instant);
    data.push(value);
  };
  const cells = Math.ceil(pixels * (isThinned ? 1 : SAMPLES_PER_PIXEL));
  const edge = (cell: number): number => (cell === cells ? to : from + ((to - from) * cell) / cells);
  for (let cell = 0, start = countBefore(instants, from); cell < cells; cell++) {
    const end = countBefore(instants, edge(cell + 1));
    add(edge(cell), NaN);
    if (isThinned) for (const row of extremeRows(values, start, end)) add(instants[row], values[row]);
    else for (let row = start; row < end; row++) add(instants[row], values[row]);
    start = end;
  }
  add(to, NaN);
  return { instants: Float64Array.from(at), values: Float64Array.from(data) };
}

/** So many points in a row make a crowd. Fewer, as at a jump, hide no curve. */
const CROWD = 4;

/** For each of some rising places, whether it is in a run of places that lie less than `room` apart on average. */
export function crowded(places: readonly number[], room: number): boolean[] {
  const result = places.map(() => false);
  for (let first = 0; first + CROWD <= places.length; first++) {
    if (places[first + CROWD - 1] - places[first] < (CROWD - 1) * room) result.fill(true, first, first + CROWD);
  }
  return result;
}

/** The row that is closest to an instant. */
export function nearestRow(instants: Float64Array, instant: number): number {
  const after = Math.min(countBefore(instants, instant), instants.length - 1);
  return after > 0 && instant - instants[after - 1] < instants[after] - instant ? after - 1 : after;
}
