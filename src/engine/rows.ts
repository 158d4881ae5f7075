// Rows of a table. Columns that share their knots share one lookup. Only the search runs in WASM, since copying a
// row out of it costs more than computing the row here.
import { clamp } from "../methods/pieces.js";
import { valueAnywhere } from "./beyond.js";
import { Cursor } from "./cursor.js";
import type { Curve } from "./curve.js";

/** Short of this share of a piece, round-off cannot carry a line past its bounds. */
const SAFE_SHARE = 1 - 2 ** -30;

/** A slope below this has underflowed, and has too few digits for SAFE_SHARE to hold. */
const SMALLEST_SAFE_SLOPE = 1e-300;

/** Writes some columns of the row at a time into `out`. */
type RowPart = (time: number, out: Float64Array) => void;

/** Neighbouring columns whose pieces start at the same times, and are all cubics or all lines. */
class ColumnGroup {
  /** Strictly between these times, column `j` is the line `levels[j] + (t - cursor.origin) * slopes[j]`. */
  from = Number.NaN;
  to = Number.NaN;
  readonly levels: Float64Array;
  readonly slopes: Float64Array;
  readonly cursor: Cursor;
  private readonly curves: Curve[];
  /** Each column's arrays, at hand so that a row follows few pointers. */
  private readonly coefficients: Float64Array[];
  private readonly bounds: (Float64Array | null)[];
  private readonly isCubic: boolean;
  /** The index of the group's first column in a row. */
  private readonly offset: number;

  constructor(curves: Curve[], offset: number) {
    this.curves = curves;
    this.coefficients = curves.map(({ pieces }) => pieces.coefficients);
    this.bounds = curves.map(({ pieces }) => pieces.bounds);
    this.isCubic = curves[0].pieces.stride > 2;
    this.offset = offset;
    this.cursor = new Cursor(curves[0]);
    this.levels = new Float64Array(curves.length);
    this.slopes = new Float64Array(curves.length);
  }

  /** Finds the piece of `cursor.time`. Returns whether the lines hold there; if not, it writes the columns itself. */
  lookUp(out: Float64Array): boolean {
    const { cursor, curves } = this;
    const t = cursor.time;
    if (!(t > cursor.from && t < cursor.to)) {
      this.from = Number.NaN;
      cursor.lookUp();
      if (cursor.piece < 0) {
        for (let j = 0; j < curves.length; j++) out[this.offset + j] = valueAnywhere(curves[j], t);
        return false;
      }
      if (cursor.isRoaming) cursor.takePiece();
      if (!this.isCubic) this.takeLines();
      if (t > this.from && t < this.to) return true;
    }
    this.evaluate(out);
    return false;
  }

  private takeLines(): void {
    const { cursor, coefficients, levels, slopes } = this;
    const at = 2 * cursor.piece;
    for (let j = 0; j < coefficients.length; j++) {
      const slope = coefficients[j][at + 1];
      slopes[j] = slope;
      levels[j] = coefficients[j][at];
      if (Math.abs(slope) >= SMALLEST_SAFE_SLOPE) continue;
      if (slope !== 0) return;
      levels[j] = this.curves[j].pieces.clamp(cursor.piece, levels[j]);
    }
    const { starts } = this.curves[0].pieces;
    this.from = cursor.from;
    this.to = Math.min(cursor.to, cursor.origin + SAFE_SHARE * (starts[cursor.piece + 1] - starts[cursor.piece]));
  }

  private evaluate(out: Float64Array): void {
    const { isCubic, offset } = this;
    const { piece, time, origin } = this.cursor;
    const s = time - origin;
    const at = piece * (isCubic ? 4 : 2);
    for (let j = 0; j < this.coefficients.length; j++) {
      const own = this.coefficients[j];
      const bounds = this.bounds[j];
      const value = own[at] + s * (isCubic ? own[at + 1] + s * (own[at + 2] + s * own[at + 3]) : own[at + 1]);
      out[offset + j] = bounds === null || s === 0 ? value : clamp(value, bounds[2 * piece], bounds[2 * piece + 1]);
    }
  }
}

/** A closure over constants, for the reasons given in callable.ts. */
function rowPartOf(curves: Curve[], offset: number): RowPart {
  const group = new ColumnGroup(curves, offset);
  const { cursor, levels, slopes } = group;
  const width = curves.length;
  const inFours = width & ~3;
  return (t: number, out: Float64Array): void => {
    if (!(t > group.from && t < group.to)) {
      cursor.time = t;
      if (group.lookUp(out) === false) return;
    }
    const s = t - cursor.origin;
    // Unrolled, and with sums that V8 need not check for overflow.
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
