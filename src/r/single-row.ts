// The functions that a right-hand side calls with the same frame again and again. They keep nothing between calls.
import type { Frame } from "../frames/frame.js";
import { numberOf } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { isList } from "../options.js";
import { readTime, type Times } from "../series/numbers.js";
import { inPlace } from "./frames-in-place.js";
import { holdsEnd, type Rule } from "./rule.js";
import { bisectRows, calculateRow, findRow, type Search } from "./search-in-place.js";

/** One row of a frame `F`, with time first: a record where the frame has names, else an array. */
export type RowOf<F> = F extends Table
  ? Record<string, number>
  : F extends readonly (infer Row)[]
    ? Row extends ArrayLike<unknown>
      ? number[]
      : { [Name in keyof Row]: number }
    : { [Name in keyof F]: number };

function rowAt(x: Frame, xout: unknown, rule: unknown, search: Search): unknown {
  const time = readTime(xout, "xout");
  const frame = inPlace(x);
  const found = findRow(frame, time, search);
  const holds = holdsEnd(rule, found < 0 ? 0 : 1);
  const row = found < 0 ? 0 : found;
  const start = frame.timeAt(row);
  const place = { source: x, time, row, next: row, offset: time - start, width: 1 };
  if (time > start && row < frame.rowCount - 1) {
    place.next = row + 1;
    place.width = frame.timeAt(row + 1) - start;
  } else if (time !== start) place.offset = holds && !Number.isNaN(time) ? 0 : NaN;
  return frame.rowAt(place);
}

/** simecol's `approxTime1`: one row, linear, for ascending times. It reads `x` in place, in logarithmic time. */
export function approxTime1<F extends Frame>(x: F, xout: number | Date, rule: Rule = 1): RowOf<F> {
  return rowAt(x, xout, rule, bisectRows) as RowOf<F>;
}

/** {@link approxTime1} for equidistant times, in constant time. Times that it finds to be uneven are refused. */
export function approxTimeEq1<F extends Frame>(x: F, xout: number | Date, rule: Rule = 1): RowOf<F> {
  return rowAt(x, xout, rule, calculateRow) as RowOf<F>;
}

/**
 * simecol's `findIndexEq`: the index, counted from 1, of the first of some equidistant times at or after `xout`.
 * Outside them, rule 1 gives NaN and rule 2 the first or the last index.
 */
export function findIndexEq(x: Times | Frame, xout: number | Date, rule: Rule = 1): number {
  const t = readTime(xout, "xout");
  const frame = inPlace(isList(x) && numberOf(x[0]) !== undefined ? { x } : x);
  const row = findRow(frame, t, calculateRow);
  const holds = holdsEnd(rule, row < 0 ? 0 : 1);
  if (Number.isNaN(t)) return t;
  if (row < 0) return holds ? 1 : NaN;
  // The row before could have this time too, which the full check refuses.
  if (frame.timeAt(row) === t) return calculateRow(frame, t) + 1;
  if (row < frame.rowCount - 1) return row + 2;
  return holds ? frame.rowCount : NaN;
}
