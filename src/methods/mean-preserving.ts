// The derivative of a cubic spline through the running total. The total's secants are the means and its slopes are
// the curve's values at the knots, so the total itself, which would lose digits, is never formed.
import { tidyIntervals } from "../series/intervals.js";
import { loneEnds, type Series } from "../series/series.js";
import type { Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { unrepresentable } from "./secants.js";
import { cyclicSplineSlopes, endWithSlope, freeEnd, splineSlopes } from "./spline-system.js";

const signs = new WeakMap<Series, boolean>();

/** Asked once for each stretch, and remembered so that many stretches still take linear time. */
function hasNegativeMean(series: Series): boolean {
  const answer = signs.get(series) ?? series.values.some((mean) => mean < 0);
  signs.set(series, answer);
  return answer;
}

/** The means on the two sides of a cycle's seam, where the curve runs through it. */
function meansAtSeam(series: Series): [number, number] | undefined {
  const before = series.times.length - 2;
  const isJoined = series.period > 0 && !loneEnds(series).includes(true);
  return isJoined ? [series.values[before], series.values[0]] : undefined;
}

/** Between 0 and three times the smaller mean beside it, a value keeps both parabolas non-negative (Hyman 1983). */
function limited(value: number, left: number, right: number): number {
  return Math.min(Math.max(value, 0), 3 * left, 3 * right);
}

function valuesAtKnots({ times, isFirst, isLast, series }: Stretch, means: Float64Array): Float64Array {
  const seam = meansAtSeam(series);
  // Where gaps part a cycle, the two stretches at its seam are fitted alone, and meet at a value that both know.
  const atSeam = seam ? endWithSlope((seam[0] + seam[1]) / 2) : freeEnd;
  const values =
    seam && isFirst && isLast
      ? cyclicSplineSlopes(times, means)
      : splineSlopes(times, means, isFirst ? atSeam : freeEnd, isLast ? atSeam : freeEnd);
  if (hasNegativeMean(series)) return values;
  const before = seam && isFirst ? seam[0] : Number.POSITIVE_INFINITY;
  const after = seam && isLast ? seam[1] : Number.POSITIVE_INFINITY;
  for (let i = 0; i < values.length; i++) values[i] = limited(values[i], means[i - 1] ?? before, means[i] ?? after);
  return values;
}

export const meanPreserving: Method = {
  degree: 2,
  tidy: tidyIntervals,
  fit(stretch: Stretch, pieces: Pieces): number {
    const { times, series } = stretch;
    const means = stretch.values.subarray(0, -1);
    const values = valuesAtKnots(stretch, means);
    const isNonNegative = !hasNegativeMean(series);
    for (let i = 0; i < means.length; i++) {
      const width = times[i + 1] - times[i];
      const below = means[i] - values[i];
      const above = values[i + 1] - means[i];
      const b = (2 * (2 * below - above)) / width;
      const c = (3 * (above - below)) / width / width;
      if (!Number.isFinite(b + c + width * width)) throw unrepresentable(stretch, i);
      const piece = pieces.add(times[i], values[i]);
      pieces.shape(piece, b, c, 0);
      if (isNonNegative) pieces.bound(piece, 0, Number.POSITIVE_INFINITY);
    }
    return values[means.length];
  },
};
