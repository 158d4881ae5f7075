import { ForcingsError } from "../../errors.js";
import { lostInSum } from "../../methods/compensated.js";
import type { Pieces } from "../../methods/pieces.js";
import type { Curve } from "../curve.js";
import { settle } from "../out-of-range.js";
import { endOf, type Place, placeOf, startOf } from "./place.js";

/** The integral over `width` from the offset `s`. Taken about the middle, it subtracts nothing large. */
export function areaInPiece(pieces: Pieces, piece: number, s: number, width: number): number {
  if (!(width > 0)) return 0;
  if (width === Infinity) {
    const far = pieces.derivative(piece, piece === 0 ? -width : width, 0);
    return far === 0 ? 0 : far * width;
  }
  const middle = s + width / 2;
  return width * (pieces.derivative(piece, middle, 0) + (pieces.derivative(piece, middle, 2) * width * width) / 24);
}

/** Running totals over whole pieces. Each has a second double for what rounding lost, and gaps are counted apart. */
export class Totals {
  private readonly sums: Float64Array;
  private readonly remainders: Float64Array;
  private readonly gaps: Uint32Array;

  constructor(pieces: Pieces) {
    const { count, starts } = pieces;
    const sums = new Float64Array(count);
    const remainders = new Float64Array(count);
    const gaps = new Uint32Array(count);
    for (let piece = 1; piece < count - 1; piece++) {
      const found = areaInPiece(pieces, piece, 0, starts[piece + 1] - starts[piece]);
      const area = Number.isNaN(found) ? 0 : found;
      // The remainder is folded back, so that it stays small and keeps its own digits.
      const sum = sums[piece] + area;
      const remainder = remainders[piece] + lostInSum(sums[piece], area);
      sums[piece + 1] = sum + remainder;
      remainders[piece + 1] = remainder - (sums[piece + 1] - sum);
      gaps[piece + 1] = gaps[piece] + (Number.isNaN(found) ? 1 : 0);
    }
    this.sums = sums;
    this.remainders = remainders;
    this.gaps = gaps;
  }

  /** From the start of one piece to the start of another. */
  between(from: number, to: number): number {
    if (this.gaps[to] !== this.gaps[from]) return NaN;
    return this.sums[to] - this.sums[from] + (this.remainders[to] - this.remainders[from]);
  }
}

const totalsByCurve = /* @__PURE__ */ new WeakMap<Curve, Totals>();

export function totalsOf(curve: Curve): Totals {
  let totals = totalsByCurve.get(curve);
  if (!totals) {
    totals = new Totals(curve.pieces);
    totalsByCurve.set(curve, totals);
  }
  return totals;
}

/** The whole pieces strictly between two places. */
function areaBetween(curve: Curve, from: Place, to: Place): number {
  const totals = totalsOf(curve);
  if (from.cycle === to.cycle) return totals.between(from.piece + 1, to.piece);
  const end = curve.pieces.count - 1;
  const cycles = to.cycle - from.cycle - 1;
  const inCycles = cycles > 0 ? cycles * totals.between(1, end) : 0;
  return totals.between(from.piece + 1, end) + inCycles + totals.between(1, to.piece);
}

/** Refuses a limit so far away that its cycle cannot be told. */
export function checkCycleLimit(curve: Curve, t: number): void {
  if (curve.period === 0 || !(t < curve.min || t > curve.max)) return;
  const problem = `time ${t} is too many cycles away from the data of ${curve.label}`;
  throw new ForcingsError("out-of-range", `${problem}; stay between ${curve.min} and ${curve.max}`);
}

export function integralOver(curve: Curve, start: number, end: number): number {
  if (start > end) return 0 - integralOver(curve, end, start);
  checkCycleLimit(curve, start);
  checkCycleLimit(curve, end);
  const a = settle(curve, start);
  const b = settle(curve, end);
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  const { pieces } = curve;
  const from = placeOf(curve, a);
  const to = placeOf(curve, b);
  const offset = a - startOf(curve, from);
  if (from.piece === to.piece && from.cycle === to.cycle) return areaInPiece(pieces, from.piece, offset, b - a);
  const head = areaInPiece(pieces, from.piece, offset, endOf(curve, from) - a);
  return head + areaBetween(curve, from, to) + areaInPiece(pieces, to.piece, 0, b - startOf(curve, to));
}
