// The frames of the benchmark, and what a careful programmer would write by hand for each kind.
export const ROWS = 1461;
export const CALLS = 30_000;

type Kind = "arrays" | "typed arrays" | "table" | "records" | "matrix";

export interface Case {
  /** One for each frame. The frames are used in turn. */
  kinds: Kind[];
  isRandom?: boolean;
  isUneven?: boolean;
}

const KINDS: Kind[] = ["arrays", "typed arrays", "table", "records", "matrix"];

export const CASES: Record<string, Case> = {
  "columns of arrays": { kinds: ["arrays"] },
  "columns of typed arrays": { kinds: ["typed arrays"] },
  table: { kinds: ["table"] },
  records: { kinds: ["records"] },
  matrix: { kinds: ["matrix"] },
  "columns, random times": { kinds: ["arrays"], isRandom: true },
  "columns, uneven rows": { kinds: ["arrays"], isUneven: true },
  "eight frames of columns in turn": { kinds: Array(8).fill("arrays") },
  "a frame of each kind in turn": { kinds: KINDS },
};

function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function timesOf({ isRandom }: Case): Float64Array {
  const random = seededRandom(20240229);
  return Float64Array.from({ length: CALLS }, (_, i) => (ROWS - 1) * (isRandom ? random() : i / CALLS));
}

/** Each frame has names of its own, as different inputs would. */
export function framesOf({ kinds, isUneven }: Case): unknown[] {
  const random = seededRandom(19700101);
  return kinds.map((kind, k) => {
    const names = ["time", `a${k}`, "b", `c${k}`];
    const named = (cells: unknown[]) => Object.fromEntries(names.map((name, j) => [name, cells[j]]));
    const timeOf = (i: number) => (isUneven ? i ** 2 / (ROWS - 1) : i);
    const rows = Array.from({ length: ROWS }, (_, i) => [timeOf(i), random(), random(), random()]);
    if (kind === "matrix") return rows;
    if (kind === "records") return rows.map(named);
    const arrays = names.map((_, j) => rows.map((row) => row[j]));
    if (kind === "arrays") return named(arrays);
    const columns = arrays.map((array) => Float64Array.from(array));
    return kind === "table" ? { names, columns, clock: null, notes: [] } : named(columns);
  });
}

type Columns = Record<string, number[]>;
type Records = Record<string, number>[];
type Table = { names: string[]; columns: number[][] };

function bisect(times: number[], t: number): number {
  let low = 0;
  for (let high = times.length - 1; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (times[middle] > t) high = middle;
    else low = middle;
  }
  return low;
}

function bisectRows<Key extends string | number>(rows: Record<Key, number>[], key: Key, t: number): number {
  let low = 0;
  for (let high = rows.length - 1; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (rows[middle][key] > t) high = middle;
    else low = middle;
  }
  return low;
}

function ofColumns(x: Columns, t: number): unknown {
  const names = Object.keys(x);
  const times = x[names[0]];
  const i = bisect(times, t);
  const w = (t - times[i]) / (times[i + 1] - times[i]);
  const row: Record<string, number> = {};
  for (const name of names) row[name] = x[name][i] + w * (x[name][i + 1] - x[name][i]);
  return row;
}

function ofTable({ names, columns }: Table, t: number): unknown {
  const times = columns[0];
  const i = bisect(times, t);
  const w = (t - times[i]) / (times[i + 1] - times[i]);
  const row: Record<string, number> = {};
  for (let j = 0; j < names.length; j++) row[names[j]] = columns[j][i] + w * (columns[j][i + 1] - columns[j][i]);
  return row;
}

function ofRecords(x: Records, t: number): unknown {
  const names = Object.keys(x[0]);
  const i = bisectRows(x, names[0], t);
  const left = x[i];
  const right = x[i + 1];
  const w = (t - left[names[0]]) / (right[names[0]] - left[names[0]]);
  const row: Record<string, number> = {};
  for (const name of names) row[name] = left[name] + w * (right[name] - left[name]);
  return row;
}

function ofMatrix(x: number[][], t: number): unknown {
  const i = bisectRows(x, 0, t);
  const left = x[i];
  const right = x[i + 1];
  const w = (t - left[0]) / (right[0] - left[0]);
  const row = new Array(left.length);
  for (let j = 0; j < left.length; j++) row[j] = left[j] + w * (right[j] - left[j]);
  return row;
}

function ofAny(x: Columns | Table | Records | number[][], t: number): unknown {
  if (Array.isArray(x)) return Array.isArray(x[0]) ? ofMatrix(x as number[][], t) : ofRecords(x as Records, t);
  return "names" in x ? ofTable(x as Table, t) : ofColumns(x, t);
}

/** The code for just the case's kind of frame, where it has only one. */
export function plainRowAt({ kinds }: Case): unknown {
  if (new Set(kinds).size > 1) return ofAny;
  return { arrays: ofColumns, "typed arrays": ofColumns, table: ofTable, records: ofRecords, matrix: ofMatrix }[
    kinds[0]
  ];
}
