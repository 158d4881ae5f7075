import { ForcingsError, show } from "../errors.js";

/** The most knots in one series. Its pieces then still fit into WASM's address space. */
export const MAX_KNOTS = 20_000_000;

/** Times up to this size can be subtracted from each other without overflow. */
export const MAX_TIME = 1e300;

/** Times: numbers, or dates that stand for their milliseconds. */
export type Times = ArrayLike<number | Date>;

/** Values, where NaN and null are missing. */
export type Values = ArrayLike<number | null>;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Like `instanceof`, but also true for an array from another frame or VM context. */
export function isFloat64Array(value: unknown): value is Float64Array {
  return value instanceof Float64Array || (ArrayBuffer.isView(value) && value.constructor.name === "Float64Array");
}

export function checkList(list: unknown, name: string): asserts list is ArrayLike<unknown> {
  if (!isList(list)) {
    throw new ForcingsError("bad-data", `${name} is ${show(list)}; pass an array or a typed array of numbers`);
  }
}

/** A cell as a number, or undefined where it is none. */
export function numberOf(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (cell === null) return Number.NaN;
  return cell instanceof Date ? cell.getTime() : undefined;
}

export function notANumber(cell: unknown, place: string): ForcingsError {
  return new ForcingsError("bad-data", `${place} is ${show(cell)}, not a number; convert it to one first`);
}

export function readTime(time: unknown, label: string): number {
  if (typeof time === "number") return time;
  if (time instanceof Date) return time.getTime();
  throw notANumber(time, `the time given to ${label}`);
}

export function copyNumbers(list: ArrayLike<unknown>, name: string, target: Float64Array): Float64Array {
  for (let i = 0; i < list.length; i++) {
    const cell = list[i];
    if (typeof cell === "number") {
      target[i] = cell;
      continue;
    }
    const converted = numberOf(cell);
    if (converted === undefined) throw notANumber(cell, `index ${i} of ${name}`);
    target[i] = converted;
  }
  return target;
}

/** A series' column as numbers. A Float64Array is returned as it is, so the result must not be changed or kept. */
function readColumn(list: unknown, name: string): Float64Array {
  checkList(list, name);
  if (list.length > MAX_KNOTS) {
    const remedy = "thin the series or split it";
    throw new ForcingsError(
      "too-large",
      `${name} has ${list.length} entries, over the limit of ${MAX_KNOTS}; ${remedy}`,
    );
  }
  return isFloat64Array(list) ? list : copyNumbers(list, name, new Float64Array(list.length));
}

export function readTimes(list: unknown, name: string): Float64Array {
  const times = readColumn(list, name);
  if (times.length === 0) throw new ForcingsError("bad-data", `${name} is empty; pass at least one time and value`);
  for (let i = 0; i < times.length; i++) {
    if (!(Math.abs(times[i]) <= MAX_TIME)) {
      const remedy = `give a finite time within ±${MAX_TIME}, or drop that row`;
      throw new ForcingsError("bad-data", `index ${i} of ${name} is ${show((list as Times)[i])}; ${remedy}`);
    }
  }
  return times;
}

export function readValues(list: unknown, name: string): Float64Array {
  const values = readColumn(list, name);
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) === Number.POSITIVE_INFINITY) {
      const remedy = "give a finite value, or NaN for a missing one";
      throw new ForcingsError("bad-data", `index ${i} of ${name} is ${values[i]}; ${remedy}`);
    }
  }
  return values;
}

/** The index of the first missing value, or -1. */
export function firstMissing(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return i;
  return -1;
}

/** Four units in the last place of `value`: what a few roundings can add up to. */
export function roundOff(value: number): number {
  return 4 * Number.EPSILON * 2 ** Math.floor(Math.log2(Math.abs(value)));
}
