// The cubic smoothing spline: the curve with the least sum of squared misses plus lambda times the integral of its
// squared curvature. It is the natural spline through its own values at the knots.
import { loneEnds } from "../series/series.js";
import type { Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { Smoother } from "./smoother.js";
import { natural } from "./splines.js";

/** Fewer knots cannot tell noise from signal, and are left as they are unless lambda is given. */
const FEWEST_TO_CHOOSE = 5;

/** The first search tries lambdas in steps of this logarithm. */
const STEP = 1;

/** The search ends with a parabola through scores this close. Closer ones would differ by little but round-off. */
const FINEST_STEP = 1e-3;

/** The lambda, in the smoother's units, with the best generalised cross-validation score (Craven and Wahba 1979). */
function chosenLambda(smoother: Smoother): number {
  const score = (logarithm: number): number => smoother.run(Math.exp(logarithm));
  const count = smoother.misses.length;
  // From where the curve is all but a line, to where it all but meets the closest knots.
  const highest = STEP * Math.round((4 * Math.log(count) + 2) / STEP);
  const lowest = 3 * Math.log(Math.max(smoother.narrowest, 1e-4)) - 9;
  let best = highest;
  for (let at = highest, least = Infinity; at > lowest; at -= STEP) {
    const found = score(at);
    if (found < least) [best, least] = [at, found];
    // Further on, the score rests on a few close readings. If those happen to agree, it dips, and noise passes for signal.
    else if (smoother.freedom < Math.sqrt(count)) break;
  }
  if (best - STEP <= lowest) return 0;
  if (best === highest) return Infinity;
  for (let step = STEP; step > FINEST_STEP; step /= 3) {
    const [left, middle, right] = [best - step, best, best + step].map(score);
    const bend = Math.max(left + right - 2 * middle, Math.abs(left - right) / 2);
    if (bend > 0) best += (step * (left - right)) / (2 * bend);
  }
  return Math.exp(best);
}

function smoothed(times: Float64Array, values: Float64Array, lambda: number | undefined): Float64Array {
  if (times.length < (lambda === undefined ? FEWEST_TO_CHOOSE : 3)) return values;
  const smoother = new Smoother(times, values);
  const { unit, height, misses } = smoother;
  const scaled = lambda === undefined ? chosenLambda(smoother) : lambda / unit / unit / unit;
  if (scaled === 0) return values;
  smoother.run(scaled);
  return values.map((value, knot) => value - height * misses[knot]);
}

/** The knot that closes a longer cycle is no reading of its own: it follows the first, so that the seam has no jump. */
function smoothedToSeam(stretch: Stretch, pieces: Pieces, lambda: number | undefined): Float64Array {
  const { times, values, series, isFirst } = stretch;
  const result = values.slice();
  result.set(smoothed(times.subarray(0, -1), values.subarray(0, -1), lambda));
  const first = isFirst ? result[0] : loneEnds(series)[0] ? series.values[0] : pieces.coefficient(1, 0);
  result[values.length - 1] = first + (values[values.length - 1] - series.values[0]);
  return result;
}

export function smoothingWith(lambda: number | undefined): Method {
  return {
    degree: 3,
    fit(stretch: Stretch, pieces: Pieces): number {
      const values =
        stretch.isLast && stretch.series.isBridged
          ? smoothedToSeam(stretch, pieces, lambda)
          : smoothed(stretch.times, stretch.values, lambda);
      return natural.fit({ ...stretch, values }, pieces);
    },
  };
}
