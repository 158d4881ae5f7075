import { ForcingsError, show } from "../errors.js";
import { numberOf } from "../frames/frame.js";
import { type Phrase, say } from "../message.js";
import { isList } from "../options.js";
import { pooled } from "./pool.js";

/** The most knots in one series. Its pieces then still fit into WASM's address space. */
export const MAX_KNOTS = 20_000_000;

/** Times up to this size can be subtracted from each other without overflow. */
export const MAX_TIME = 1e300;

/** Whether a value can be a length of time. */
export function isLength(value: unknown): value is number {
  return typeof value === "number" && value > 0 && value <= MAX_TIME;
}

/** Times: numbers, or dates that stand for their milliseconds. */
export type Times = ArrayLike<number | Date>;

/** Values, where NaN and null are missing. */
export type Values = ArrayLike<number | null>;

/** Like `instanceof`, but also true for an array from another frame or VM context. */
export function isFloat64Array(value: unknown): value is Float64Array {
  return value instanceof Float64Array || (ArrayBuffer.isView(value) && value.constructor.name === "Float64Array");
}

export function checkList(list: unknown, name: string): asserts list is ArrayLike<unknown> {
  if (!isList(list)) {
    throw new ForcingsError("bad-data", `${name} is ${show(list)}; pass an array or a typed array of numbers`);
  }
}

export function notANumber(
  cell: unknown,
  place: string,
  remedy = "convert it to one first, a date with timeOf",
): ForcingsError {
  return new ForcingsError("bad-data", `${place} is ${show(cell)}, not a number; ${remedy}`);
}

const REMEDY_FOR_LISTS = "use interpolateTable for several series, or interpolateGrid for a value that has more axes";

/** As milliseconds since 1970, these are the years from 1973 to 2286, and as many before. */
export function isDateLike(time: number): boolean {
  return Math.abs(time) > 1e11 && Math.abs(time) < 1e13;
}

export function readTime(time: unknown, label: string, axisName = "time"): number {
  if (typeof time === "number") return time;
  if (time instanceof Date) return time.getTime();
  throw notANumber(time, `the ${axisName} given to ${label}`);
}

export function copyNumbers(list: ArrayLike<unknown>, name: string, target: Float64Array): Float64Array {
  for (let i = 0; i < list.length; i++) {
    const cell = list[i];
    if (typeof cell === "number") {
      target[i] = cell;
      continue;
    }
    const converted = numberOf(cell);
    if (converted === undefined)
      throw notANumber(cell, `index ${i} of ${name}`, isList(cell) ? REMEDY_FOR_LISTS : undefined);
    target[i] = converted;
  }
  return target;
}

/** A series' column as numbers. A Float64Array is returned as it is, so the result must not be changed, kept or handed out. */
export function readColumn(list: unknown, name: string): Float64Array {
  checkList(list, name);
  if (list.length > MAX_KNOTS) {
    const remedy = "thin the series or split it";
    throw new ForcingsError(
      "too-large",
      `${name} has ${list.length} entries, over the limit of ${MAX_KNOTS}; ${remedy}`,
    );
  }
  return isFloat64Array(list) ? list : copyNumbers(list, name, pooled(list.length));
}

/** It is NaN or large if any of the numbers is, so one quick pass can vouch for them all. */
export function sumOfSizes(numbers: Float64Array): number {
  const { abs } = Math;
  const inFours = numbers.length & ~3;
  let sum = 0;
  for (let i = 0; i < inFours; i = (i + 4) | 0) {
    sum += abs(numbers[i]) + abs(numbers[i | 1]) + (abs(numbers[i | 2]) + abs(numbers[i | 3]));
  }
  for (let i = inFours; i < numbers.length; i++) sum += abs(numbers[i]);
  return sum;
}

export function readTimes(list: unknown, name: string, times: Float64Array = readColumn(list, name)): Float64Array {
  if (times.length === 0) throw new ForcingsError("bad-data", `${name} is empty; pass at least one row`);
  if (sumOfSizes(times) <= MAX_TIME) return times;
  for (let i = 0; i < times.length; i++) {
    if (!(Math.abs(times[i]) <= MAX_TIME)) {
      const remedy = `give a finite number within ±${MAX_TIME}, or drop that row`;
      throw new ForcingsError("bad-data", `index ${i} of ${name} is ${show((list as Times)[i])}; ${remedy}`);
    }
  }
  return times;
}

/** Refuses an infinite value. `advise` may know more of where it came from. */
export function checkValues(values: Float64Array, name: string, advise?: () => Phrase | undefined): Float64Array {
  if (sumOfSizes(values) < Infinity) return values;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) === Infinity) {
      const remedy = advise?.() ?? "give a finite value, or NaN for a missing one";
      throw new ForcingsError("bad-data", say`index ${i} of ${name} is ${values[i]}; ${remedy}`);
    }
  }
  return values;
}

export function readValues(list: unknown, name: string): Float64Array {
  return checkValues(readColumn(list, name), name);
}

/** The index of the first missing value, or -1. */
export function firstMissing(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return i;
  return -1;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Four units in the last place of `value`: what a few roundings can add up to. */
export function roundOff(value: number): number {
  // The exponent's bits alone are the power of two at or below the value.
  bits.setFloat64(0, value);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return 4 * Number.EPSILON * bits.getFloat64(0);
}
