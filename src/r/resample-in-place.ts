// approxTime uses each curve once. Where the data need no tidying, reading them in place is faster than fitting them.
import type { CurveSettings } from "../fitting/settings.js";
import { MAX_KNOTS } from "../series/numbers.js";
import { inPlace } from "./frames-in-place.js";
import { between } from "./row-cells.js";
import { bisectRows, findRow } from "./search-in-place.js";

/** With numbers below this size, and times further apart than its inverse, no slope overflows. */
const MAX_SIZE = 1e70;

/** Fitting costs about this many steps of a search for each cell, and as much as this many rows to get started. */
const STEPS_FOR_A_CELL = 8;
const ROWS_FOR_A_START = 64;

function areOrdinary(cells: ArrayLike<unknown>): cells is ArrayLike<number> {
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell !== "number" || !(Math.abs(cell) < MAX_SIZE)) return false;
  }
  return true;
}

function rise(times: ArrayLike<number>): boolean {
  for (let i = 1; i < times.length; i++) if (!(times[i] - times[i - 1] > 1 / MAX_SIZE)) return false;
  return true;
}

/** Lines or steps through all columns but the first, at `at`. Undefined where the engine is needed, or is faster. */
export function resampleInPlace(
  frame: ArrayLike<unknown>[],
  { method, sides }: CurveSettings,
  at: Float64Array,
): Float64Array[] | undefined {
  const count = frame[0].length;
  const pays = at.length * Math.log2(count) <= STEPS_FOR_A_CELL * (count + ROWS_FOR_A_START) * (frame.length - 1);
  if (!pays || count < 2 || count > MAX_KNOTS) return undefined;
  if (!areOrdinary(at) || !frame.every(areOrdinary) || !rise(frame[0])) return undefined;

  const [times, ...columns] = frame;
  const axis = inPlace({ times });
  const results = columns.map(() => new Float64Array(at.length));
  const place = { source: frame, time: 0, row: 0, next: 0, offset: 0, width: 1 };
  // Adding 0 turns -0 into 0, as fitting does.
  for (let i = 0; i < at.length; i++) {
    const time = at[i];
    const row = findRow(axis, time, bisectRows);
    if (row < 0 || row === count - 1) {
      const end = Math.max(row, 0);
      const fill = time === times[end] ? "hold" : sides[row < 0 ? 0 : 1];
      for (let j = 0; j < columns.length; j++) results[j][i] = (typeof fill === "number" ? fill : columns[j][end]) + 0;
      continue;
    }
    place.offset = time - times[row];
    // A step is read as a line of infinite width, whose slope is 0.
    place.width = method.degree === 0 ? Infinity : times[row + 1] - times[row];
    for (let j = 0; j < columns.length; j++)
      results[j][i] = between(columns[j][row], columns[j][row + 1], place, j) + 0;
  }
  return results;
}
