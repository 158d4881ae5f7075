import { type Backend, INTERPOLATE_OPTION_NAMES, type InterpolateOptions, readSettings } from "../fitting/settings.js";
import type { Clock } from "../frames/table.js";
import { checkOptionNames } from "../options.js";
import { readTimes, readValues, type Times, type Values } from "../series/numbers.js";
import { evaluateBatch } from "./batch.js";
import { addCalculus, type Calculus } from "./calculus/of-curve.js";
import { CACHED_LENGTH, Cursor, callableOf } from "./cursor.js";
import { buildCurve, type Curve } from "./curve.js";
import { AXIS_NAME, HAS_INTERVALS, REACH } from "./hidden-members.js";
import { PieceCache, type Source } from "./listener.js";
import type { Reach } from "./out-of-range.js";
import { arenaFor } from "./wasm/arena.js";
import { KernelCache, kernelCallableOf } from "./wasm/calls.js";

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
  /**
   * `"wasm"` where the WASM kernel is at work: for every lookup under the option `backend: "wasm"`, and under `"auto"`
   * for those that it does faster. `"js"` where JavaScript answers them all.
   */
  readonly backend: Backend;
}

type Unfinished = ((time: number) => number) & { -readonly [Key in keyof Interpolant]: Interpolant[Key] } & {
  [REACH]: Reach;
};

/** `source` is what solvers are told of in its place, for a curve that may be made anew at each of their steps. */
export function interpolantOf(curve: Curve, source?: Source): Interpolant {
  const arena = arenaFor(curve);
  const cursor = new Cursor(curve, new (curve.backend === "wasm" ? KernelCache : PieceCache)(CACHED_LENGTH));
  const { cache } = cursor;
  const f = (
    arena !== null && cache instanceof KernelCache
      ? kernelCallableOf(cursor, cache, arena)
      : callableOf(cursor, cache, cache.piece, curve.pieces.bounds !== null)
  ) as Unfinished;
  cursor.source = curve.axisName === undefined ? (source ?? f) : null;
  f.evaluate = (times, out) => evaluateBatch(f, cursor, times, out);
  addCalculus(f, curve, cursor.source);
  f.domain = Object.freeze(curve.domain);
  f.clock = curve.clock;
  f.backend = arena ? "wasm" : "js";
  f[REACH] = curve;
  if (curve.hasIntervals) Object.assign(f, { [HAS_INTERVALS]: true });
  if (curve.axisName !== undefined) Object.assign(f, { [AXIS_NAME]: curve.axisName });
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
  const rows = {
    times: readTimes(times, settings.axisName ?? "times"),
    values: readValues(values, "values"),
    label: "the series",
  };
  return interpolantOf(buildCurve(rows, settings));
}
