import { ForcingsError } from "../errors.js";
import { moment, say } from "../message.js";
import { type Knots, placeOn } from "../series/knots.js";
import { scratch } from "./scratch.js";

/** The slope of the line from each knot to the next. */
export function secantsOf({ times, values }: Knots): Float64Array {
  const secants = scratch(times.length - 1);
  for (let i = 0, time = times[0], value = values[0]; i < secants.length; i++) {
    const nextTime = times[i + 1];
    const nextValue = values[i + 1];
    secants[i] = (nextValue - value) / (nextTime - time);
    time = nextTime;
    value = nextValue;
  }
  return secants;
}

/** The widths and the secants of up to three intervals at one end, from that end inwards. */
export interface End {
  widths: number[];
  secants: number[];
}

function endOf(times: Float64Array, secants: Float64Array, outer: number, inwards: 1 | -1): End {
  const count = Math.min(secants.length, 3);
  const end: End = { widths: new Array(count), secants: new Array(count) };
  for (let k = 0, i = outer; k < count; k++, i += inwards) {
    end.widths[k] = times[i + 1] - times[i];
    end.secants[k] = secants[i];
  }
  return end;
}

export function endsOf(times: Float64Array, secants: Float64Array): [End, End] {
  return [endOf(times, secants, 0, 1), endOf(times, secants, secants.length - 1, -1)];
}

/** The error for an interval whose polynomial does not fit into doubles. */
export function unrepresentable({ times, label, series }: Knots & { series: Knots }, interval: number): ForcingsError {
  const place = say`from ${placeOn(series, times[interval])} to ${moment(times[interval + 1])}`;
  return new ForcingsError(
    "bad-data",
    say`${label} is too steep or too wide ${place}; rescale its ${series.axisName ?? "times"} or values`,
  );
}
