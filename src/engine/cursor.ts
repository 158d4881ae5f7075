import { notANumber } from "../series/numbers.js";
import { type Arena, arenaFor } from "./arena.js";
import { valueAnywhere } from "./beyond.js";
import type { Curve } from "./curve.js";
import { CALL_TIME, CALL_VALUE } from "./layout.js";
import { cycleOf, evaluatePiece, locate } from "./twin.js";

const TIME_INDEX = CALL_TIME / 8;
const VALUE_INDEX = CALL_VALUE / 8;

/** As a share of the piece that is left. */
const SMALL_STEP = 0.5;

export function readTime(time: unknown, label: string): number {
  if (typeof time === "number") return time;
  if (time instanceof Date) return time.getTime();
  throw notANumber(time, `the time given to ${label}`);
}

/**
 * A place on a curve. A solver asks for times close together, so the cursor keeps one piece at hand, and a time
 * inside it needs no lookup. A lookup's time and value pass through fields, since V8 boxes a double that crosses a real call.
 */
export class Cursor {
  /** The piece at hand serves the times strictly between these. */
  from = Number.NaN;
  to = Number.NaN;
  origin = Number.NaN;
  y = Number.NaN;
  b = Number.NaN;
  c = Number.NaN;
  d = Number.NaN;
  low = Number.NEGATIVE_INFINITY;
  high = Number.POSITIVE_INFINITY;
  time = Number.NaN;
  value = Number.NaN;
  /** The piece of the last lookup; -1 where that time was out of the kernels' range. */
  piece = -1;
  /** Whether times are jumping about, so that there is no piece at hand. */
  isRoaming = false;
  readonly isBounded: boolean;
  readonly curve: Curve;
  readonly arena: Arena | null;

  constructor(curve: Curve) {
    this.isBounded = curve.pieces.bounds !== null;
    this.curve = curve;
    this.arena = arenaFor(curve);
  }

  /** Sets `value` and `piece` from `time`, whatever it is. */
  lookUp(): void {
    const { curve, arena, time } = this;
    if (!(time >= curve.min && time <= curve.max)) {
      this.value = valueAnywhere(curve, time);
      this.roamTo(-1);
    } else if (arena !== null && (curve.generation === arena.generation || arena.load(curve, 1))) {
      const { doubles } = arena;
      doubles[TIME_INDEX] = time;
      const piece = arena.lookUp(curve.address);
      this.value = doubles[VALUE_INDEX];
      this.arriveAt(piece);
    } else {
      const shift = cycleOf(curve, time) * curve.period;
      const piece = locate(curve, time, shift);
      this.value = evaluatePiece(curve, piece, time, shift);
      this.arriveAt(piece);
    }
  }

  /** A piece is worth taking if it is asked for twice running, or if a small step led into it. */
  private arriveAt(piece: number): void {
    const move = piece - this.piece;
    const overshoot = move > 0 ? this.time - this.to : this.from - this.time;
    if (move === 0 || (overshoot > 0 && overshoot < SMALL_STEP * (this.to - this.from))) {
      this.piece = piece;
      this.takePiece();
    } else {
      this.roamTo(piece);
    }
  }

  private roamTo(piece: number): void {
    this.from = Number.NaN;
    this.isRoaming = true;
    this.piece = piece;
  }

  /** Takes the piece of the last lookup in hand. */
  takePiece(): void {
    const { curve, piece } = this;
    const { starts, coefficients, stride, bounds } = curve.pieces;
    const cycle = cycleOf(curve, this.time);
    const shift = cycle * curve.period;
    const end = curve.period > 0 ? Math.min(curve.first + (cycle + 1) * curve.period, curve.max) : curve.max;
    this.isRoaming = false;
    this.origin = starts[piece] + shift;
    this.from = piece > 0 ? this.origin : curve.min;
    this.to = Math.min(starts[piece + 1] + shift, end);
    const at = piece * stride;
    this.y = coefficients[at];
    this.b = coefficients[at + 1];
    this.c = stride > 2 ? coefficients[at + 2] : 0;
    this.d = stride > 2 ? coefficients[at + 3] : 0;
    if (bounds === null) return;
    this.low = bounds[2 * piece];
    this.high = bounds[2 * piece + 1];
  }
}
