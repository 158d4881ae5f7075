import { ForcingsError } from "../errors.js";
import { duration, moment, option, say } from "../message.js";
import { appended, type Knots } from "./knots.js";
import { roundOff } from "./numbers.js";

/** Whether a period is longer than sorted knots by more than round-off. A shorter one would lose data, and is refused. */
export function exceedsData({ times, label }: Knots, period: number): boolean {
  const first = times[0];
  const last = times[times.length - 1];
  const excess = first + period - last;
  const slack = roundOff(Math.max(Math.abs(first), Math.abs(last), period));
  if (excess < -slack) {
    const problem = say`${option("period")} is ${duration(period)}, but ${label} runs from ${moment(first)} to ${moment(last)}`;
    const remedy = say`use at least ${duration(last - first)}, or cut the data to one cycle`;
    throw new ForcingsError("bad-option", say`${problem}; ${remedy}`);
  }
  // Large times leave few digits for the period, so a fair share of the cycle is never taken for round-off.
  return excess > Math.min(slack, (last - first) / (2 * times.length));
}

/** Repeats the first knot at the end of the cycle. */
export function bridged({ times, values, slopes, label }: Knots, period: number): Knots {
  return {
    times: appended(times, times[0] + period),
    values: appended(values, values[0]),
    slopes: slopes && appended(slopes, slopes[0]),
    label,
  };
}
