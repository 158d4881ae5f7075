// Fritsch and Carlson (1980), Monotone piecewise cubic interpolation, with the circle of radius 3 as the safe region.
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import { scratch } from "./scratch.js";

function fritschCarlsonSlopes(_: Stretch, secants: Float64Array): Float64Array {
  const last = secants.length;
  const slopes = scratch(last + 1);
  for (let i = 0; i <= last; i++) slopes[i] = (secants[Math.max(i - 1, 0)] + secants[Math.min(i, last - 1)]) / 2;
  for (let i = 0; i < last; i++) {
    if (secants[i] === 0) {
      slopes[i] = 0;
      slopes[i + 1] = 0;
      continue;
    }
    const alpha = slopes[i] / secants[i];
    const beta = slopes[i + 1] / secants[i];
    const p = 2 * alpha + beta - 3;
    const q = alpha + 2 * beta - 3;
    if (p > 0 && q > 0 && alpha * (p + q) < p * p) {
      const shrink = 3 / Math.hypot(alpha, beta);
      slopes[i] *= shrink;
      slopes[i + 1] *= shrink;
    }
  }
  return slopes;
}

/** Not held between its values: like R's, it overshoots where the data turn. */
export const fritschCarlson: Method = cubicWith(fritschCarlsonSlopes);
