import { type Curve, valueAnywhere } from "../curve.js";
import { settle } from "../out-of-range.js";
import { placeBefore, placeOf, startOf } from "./place.js";

/** At a knot, the right-hand derivative; at the last knot of data that do not repeat, the left-hand one. */
export function derivativeAt(curve: Curve, time: number, order: number): number {
  const t = settle(curve, time);
  if (Number.isNaN(t)) return t;
  const right = placeOf(curve, t);
  const place = curve.period === 0 && t === curve.domain[1] && right.piece > 1 ? placeBefore(curve, right) : right;
  return curve.pieces.derivative(place.piece, t - startOf(curve, place), order);
}

export function leftLimitAt(curve: Curve, time: number): number {
  const t = settle(curve, time);
  if (Number.isNaN(t)) return t;
  const place = placeOf(curve, t);
  if (t !== startOf(curve, place)) return valueAnywhere(curve, t);
  return curve.pieces.endValue(placeBefore(curve, place).piece);
}
