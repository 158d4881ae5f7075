import { clamp } from "../methods/pieces.js";
import { notANumber } from "../series/numbers.js";
import { type Arena, arenaFor } from "./arena.js";
import { valueAnywhere } from "./beyond.js";
import type { Curve } from "./curve.js";
import { CALL_TIME, CALL_VALUE } from "./layout.js";
import { cycleOf, evaluatePiece, locate } from "./twin.js";

export function readTime(time: unknown, label: string): number {
  if (typeof time === "number") return time;
  if (time instanceof Date) return time.getTime();
  throw notANumber(time, `the time given to ${label}`);
}

/**
 * A place on a curve. A solver asks for times close together, so the cursor keeps one piece at hand, and a time
 * inside it needs no lookup. Times and values pass through fields, since V8 boxes a double that crosses a real call.
 */
export class Cursor {
  /** The piece at hand serves the times strictly between these; none while `from` is infinite. */
  from = Number.POSITIVE_INFINITY;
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
  readonly curve: Curve;
  readonly arena: Arena | null;

  constructor(curve: Curve) {
    this.curve = curve;
    this.arena = arenaFor(curve);
  }

  /** Sets `value` and `piece` from `time`. */
  lookUp(): void {
    const { curve, arena, time } = this;
    const before = this.piece;
    let piece: number;
    if (!(time >= curve.min && time <= curve.max)) {
      piece = -1;
      this.lookBeyond();
    } else if (arena !== null && (curve.generation === arena.generation || arena.load(curve, 1))) {
      const { doubles } = arena;
      doubles[CALL_TIME / 8] = time;
      piece = arena.lookUp(curve.address);
      this.value = doubles[CALL_VALUE / 8];
    } else {
      piece = this.lookUpInTwin();
    }
    this.piece = piece;
    // After a far move the next time is likely far too. Then a piece at hand would only cost mispredicted branches.
    if ((piece - before) >>> 0 <= 1 && piece >= 0) this.takePiece();
    else this.from = Number.POSITIVE_INFINITY;
  }

  private lookBeyond(): void {
    this.value = valueAnywhere(this.curve, this.time);
  }

  private lookUpInTwin(): number {
    const { curve, time } = this;
    const shift = cycleOf(curve, time) * curve.period;
    const piece = locate(curve, time, shift);
    this.value = evaluatePiece(curve, piece, time, shift);
    return piece;
  }

  /** Takes the piece of the last lookup in hand. */
  takePiece(): void {
    const { curve, piece } = this;
    const { starts, coefficients, stride, bounds } = curve.pieces;
    const cycle = cycleOf(curve, this.time);
    const shift = cycle * curve.period;
    const end = curve.period > 0 ? Math.min(curve.first + (cycle + 1) * curve.period, curve.max) : curve.max;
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

/** The function that a simulation calls. It must stay small, so that V8 inlines several into one right-hand side. */
export function callableOf(cursor: Cursor): (time: number) => number {
  return (time: number): number => {
    const t = typeof time === "number" ? time : readTime(time, cursor.curve.label);
    if (t > cursor.from && t < cursor.to) {
      const s = t - cursor.origin;
      return clamp(cursor.y + s * (cursor.b + s * (cursor.c + s * cursor.d)), cursor.low, cursor.high);
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
}
