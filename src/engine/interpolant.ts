import type { Clock } from "../frames/table.js";
import { checkOptionNames } from "../options.js";
import { checkValues, readColumn, readTimes, type Times, type Values } from "../series/numbers.js";
import { arenaFor } from "./arena.js";
import { evaluateBatch } from "./batch.js";
import { AXIS_NAME, HAS_INTERVALS } from "./calculus/breaks.js";
import { addCalculus, type Calculus } from "./calculus/of-curve.js";
import { callableOf } from "./callable.js";
import { Cursor } from "./cursor.js";
import { buildCurve, type Curve } from "./curve.js";
import { type Backend, INTERPOLATE_OPTION_NAMES, type InterpolateOptions, readSettings } from "./settings.js";
import { Sketch } from "./sketch.js";

/** A series as a plain function of time, made for an ODE's right-hand side. */
export interface Interpolant extends Calculus {
  /** The value at a time. It allocates nothing, and ignores further arguments. */
  (time: number): number;
  /** The values at many times, in any order. With `out`, which may be `times` itself, it allocates nothing. */
  evaluate(times: Times, out?: Float64Array): Float64Array;
  /** The first and the last usable time. */
  readonly domain: readonly [number, number];
  /** The clock of the table whose column this is. Any other curve has null, which suits any clock. */
  readonly clock: Readonly<Clock> | null;
  /** Where lookups run. */
  readonly backend: Backend;
}

type Unfinished = ((time: number) => number) & { -readonly [Key in keyof Interpolant]: Interpolant[Key] };

/** No closure here sees the source, so a sketch is let go once it is finished. */
function functionOf(cursor: Cursor, isBounded: boolean, label: string): Unfinished {
  const f = callableOf(cursor, cursor.hand, isBounded) as Unfinished;
  f.evaluate = (times, out) => evaluateBatch(cursor, times, out);
  addCalculus(f, cursor, label);
  return f;
}

export function interpolantOf(source: Curve | Sketch): Interpolant {
  const f = functionOf(new Cursor(source), source.isBounded, source.label);
  f.domain = source.domain;
  f.clock = source.clock;
  f.backend = arenaFor(source) ? "wasm" : "js";
  if (source.hasIntervals) Object.assign(f, { [HAS_INTERVALS]: true });
  if (source.axisName !== undefined) Object.assign(f, { [AXIS_NAME]: source.axisName });
  return f;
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
  const x = readColumn(times, "times");
  const y = readColumn(values, "values");
  const label = "the series";
  return interpolantOf(
    Sketch.of(x, y, label, settings) ??
      buildCurve({ times: readTimes(times, "times", x), values: checkValues(y, "values"), label }, settings),
  );
}
