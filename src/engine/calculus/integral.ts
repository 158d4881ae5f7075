import type { Curve } from "../curve.js";
import { endOf, type PieceInCycle, placeOf, settleLimit, startOf, visitBetween } from "./place.js";
import { areaInPiece, meanInPiece, type Totals, totalsOf } from "./totals.js";

/** The whole pieces strictly between two places. */
function areaBetween(totals: Totals, lastPiece: number, from: PieceInCycle, to: PieceInCycle): number {
  if (from.cycle === to.cycle) return totals.between(from.piece + 1, to.piece);
  const cycles = to.cycle - from.cycle - 1;
  const inCycles = cycles > 0 ? cycles * totals.between(1, lastPiece) : 0;
  return totals.between(from.piece + 1, lastPiece) + inCycles + totals.between(1, to.piece);
}

/** The mean as a weighted mean of the pieces' means. It visits them all, but forms no integral that could overflow. */
export function meanOfPieces(curve: Curve, a: number, b: number): number {
  let mean = 0;
  const isKnown = visitBetween(curve, a, b, (piece, from, to, repeats) => {
    mean += ((repeats * (to - from)) / (b - a)) * meanInPiece(curve.pieces, piece, from, to - from);
  });
  return isKnown ? mean : NaN;
}

export function integralOver(curve: Curve, start: number, end: number): number {
  if (start > end) return 0 - integralOver(curve, end, start);
  const a = settleLimit(curve, start);
  const b = settleLimit(curve, end);
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  const { pieces } = curve;
  const from = placeOf(curve, a);
  const to = placeOf(curve, b);
  const offset = a - startOf(curve, from);
  if (from.piece === to.piece && from.cycle === to.cycle) return areaInPiece(pieces, from.piece, offset, b - a);
  const totals = totalsOf(curve);
  const head = areaInPiece(pieces, from.piece, offset, endOf(curve, from) - a);
  const tail = areaInPiece(pieces, to.piece, 0, b - startOf(curve, to));
  const area = head + areaBetween(totals, pieces.count - 1, from, to) + tail;
  // Parts that overflow may still cancel.
  const hasOverflowed = totals.mayOverflow && !Number.isFinite(area) && b - a < Infinity;
  return hasOverflowed ? meanOfPieces(curve, a, b) * (b - a) : area;
}
