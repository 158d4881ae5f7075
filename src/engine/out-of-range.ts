// Times that no search is made for: past an end under "error" or "nan", NaN, and the very large.
import type { ForcingsError } from "../errors.js";
import { moment, option, pass, say } from "../message.js";
import { placeOn } from "../series/knots.js";
import { isDateLike } from "../series/numbers.js";
import { type Axis, endsAtData } from "./axis.js";

/** The times outside which a curve gives no number, round-off aside, and whether it is NaN there or an error. */
export type Reach = Pick<Axis, "min" | "max" | "left" | "right">;

/** Whether one time has the size of a date in milliseconds, and the other is far too small for one. */
function areOnTwoClocks(one: number, other: number): boolean {
  const larger = Math.max(Math.abs(one), Math.abs(other));
  return isDateLike(larger) && Math.min(Math.abs(one), Math.abs(other)) < larger / 500;
}

function outOfRange(axis: Axis, t: number): ForcingsError {
  const { first, last, domain, axisName = "time" } = axis;
  // Only a direction that goes on turning ends outside its data.
  const hasTurned = t < first ? first < domain[0] : last > domain[1];
  const which = hasTurned ? "the last turn outside the data" : `the ${t < first ? "first" : "last"} ${axisName}`;
  const end = t < first ? say`before ${which}, ${moment(first)}` : say`after ${which}, ${moment(last)}`;
  const remedy =
    axis.axisName === undefined && areOnTwoClocks(t, t < first ? first : last)
      ? say`a date counts in milliseconds, so read the table with ${option("timeUnit")} and ${option("origin")}, and convert dates with timeOf`
      : say`${pass("outside", "hold", "repeat")} to go on past it`;
  return axis.refusal("out-of-range", say`${placeOn(axis, t)} is ${end}, of ${axis.label}; ${remedy}`);
}

/** The time at which the axis answers for `t`: `t` itself, an end that it barely misses, or NaN for no answer. */
export function settle(axis: Axis, t: number): number {
  if ((t >= axis.min && t <= axis.max) || Number.isNaN(t)) return t;
  const { first, last, period, slack } = axis;
  if (period > 0) return first + ((((t - first) % period) + period) % period);
  const rule = t < first ? axis.left : axis.right;
  if (!endsAtData(rule)) return t;
  if (t < first ? first - t <= slack[0] : t - last <= slack[1]) return t < first ? first : last;
  if (rule === "error") throw outOfRange(axis, t);
  return NaN;
}
