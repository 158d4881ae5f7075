import { oneOf } from "../../options.js";
import { notANumber, readTime } from "../../series/numbers.js";
import type { Cursor } from "../cursor.js";
import { breaksBetween, JOINTS, jointsBetween } from "./breaks.js";
import { crossingsBetween } from "./crossings.js";
import { derivativeAt, leftLimitAt } from "./derivative.js";
import { integralOver } from "./integral.js";
import { inverseIntegralFrom } from "./inverse-integral.js";

/** What can be worked out exactly from the pieces of one series. */
export interface Calculus {
  /** The derivative of order 1 (the default), 2 or 3. At a knot it is the right-hand one; at the last, the left. */
  derivative(time: number, order?: 1 | 2 | 3): number;
  /** The value just before a time, which differs from the value at that time only at a jump. */
  leftLimit(time: number): number;
  /** The exact, signed integral from `a` to `b`. It takes constant time after the first call. */
  integral(a: number, b: number): number;
  /** The rising times strictly between `a` and `b` where the value or the slope jumps, in every cycle. */
  breaks(a: number, b: number): number[];
  /** The rising times from `a` to `b` (default: the domain) where the curve passes a level, by a jump too. */
  crossings(level: number, a?: number, b?: number): number[];
  /** The first time from `a` on at which `integral(a, time)` is `amount`; NaN if there is none. */
  inverseIntegral(a: number, amount: number): number;
}

const ORDERS = [1, 2, 3];

function readNumber(value: unknown, name: string, label: string): number {
  if (typeof value === "number") return value;
  throw notANumber(value, `the ${name} given to ${label}`);
}

/** Assigned one by one, since `Object.assign` would take longer than fitting a small curve. */
export function addCalculus(f: Calculus & { [JOINTS]?: Calculus["breaks"] }, cursor: Cursor, label: string): void {
  const time = (t: unknown): number => readTime(t, label);
  f.derivative = (t, order) => derivativeAt(cursor.finished(), time(t), oneOf("order", order, ORDERS));
  f.leftLimit = (t) => leftLimitAt(cursor.finished(), time(t));
  f.integral = (a, b) => integralOver(cursor.finished(), time(a), time(b));
  f.breaks = (a, b) => breaksBetween(cursor.finished(), time(a), time(b));
  f.crossings = (level, a, b) => {
    const from = a === undefined ? a : time(a);
    return crossingsBetween(cursor.finished(), readNumber(level, "level", label), from, b === undefined ? b : time(b));
  };
  f.inverseIntegral = (a, amount) =>
    inverseIntegralFrom(cursor.finished(), time(a), readNumber(amount, "amount", label));
  f[JOINTS] = (a, b) => jointsBetween(cursor.finished(), a, b);
}
