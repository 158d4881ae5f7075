// Rows of a table. Columns that share their knots share one lookup. Only the search runs in WASM, since copying a
// row out of it costs more than computing the row here.
import { valueAnywhere } from "./beyond.js";
import { Cursor } from "./cursor.js";
import type { Curve } from "./curve.js";

/** Short of this share of a piece, round-off cannot carry a line past its bounds. */
const SAFE_SHARE = 1 - 2 ** -30;

/** A slope below this has underflowed, and has too few digits for SAFE_SHARE to hold. */
const SMALLEST_SAFE_SLOPE = 1e-300;

/** Writes some columns of the row at a time into `out`. */
type RowPart = (time: number, out: Float64Array) => void;

/** Neighbouring columns whose pieces start at the same times. */
class ColumnGroup {
  /** Strictly between these times, column `j` is the line `levels[j] + (t - cursor.origin) * slopes[j]`. */
  from = Number.NaN;
  to = Number.NaN;
  readonly levels: Float64Array;
  readonly slopes: Float64Array;
  readonly cursor: Cursor;
  private readonly curves: Curve[];
  /** The index of the group's first column in a row. */
  private readonly offset: number;

  constructor(curves: Curve[], offset: number) {
    this.curves = curves;
    this.offset = offset;
    this.cursor = new Cursor(curves[0]);
    this.levels = new Float64Array(curves.length);
    this.slopes = new Float64Array(curves.length);
  }

  /** Writes the group's columns at `cursor.time`, and notes their lines if that is what they all are there. */
  lookUp(out: Float64Array): void {
    const { cursor, curves, offset, levels, slopes } = this;
    const t = cursor.time;
    this.from = Number.NaN;
    if (!(t > cursor.from && t < cursor.to)) {
      cursor.lookUp();
      if (cursor.piece < 0) {
        for (let j = 0; j < curves.length; j++) out[offset + j] = valueAnywhere(curves[j], t);
        return;
      }
      cursor.takePiece();
    }
    const { piece, origin } = cursor;
    const s = t - origin;
    let areLines = true;
    for (let j = 0; j < curves.length; j++) {
      const { coefficients, stride, bounds } = curves[j].pieces;
      const at = piece * stride;
      const y = coefficients[at];
      const b = coefficients[at + 1];
      let level = y;
      let value = y + s * (stride === 2 ? b : b + s * (coefficients[at + 2] + s * coefficients[at + 3]));
      if (bounds !== null) {
        const low = bounds[2 * piece];
        const high = bounds[2 * piece + 1];
        if (!(low < high)) level = low;
        value = value >= low ? (value <= high ? value : high) : low;
      }
      out[offset + j] = s === 0 ? y : value;
      levels[j] = level;
      slopes[j] = b;
      if (stride > 2 || (Math.abs(b) < SMALLEST_SAFE_SLOPE && b !== 0)) areLines = false;
    }
    if (!areLines) return;
    const { starts } = curves[0].pieces;
    this.from = cursor.from;
    this.to = Math.min(cursor.to, origin + SAFE_SHARE * (starts[piece + 1] - starts[piece]));
  }
}

/** A closure over constants, for the reasons given in callable.ts. */
function rowPartOf(curves: Curve[], offset: number): RowPart {
  const group = new ColumnGroup(curves, offset);
  const { cursor, levels, slopes } = group;
  const width = curves.length;
  return (t: number, out: Float64Array): void => {
    if (t > group.from && t < group.to) {
      const s = t - cursor.origin;
      let j = 0;
      for (; j + 3 < width; j += 4) {
        out[offset + j] = levels[j] + s * slopes[j];
        out[offset + j + 1] = levels[j + 1] + s * slopes[j + 1];
        out[offset + j + 2] = levels[j + 2] + s * slopes[j + 2];
        out[offset + j + 3] = levels[j + 3] + s * slopes[j + 3];
      }
      for (; j < width; j++) out[offset + j] = levels[j] + s * slopes[j];
    } else {
      cursor.time = t;
      group.lookUp(out);
    }
  };
}

function shareKnots(a: Curve, b: Curve): boolean {
  if (a.period !== b.period || a.min !== b.min || a.max !== b.max || a.backend !== b.backend) return false;
  if (a.pieces.count !== b.pieces.count) return false;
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
