// Single calls in JavaScript. A solver asks for times close together, so one piece is cached, and a time inside it
// needs no search. This file is written for what V8 does, and test/engine/bytecode.test.js pins the sizes:
// - It inlines a small closure into a right-hand side, and folds away what the closure's constants rule out. It inlines
//   only 920 bytes of bytecode into one function, so each byte of that closure limits how many forcings fit.
// - It boxes a double that crosses a call which it has not inlined. So a time and a value pass through fields, and a
//   unary plus on such a call keeps the other paths' results from being boxed with it.
import { clamp, cubic, type Pieces } from "../methods/pieces.js";
import { readTime } from "../series/numbers.js";
import { type Buckets, cycleOf, endOfCycle, locate, searchBuckets } from "./axis.js";
import { type Curve, evaluatePiece, valueAnywhere } from "./curve.js";
import type { PieceCache, Source } from "./listener.js";
import { SMALL_STEP } from "./tuning.js";

// The places in a cached piece. It serves the times strictly between FROM and TO.
const FROM = 0;
const TO = 1;
const ORIGIN = 2;
const Y = 3;
const B = 4;
const C = 5;
const D = 6;
const LOW = 7;
const HIGH = 8;
export const CACHED_LENGTH = 9;

/** The function that a simulation calls. It uses parameters and bare indexes, as a module's constants take more bytecode. */
export function callableOf(
  cursor: Cursor,
  cache: PieceCache,
  cached: Float64Array,
  isBounded: boolean,
): (t: number) => number {
  return function inJavaScript(t: number): number {
    if (typeof t !== "number") return +cursor.ask(t);
    const piece = cached;
    if (t > piece[0] && t < piece[1]) {
      const s = t - piece[2];
      const value = piece[3] + s * (piece[4] + s * (piece[5] + s * piece[6]));
      if (!isBounded) return value;
      return value > piece[7] ? (value < piece[8] ? value : piece[8]) : piece[7];
    }
    if (cache.isRandom === true) return +cursor.atRandom(t);
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
}

/** For times that jump about. It has no branch that depends on the order of the times, and hands on what is rare. */
function randomAccessOf(cursor: Cursor, curve: Curve, buckets: Buckets): (t: number) => number {
  const { starts, pieces, min, max, period } = curve;
  return (t: number): number => {
    if (t >= min && t <= max) {
      const shift = period > 0 ? cycleOf(curve, t) * period : 0;
      const piece = period > 0 ? locate(curve, t, shift) : searchBuckets(starts, buckets, t);
      if (piece !== cursor.piece) {
        cursor.piece = piece;
        return evaluatePiece(pieces, piece, t - (starts[piece] + shift));
      }
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
}

/** A place on a curve. */
export class Cursor {
  readonly curve: Curve;
  readonly cache: PieceCache;
  private readonly pieces: Pieces;
  /** What the listener is told of. */
  source: Source | null = null;
  time = NaN;
  value = NaN;
  /** The piece of the last search. */
  piece = 0;
  /** How far the cached piece's cycle lies after the data, and where it ends. */
  private shift = NaN;
  private cycleEnd = NaN;
  /** Added when times first jump about. It never changes, so V8 can take it for a constant. */
  declare atRandom: (t: number) => number;

  constructor(curve: Curve, cache: PieceCache) {
    this.curve = curve;
    this.cache = cache;
    this.pieces = curve.pieces;
  }

  /** The value at a time that may be a date, or no time at all. */
  ask(time: unknown): number {
    this.time = readTime(time, this.curve.label, this.curve.axisName);
    this.lookUp();
    return this.value;
  }

  /**
   * Sets `value` from `time`, whatever it is, and caches its piece. It has over 460 bytes of bytecode, so V8 never
   * inlines it, which would use up the room that a right-hand side has for its forcings.
   */
  lookUp(): void {
    const { curve, cache, time } = this;
    const { starts, coefficients, stride, bounds, count } = this.pieces;
    let { piece, shift } = this;
    // A solver mostly goes one piece back or up to two on, and trying those is cheaper than any search.
    if (time >= starts[(piece + 1) | 0] + shift)
      piece = (piece + (time >= starts[(piece + 2) | 0] + shift ? 2 : 1)) | 0;
    else if (time < starts[piece] + shift) piece--;
    const isInner = cache.isOpen === true && piece > 0 && piece < count - 1 && time < this.cycleEnd;
    let origin = isInner ? starts[piece] + shift : NaN;
    let end = isInner ? starts[(piece + 1) | 0] + shift : NaN;
    if (!(time >= origin && time < end)) {
      if (!this.search()) return;
      ({ piece, shift } = this);
      origin = starts[piece] + shift;
      end = starts[piece + 1] + shift;
    }
    const at = Math.imul(piece, stride);
    const y = coefficients[at];
    const b = coefficients[at | 1];
    const c = stride > 2 ? coefficients[at | 2] : 0;
    const d = stride > 2 ? coefficients[at | 3] : 0;
    const cached = cache.piece;
    this.piece = piece;
    cache.isRandom = false;
    cached[FROM] = piece > 0 ? origin : curve.min;
    cached[TO] = end < this.cycleEnd ? end : this.cycleEnd;
    cached[ORIGIN] = origin;
    cached[Y] = y;
    cached[B] = b;
    cached[C] = c;
    cached[D] = d;
    let value = cubic(time - origin, y, b, c, d);
    if (bounds !== null) {
      cached[LOW] = bounds[2 * piece];
      cached[HIGH] = bounds[2 * piece + 1];
      if (time !== origin) value = clamp(value, cached[LOW], cached[HIGH]);
    }
    this.value = value;
  }

  /** Finds the piece of `time`, and returns whether to cache it. If not, it has set `value` itself. */
  private search(): boolean {
    const { curve, cache, time } = this;
    if (!(cache.isOpen || cache.open(this.source, time)) || !(time >= curve.min && time <= curve.max)) {
      this.value = valueAnywhere(curve, time);
      return false;
    }
    const cached = cache.piece;
    const cycle = cycleOf(curve, time);
    const before = this.piece;
    this.shift = cycle * curve.period;
    this.cycleEnd = endOfCycle(curve, cycle);
    this.piece = locate(curve, time, this.shift);
    const overshoot = Math.max(time - cached[TO], cached[FROM] - time);
    const isNear = this.piece === before || overshoot < SMALL_STEP * (cached[TO] - cached[FROM]);
    if (isNear || curve.buckets === null) return true;
    this.atRandom ??= randomAccessOf(this, curve, curve.buckets);
    this.value = evaluatePiece(curve.pieces, this.piece, time - (curve.starts[this.piece] + this.shift));
    cached[FROM] = NaN;
    cache.isRandom = true;
    return false;
  }
}
