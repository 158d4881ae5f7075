// Single calls in JavaScript. A solver asks for times close together, so one piece is cached, and a time inside it
// needs no search. This file is written for what V8 does:
// - It inlines a small closure into a right-hand side, and folds away what the closure's constants rule out. It inlines
//   only 920 bytes of bytecode into one function, so each byte of that closure limits how many forcings fit.
// - It boxes a double that crosses a call which it has not inlined. So a time and a value pass through fields, and a
//   unary plus on such a call keeps the other paths' results from being boxed with it.
import { clamp, cubic } from "../methods/pieces.js";
import { readTime } from "../series/numbers.js";
import { type Buckets, cycleOf, endOfCycle, locate, searchBuckets } from "./axis.js";
import { type Curve, evaluatePiece, valueAnywhere } from "./curve.js";
import { PieceCache, type Source } from "./listener.js";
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

/** The function that a simulation calls. Parameters take less bytecode than constants, and so do bare indexes. */
export function callableOf(
  cursor: Cursor,
  cache: PieceCache,
  cached: Float64Array,
  isBounded: boolean,
): (t: number) => number {
  return (t: number): number => {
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
  readonly cache = new PieceCache(HIGH + 1);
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

  constructor(curve: Curve) {
    this.curve = curve;
    this.cache.piece[LOW] = -Infinity;
    this.cache.piece[HIGH] = Infinity;
  }

  /** The value at a time that may be a date, or no time at all. */
  ask(time: unknown): number {
    this.time = readTime(time, this.curve.label);
    this.lookUp();
    return this.value;
  }

  /**
   * Sets `value` from `time`, whatever it is. It has over 460 bytes of bytecode, so V8 never inlines it, which would
   * use up the room that a right-hand side has for its forcings. A test pins that.
   */
  lookUp(): void {
    const { curve, cache, time } = this;
    const { starts, count } = curve;
    const cached = cache.piece;
    if (!(cache.isOpen || cache.open(this.source, time)) || !(time >= curve.min && time <= curve.max)) {
      this.value = valueAnywhere(curve, time);
      return;
    }
    // A solver mostly leaves its piece for a neighbour or a knot, and trying that is cheaper than any search.
    let { shift } = this;
    let piece = this.piece + (time >= cached[TO] ? 1 : time < cached[FROM] ? -1 : 0);
    const isInner = piece >= 1 && piece <= count - 2 && time < this.cycleEnd;
    if (!(isInner && time >= starts[piece] + shift && time < starts[piece + 1] + shift)) {
      const cycle = curve.period > 0 ? cycleOf(curve, time) : 0;
      shift = cycle * curve.period;
      piece = locate(curve, time, shift);
      this.shift = shift;
      this.cycleEnd = endOfCycle(curve, cycle);
      const overshoot = Math.max(time - cached[TO], cached[FROM] - time);
      const isStep = piece === this.piece || overshoot < SMALL_STEP * (cached[TO] - cached[FROM]);
      if (!isStep && curve.buckets !== null) {
        this.atRandom ??= randomAccessOf(this, curve, curve.buckets);
        this.piece = piece;
        this.value = evaluatePiece(curve.pieces, piece, time - (starts[piece] + shift));
        cached[FROM] = NaN;
        cache.isRandom = true;
        return;
      }
    }
    const { coefficients, stride, bounds } = curve.pieces;
    const origin = starts[piece] + shift;
    const at = piece * stride;
    this.piece = piece;
    cache.isRandom = false;
    cached[ORIGIN] = origin;
    cached[FROM] = piece > 0 ? origin : curve.min;
    cached[TO] = Math.min(starts[piece + 1] + shift, this.cycleEnd);
    cached[Y] = coefficients[at];
    cached[B] = coefficients[at + 1];
    if (stride > 2) {
      cached[C] = coefficients[at + 2];
      cached[D] = coefficients[at + 3];
    }
    if (bounds !== null) {
      cached[LOW] = bounds[2 * piece];
      cached[HIGH] = bounds[2 * piece + 1];
    }
    this.value = evaluatePiece(curve.pieces, piece, time - origin);
  }

  /** A batch. The cached piece stays in registers for as long as the times stay in it. */
  evaluate(times: Float64Array, out: Float64Array): void {
    const { cache } = this;
    const cached = cache.piece;
    for (let i = 0; i < times.length; ) {
      if (cache.isRandom === true) {
        out[i] = this.atRandom(times[i++]);
        continue;
      }
      this.time = times[i];
      this.lookUp();
      out[i++] = this.value;
      const from = cached[FROM];
      const to = cached[TO];
      const origin = cached[ORIGIN];
      const y = cached[Y];
      const b = cached[B];
      const c = cached[C];
      const d = cached[D];
      const low = cached[LOW];
      const high = cached[HIGH];
      for (; i < times.length && times[i] > from && times[i] < to; i++) {
        out[i] = clamp(cubic(times[i] - origin, y, b, c, d), low, high);
      }
    }
  }
}
