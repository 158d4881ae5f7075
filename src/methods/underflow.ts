// A piece's higher terms are values divided by powers of its width. Where they underflow, the curve is wrong.
import type { Series } from "../series/series.js";
import type { Pieces } from "./pieces.js";
import { unrepresentable } from "./secants.js";

/** The share of a curve's size that underflow may cost it. */
const TOLERANCE = 1e-13;

/** A loss this small is the round-off of numbers that have themselves underflowed. */
const NEGLIGIBLE = 64 * Number.MIN_VALUE;

/** In a curve larger than this, a piece that is narrow enough to lose digits overflows, and has been refused. */
const SMALL_SIZE = 1e-100;

/** A term is rounded to a multiple of the least double, and then multiplied by a power of the offset. */
function lossOfTerms(width: number, degree: number): number {
  let loss = Number.MIN_VALUE;
  for (let power = 0; power < degree; power++) loss *= width;
  return loss;
}

/**
 * Refuses a curve that is too small for its times. Terms that only die away beside larger values, as a spline's do in a
 * long run of zeros, lose less than the round-off of those values, and pass.
 */
export function refuseUnderflow(series: Series, pieces: Pieces, degree: number): void {
  const { starts, count } = pieces;
  const safeSize = Math.max(lossOfTerms(starts[count - 1] - starts[1], degree) / TOLERANCE, SMALL_SIZE);
  let size = 0;
  for (let piece = 1; piece < count; piece++) {
    const rise = piece < count - 1 ? pieces.coefficient(piece, 1) * (starts[piece + 1] - starts[piece]) : 0;
    size = Math.max(size, Math.abs(pieces.coefficient(piece, 0)) || 0, Math.abs(rise));
    if (size > safeSize) return;
  }
  for (let piece = 1; piece < count - 1; piece++) {
    const width = starts[piece + 1] - starts[piece];
    const endValue = pieces.jumps?.get(piece + 1) ?? pieces.coefficient(piece + 1, 0);
    const isLevel = pieces.isFlat(piece) && pieces.coefficient(piece, 0) === endValue;
    if (isLevel || Number.isNaN(pieces.clamp(piece, pieces.coefficient(piece, 0)))) continue;
    // A spline's equations hold products of a value and a width, which underflow where pieces are narrow.
    const loss = Math.max(lossOfTerms(width, degree), degree > 1 ? Number.MIN_VALUE / width : 0);
    if (loss > Math.max(TOLERANCE * size, NEGLIGIBLE))
      throw unrepresentable({ ...series, times: starts, series }, piece);
  }
}
