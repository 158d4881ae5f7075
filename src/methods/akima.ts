// Akima (1970), A new method of interpolation and smooth curve fitting based on local procedures.
import { cubicWith } from "./hermite.js";
import type { Method } from "./method.js";
import { scratch } from "./scratch.js";

/** Weights this far below the largest are round-off. The threshold is SciPy's. */
const NEGLIGIBLE = 1e-9;

/** The secants with two more at each end, continued linearly. */
function extended(secants: Float64Array): Float64Array {
  const all = scratch(secants.length + 4);
  all.set(secants, 2);
  for (const i of [1, 0]) all[i] = 2 * all[i + 1] - all[i + 2];
  for (const i of [all.length - 2, all.length - 1]) all[i] = 2 * all[i - 1] - all[i - 2];
  return all;
}

/** `weigh` says how unsettled the data are between two neighbouring secants. */
function weightedSlopes(secants: Float64Array, weigh: (left: number, right: number) => number): Float64Array {
  const slopes = scratch(secants.length + 1);
  if (secants.length === 1) return slopes.fill(secants[0]);
  const around = extended(secants);
  const change = (i: number): number => weigh(around[i], around[i + 1]);
  let largest = 0;
  for (let i = 0; i < slopes.length; i++) largest = Math.max(largest, change(i) + change(i + 2));
  for (let i = 0; i < slopes.length; i++) {
    const weight = change(i) + change(i + 2);
    slopes[i] =
      weight > NEGLIGIBLE * largest
        ? around[i + 1] + (change(i) / weight) * (around[i + 2] - around[i + 1])
        : (around[i] + around[i + 3]) / 2;
  }
  return slopes;
}

export const akima: Method = cubicWith((_, secants) => weightedSlopes(secants, (a, b) => Math.abs(b - a)));

/** The modified weights of SciPy and MATLAB, which keep the curve level where three values are. */
export const makima: Method = cubicWith((_, secants) =>
  weightedSlopes(secants, (a, b) => Math.abs(b - a) + Math.abs(a + b) / 2),
);
