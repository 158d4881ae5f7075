// The cells of the rows that approxTime and its kin return.

import { numberOf } from "../frames/frame.js";
import { clamp } from "../methods/pieces.js";
import { checkedCell } from "./faults.js";

/** Where `time` lies in a frame: `offset` into the `width` from `row` to `next`. At a knot or an end, those are one. */
export interface RowPosition {
  source: unknown;
  time: number;
  row: number;
  next: number;
  /** NaN where every value is to be missing. */
  offset: number;
  width: number;
}

function valueIn(cell: unknown, source: unknown, row: number, column: number | string): number {
  const value = numberOf(cell);
  return value === undefined || Math.abs(value) === Infinity ? checkedCell(source, row, column) : value;
}

/** A slope below this has lost digits. */
const MIN_NORMAL = 2 ** -1022;

/** As the engine evaluates a line, unless its slope underflows. */
function line(from: number, to: number, { offset, width }: RowPosition): number {
  const slope = (to - from) / width;
  return from + (Math.abs(slope) < MIN_NORMAL ? (offset / width) * (to - from) : offset * slope);
}

/** For cells that are missing, are dates or are at fault. */
function betweenAnyCells(left: unknown, right: unknown, place: RowPosition, column: number | string): number {
  const { source, row, next, offset } = place;
  if (Number.isNaN(offset)) return offset;
  const from = valueIn(left, source, row, column);
  const to = valueIn(right, source, next, column);
  return clamp(line(from, to, place), Math.min(from, to), Math.max(from, to));
}

export function between(left: unknown, right: unknown, place: RowPosition, column: number | string): number {
  if (typeof left === "number" && typeof right === "number") {
    const value = line(left, right, place);
    // Round-off must not carry the line past its end, whether it rises or falls.
    if (Number.isFinite(value)) return value > right === right > left ? right : value;
  }
  return betweenAnyCells(left, right, place, column);
}

/**
 * Adds the field at `position` to a row. An assignment that always meets the same name is several times faster than one
 * that meets many, and the row is most of a call's cost. So each of the first columns has an assignment to itself.
 */
export function addField(row: Record<string, unknown>, position: number, name: string, value: number): void {
  if (name === "__proto__") defineField(row, name, value);
  else if (position === 0) row[name] = value;
  else if (position === 1) row[name] = value;
  else if (position === 2) row[name] = value;
  else if (position === 3) row[name] = value;
  else if (position === 4) row[name] = value;
  else if (position === 5) row[name] = value;
  else row[name] = value;
}

function defineField(row: object, name: string, value: number): void {
  Object.defineProperty(row, name, { value, writable: true, enumerable: true, configurable: true });
}
