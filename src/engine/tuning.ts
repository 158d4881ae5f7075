// Every point at which the engine changes from one way to another. None changes a bit of any result. Each names the
// case of `npm run bench` that it was set by.

/** Bisections that cost as much as the buckets of an axis. Set by "build". */
export function searchesToIndex(pieces: number): number {
  return 16 + (pieces >> 4);
}

/** More buckets leave fewer crowded, but past this many pieces their own cache misses cost more. Set by "million". */
export const MAX_PIECES_FOR_FINE_BUCKETS = 100_000;

/** A time that leaves its cached piece by less than this share of its width is a step, and not a jump. Set by "ode". */
export const SMALL_STEP = 0.5;

/** The bytes that can be copied into WASM in the time that one lookup loses in JavaScript. Set by "batch". */
export const BYTES_PER_LOOKUP = 16;
