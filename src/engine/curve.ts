import { type Fitted, fitRows } from "../fitting/fit.js";
import type { Backend, CurveSettings } from "../fitting/settings.js";
import { clamp, type Pieces } from "../methods/pieces.js";
import type { Knots } from "../series/knots.js";
import { Axis, cycleOf, locate } from "./axis.js";
import { settle } from "./out-of-range.js";
import type { Resident } from "./wasm/arena.js";

/** An axis with a polynomial on each of its pieces. */
export class Curve extends Axis implements Resident {
  readonly pieces: Pieces;
  readonly clock: Fitted["clock"];
  readonly hasIntervals: boolean;
  /** The backend that was asked for. */
  readonly backend: Backend | "auto";
  address = 0;
  generation = 0;

  constructor(fitted: Fitted, backend: Backend | "auto") {
    super(fitted.pieces, fitted);
    this.pieces = fitted.pieces;
    this.clock = fitted.clock;
    this.hasIntervals = fitted.hasIntervals;
    this.backend = backend;
  }
}

export function buildCurve(rows: Knots, settings: CurveSettings): Curve {
  return new Curve(fitRows(rows, settings), settings.backend);
}

/** The value at the offset `s` from a piece's start. */
export const evaluatePiece = ({ coefficients, stride, bounds }: Pieces, piece: number, s: number): number => {
  const at = Math.imul(piece, stride);
  const b = coefficients[at | 1];
  const value = coefficients[at] + s * (stride === 2 ? b : b + s * (coefficients[at | 2] + s * coefficients[at | 3]));
  return bounds === null || s === 0 ? value : clamp(value, bounds[2 * piece], bounds[2 * piece + 1]);
};

/** The value at any time at all, with nothing cached. Every faster way gives the same bits. */
export function valueAnywhere(curve: Curve, time: number): number {
  const { pieces, starts } = curve;
  const t = settle(curve, time);
  if (t >= curve.min && t <= curve.max) {
    const shift = cycleOf(curve, t) * curve.period;
    const piece = locate(curve, t, shift);
    return evaluatePiece(pieces, piece, t - (starts[piece] + shift));
  }
  if (Number.isNaN(t)) return t;
  const tail = t < curve.first ? 0 : curve.count - 1;
  return pieces.derivative(tail, t - starts[tail], 0);
}
