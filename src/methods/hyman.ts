// Hyman (1983), Accurate monotonicity preserving cubic interpolation: a spline's slopes, clipped.
import { ForcingsError } from "../errors.js";
import { option, pass, say } from "../message.js";
import { placeOn } from "../series/knots.js";
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import { fmmSlopes } from "./splines.js";

function refuseTurns({ times, label, isLast, series }: Stretch, secants: Float64Array): void {
  // The way back to the start of a cycle is not the user's data, and cannot go the same way.
  const count = secants.length - (isLast && series.isBridged ? 1 : 0);
  let direction = 0;
  for (let i = 0; i < count; i++) {
    if (direction * secants[i] < 0) {
      const problem = say`${option("method", "hyman")} needs monotone values, but ${label} turns at ${placeOn(series, times[i])}`;
      throw new ForcingsError("bad-data", say`${problem}; ${pass("method", "pchip", "monoH.FC")}`);
    }
    direction ||= Math.sign(secants[i]);
  }
}

function hymanSlopes(stretch: Stretch, secants: Float64Array): Float64Array {
  refuseTurns(stretch, secants);
  const slopes = fmmSlopes(stretch, secants);
  for (let i = 0; i < slopes.length; i++) {
    const left = secants[Math.max(i - 1, 0)];
    const right = secants[Math.min(i, secants.length - 1)];
    const side = Math.sign(left) === Math.sign(right) ? Math.sign(right) : 0;
    slopes[i] = side * Math.min(Math.max(side * slopes[i], 0), 3 * Math.abs(left), 3 * Math.abs(right));
  }
  return slopes;
}

export const hyman: Method = cubicWith(hymanSlopes, "monotone");
