import { checkOptionNames } from "../options.js";
import { readTimes, readValues, type Times, type Values } from "../series/numbers.js";
import { evaluateBatch } from "./batch.js";
import { addCalculus, type Calculus } from "./calculus/of-curve.js";
import { callableOf, roamerOf } from "./callable.js";
import { Cursor } from "./cursor.js";
import { buildCurve, type Curve } from "./curve.js";
import { type Backend, INTERPOLATE_OPTION_NAMES, type InterpolateOptions, readSettings } from "./settings.js";

/** A series as a plain function of time, made for an ODE's right-hand side. */
export interface Interpolant extends Calculus {
  /** The value at a time. It allocates nothing, and ignores further arguments. */
  (time: number): number;
  /** The values at many times, in any order. With `out`, which may be `times` itself, it allocates nothing. */
  evaluate(times: Times, out?: Float64Array): Float64Array;
  /** The first and the last usable time. */
  readonly domain: readonly [number, number];
  /** Where lookups run. */
  readonly backend: Backend;
}

export function interpolantOf(curve: Curve): Interpolant {
  const cursor = new Cursor(curve);
  const roam = roamerOf(cursor);
  const f = callableOf(cursor, roam) as { -readonly [Key in keyof Interpolant]: Interpolant[Key] } & Interpolant;
  f.evaluate = (times, out) => evaluateBatch(cursor, roam, times, out);
  addCalculus(f, curve);
  return Object.assign(f, { domain: curve.domain, backend: cursor.arena ? ("wasm" as const) : ("js" as const) });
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
