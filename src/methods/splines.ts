// The C² cubic splines, which differ only in what they ask of their ends.
import { cubicWith } from "./hermite.js";
import type { Method, Pairwise, Stretch } from "./method.js";
import type { End } from "./secants.js";
import { type EndEquation, type Ends, endWithSlope, freeEnd, splineSlopes } from "./spline-system.js";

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
function clampedEnds({ isFirst, isLast, endSlopes }: Stretch): Ends {
  const [start, end] = endSlopes as Float64Array;
  return [isFirst ? endWithSlope(start) : freeEnd, isLast ? endWithSlope(end) : freeEnd];
}

function splineWith(endsOf: (stretch: Stretch) => Ends): Method {
  const method = cubicWith((stretch, secants) => {
    const ends = endsOf(stretch);
    return splineSlopes(stretch.times, secants, ends[0], ends[1]);
  });
  return { ...method, pairwise: { ...(method.pairwise as Pairwise), splineEnds: endsOf } };
}

export const natural: Method = splineWith(() => [freeEnd, freeEnd]);

export const fmm: Method = splineWith(() => [fmmEnd, fmmEnd]);

export const notAKnot: Method = splineWith(() => [notAKnotEnd, notAKnotEnd]);

export const clamped: Method = { ...splineWith(clampedEnds), slopes: "ends" };
