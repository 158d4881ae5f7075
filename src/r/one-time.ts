// The functions that a right-hand side calls with the same frame again and again. They keep nothing between calls.
import { ForcingsError, show } from "../errors.js";
import { type Frame, type FrameView, peekFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { clamp } from "../methods/pieces.js";
import { isList, notANumber, numberOf, readTime, type Times } from "../series/numbers.js";
import { holdsEnd, type Rule } from "./rule.js";
import { bisectRows, calculateRow, type TimeList } from "./search-in-place.js";

/** One row of a frame `F`, with time first: a record where the frame has names, else an array. */
export type RowOf<F> = F extends Table
  ? Record<string, number>
  : F extends readonly (infer Row)[]
    ? Row extends ArrayLike<unknown>
      ? number[]
      : { [Name in keyof Row]: number }
    : { [Name in keyof F]: number };

function numberIn(view: FrameView, row: number, column: number): number {
  const cell = view.cell(row, column);
  const value = numberOf(cell);
  if (value !== undefined && (Number.isFinite(value) || (column > 0 && Number.isNaN(value)))) return value;
  const place = `index ${row} of column ${show(view.names[column])}`;
  if (value === undefined) throw notANumber(cell, place);
  throw new ForcingsError("bad-data", `${place} is ${show(cell)}; give a finite number, or drop that row`);
}

function timesOf(view: FrameView): TimeList {
  if (view.rowCount === 0) throw new ForcingsError("bad-data", "the frame has no rows; pass at least one");
  return { count: view.rowCount, at: (row: number): number => numberIn(view, row, 0) };
}

function rowAt(x: Frame, xout: unknown, rule: unknown, search: typeof bisectRows): unknown {
  const t = readTime(xout, "xout");
  const view = peekFrame(x);
  const times = timesOf(view);
  const found = search(times, t);
  const row = Math.max(found, 0);
  const s = t - times.at(row);
  const isOutside = found < 0 || (found === times.count - 1 && s > 0);
  const isMissing = (!holdsEnd(rule, found < 0 ? 0 : 1) && isOutside) || Number.isNaN(t);
  const width = isOutside || isMissing || s === 0 ? 0 : times.at(row + 1) - times.at(row);
  const cell = (column: number): number => {
    if (column === 0) return t;
    if (isMissing) return Number.NaN;
    const left = numberIn(view, row, column);
    if (width === 0) return left;
    const right = numberIn(view, row + 1, column);
    return clamp(left + s * ((right - left) / width), Math.min(left, right), Math.max(left, right));
  };
  if (view.kind === "matrix") return view.names.map((_, column) => cell(column));
  return Object.fromEntries(view.names.map((name, column) => [name, cell(column)]));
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
  const times = timesOf(peekFrame(isList(x) && numberOf(x[0]) !== undefined ? { x } : x));
  const row = calculateRow(times, t);
  const holds = holdsEnd(rule, row < 0 ? 0 : 1);
  if (Number.isNaN(t)) return t;
  if (row < 0) return holds ? 1 : Number.NaN;
  if (times.at(row) === t) return row + 1;
  if (row < times.count - 1) return row + 2;
  return holds ? times.count : Number.NaN;
}
