// Rows of a table. Columns that share their knots share one lookup. At most the search runs in WASM, since copying a
// row out of it costs more than computing the row here.
import { clamp } from "../methods/pieces.js";
import { valueAnywhere } from "./beyond.js";
import { Cursor, FROM, ORIGIN, TO } from "./cursor.js";
import type { Curve } from "./curve.js";

/** Short of this share of a piece, round-off cannot carry a line past its bounds. */
const SAFE_SHARE = 1 - 2 ** -30;

/** A slope below this has underflowed, and has too few digits for SAFE_SHARE to hold. */
const SMALLEST_SAFE_SLOPE = 1e-300;

/** Writes some columns of the row at a time into `out`. */
type RowPart = (time: number, out: Float64Array) => void;

/** Each cubic at hand is `[y, b, c, d, low, high]`. */
const CUBIC_SIZE = 6;

/** Neighbouring columns whose pieces start at the same times, and are all cubics or all lines. */
class ColumnGroup {
  /** The pieces at hand serve the times strictly between these. */
  from = Number.NaN;
  to = Number.NaN;
  origin = Number.NaN;
  /** The columns' pieces: all levels and then all slopes of lines that need no bounds, or one cubic after another. */
  readonly hand: Float64Array;
  readonly cursor: Cursor;
  private readonly curves: Curve[];
  /** Each column's arrays, kept here so that a row follows few pointers. */
  private readonly coefficients: Float64Array[];
  private readonly bounds: (Float64Array | null)[];
  readonly isCubic: boolean;
  /** The index of the group's first column in a row. */
  readonly offset: number;

  constructor(curves: Curve[], offset: number) {
    this.curves = curves;
    this.coefficients = curves.map(({ pieces }) => pieces.coefficients);
    this.bounds = curves.map(({ pieces }) => pieces.bounds);
    this.isCubic = curves[0].pieces.stride > 2;
    this.offset = offset;
    this.cursor = new Cursor(curves[0]);
    this.hand = new Float64Array(curves.length * (this.isCubic ? CUBIC_SIZE : 2));
  }

  /** Finds the piece of `cursor.time`. Returns whether the hand serves it; if not, it writes the columns itself. */
  lookUp(out: Float64Array): boolean {
    const { cursor, curves } = this;
    const t = cursor.time;
    if (!(t > cursor.hand[FROM] && t < cursor.hand[TO])) {
      this.from = Number.NaN;
      cursor.lookUp();
      if (cursor.piece < 0) {
        for (let j = 0; j < curves.length; j++) out[this.offset + j] = valueAnywhere(curves[j], t);
        return false;
      }
      if (cursor.isRoaming) cursor.takePiece();
      this.origin = cursor.hand[ORIGIN];
      if (this.isCubic) this.takeCubics();
      else this.takeLines();
      if (t > this.from && t < this.to) return true;
    }
    this.evaluate(out);
    return false;
  }

  private takeLines(): void {
    const { cursor, coefficients, hand } = this;
    const at = 2 * cursor.piece;
    for (let j = 0; j < coefficients.length; j++) {
      const slope = coefficients[j][at + 1];
      hand[j] = coefficients[j][at];
      hand[coefficients.length + j] = slope;
      if (Math.abs(slope) >= SMALLEST_SAFE_SLOPE) continue;
      if (slope !== 0) return;
      hand[j] = this.curves[j].pieces.clamp(cursor.piece, hand[j]);
    }
    const { starts } = this.curves[0].pieces;
    this.from = cursor.hand[FROM];
    this.to = Math.min(cursor.hand[TO], this.origin + SAFE_SHARE * (starts[cursor.piece + 1] - starts[cursor.piece]));
  }

  private takeCubics(): void {
    const { cursor, coefficients, hand } = this;
    const { piece } = cursor;
    for (let j = 0, at = 0; j < coefficients.length; j++, at += CUBIC_SIZE) {
      const own = coefficients[j];
      const bounds = this.bounds[j];
      hand[at] = own[4 * piece];
      hand[at + 1] = own[4 * piece + 1];
      hand[at + 2] = own[4 * piece + 2];
      hand[at + 3] = own[4 * piece + 3];
      hand[at + 4] = bounds === null ? Number.NEGATIVE_INFINITY : bounds[2 * piece];
      hand[at + 5] = bounds === null ? Number.POSITIVE_INFINITY : bounds[2 * piece + 1];
    }
    this.from = cursor.hand[FROM];
    this.to = cursor.hand[TO];
  }

  private evaluate(out: Float64Array): void {
    const { isCubic, offset } = this;
    const { piece, time } = this.cursor;
    const s = time - this.origin;
    const at = piece * (isCubic ? 4 : 2);
    for (let j = 0; j < this.coefficients.length; j++) {
      const own = this.coefficients[j];
      const bounds = this.bounds[j];
      const value = own[at] + s * (isCubic ? own[at + 1] + s * (own[at + 2] + s * own[at + 3]) : own[at + 1]);
      out[offset + j] = bounds === null || s === 0 ? value : clamp(value, bounds[2 * piece], bounds[2 * piece + 1]);
    }
  }
}

// The two row parts are closures over constants, for the reasons given in callable.ts. Their sums end in `| 0`, so
// that V8 need not check them for overflow.

function linesOf(group: ColumnGroup): RowPart {
  const { cursor, hand, offset } = group;
  const width = hand.length >> 1;
  const levels = hand.subarray(0, width);
  const slopes = hand.subarray(width);
  const inFours = width & ~3;
  return (t: number, out: Float64Array): void => {
    if (!(t > group.from && t < group.to)) {
      cursor.time = t;
      if (group.lookUp(out) === false) return;
    }
    const s = t - group.origin;
    let j = 0;
    for (; j < inFours; j = (j + 4) | 0) {
      out[(offset + j) | 0] = levels[j] + s * slopes[j];
      out[(offset + (j | 1)) | 0] = levels[j | 1] + s * slopes[j | 1];
      out[(offset + (j | 2)) | 0] = levels[j | 2] + s * slopes[j | 2];
      out[(offset + (j | 3)) | 0] = levels[j | 3] + s * slopes[j | 3];
    }
    for (; j < width; j++) out[offset + j] = levels[j] + s * slopes[j];
  };
}

function cubicsOf(group: ColumnGroup, isBounded: boolean): RowPart {
  const { cursor, hand, offset } = group;
  const end = hand.length;
  return (t: number, out: Float64Array): void => {
    if (!(t > group.from && t < group.to)) {
      cursor.time = t;
      if (group.lookUp(out) === false) return;
    }
    const s = t - group.origin;
    for (let at = 0, j = offset; at < end; at = (at + CUBIC_SIZE) | 0, j = (j + 1) | 0) {
      const value = hand[at] + s * (hand[(at + 1) | 0] + s * (hand[(at + 2) | 0] + s * hand[(at + 3) | 0]));
      out[j] = isBounded ? clamp(value, hand[(at + 4) | 0], hand[(at + 5) | 0]) : value;
    }
  };
}

function rowPartOf(curves: Curve[], offset: number): RowPart {
  const group = new ColumnGroup(curves, offset);
  const isBounded = curves.some(({ pieces }) => pieces.bounds !== null);
  return group.isCubic ? cubicsOf(group, isBounded) : linesOf(group);
}

function shareKnots(a: Curve, b: Curve): boolean {
  if (a.period !== b.period || a.min !== b.min || a.max !== b.max || a.backend !== b.backend) return false;
  if (a.pieces.count !== b.pieces.count || a.pieces.stride !== b.pieces.stride) return false;
  for (let i = 0; i < a.pieces.count; i++) if (a.pieces.starts[i] !== b.pieces.starts[i]) return false;
  return true;
}

/** The function that writes a whole row. */
export function rowWriterOf(curves: Curve[]): RowPart {
  const parts: RowPart[] = [];
  for (let first = 0, end = 1; first < curves.length; first = end++) {
    while (end < curves.length && shareKnots(curves[first], curves[end])) end++;
    parts.push(rowPartOf(curves.slice(first, end), first));
  }
  if (parts.length === 1) return parts[0];
  return (t: number, out: Float64Array): void => {
    for (let i = 0; i < parts.length; i++) parts[i](t, out);
  };
}
