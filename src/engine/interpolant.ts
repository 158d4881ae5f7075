import { checkOptionNames, oneOf } from "../options.js";
import { readTimes, readValues, type Times, type Values } from "../series/numbers.js";
import { evaluateBatch } from "./batch.js";
import { breaksBetween, JOINTS, jointsBetween } from "./breaks.js";
import { callableOf, roamerOf } from "./callable.js";
import { Cursor, readTime } from "./cursor.js";
import { buildCurve, type Curve } from "./curve.js";
import { derivativeAt, leftLimitAt } from "./derivative.js";
import { integralOver } from "./integral.js";
import { type Backend, INTERPOLATE_OPTION_NAMES, type InterpolateOptions, readSettings } from "./settings.js";

/** A series as a plain function of time, made for an ODE's right-hand side. */
export interface Interpolant {
  /** The value at a time. It allocates nothing, and ignores further arguments. */
  (time: number): number;
  /** The values at many times, in any order. With `out`, which may be `times` itself, it allocates nothing. */
  evaluate(times: Times, out?: Float64Array): Float64Array;
  /** The derivative of order 1 (the default), 2 or 3. At a knot it is the right-hand one; at the last, the left. */
  derivative(time: number, order?: 1 | 2 | 3): number;
  /** The value just before a time, which differs from the value at that time only at a jump. */
  leftLimit(time: number): number;
  /** The exact, signed integral from `a` to `b`. It takes constant time after the first call. */
  integral(a: number, b: number): number;
  /** The rising times strictly between `a` and `b` where the value or the slope jumps, in every cycle. */
  breaks(a: number, b: number): number[];
  /** The first and the last usable time. */
  readonly domain: readonly [number, number];
  /** Where lookups run. */
  readonly backend: Backend;
}

const ORDERS = [1, 2, 3];

export function interpolantOf(curve: Curve): Interpolant {
  const cursor = new Cursor(curve);
  const roam = roamerOf(cursor);
  const time = (t: unknown): number => readTime(t, curve.label);
  return Object.assign(callableOf(cursor, roam), {
    evaluate: (times: Times, out?: Float64Array): Float64Array => evaluateBatch(cursor, roam, times, out),
    derivative: (t: number, order?: number): number => derivativeAt(curve, time(t), oneOf("order", order, ORDERS)),
    leftLimit: (t: number): number => leftLimitAt(curve, time(t)),
    integral: (a: number, b: number): number => integralOver(curve, time(a), time(b)),
    breaks: (a: number, b: number): number[] => breaksBetween(curve, time(a), time(b)),
    [JOINTS]: (a: number, b: number): number[] => jointsBetween(curve, a, b),
    domain: curve.domain,
    backend: cursor.arena ? ("wasm" as const) : ("js" as const),
  });
}

/**
 * Turns a series into a function of time. The inputs are copied, and times out of order are sorted.
 *
 * @example
 * const rain = interpolate([0, 5, 10], [10, 50, 100], { method: "constant", outside: "hold" });
 * rain(7); // 50
 */
export function interpolate(times: Times, values: Values, options: InterpolateOptions = {}): Interpolant {
  checkOptionNames(options, INTERPOLATE_OPTION_NAMES, "interpolate");
  const settings = readSettings(options);
  const rows = { times: readTimes(times, "times"), values: readValues(values, "values"), label: "the series" };
  return interpolantOf(buildCurve(rows, settings));
}
