// A solver builds and reads a record at every call of `main`. By names in a list, that takes longer than most models
// do, so the two functions are compiled for the names at hand, where that is allowed.

type Fields = Record<string, unknown>;

/** Moves numbers between a typed array and records with certain fields. */
export interface RecordAccess {
  /** Puts a record's numbers into `target`. False if it has other fields, or one is no number. */
  read(value: unknown, target: Float64Array): boolean;
  build(numbers: Float64Array): unknown;
}

/** Larger records are dictionaries to the engine, however they are made. */
const MAX_COMPILED_FIELDS = 120;
const MAX_KEPT = 200;

function looping(names: readonly string[]): RecordAccess {
  const template = Object.fromEntries(names.map((name) => [name, Number.NaN]));
  return {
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

/** The same two functions with their loops written out. Names enter the source only as JSON strings. */
function compiled(names: readonly string[], general: RecordAccess): RecordAccess {
  const each = (write: (key: string, j: number) => string, separator: string): string =>
    names.map((name, j) => write(JSON.stringify(name), j)).join(separator);
  const source = `"use strict"; return {
    read(value, target) {
      if (typeof value !== "object" || value === null) return false;
      let count = 0;
      for (const _ in value) count++;
      if (count !== ${names.length}) return general.read(value, target);
      const ${each((key, j) => `v${j} = value[${key}]`, ", ")};
      if (${each((_, j) => `typeof v${j} !== "number"`, " || ")}) return false;
      ${each((_, j) => `target[${j}] = v${j};`, " ")}
      return true;
    },
    build: (numbers) => ({ ${each((key, j) => `${key}: numbers[${j}]`, ", ")} }),
  };`;
  return new Function("general", source)(general);
}

/** Kept, so that a second run of a model finds its functions already optimised. */
const kept = /* @__PURE__ */ new Map<string, RecordAccess>();
let mayCompile = true;

export function recordAccess(names: readonly string[]): RecordAccess {
  // In a literal, "__proto__" would set the prototype.
  if (!mayCompile || names.length > MAX_COMPILED_FIELDS || names.includes("__proto__")) return looping(names);
  const key = JSON.stringify(names);
  let access = kept.get(key);
  if (access !== undefined) return access;
  access = looping(names);
  try {
    access = compiled(names, access);
  } catch {
    // A Content-Security-Policy forbids it, and reports each try.
    mayCompile = false;
  }
  if (kept.size === MAX_KEPT) kept.clear();
  kept.set(key, access);
  return access;
}
