// A vector is a number, an array of numbers or a record of numbers. Observers return them, and ODEs run on them. Under an
// ODE solver, the record may also hold arrays of numbers.
import { show, showList } from "../errors.js";
import { isList } from "../options.js";
import {
  type Access,
  arrayAccess,
  type Layer,
  layeredAccess,
  NUMBER_ACCESS,
  recordAccess,
  TYPED_ARRAY_ACCESS,
} from "./vector-access.js";

/** The fields of one vector, which later ones must share. */
export interface Shape extends Access {
  readonly kind: "number" | "array" | "record" | "layered";
  /** The names of the fields, as columns. */
  readonly fields: readonly string[];
  /** For each number: its name, and its field. The two differ only in a record that holds arrays. */
  readonly names: readonly string[];
  readonly fieldOf: readonly string[];
  /** Arrays of one length are interleaved, so that neighbours lie close. This is how many there are, or else 1. */
  readonly statesPerPlace: number;
  /** The shape in words. */
  readonly description: string;
  /** Puts a vector's numbers into `target`. False if the value has another shape. */
  read(value: unknown, target: Float64Array): boolean;
  /** A record in which one number that stands for a whole array has become that array. */
  spread(value: unknown): unknown;
}

type Fields = Record<string, unknown>;

/** The most fields of a record that a message describes one by one. */
const MOST_DESCRIBED = 8;

function isPlainRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isNumbers(value: unknown): value is ArrayLike<number> {
  return isList(value) && value.length > 0 && Array.from(value).every((cell) => typeof cell === "number");
}

function flatShape(
  kind: Shape["kind"],
  names: string[],
  description: string,
  { pick, build }: Access,
  read = pick,
): Shape {
  const spread = (value: unknown): unknown => value;
  return { kind, fields: names, names, fieldOf: names, statesPerPlace: 1, description, read, pick, build, spread };
}

/** `pick`, which also refuses further fields. */
function strictly({ pick }: Access, count: number): Shape["read"] {
  return (value, target) => pick(value, target) && Object.keys(value as Fields).length === count;
}

function layeredShape(record: Fields): Shape {
  const fields = Object.keys(record);
  const lengths = Object.values(record).map((cell) => (isList(cell) ? cell.length : 0));
  const statesPerPlace = lengths.every((length) => length === lengths[0]) ? fields.length : 1;
  const names = new Array<string>(lengths.reduce((sum, length) => sum + Math.max(length, 1), 0));
  const fieldOf = names.slice();
  let first = 0;
  const layers = fields.map((name, k): Layer => {
    const length = lengths[k];
    const layer = { name, length, first, isTyped: ArrayBuffer.isView(record[name]) };
    for (let i = 0; i < Math.max(length, 1); i++) {
      names[first + i * statesPerPlace] = length > 0 ? `${name}[${i}]` : name;
      fieldOf[first + i * statesPerPlace] = name;
    }
    first += statesPerPlace > 1 ? 1 : Math.max(length, 1);
    return layer;
  });
  const spread = (value: unknown): unknown => {
    if (!isPlainRecord(value)) return value;
    const whole = layers.filter(({ name, length }) => length > 0 && typeof value[name] === "number");
    return {
      ...value,
      ...Object.fromEntries(whole.map(({ name, length }) => [name, new Array(length).fill(value[name])])),
    };
  };
  const access = layeredAccess(layers, statesPerPlace);
  const { pick, build } = access;
  const read = strictly(access, fields.length);
  return {
    kind: "layered",
    fields,
    names,
    fieldOf,
    statesPerPlace,
    description: describe(record),
    read,
    pick,
    build,
    spread,
  };
}

/** The shape of a vector, or null for any other value. An empty array is none: it may be a population yet to be born. */
export function shapeOf(value: unknown, mayHoldArrays: boolean): Shape | null {
  if (typeof value === "number") return flatShape("number", ["V1"], "a number", NUMBER_ACCESS);
  if (isNumbers(value)) {
    const { length } = value;
    const names = Array.from(value, (_, j) => `V${j + 1}`);
    const access = Array.isArray(value) ? arrayAccess(length) : TYPED_ARRAY_ACCESS;
    return flatShape("array", names, `an array of length ${length}`, access);
  }
  const cells = isPlainRecord(value) ? Object.values(value) : [];
  const others = cells.filter((cell) => typeof cell !== "number");
  if (others.length > 0) return mayHoldArrays && others.every(isNumbers) ? layeredShape(value as Fields) : null;
  if (cells.length === 0) return null;
  const names = Object.keys(value as Fields);
  const access = recordAccess(names);
  return flatShape("record", names, describe(value), access, strictly(access, names.length));
}

/** If a value holds more than a shape does: the source of a vector with room for the first thing more. */
export function surplusOf(value: unknown, { kind, fields }: Shape): string | undefined {
  if (isList(value)) return kind === "array" && value.length > fields.length ? "[...state, …]" : undefined;
  if (!isPlainRecord(value) || !fields.every((name) => name in value)) return undefined;
  const extra = Object.keys(value).find((name) => !fields.includes(name));
  return extra === undefined ? undefined : `({ ...state, ${show(extra)}: … })`;
}

/** In words, a vector's shape, or a value that is not the vector that was wanted. */
export function describe(value: unknown): string {
  if (isList(value) && value.length > 0) {
    const odd = Array.from(value).findIndex((cell) => typeof cell !== "number");
    return `an array of length ${value.length}${odd < 0 ? "" : ` with ${show(value[odd])} at index ${odd}`}`;
  }
  const cells = isPlainRecord(value) ? Object.entries(value) : [];
  if (cells.length === 0) return show(value);
  const others = cells.filter(([, cell]) => typeof cell !== "number").slice(0, MOST_DESCRIBED);
  const parts = others.map(([name, cell]) => `${isList(cell) ? describe(cell) : show(cell)} at field ${show(name)}`);
  return `a record of ${showList(cells.map(([name]) => name))}${parts.length > 0 ? ` with ${parts.join(" and ")}` : ""}`;
}
