import { ForcingsError } from "../errors.js";
import type { Knots } from "../series/knots.js";

/** The slope of the line from each knot to the next. */
export function secantsOf({ times, values }: Knots): Float64Array {
  const secants = new Float64Array(times.length - 1);
  for (let i = 0; i < secants.length; i++) secants[i] = (values[i + 1] - values[i]) / (times[i + 1] - times[i]);
  return secants;
}

/** The widths and the secants of up to three intervals at one end, from that end inwards. */
export interface End {
  widths: number[];
  secants: number[];
}

export function endsOf(times: Float64Array, secants: Float64Array): [End, End] {
  const inwards = [0, 1, 2].slice(0, secants.length);
  const end = (intervals: number[]): End => ({
    widths: intervals.map((i) => times[i + 1] - times[i]),
    secants: intervals.map((i) => secants[i]),
  });
  return [end(inwards), end(inwards.map((i) => secants.length - 1 - i))];
}

/** The error for an interval whose polynomial does not fit into doubles. */
export function unrepresentable({ times, label }: Knots, interval: number): ForcingsError {
  const place = `from time ${times[interval]} to ${times[interval + 1]}`;
  return new ForcingsError("bad-data", `${label} is too steep or too wide ${place}; rescale its times or values`);
}
