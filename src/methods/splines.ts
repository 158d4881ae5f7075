// The C² cubic splines, which differ only in what they ask of their ends.
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import type { End } from "./secants.js";
import { type EndEquation, endWithSlope, freeEnd, splineSlopes } from "./spline-system.js";

/** Forsythe, Malcolm and Moler (1977): the third derivative is that of the cubic through the four end points. */
function fmmEnd(end: End): EndEquation {
  const [h0, h1, h2] = end.widths;
  const [s0, s1, s2] = end.secants;
  if (h1 === undefined) return freeEnd(end);
  const thirdDifference = h2 === undefined ? 0 : ((s2 - s1) / (h1 + h2) - (s1 - s0) / (h0 + h1)) / (h0 + h1 + h2);
  return { own: 1, inner: 1, total: 2 * s0 + h0 * h0 * thirdDifference };
}

/** The two end pieces are one cubic. Up to four knots that is the polynomial through them all, as for fmm. */
function notAKnotEnd(end: End): EndEquation {
  if (end.widths.length < 3) return fmmEnd(end);
  const [h0, h1] = end.widths;
  const [s0, s1] = end.secants;
  return { own: h1, inner: h0 + h1, total: ((3 * h0 + 2 * h1) * h1 * s0 + h0 * h0 * s1) / (h0 + h1) };
}

export function fmmSlopes({ times }: Stretch, secants: Float64Array): Float64Array {
  return splineSlopes(times, secants, fmmEnd);
}

/** The given slopes belong to the ends of the series, so an end at a jump or a gap is free. */
function clampedSlopes({ times, isFirst, isLast, endSlopes }: Stretch, secants: Float64Array): Float64Array {
  const [start, end] = endSlopes as Float64Array;
  return splineSlopes(times, secants, isFirst ? endWithSlope(start) : freeEnd, isLast ? endWithSlope(end) : freeEnd);
}

export const natural: Method = cubicWith(({ times }, secants) => splineSlopes(times, secants, freeEnd));

export const fmm: Method = cubicWith(fmmSlopes);

export const notAKnot: Method = cubicWith(({ times }, secants) => splineSlopes(times, secants, notAKnotEnd));

export const clamped: Method = { ...cubicWith(clampedSlopes), slopes: "ends" };
