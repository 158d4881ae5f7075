// Most series are well scaled: their times rise, no value is missing, and no number is so large or so small that a
// piece could overflow or underflow. They need no tidying and cannot fail to fit, so a table keeps only their knots.

import { type CurveSettings, keepsKnots } from "../../fitting/settings.js";
import { sumOfSizes } from "../../series/numbers.js";

const MIN_WIDTH = 1e-20;
const MAX_SIZE = 1e70;

/** Whether each piece follows from its two knots. An option that adds pieces or slopes of its own rules that out. */
export function isPairwise(settings: CurveSettings): boolean {
  return keepsKnots(settings) && settings.method.slopes !== "each" && settings.method.pairwise !== undefined;
}

/** Whether tidying gives the same times for all well-scaled values, and leaves those as they are. */
export function keepsValues({ method, maxGap, period }: CurveSettings): boolean {
  return method.tidy === undefined && maxGap === Infinity && period === undefined;
}

export function areWellScaledTimes(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (!(times[i] - times[i - 1] > MIN_WIDTH)) return false;
  return times.length > 1 && times[0] > -MAX_SIZE && times[times.length - 1] < MAX_SIZE;
}

/** For values or slopes. Tiny ones do no harm beside larger ones; see methods/underflow.ts. */
export function areWellScaled(values: Float64Array): boolean {
  const sum = sumOfSizes(values);
  return sum < MAX_SIZE && (sum > 1 / MAX_SIZE || sum === 0);
}
