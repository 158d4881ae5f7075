// Fritsch and Butland (1984), with the end slopes of Moler's Numerical Computing with MATLAB.
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import { scratch } from "./scratch.js";
import { type End, endsOf } from "./secants.js";

/** The slope of the parabola through three end points, limited so that the end piece stays monotone. */
function endSlope({ widths: [h0, h1], secants: [s0, s1] }: End): number {
  if (h1 === undefined) return s0;
  const slope = ((2 * h0 + h1) * s0 - h0 * s1) / (h0 + h1);
  if (Math.sign(slope) !== Math.sign(s0)) return 0;
  return Math.abs(slope) > 3 * Math.abs(s0) ? 3 * s0 : slope;
}

function pchipSlopes({ times }: Stretch, secants: Float64Array): Float64Array {
  const last = secants.length;
  const slopes = scratch(last + 1);
  [slopes[0], slopes[last]] = endsOf(times, secants).map(endSlope);
  for (let i = 1; i < last; i++) {
    slopes[i] = 0;
    if (Math.sign(secants[i - 1]) * Math.sign(secants[i]) <= 0) continue;
    const left = times[i] - times[i - 1];
    const right = times[i + 1] - times[i];
    slopes[i] = (3 * (left + right)) / ((left + 2 * right) / secants[i - 1] + (2 * left + right) / secants[i]);
  }
  return slopes;
}

export const pchip: Method = cubicWith(pchipSlopes, "monotone");
