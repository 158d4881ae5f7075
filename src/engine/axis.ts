// From a time to its piece. Curves, blocks of columns and grids all search here; assembly/axis.ts does the same in WASM.
import { type ErrorCode, ForcingsError } from "../errors.js";
import type { AxisRules } from "../fitting/fit.js";
import type { Phrase } from "../message.js";
import { clamp } from "../methods/pieces.js";
import { MAX_TIME } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import { MAX_PIECES_FOR_FINE_BUCKETS, searchesToIndex } from "./tuning.js";

/** Past this many cycles, arithmetic could miss a time's cycle by more than one. */
const MAX_CYCLES = 2 ** 50;

/**
 * The range is cut into buckets of equal width, so narrow that most hold one start at the most. Starts and queries get
 * their bucket from the same rising function, so round-off cannot send a query astray.
 */
export interface Buckets {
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

/** Where pieces start. Piece 0 lies before the data, and piece `count - 1` begins at their end. */
export class Axis implements AxisRules {
  /** The first start stands twice, for pieces 0 and 1. Two infinite ones follow the last, so no search checks for it. */
  readonly starts: Float64Array;
  readonly count: number;
  readonly label: string;
  readonly axisName: string | undefined;
  readonly dated: AxisRules["dated"];
  readonly domain: readonly [number, number];
  readonly left: SideRule;
  readonly right: SideRule;
  readonly slack: readonly [number, number];
  /** The starts of piece 1 and of the last piece. */
  readonly first: number;
  readonly last: number;
  /** In cycle `k`, piece `i` starts at `starts[i] + k * period` as that rounds. */
  readonly period: number;
  readonly frequency: number;
  /** Times from `min` to `max` can be searched for; out-of-range.ts deals with the rest. */
  readonly min: number;
  readonly max: number;
  /** Null until bisections have cost as much as the buckets would. */
  buckets: Buckets | null = null;
  private searchesLeft: number;

  constructor({ starts, count }: { starts: Float64Array; count: number }, rules: AxisRules) {
    const { left, right, period } = rules;
    this.starts = starts;
    this.count = count;
    this.label = rules.label;
    this.axisName = rules.axisName;
    this.dated = rules.dated;
    this.domain = rules.domain;
    this.left = left;
    this.right = right;
    this.slack = rules.slack;
    this.first = starts[1];
    this.last = starts[count - 1];
    this.period = period;
    this.frequency = period > 0 ? 1 / period : 0;
    const reach = period > 0 ? period * MAX_CYCLES : Infinity;
    this.min = endsAtData(left) ? this.first : Math.max(this.first - reach, -MAX_TIME);
    this.max = endsAtData(right) ? this.last : Math.min(this.first + reach, MAX_TIME);
    this.searchesLeft = searchesToIndex(count);
  }

  /** An error whose times have their dates, where the axis has any. */
  refusal(code: ErrorCode, phrase: Phrase): ForcingsError {
    return new ForcingsError(code, this.dated?.(phrase) ?? phrase);
  }

  /** Counts searches, and returns the buckets once they pay. */
  indexAfter(searches: number): Buckets | null {
    if (this.buckets !== null) return this.buckets;
    this.searchesLeft -= Math.min(searches, this.searchesLeft);
    return this.searchesLeft > 0 ? null : this.index();
  }

  index(): Buckets {
    this.buckets ??= evenBuckets(this) ?? unevenBuckets(this);
    return this.buckets;
  }
}

export function endsAtData(rule: SideRule): boolean {
  return rule === "error" || rule === "nan";
}

// The steps of a search are constants, since V8 checks at every call that a declared function has not been replaced.
const bucketOf = (t: number, base: number, scale: number, lastBucket: number): number => {
  const position = (t - base) * scale;
  return (position > 0 ? (position < lastBucket ? position : lastBucket) : 0) | 0;
};

/** Buckets with the starts in their middles, if each start then has its own. */
function evenBuckets({ starts, count, first, last }: Axis): Buckets | undefined {
  const lastBucket = count - 2;
  const step = lastBucket > 0 ? (last - first) / lastBucket : 1;
  const base = first - step / 2;
  const scale = 1 / step;
  for (let piece = 1; piece < count; piece++) {
    if (bucketOf(starts[piece], base, scale, lastBucket) !== piece - 1) return undefined;
  }
  return { base, scale, lastBucket, crowd: 1, table: null };
}

function unevenBuckets({ starts, count, first, last, domain, period }: Axis): Buckets {
  // A piece outside the data may meet a limit far away, and buckets that reached so far would be too wide.
  const [from, to] = [Math.max(first, domain[0]), Math.min(last, domain[1])];
  const [base, end] = period === 0 && from < to ? [from, to] : [first, last];
  const lastBucket = count * (count > MAX_PIECES_FOR_FINE_BUCKETS ? 1 : 2);
  const scale = lastBucket / (end - base);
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

/**
 * The last of the `length` entries from `first` on that is at or before `t`, or else `first`. It has no branch on the
 * data, which could not be predicted.
 */
export function bisect(rising: ArrayLike<number>, t: number, first: number, length: number): number {
  while (length > 1) {
    const half = length >> 1;
    first += half & -(rising[first + half] <= t);
    length -= half;
  }
  return first;
}

/** The last piece that starts at or before a finite `t`, or else piece 0. With buckets, only a crowded one is bisected. */
export const searchBuckets = (starts: Float64Array, buckets: Buckets | null, t: number): number => {
  let piece = 0;
  let length = starts.length;
  if (buckets !== null) {
    const { base, scale, lastBucket, table } = buckets;
    const bucket = bucketOf(t, base, scale, lastBucket);
    piece = table === null ? bucket : table[bucket];
    if (table === null || t < starts[(piece + 2) | 0]) return (piece + +(starts[(piece + 1) | 0] <= t)) | 0;
    length = table[bucket + 1] - piece + 1;
  }
  return bisect(starts, t, piece, length);
};

/** The number of the cycle that holds `t`; 0 where the axis does not repeat. */
export function cycleOf({ first, period, frequency }: Axis, t: number): number {
  if (period === 0) return 0;
  const cycle = Math.floor((t - first) * frequency);
  if (t < first + cycle * period) return cycle - 1;
  return t < first + (cycle + 1) * period ? cycle : cycle + 1;
}

/** Where a cycle's times end; `max` where the axis does not repeat. */
export function endOfCycle({ first, period, max }: Axis, cycle: number): number {
  return period > 0 ? Math.min(first + (cycle + 1) * period, max) : max;
}

/** The piece that holds `t`, which lies from `min` to `max`. `shift` is its cycle times the period. */
export function locate(axis: Axis, t: number, shift: number): number {
  const { starts, count } = axis;
  let piece = searchBuckets(starts, axis.buckets ?? axis.indexAfter(1), t - shift);
  if (axis.period === 0) return Math.min(piece, count - 1);
  // Taking off the shift rounds, so the piece is corrected against the starts as they fall in this cycle.
  piece = clamp(piece, 1, count - 2);
  while (piece > 1 && t < starts[piece] + shift) piece--;
  while (piece < count - 2 && t >= starts[piece + 1] + shift) piece++;
  return piece;
}
