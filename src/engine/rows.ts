// Rows of a table. Columns that share their knots share one lookup; copying a row out of WASM would cost more than
// computing it, so only the search runs there.
import { clamp } from "../methods/pieces.js";
import { valueAnywhere } from "./beyond.js";
import { Cursor } from "./cursor.js";
import type { Curve } from "./curve.js";
import { cycleOf, evaluatePiece } from "./twin.js";

/** Short of this share of a piece, round-off cannot carry a line past its bounds. */
const SAFE_SHARE = 1 - 2 ** -30;

/** Neighbouring columns whose pieces start at the same times. */
export class ColumnGroup {
  /** Strictly between these times, each column is the line `levels[j] + (t - origin) * slopes[j]`. */
  from = Number.POSITIVE_INFINITY;
  to = Number.NaN;
  origin = Number.NaN;
  readonly levels: Float64Array;
  readonly slopes: Float64Array;
  readonly cursor: Cursor;
  /** The index of the group's first column in a row. */
  readonly offset: number;
  private readonly curves: Curve[];
  private readonly isStraight: boolean;

  constructor(curves: Curve[], offset: number) {
    this.curves = curves;
    this.offset = offset;
    this.cursor = new Cursor(curves[0]);
    this.isStraight = curves.every(({ pieces }) => pieces.stride === 2);
    this.levels = new Float64Array(curves.length);
    this.slopes = new Float64Array(curves.length);
  }

  /** Writes the group's part of the row at `cursor.time`. */
  lookUp(out: Float64Array): void {
    const { cursor, curves, offset } = this;
    const t = cursor.time;
    this.from = Number.POSITIVE_INFINITY;
    if (!(t > cursor.from && t < cursor.to)) cursor.lookUp();
    const { piece } = cursor;
    if (piece < 0) {
      for (let j = 0; j < curves.length; j++) out[offset + j] = valueAnywhere(curves[j], t);
      return;
    }
    const shift = cycleOf(curves[0], t) * curves[0].period;
    for (let j = 0; j < curves.length; j++) out[offset + j] = evaluatePiece(curves[j], piece, t, shift);
    if (this.isStraight && cursor.from < cursor.to) this.takeLines();
  }

  private takeLines(): void {
    const { cursor, curves, levels, slopes } = this;
    const { piece, origin } = cursor;
    for (let j = 0; j < curves.length; j++) {
      const { coefficients, bounds } = curves[j].pieces;
      const y = coefficients[2 * piece];
      levels[j] = bounds === null ? y : clamp(y, bounds[2 * piece], bounds[2 * piece + 1]);
      slopes[j] = coefficients[2 * piece + 1];
      // A slope that has underflowed has too few digits for SAFE_SHARE to hold.
      if (slopes[j] !== 0 && Math.abs(slopes[j]) < 1e-300) return;
    }
    const { starts } = curves[0].pieces;
    this.origin = origin;
    this.from = cursor.from;
    this.to = Math.min(cursor.to, origin + SAFE_SHARE * (starts[piece + 1] - starts[piece]));
  }
}

function shareKnots(a: Curve, b: Curve): boolean {
  if (a.period !== b.period || a.min !== b.min || a.max !== b.max || a.backend !== b.backend) return false;
  if (a.pieces.count !== b.pieces.count) return false;
  for (let i = 0; i < a.pieces.count; i++) if (a.pieces.starts[i] !== b.pieces.starts[i]) return false;
  return true;
}

export function groupColumns(curves: Curve[]): ColumnGroup[] {
  const groups: ColumnGroup[] = [];
  for (let first = 0, end = 1; first < curves.length; first = end++) {
    while (end < curves.length && shareKnots(curves[first], curves[end])) end++;
    groups.push(new ColumnGroup(curves.slice(first, end), first));
  }
  return groups;
}

export function fillRow(group: ColumnGroup, t: number, out: Float64Array): void {
  if (t > group.from && t < group.to) {
    const { levels, slopes, offset } = group;
    const s = t - group.origin;
    for (let j = 0; j < levels.length; j++) out[offset + j] = levels[j] + s * slopes[j];
  } else {
    group.cursor.time = t;
    group.lookUp(out);
  }
}
