// A vector is a number, an array of numbers or a flat record of numbers. Observers return them, and ODEs run on them.
import { show, showList } from "../errors.js";
import { isList } from "../series/numbers.js";

/** The fields of one vector, which later ones must share. */
export interface Shape {
  /** The names of the fields, as columns. */
  readonly names: readonly string[];
  /** The shape in words. */
  readonly description: string;
  /** Puts a vector's numbers into `target`. False if the value has another shape. */
  read(value: unknown, target: number[]): boolean;
  /** A new vector of this shape. */
  build(numbers: number[]): unknown;
}

type Fields = Record<string, unknown>;

function isRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function numberShape(): Shape {
  return {
    names: ["V1"],
    description: "a number",
    read(value, target) {
      if (typeof value !== "number") return false;
      target[0] = value;
      return true;
    },
    build: (numbers) => numbers[0],
  };
}

function listShape(first: ArrayLike<unknown>): Shape {
  const { length } = first;
  return {
    names: Array.from({ length }, (_, j) => `V${j + 1}`),
    description: `an array of length ${length}`,
    read(value, target) {
      if (!isList(value) || value.length !== length) return false;
      for (let j = 0; j < length; j++) {
        const cell = value[j];
        if (typeof cell !== "number") return false;
        target[j] = cell;
      }
      return true;
    },
    build: Array.isArray(first) ? (numbers) => numbers.slice() : (numbers) => new Float64Array(numbers),
  };
}

function recordShape(first: Fields): Shape {
  const names = Object.keys(first);
  const template = { ...first };
  return {
    names,
    description: `a record of ${showList(names)}`,
    read(value, target) {
      if (typeof value !== "object" || value === null || Object.keys(value).length !== names.length) return false;
      for (let j = 0; j < names.length; j++) {
        const cell = (value as Fields)[names[j]];
        if (typeof cell !== "number") return false;
        target[j] = cell;
      }
      return true;
    },
    build(numbers) {
      const record = { ...template };
      for (let j = 0; j < names.length; j++) record[names[j]] = numbers[j];
      return record;
    },
  };
}

/** The shape of a vector, or null for any other value. An empty array is none: it may be a population yet to be born. */
export function shapeOf(value: unknown): Shape | null {
  if (typeof value === "number") return numberShape();
  const shape = isList(value) ? listShape(value) : isRecord(value) ? recordShape(value) : null;
  return shape?.names.length && shape.read(value, []) ? shape : null;
}

/** In words, a value that is not the vector that was wanted. */
export function describe(value: unknown): string {
  const cells = isList(value) ? Array.from(value, (cell, j) => [j, cell]) : isRecord(value) && Object.entries(value);
  if (!cells || cells.length === 0) return show(value);
  const whole = isList(value) ? `an array of length ${value.length}` : `a record of ${showList(cells.map(([n]) => n))}`;
  const odd = cells.find(([, cell]) => typeof cell !== "number");
  return odd ? `${whole} with ${show(odd[1])} at ${isList(value) ? "index" : "field"} ${show(odd[0])}` : whole;
}
