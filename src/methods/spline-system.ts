// The slopes of a C² cubic spline: de Boor, A Practical Guide to Splines, chapter IV.
import { pooled } from "../series/pool.js";
import { scratch } from "./scratch.js";
import { type End, endsOf } from "./secants.js";

/** The equation `own * slope at the end + inner * slope at the knot beside it = total`. */
export interface EndEquation {
  own: number;
  inner: number;
  total: number;
}

/** Only `total` may depend on the secants. */
export type EndCondition = (end: End) => EndEquation;

export type Ends = readonly [EndCondition, EndCondition];

/** No curvature at the end. */
export const freeEnd: EndCondition = ({ secants }) => ({ own: 2, inner: 1, total: 3 * secants[0] });

export function endWithSlope(slope: number): EndCondition {
  return () => ({ own: 1, inner: 0, total: slope });
}

export function pivotOf(left: number, right: number, coupling: number): number {
  return 2 * (left + right) - right * coupling;
}

/** What elimination leaves of a knot's slope, times its pivot. `before` and `after` are the secants beside it. */
export function nextSlope(left: number, right: number, before: number, after: number, slope: number): number {
  return 3 * (right * before + left * after) - right * slope;
}

export function lastSlope({ own, inner, total }: EndEquation, coupling: number, slope: number): number {
  return (total - inner * slope) / (own - inner * coupling);
}

/** Solves the tridiagonal system by elimination without pivoting, which its dominant diagonal allows. */
export function splineSlopes(
  times: Float64Array,
  secants: Float64Array,
  atStart: EndCondition,
  atEnd: EndCondition = atStart,
): Float64Array {
  const last = secants.length;
  const ends = endsOf(times, secants);
  const start = atStart(ends[0]);
  const slopes = scratch(last + 1);
  const couplings = scratch(last);

  let coupling = start.inner / start.own;
  let slope = start.total / start.own;
  couplings[0] = coupling;
  slopes[0] = slope;
  let left = times[1] - times[0];
  let before = secants[0];
  for (let i = 1; i < last; i++) {
    const right = times[i + 1] - times[i];
    const after = secants[i];
    const pivot = pivotOf(left, right, coupling);
    coupling = left / pivot;
    slope = nextSlope(left, right, before, after, slope) / pivot;
    couplings[i] = coupling;
    slopes[i] = slope;
    left = right;
    before = after;
  }

  slope = lastSlope(atEnd(ends[1]), coupling, slope);
  slopes[last] = slope;
  for (let i = last - 1; i >= 0; i--) {
    slope = slopes[i] - couplings[i] * slope;
    slopes[i] = slope;
  }
  return slopes;
}

/** The slopes are linear in the one at the seam, so two clamped splines and the seam's own equation give them all. */
export function cyclicSplineSlopes(times: Float64Array, secants: Float64Array): Float64Array {
  const last = secants.length;
  const slopes = splineSlopes(times, secants, endWithSlope(0));
  const response = splineSlopes(times, pooled(last), endWithSlope(1));
  const left = times[last] - times[last - 1];
  const right = times[1] - times[0];
  const neighbours = (of: Float64Array): number => right * of[last - 1] + left * of[1];
  const total = 3 * (right * secants[last - 1] + left * secants[0]);
  const atSeam = (total - neighbours(slopes)) / (2 * (left + right) + neighbours(response));
  for (let i = 0; i <= last; i++) slopes[i] += atSeam * response[i];
  return slopes;
}
