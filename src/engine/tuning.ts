// Every point at which the engine changes from one way to another. None changes a bit of any result. Each names the
// cases of `npm run bench` that show its effect.

/** Bisections that cost as much as the buckets of an axis. "build, cubic, and 10,000 calls". */
export function searchesToIndex(pieces: number): number {
  return 16 + (pieces >> 4);
}

/** More buckets leave fewer crowded, but past this many pieces their cache misses cost more. "random, 1,000,000 knots". */
export const MAX_PIECES_FOR_FINE_BUCKETS = 100_000;

/** A time that leaves its cached piece by less than this share of its width has not jumped. "call, solver". */
export const SMALL_STEP = 0.5;

/** The bytes that can be copied into WASM in the time that one lookup loses in JavaScript. "batch". */
export const BYTES_PER_LOOKUP = 16;

/** How many such lookups a point of a grid loses, for each of its axes. "scattered" of `npm run bench:grids`. */
export const LOOKUPS_PER_GRID_AXIS = 8;

/** What a grid takes in WASM memory beside its values, roughly, so that a small one is not copied for a few points. */
export const GRID_OVERHEAD_BYTES = 16_384;

/** From these widths on, a row pays for entering WASM and being copied out: where times jump about, and always. "row". */
export const KERNEL_WIDTH = { jumps: 6, cubics: 32, lines: 96 };

/** Up to this many lines at a far time are faster straight from their knots than in the kernel. "row, linear, random". */
export const WIDEST_DIRECT_ROW = 32;

/** From this many neighbouring columns on, one copy is faster than a loop. "row, 2,000 columns". */
export const SHORTEST_COPY = 32;

/** The most rows that `resample` writes one by one. With more, a batch pays for each column's own curve. "row", "batch". */
export function mostRowsToResample(pieces: number, width: number): number {
  return width < 4 ? 0 : 256 + 4 * pieces;
}
