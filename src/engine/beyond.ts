// Times that the kernels leave alone: past an end under "error" or "nan", NaN, and the very large.
import { ForcingsError } from "../errors.js";
import { isDateLike } from "../series/numbers.js";
import { type Curve, endsAtData } from "./curve.js";
import { valueAt } from "./twin.js";

/** Whether one time has the size of a date in milliseconds, and the other is far too small for one. */
function areOnTwoClocks(one: number, other: number): boolean {
  const larger = Math.max(Math.abs(one), Math.abs(other));
  return isDateLike(larger) && Math.min(Math.abs(one), Math.abs(other)) < larger / 500;
}

function outOfRange(curve: Curve, t: number): ForcingsError {
  const { first, last, domain } = curve;
  // Only a direction that goes on turning ends outside its data.
  const hasTurned = t < first ? first < domain[0] : last > domain[1];
  const which = hasTurned ? "the last turn outside the data" : t < first ? "the first time" : "the last time";
  const end = t < first ? `before ${which}, ${first}` : `after ${which}, ${last}`;
  const remedy = areOnTwoClocks(t, t < first ? first : last)
    ? "a date counts in milliseconds, so read the table with timeUnit and origin, and convert dates with timeOf"
    : 'pass outside: "hold" or "repeat" to go on past it';
  return new ForcingsError("out-of-range", `time ${t} is ${end}, of ${curve.label}; ${remedy}`);
}

/** The time at which the curve answers for `t`: `t` itself, an end that it barely misses, or NaN for no answer. */
export function settle(curve: Curve, t: number): number {
  if ((t >= curve.min && t <= curve.max) || Number.isNaN(t)) return t;
  const { first, last, period, slack } = curve;
  if (period > 0) return first + ((((t - first) % period) + period) % period);
  const rule = t < first ? curve.left : curve.right;
  if (!endsAtData(rule)) return t;
  if (t < first ? first - t <= slack[0] : t - last <= slack[1]) return t < first ? first : last;
  if (rule === "error") throw outOfRange(curve, t);
  return NaN;
}

/** The value at any time at all. */
export function valueAnywhere(curve: Curve, time: number): number {
  const t = settle(curve, time);
  if (t >= curve.min && t <= curve.max) return valueAt(curve, t);
  if (Number.isNaN(t)) return t;
  const { pieces } = curve;
  const tail = t < curve.first ? 0 : pieces.count - 1;
  return pieces.derivative(tail, t - pieces.starts[tail], 0);
}
