import type { Pieces } from "../methods/pieces.js";

type PieceList = Uint16Array | Int32Array;

/**
 * Finds a piece in constant time. The data's range is cut into buckets of equal width, so narrow that most hold one
 * start at the most. Starts and queries get their bucket from the same rising function, so round-off cannot send a
 * query astray.
 */
export interface BucketIndex {
  /** The buckets span the times from `from` up to `to`. Any other falls into the first or the last. */
  from: number;
  to: number;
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
  table: PieceList | null;
  /** A second level for the buckets that are crowded, made when a single call first meets one. */
  finer: PieceList | null;
}

/** More buckets leave fewer crowded, but past this many pieces the table's own cache misses cost more than that saves. */
const MAX_PIECES_FOR_FINE_BUCKETS = 100_000;

export function bucketOf(t: number, base: number, scale: number, lastBucket: number): number {
  const position = (t - base) * scale;
  return (position > 0 ? (position < lastBucket ? position : lastBucket) : 0) | 0;
}

function pieceList(count: number, length: number): PieceList {
  return new (count < 2 ** 16 ? Uint16Array : Int32Array)(length);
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
  return { from: starts[1], to: starts[count - 1], base, scale, lastBucket, crowd: 1, table: null, finer: null };
}

function unevenIndex({ starts, count }: Pieces, from: number, to: number): BucketIndex {
  const lastBucket = count * (count > MAX_PIECES_FOR_FINE_BUCKETS ? 1 : 2);
  const base = from;
  const scale = lastBucket / (to - from);
  // Counted and then summed, since a branch on each start's bucket would be unpredictable.
  const table = pieceList(count, lastBucket + 2);
  for (let piece = 1; piece < count; piece++) table[bucketOf(starts[piece], base, scale, lastBucket) + 1]++;
  let crowd = 1;
  for (let bucket = 1, total = 0; bucket < table.length; bucket++) {
    if (table[bucket] > crowd) crowd = table[bucket];
    total += table[bucket];
    table[bucket] = total;
  }
  return { from, to, base, scale, lastBucket, crowd, table, finer: null };
}

/** A tail may meet a limit far from the data, and buckets that reached so far would be too wide. */
export function indexPieces(pieces: Pieces, [earliest, latest]: readonly [number, number]): BucketIndex {
  const [first, last] = [pieces.starts[1], pieces.starts[pieces.count - 1]];
  const [from, to] = [Math.max(first, earliest), Math.min(last, latest)];
  return evenIndex(pieces) ?? (from < to ? unevenIndex(pieces, from, to) : unevenIndex(pieces, first, last));
}

/** A bucket with fewer starts than this is bisected. */
export const SMALLEST_CROWD = 8;

/**
 * A bucket that holds the starts of the pieces after `before` up to `last` is cut again, from its first start to its
 * last. It has two entries of the second level for each of those pieces, so their place needs no pointer.
 */
export function finerEntryOf(starts: Float64Array, t: number, before: number, last: number): number {
  const base = starts[before + 1];
  const lastBucket = 2 * (last - before - 1);
  return 2 * before + bucketOf(t, base, lastBucket / (starts[last] - base), lastBucket);
}

export function finerTable({ starts, count }: Pieces, table: PieceList): PieceList {
  const finer = pieceList(count, 2 * count);
  for (let bucket = 0; bucket < table.length - 1; bucket++) {
    const before = table[bucket];
    const last = table[bucket + 1];
    if (last - before < SMALLEST_CROWD) continue;
    finer[2 * before] = before;
    for (let piece = before + 1; piece <= last; piece++) finer[finerEntryOf(starts, starts[piece], before, last) + 1]++;
    for (let entry = 2 * before + 1; entry < 2 * last; entry++) finer[entry] += finer[entry - 1];
  }
  return finer;
}
