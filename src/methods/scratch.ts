// Working arrays that one fit hands on to the next, since fresh memory costs more than the arithmetic done in it.
import { pooled } from "../series/pool.js";

/** Longer arrays are not kept, so that one huge fit leaves nothing behind. */
const MAX_KEPT_LENGTH = 65_536;

const kept: Float64Array[] = [];
/** How many of the kept arrays are in use; -1 outside any work. */
let inUse = -1;

/** Runs work whose result holds none of the arrays that it took from {@link scratch}. */
export function withScratch<Result>(work: () => Result): Result {
  const before = inUse;
  inUse = Math.max(before, 0);
  try {
    return work();
  } finally {
    inUse = before;
  }
}

/** An array that may hold anything. */
export function scratch(length: number): Float64Array {
  if (inUse < 0 || length > MAX_KEPT_LENGTH) return pooled(length);
  const last = kept[inUse];
  if (last?.length !== length) {
    const fits = last !== undefined && last.buffer.byteLength >= 8 * length;
    kept[inUse] = fits ? new Float64Array(last.buffer, 0, length) : new Float64Array(length);
  }
  return kept[inUse++];
}
