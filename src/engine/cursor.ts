import { clamp, cubic } from "../methods/pieces.js";
import { readTime } from "../series/numbers.js";
import { pooled } from "../series/pool.js";
import { valueAnywhere } from "./beyond.js";
import type { Curve } from "./curve.js";
import { roamerOf } from "./roamer.js";
import { Sketch } from "./sketch.js";
import { cycleOf, endOfCycle, evaluatePiece, locate } from "./twin.js";

// The places in a cursor's hand. Its piece serves the times strictly between FROM and TO.
export const FROM = 0;
export const TO = 1;
export const ORIGIN = 2;
export const Y = 3;
export const B = 4;
export const C = 5;
export const D = 6;
export const LOW = 7;
export const HIGH = 8;

/** As a share of the piece that is left. */
const SMALL_STEP = 0.5;

/**
 * A place on a curve. A solver asks for times close together, so the cursor keeps one piece at hand, and a time inside
 * it needs no lookup. A lookup's time and value pass through fields, since V8 boxes a double that crosses a real call.
 */
export class Cursor {
  /** An array, since V8 reaches a field that holds a double through one more pointer. */
  readonly hand = pooled(HIGH + 1);
  time = NaN;
  value = NaN;
  /** The piece of the last lookup; -1 where that time was out of the kernels' range. */
  piece = -1;
  /** Whether times are jumping about, so that there is no piece at hand. */
  isRoaming = false;
  /** How far the cycle at hand lies after the data, and where it ends. */
  private shift = NaN;
  private cycleEnd = NaN;
  private source: Curve | Sketch;
  private isIndexed = false;
  // These two are added once the curve has its index, and never change, so V8 can take them for constants.
  declare private curve: Curve;
  /** Answers while the cursor roams. */
  declare roam: (t: number) => number;

  constructor(source: Curve | Sketch) {
    this.hand[LOW] = -Infinity;
    this.hand[HIGH] = Infinity;
    this.source = source;
  }

  /** The curve, which a sketch becomes now. */
  finished(): Curve {
    if (this.source instanceof Sketch) this.source = this.source.finish();
    return this.source;
  }

  /** The value at a time that may be a date, or no time at all. */
  ask(time: unknown): number {
    this.time = readTime(time, this.source.label);
    this.lookUp();
    return this.value;
  }

  /**
   * Sets `value` and `piece` from `time`, whatever it is. It is one function, of more than 460 bytes of bytecode, so
   * that V8 never inlines it. That would use up the room that a right-hand side has for its forcings.
   */
  lookUp(): void {
    const { source, time, shift, hand } = this;
    if (!this.isIndexed) {
      // The first lookups make do with what there is, until they have cost as much as the pieces and then the index.
      if (source instanceof Sketch && source.answers(time)) {
        this.value = source.valueAt(time);
        return;
      }
      const curve = this.finished();
      this.value = valueAnywhere(curve, time);
      if (curve.index === null) return;
      this.curve = curve;
      this.roam = roamerOf(this, curve, curve.index);
      this.isIndexed = true;
      return;
    }
    const { curve } = this;
    const { starts, count } = curve.pieces;
    // A solver mostly leaves its piece for a neighbour or a knot, and trying that is cheaper than any search.
    const near = this.piece + (time >= hand[TO] ? 1 : time < hand[FROM] ? -1 : 0);
    const isInner = !this.isRoaming && near >= 1 && near <= count - 2;
    if (isInner && time >= starts[near] + shift && time < starts[near + 1] + shift && time < this.cycleEnd) {
      this.piece = near;
      this.fillHand();
      const s = time - hand[ORIGIN];
      const value = cubic(s, hand[Y], hand[B], hand[C], hand[D]);
      this.value = s === 0 ? value : clamp(value, hand[LOW], hand[HIGH]);
    } else if (time >= curve.min && time <= curve.max) {
      const newShift = cycleOf(curve, time) * curve.period;
      const piece = locate(curve, time, newShift);
      this.value = evaluatePiece(curve.pieces, piece, time, newShift);
      this.arriveAt(piece);
    } else {
      this.value = valueAnywhere(curve, time);
      this.roamTo(-1);
    }
  }

  /** A piece is worth taking if it is asked for twice running, or if a small step led into it. */
  private arriveAt(piece: number): void {
    const { hand, time } = this;
    const move = piece - this.piece;
    const overshoot = move > 0 ? time - hand[TO] : hand[FROM] - time;
    if (move === 0 || (overshoot > 0 && overshoot < SMALL_STEP * (hand[TO] - hand[FROM]))) {
      this.piece = piece;
      this.takePiece();
    } else {
      this.roamTo(piece);
    }
  }

  private roamTo(piece: number): void {
    this.hand[FROM] = NaN;
    this.isRoaming = true;
    this.piece = piece;
  }

  /** Takes the piece of the last lookup in hand. */
  takePiece(): void {
    const { curve } = this;
    // Where V8 does not inline the call it boxes the time, so most curves skip it.
    const cycle = curve.period > 0 ? cycleOf(curve, this.time) : 0;
    this.shift = cycle * curve.period;
    this.cycleEnd = endOfCycle(curve, cycle);
    this.isRoaming = false;
    this.fillHand();
  }

  private fillHand(): void {
    const { curve, piece, shift, hand } = this;
    const { starts, coefficients, stride, bounds } = curve.pieces;
    hand[ORIGIN] = starts[piece] + shift;
    hand[FROM] = piece > 0 ? hand[ORIGIN] : curve.min;
    hand[TO] = Math.min(starts[piece + 1] + shift, this.cycleEnd);
    const at = piece * stride;
    hand[Y] = coefficients[at];
    hand[B] = coefficients[at + 1];
    if (stride > 2) {
      hand[C] = coefficients[at + 2];
      hand[D] = coefficients[at + 3];
    }
    if (bounds === null) return;
    hand[LOW] = bounds[2 * piece];
    hand[HIGH] = bounds[2 * piece + 1];
  }
}
