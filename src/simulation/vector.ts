// A vector is a number, an array of numbers or a flat record of numbers. Observers return them, and ODEs run on them.
import { show, showList } from "../errors.js";
import { isList } from "../options.js";
import { type Access, arrayAccess, NUMBER_ACCESS, recordAccess, TYPED_ARRAY_ACCESS } from "./vector-access.js";

/** The fields of one vector, which later ones must share. */
export interface Shape extends Access {
  /** The names of the fields, as columns. */
  readonly names: readonly string[];
  /** The shape in words. */
  readonly description: string;
  /** Puts a vector's numbers into `target`. False if the value has another shape. */
  read(value: unknown, target: Float64Array): boolean;
}

type Fields = Record<string, unknown>;

function isPlainRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function shapeWith(names: string[], description: string, { pick, build }: Access, read = pick): Shape {
  return { names, description, read, pick, build };
}

/** The shape of a vector, or null for any other value. An empty array is none: it may be a population yet to be born. */
export function shapeOf(value: unknown): Shape | null {
  if (typeof value === "number") return shapeWith(["V1"], "a number", NUMBER_ACCESS);
  const cells = isList(value) ? Array.from(value) : isPlainRecord(value) ? Object.values(value) : [];
  const { length } = cells;
  if (length === 0 || cells.some((cell) => typeof cell !== "number")) return null;
  if (isList(value)) {
    const names = cells.map((_, j) => `V${j + 1}`);
    return shapeWith(
      names,
      `an array of length ${length}`,
      Array.isArray(value) ? arrayAccess(length) : TYPED_ARRAY_ACCESS,
    );
  }
  const names = Object.keys(value as Fields);
  const access = recordAccess(names);
  const read: Shape["read"] = (other, target) =>
    access.pick(other, target) && Object.keys(other as Fields).length === length;
  return shapeWith(names, `a record of ${showList(names)}`, access, read);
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
