// The single-row functions only notice that something is wrong. These check the frame in full, to say what.
import { ForcingsError, show } from "../errors.js";
import { dated } from "../frames/dating.js";
import { clockOfFrame, numberOf, peekFrame } from "../frames/frame.js";
import { moment, type Phrase, say } from "../message.js";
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

function refusalOfTimes(frame: unknown, phrase: Phrase): ForcingsError {
  return new ForcingsError("bad-data", dated(clockOfFrame(peekFrame(frame)), phrase));
}

export function outOfOrder(frame: unknown, earlier: number, later: number): ForcingsError {
  const [first, second] = [earlier, later].map(
    (row) => say`time ${moment(checkedCell(frame, row, 0))} at index ${row}`,
  );
  return refusalOfTimes(frame, say`${first} is after ${second}; sort the rows by time, or use approxTime`);
}

export function offGrid(frame: unknown, row: number, expected: number): ForcingsError {
  const problem = say`the times are not equidistant: index ${row} has ${moment(checkedCell(frame, row, 0))} in place of ${moment(expected)}`;
  return refusalOfTimes(frame, say`${problem}; use approxTime1 or approxTime`);
}
