// Steffen (1990), A simple method for monotonic interpolation in one dimension. The end slopes are secants, as in GSL.
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import { scratch } from "./scratch.js";

function steffenSlopes({ times }: Stretch, secants: Float64Array): Float64Array {
  const last = secants.length;
  const slopes = scratch(last + 1);
  slopes[0] = secants[0];
  slopes[last] = secants[last - 1];
  for (let i = 1; i < last; i++) {
    const left = times[i] - times[i - 1];
    const right = times[i + 1] - times[i];
    const parabola = (secants[i - 1] * right + secants[i] * left) / (left + right);
    const size = Math.min(Math.abs(secants[i - 1]), Math.abs(secants[i]), Math.abs(parabola) / 2);
    slopes[i] = (Math.sign(secants[i - 1]) + Math.sign(secants[i])) * size;
  }
  return slopes;
}

export const steffen: Method = cubicWith(steffenSlopes, "monotone");
