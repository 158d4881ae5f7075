import type { Clock } from "./table.js";

/** Numbers in arrays within arrays, one level for each axis. */
export type NestedValues = ArrayLike<number | null> | readonly NestedValues[];

/** Values over two to four named axes. It is plain data, so it survives `postMessage`. */
export interface Grid<Name extends string = string> {
  /** The coordinates of each axis, which rise or fall. */
  axes: { readonly [Key in Name]: ArrayLike<number> };
  /** Flat, with the last axis running fastest, or nested. NaN and null are holes. */
  values: NestedValues;
  /** How dates became the coordinates of the axis named `time`. */
  clock?: Clock | null;
  /** What the reader skipped, guessed or finds suspect. */
  notes?: string[];
}

export const MIN_AXES = 2;
export const MAX_AXES = 4;

/** The most values in a grid. They take 800 MB, so a copy still fits in WASM memory. */
export const MAX_GRID_CELLS = 100_000_000;
