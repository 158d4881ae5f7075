// The derivative of a cubic spline through the running total. The total's secants are the means and its slopes are
// the curve's values at the knots, so the total itself, which would lose digits, is never formed.
import { tidyIntervals } from "../series/intervals.js";
import type { Limits } from "../series/meaning.js";
import { roundOff } from "../series/numbers.js";
import { loneEnds, type Series } from "../series/series.js";
import type { Method, Stretch } from "./method.js";
import { clamp, type Pieces } from "./pieces.js";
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

/** The values of a cycle that ends `drift` above its start, as directions do that go round. */
function cyclicValues(times: Float64Array, means: Float64Array, drift: number): Float64Array {
  const trend = (knot: number): number => (drift * (times[knot] - times[0])) / (times[means.length] - times[0]);
  const level = means.map((mean, i) => mean - (trend(i) + trend(i + 1)) / 2);
  return cyclicSplineSlopes(times, level).map((value, knot) => value + trend(knot));
}

function splineValues({ times, isFirst, isLast, series }: Stretch, means: Float64Array): Float64Array {
  const seam = meansAtSeam(series);
  if (!seam) return splineSlopes(times, means, freeEnd);
  const drift = series.values[series.times.length - 1] - series.values[0] || 0;
  if (isFirst && isLast) return cyclicValues(times, means, drift);
  // Where gaps part a cycle, the two stretches at its seam are fitted alone, and meet at a value that both know.
  const atSeam = (seam[0] - drift + seam[1]) / 2;
  return splineSlopes(
    times,
    means,
    isFirst ? endWithSlope(atSeam) : freeEnd,
    isLast ? endWithSlope(atSeam + drift) : freeEnd,
  );
}

/** Changes each knot's value, given the means on its two sides. Where there is none, that mean is NaN. */
function adjust(
  values: Float64Array,
  { values: means, isFirst, isLast, series }: Stretch,
  change: (value: number, left: number, right: number) => number,
): void {
  const [before, after] = meansAtSeam(series) ?? [NaN, NaN];
  const last = values.length - 1;
  for (let i = 0; i <= last; i++) {
    const left = i > 0 ? means[i - 1] : isFirst ? before : NaN;
    values[i] = change(values[i], left, i < last ? means[i] : isLast ? after : NaN);
  }
}

/** Between 0 and three times the smaller mean beside it, a value keeps both parabolas non-negative (Hyman 1983). */
function nonNegative(value: number, left: number, right: number): number {
  const most = 3 * (right < left || Number.isNaN(left) ? right : left);
  return clamp(value, 0, most);
}

/** One interval: its mean, and the values at its ends. */
interface Interval {
  start: number;
  end: number;
  mean: number;
  first: number;
  last: number;
}

function addParabola(pieces: Pieces, { start, end, mean, first, last }: Interval): number {
  const width = end - start;
  const below = mean - first;
  const above = last - mean;
  pieces.shape(pieces.add(start, first), (2 * (2 * below - above)) / width, (3 * (above - below)) / width / width, 0);
  return last;
}

/** The limit that an interval's parabola would pass, if any. Its ends lie within the limits. */
function limitPassed({ mean, first, last }: Interval, [low, high]: Limits): number | undefined {
  const b = 2 * (3 * mean - 2 * first - last);
  const c = 3 * (first + last - 2 * mean);
  const vertex = -b / (2 * c);
  const extreme = vertex > 0 && vertex < 1 ? first + (b * vertex) / 2 : mean;
  return extreme < low || mean <= low ? low : extreme > high || mean >= high ? high : undefined;
}

/** In place of a parabola that would pass a limit: half a parabola from each end to a plateau that keeps the mean. */
function addPlateau(pieces: Pieces, { start, end, mean, first, last }: Interval, limit: number): number {
  const width = end - start;
  const share = Math.min((3 * (mean - limit)) / (first + last - 2 * limit), 1 / 2);
  // Rounding the ramps' ends to times must not lengthen them, or the plateau would have to pass the limit.
  const ramp = share * width - roundOff(Math.abs(start) + Math.abs(end));
  const [from, to] = [start + ramp, end - ramp];
  if (!(from > start && to < end)) {
    pieces.add(start, mean);
    return mean;
  }
  const [up, down] = [from - start, end - to];
  const level = mean - ((first - mean) * up + (last - mean) * down) / (3 * width - up - down);
  pieces.shape(pieces.add(start, first), (2 * (level - first)) / up, (first - level) / up / up, 0);
  pieces.add(from, level);
  pieces.shape(pieces.add(to, level), 0, (last - level) / down / down, 0);
  return last;
}

/** The method for values within limits, for directions, or for neither. */
export function meanPreservingFor(limits: Limits | undefined, angle: number | undefined): Method {
  return {
    degree: 2,
    piecesPerKnot: limits ? 3 : 1,
    tidy: tidyIntervals,
    fit(stretch: Stretch, pieces: Pieces): number {
      const { times, series } = stretch;
      const means = stretch.values.subarray(0, -1);
      const values = splineValues(stretch, means);
      const isNonNegative = angle === undefined && !hasNegativeMean(series);
      if (isNonNegative) adjust(values, stretch, nonNegative);
      const low = Math.max(limits?.[0] ?? -Infinity, isNonNegative ? 0 : -Infinity);
      const high = limits?.[1] ?? Infinity;
      // An interval whose mean is at a limit must lie on that limit, and its neighbours meet it there.
      const atLimit = (mean: number): boolean => mean <= low || mean >= high;
      if (limits) {
        adjust(values, stretch, (value, left, right) => clamp([left, right].find(atLimit) ?? value, low, high));
      }

      let endValue = values[0];
      for (let i = 0; i < means.length; i++) {
        const interval = { start: times[i], end: times[i + 1], mean: means[i], first: values[i], last: values[i + 1] };
        const limit = limits && limitPassed(interval, [low, high]);
        const added = pieces.count;
        if (i > 0 && limit !== undefined) pieces.endAt(endValue);
        endValue = limit === undefined ? addParabola(pieces, interval) : addPlateau(pieces, interval, limit);
        for (let piece = added; piece < pieces.count; piece++) {
          const size = pieces.coefficient(piece, 1) + pieces.coefficient(piece, 2) + (times[i + 1] - times[i]) ** 2;
          if (!Number.isFinite(size)) throw unrepresentable(stretch, i);
          if (isNonNegative) pieces.bound(piece, 0, Infinity);
        }
      }
      return endValue;
    },
  };
}
