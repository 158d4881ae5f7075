// A solver builds and reads a state at every call of `main`. With loops that takes longer than most models do, so for
// small states the two functions are compiled with their loops written out, where that is allowed.
import { isList } from "../options.js";

type Fields = Record<string, unknown>;

/** Moves numbers between a typed array and vectors of one shape. */
export interface Access {
  /** Puts a vector's numbers into `target`. False if one is missing. It overlooks a record's further fields. */
  pick(value: unknown, target: Float64Array): boolean;
  /** A new vector. None is reused, since a user's function may keep or change it. */
  build(numbers: Float64Array): unknown;
}

/** Larger records are dictionaries to the engine however they are made, and longer arrays outweigh their loops. */
const MAX_COMPILED_FIELDS = 120;
const MAX_COMPILED_LENGTH = 16;
const MAX_KEPT = 200;

/** Kept by source, so that a second run of a model finds its functions already optimised. */
const kept = /* @__PURE__ */ new Map<string, Access>();
let mayCompile = true;

/**
 * `general`, written out for some keys. They enter the source only as JSON. A value that fails `test`, which is source
 * too, is left to `general`.
 */
function compiled(keys: readonly (string | number)[], test: string, general: Access): Access {
  if (!mayCompile) return general;
  const each = (write: (key: string, j: number) => string, separator: string): string =>
    keys.map((key, j) => write(JSON.stringify(key), j)).join(separator);
  const literal =
    typeof keys[0] === "number"
      ? `[${each((_, j) => `numbers[${j}]`, ", ")}]`
      : `({ ${each((key, j) => `${key}: numbers[${j}]`, ", ")} })`;
  const source = `"use strict"; return {
    pick(value, target) {
      if (!(${test})) return general.pick(value, target);
      const ${each((key, j) => `v${j} = value[${key}]`, ", ")};
      if (${each((_, j) => `typeof v${j} !== "number"`, " || ")}) return false;
      ${each((_, j) => `target[${j}] = v${j};`, " ")}
      return true;
    },
    build: (numbers) => ${literal},
  };`;
  if (kept.size === MAX_KEPT) kept.clear();
  try {
    if (!kept.has(source)) kept.set(source, new Function("general", source)(general));
  } catch {
    // A Content-Security-Policy forbids it, and would report each try.
    mayCompile = false;
  }
  return kept.get(source) ?? general;
}

export const NUMBER_ACCESS: Access = {
  pick(value, target) {
    if (typeof value !== "number") return false;
    target[0] = value;
    return true;
  },
  build: (numbers) => numbers[0],
};

function pickList(value: unknown, target: Float64Array): boolean {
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
  const array = new Array<number>(numbers.length);
  for (let j = 0; j < numbers.length; j++) array[j] = numbers[j];
  return array;
}

export const TYPED_ARRAY_ACCESS: Access = { pick: pickList, build: (numbers) => numbers.slice() };

export function arrayAccess(length: number): Access {
  const general = { pick: pickList, build: buildArray };
  if (length > MAX_COMPILED_LENGTH) return general;
  return compiled([...new Array(length).keys()], `Array.isArray(value) && value.length === ${length}`, general);
}

export function recordAccess(names: readonly string[]): Access {
  const template = Object.fromEntries(names.map((name) => [name, NaN]));
  const general: Access = {
    pick(value, target) {
      if (typeof value !== "object" || value === null) return false;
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
  // In a literal, "__proto__" would set the prototype.
  if (names.length > MAX_COMPILED_FIELDS || names.includes("__proto__")) return general;
  return compiled(names, 'typeof value === "object" && value !== null', general);
}

/** A field of a record that holds arrays. A length of 0 stands for a plain number. */
export interface Layer {
  name: string;
  length: number;
  /** The index of its first number. */
  first: number;
  isTyped: boolean;
}

/** The numbers of one array lie `stride` apart. */
export function layeredAccess(layers: readonly Layer[], stride: number): Access {
  const template: Fields = Object.fromEntries(layers.map(({ name }) => [name, null]));
  return {
    pick(value, target) {
      if (typeof value !== "object" || value === null) return false;
      for (const { name, length, first } of layers) {
        const field = (value as Fields)[name];
        if (length === 0 ? typeof field !== "number" : !isList(field) || field.length !== length) return false;
        if (length === 0) target[first] = field as number;
        for (let i = 0; i < length; i++) {
          const cell = (field as unknown[])[i];
          if (typeof cell !== "number") return false;
          target[first + i * stride] = cell;
        }
      }
      return true;
    },
    build(numbers) {
      const record = { ...template };
      for (const { name, length, first, isTyped } of layers) {
        if (length === 0) {
          record[name] = numbers[first];
          continue;
        }
        const array = isTyped ? new Float64Array(length) : new Array<number>(length);
        for (let i = 0; i < length; i++) array[i] = numbers[first + i * stride];
        record[name] = array;
      }
      return record;
    },
  };
}
