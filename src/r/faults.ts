// The one-time functions only notice that something is wrong. These look again, at leisure, to say what.
import { ForcingsError, show } from "../errors.js";
import { numberOf, peekFrame } from "../frames/frame.js";
import { notANumber } from "../series/numbers.js";

/** For a frame whose shape is at fault, which making a view tells. */
export function refuseFrame(frame: unknown): never {
  peekFrame(frame);
  throw new ForcingsError("bad-data", "the frame changed while it was read; pass plain data");
}

/** The number in a cell, by its column's name or index. Refuses a bad frame, row or cell; only values may be missing. */
export function checkedCell(frame: unknown, row: number, column: number | string): number {
  const view = peekFrame(frame);
  if (view.rowCount === 0) throw new ForcingsError("bad-data", "the frame has no rows; pass at least one");
  const j = typeof column === "string" ? view.names.indexOf(column) : column;
  const cell = view.cell(row, j);
  const value = numberOf(cell);
  if (value !== undefined && (Number.isFinite(value) || (j > 0 && Number.isNaN(value)))) return value;
  const place = `index ${row} of column ${show(view.names[j])}`;
  if (value === undefined) throw notANumber(cell, place);
  throw new ForcingsError("bad-data", `${place} is ${show(cell)}; give a finite number, or drop that row`);
}

export function outOfOrder(frame: unknown, earlier: number, later: number): ForcingsError {
  const [first, second] = [earlier, later].map((row) => `time ${checkedCell(frame, row, 0)} at index ${row}`);
  return new ForcingsError("bad-data", `${first} is after ${second}; sort the rows by time, or use approxTime`);
}

export function offGrid(frame: unknown, row: number, expected: number): ForcingsError {
  const problem = `the times are not equidistant: index ${row} has ${checkedCell(frame, row, 0)} in place of ${expected}`;
  return new ForcingsError("bad-data", `${problem}; use approxTime1 or approxTime`);
}
