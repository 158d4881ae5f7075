import type { Pieces } from "../methods/pieces.js";

/**
 * Finds a piece in constant time. The data's range is cut into buckets of equal width, so narrow that most hold one
 * start at the most. Starts and queries get their bucket from the same rising function, so round-off cannot send a
 * query astray.
 */
export interface BucketIndex {
  /** Where bucket 0 begins. */
  base: number;
  /** Buckets per unit of time. */
  scale: number;
  lastBucket: number;
  /** The most starts in one bucket. */
  crowd: number;
  /**
   * For each bucket, and one past the last, the last piece that starts in an earlier bucket. It is null for
   * equidistant times, where that is the bucket's own number.
   */
  table: Uint16Array | Int32Array | null;
}

/** More buckets leave fewer crowded, but past this many pieces the table's own cache misses cost more than that saves. */
const MAX_PIECES_FOR_FINE_BUCKETS = 100_000;

export function bucketOf(t: number, base: number, scale: number, lastBucket: number): number {
  const position = (t - base) * scale;
  return (position > 0 ? (position < lastBucket ? position : lastBucket) : 0) | 0;
}

/** Buckets with the starts in their middles, if each start then has its own. */
function evenIndex({ starts, count }: Pieces): BucketIndex | undefined {
  const lastBucket = count - 2;
  const step = lastBucket > 0 ? (starts[count - 1] - starts[1]) / lastBucket : 1;
  const base = starts[1] - step / 2;
  const scale = 1 / step;
  for (let piece = 1; piece < count; piece++) {
    if (bucketOf(starts[piece], base, scale, lastBucket) !== piece - 1) return undefined;
  }
  return { base, scale, lastBucket, crowd: 1, table: null };
}

function unevenIndex({ starts, count }: Pieces): BucketIndex {
  const lastBucket = count * (count > MAX_PIECES_FOR_FINE_BUCKETS ? 1 : 2);
  const base = starts[1];
  const scale = lastBucket / (starts[count - 1] - base);
  // Counted and then summed, since a branch on each start's bucket would be unpredictable.
  const table = new (count < 2 ** 16 ? Uint16Array : Int32Array)(lastBucket + 2);
  for (let piece = 1; piece < count; piece++) table[bucketOf(starts[piece], base, scale, lastBucket) + 1]++;
  let crowd = 1;
  for (let bucket = 1, total = 0; bucket < table.length; bucket++) {
    if (table[bucket] > crowd) crowd = table[bucket];
    total += table[bucket];
    table[bucket] = total;
  }
  return { base, scale, lastBucket, crowd, table };
}

export function indexPieces(pieces: Pieces): BucketIndex {
  return evenIndex(pieces) ?? unevenIndex(pieces);
}
