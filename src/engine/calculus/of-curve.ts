import { oneOf } from "../../options.js";
import { notANumber, readTime } from "../../series/numbers.js";
import type { Curve } from "../curve.js";
import { JOINTS } from "../hidden-members.js";
import { report, type Source } from "../listener.js";
import { breaksBetween, jointsBetween } from "./breaks.js";
import { crossingsBetween } from "./crossings.js";
import { derivativeAt, leftLimitAt } from "./derivative.js";
import { integralOver } from "./integral.js";
import { Inverse } from "./inverse.js";
import { inverseIntegralFrom } from "./inverse-integral.js";

/** What can be worked out exactly from the pieces of one series. */
export interface Calculus {
  /** The derivative of order 1 (the default), 2 or 3. At a knot it is the right-hand one; at the last, the left. */
  derivative(time: number, order?: 1 | 2 | 3): number;
  /** The value just before a time, which differs from the value at that time only at a jump. */
  leftLimit(time: number): number;
  /** The exact, signed integral from `a` to `b`. After the first call it takes constant or logarithmic time. */
  integral(a: number, b: number): number;
  /** The rising times strictly between `a` and `b` where the value or the slope jumps, in every cycle. */
  breaks(a: number, b: number): number[];
  /** The rising times from `a` to `b` (default: the domain) where the curve passes a level, by a jump too. */
  crossings(level: number, a?: number, b?: number): number[];
  /** The least argument in the domain, its ends included, at which the curve is `value` or jumps over it; or NaN. */
  inverse(value: number): number;
  /** The first time from `a` on at which `integral(a, time)` is `amount`; NaN if there is none. */
  inverseIntegral(a: number, amount: number): number;
}

const ORDERS = [1, 2, 3];

function readNumber(value: unknown, name: string, label: string): number {
  if (typeof value === "number") return value;
  throw notANumber(value, `the ${name} given to ${label}`);
}

/** Assigned one by one, since `Object.assign` would take longer than fitting a small curve. */
export function addCalculus(
  f: Calculus & { [JOINTS]?: Calculus["breaks"] },
  curve: Curve,
  source: Source | null,
): void {
  const { label } = curve;
  const time = (t: unknown): number => readTime(t, label, curve.axisName);
  const reported = (given: unknown): number => {
    const t = time(given);
    report(source, t);
    return t;
  };
  f.derivative = (t, order) => derivativeAt(curve, reported(t), oneOf("order", order, ORDERS));
  f.leftLimit = (t) => leftLimitAt(curve, reported(t));
  f.integral = (a, b) => integralOver(curve, reported(a), reported(b));
  f.breaks = (a, b) => breaksBetween(curve, time(a), time(b));
  f.crossings = (level, a, b) => {
    const from = a === undefined ? a : time(a);
    return crossingsBetween(curve, readNumber(level, "level", label), from, b === undefined ? b : time(b));
  };
  let inverse: Inverse | undefined;
  f.inverse = (value) => {
    inverse ??= new Inverse(curve);
    return inverse.at(readNumber(value, "value", label));
  };
  f.inverseIntegral = (a, amount) => inverseIntegralFrom(curve, time(a), readNumber(amount, "amount", label));
  f[JOINTS] = (a, b) => jointsBetween(curve, a, b);
}
