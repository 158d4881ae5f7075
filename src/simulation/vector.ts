// A vector is a number, an array of numbers or a flat record of numbers. Observers return them, and ODEs run on them.
import { show, showList } from "../errors.js";
import { isList } from "../series/numbers.js";
import { recordAccess } from "./record-access.js";

/** The fields of one vector, which later ones must share. */
export interface Shape {
  /** The names of the fields, as columns. */
  readonly names: readonly string[];
  /** The shape in words. */
  readonly description: string;
  /** Puts a vector's numbers into `target`. False if the value has another shape. */
  read(value: unknown, target: Float64Array): boolean;
  /** A new vector of this shape. It is never reused, since a user's function may keep or change it. */
  build(numbers: Float64Array): unknown;
}

type Fields = Record<string, unknown>;

function isPlainRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function readNumber(value: unknown, target: Float64Array): boolean {
  if (typeof value !== "number") return false;
  target[0] = value;
  return true;
}

function readList(value: unknown, target: Float64Array): boolean {
  const { length } = target;
  if (!isList(value) || value.length !== length) return false;
  if (value instanceof Float64Array) {
    target.set(value);
    return true;
  }
  for (let j = 0; j < length; j++) {
    const cell = value[j];
    if (typeof cell !== "number") return false;
    target[j] = cell;
  }
  return true;
}

function buildArray(numbers: Float64Array): number[] {
  // A literal is made several times faster than an array of any length.
  if (numbers.length === 1) return [numbers[0]];
  if (numbers.length === 2) return [numbers[0], numbers[1]];
  if (numbers.length === 3) return [numbers[0], numbers[1], numbers[2]];
  const array = new Array<number>(numbers.length);
  for (let j = 0; j < numbers.length; j++) array[j] = numbers[j];
  return array;
}

const buildNumber = (numbers: Float64Array): number => numbers[0];
const buildTypedArray = (numbers: Float64Array): Float64Array => numbers.slice();

/** The shape of a vector, or null for any other value. An empty array is none: it may be a population yet to be born. */
export function shapeOf(value: unknown): Shape | null {
  if (typeof value === "number")
    return { names: ["V1"], description: "a number", read: readNumber, build: buildNumber };
  const cells = isList(value) ? Array.from(value) : isPlainRecord(value) ? Object.values(value) : [];
  if (cells.length === 0 || cells.some((cell) => typeof cell !== "number")) return null;
  if (isList(value)) {
    const names = cells.map((_, j) => `V${j + 1}`);
    const build = Array.isArray(value) ? buildArray : buildTypedArray;
    return { names, description: `an array of length ${names.length}`, read: readList, build };
  }
  const names = Object.keys(value as Fields);
  const { read, build } = recordAccess(names);
  return { names, description: `a record of ${showList(names)}`, read, build };
}

/** If a value holds more than a shape does: the source of a vector with room for the first thing more. */
export function surplusOf(value: unknown, { names, description }: Shape): string | undefined {
  if (isList(value))
    return value.length > names.length && description.startsWith("an array") ? "[...state, …]" : undefined;
  if (!isPlainRecord(value) || !names.every((name) => name in value)) return undefined;
  const extra = Object.keys(value).find((name) => !names.includes(name));
  return extra === undefined ? undefined : `({ ...state, ${show(extra)}: … })`;
}

/** In words, a value that is not the vector that was wanted. */
export function describe(value: unknown): string {
  const cells = isList(value)
    ? Array.from(value, (cell, j) => [j, cell])
    : isPlainRecord(value) && Object.entries(value);
  if (!cells || cells.length === 0) return show(value);
  const whole = isList(value) ? `an array of length ${value.length}` : `a record of ${showList(cells.map(([n]) => n))}`;
  const odd = cells.find(([, cell]) => typeof cell !== "number");
  return odd ? `${whole} with ${show(odd[1])} at ${isList(value) ? "index" : "field"} ${show(odd[0])}` : whole;
}
