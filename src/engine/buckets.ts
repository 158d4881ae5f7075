import { clamp, type Pieces } from "../methods/pieces.js";

/**
 * Finds a piece in constant time. The data's range is cut into buckets of equal width, about one for each piece.
 * Knots and queries get their bucket from the same rising function, so round-off cannot send a query astray.
 */
export interface BucketIndex {
  /** Buckets per unit of time. */
  scale: number;
  lastBucket: number;
  /**
   * For each bucket, and one past the last, the last piece that starts in an earlier bucket. It is null for
   * equidistant times, where the bucket's own number is near enough.
   */
  table: Int32Array | null;
}

export function bucketOf(offset: number, scale: number, lastBucket: number): number {
  return clamp(offset * scale, 0, lastBucket) | 0;
}

export function indexPieces({ starts, count }: Pieces): BucketIndex {
  const first = starts[1];
  const lastBucket = count - 2;
  const scale = lastBucket > 0 ? lastBucket / (starts[count - 1] - first) : 0;

  let isEven = true;
  for (let piece = 1; piece < count && isEven; piece++) {
    const lead = piece - bucketOf(starts[piece] - first, scale, lastBucket);
    isEven = lead >= 1 && lead <= 3;
  }
  if (isEven) return { scale, lastBucket, table: null };

  // Counted and then summed, since a branch on each knot's bucket would be unpredictable.
  const table = new Int32Array(lastBucket + 2);
  for (let piece = 1; piece < count; piece++) table[bucketOf(starts[piece] - first, scale, lastBucket) + 1]++;
  for (let bucket = 1; bucket < table.length; bucket++) table[bucket] += table[bucket - 1];
  return { scale, lastBucket, table };
}
