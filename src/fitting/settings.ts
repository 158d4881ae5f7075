import { show } from "../errors.js";
import type { Clock } from "../frames/table.js";
import { notation, option, type Phrase, pass, say } from "../message.js";
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import { meanPreservingFor } from "../methods/mean-preserving.js";
import type { Method } from "../methods/method.js";
import { smoothingWith } from "../methods/smoothing.js";
import { intervalSteps } from "../methods/steps.js";
import { badOption, isList, oneOf } from "../options.js";
import type { Limits, Measured } from "../series/meaning.js";
import { firstMissing, readValues, type Values } from "../series/numbers.js";
import { measuredIn, misfit, optionsForOthers, readTidying, type TidyingOptions } from "../series/options.js";
import type { Tidying } from "../series/series.js";

/** Where lookups run. Both backends give the same bits. */
export type Backend = "wasm" | "js";

/** The options of {@link interpolate}. */
export interface InterpolateOptions extends TidyingOptions {
  /** How to join the knots. Default: `"linear"`, and `"constant"` for means and totals. */
  method?: MethodName;
  /** For `"clamped"`: `[start, end]`. For `"hermite"`: one for each knot. */
  slopes?: Values;
  /** For `"smoothing"`: the weight of smoothness, as SciPy's `lam`. Default: by generalised cross-validation. */
  lambda?: number;
  /**
   * Who answers lookups: the `"wasm"` kernel always, `"js"` always, or by default (`"auto"`) the faster for each kind.
   * All give the same bits. Pick `"wasm"` where one right-hand side asks about eight curves or more.
   */
  backend?: Backend | "auto";
}

/** The options of a series, or those that a table gives to all its columns. */
type SharedOptions = InterpolateOptions & { perColumn?: Readonly<Record<string, InterpolateOptions>> };

export const INTERPOLATE_OPTION_NAMES: readonly (keyof InterpolateOptions)[] = [
  "method",
  "measured",
  "stamp",
  "interval",
  "resets",
  "limits",
  "angle",
  "lag",
  "outside",
  "period",
  "ties",
  "missing",
  "maxGap",
  "slopes",
  "lambda",
  "axis",
  "backend",
];

const BACKENDS = ["auto", "wasm", "js"] as const;

/** Checked options, with the defaults filled in. */
export interface CurveSettings extends Tidying {
  method: Method;
  slopes: Float64Array | undefined;
  backend: Backend | "auto";
  /** How dates became the times, where they did. */
  clock: Readonly<Clock> | null;
  /** Gives the times in a message their dates. Only tables and grids bring it, so a plain series needs no calendar. */
  dated?: (phrase: Phrase) => Phrase;
}

/** Whether the starts of the pieces depend only on the times and on which values are missing. */
export function keepsKnots({ limits, angle }: CurveSettings): boolean {
  return limits === undefined && angle === undefined;
}

function suits(method: MethodName | undefined, measured: Measured | undefined): boolean {
  if (measured === undefined) return true;
  if (measured === "instant") return method !== "mean-preserving";
  return method === undefined || method === "constant" || method === "mean-preserving";
}

function checkMethod({ method }: InterpolateOptions, measured: Measured): void {
  if (suits(method, measured)) return;
  const remedy =
    measured === "instant" ? pass("measured", "mean", "total") : pass("method", "constant", "mean-preserving");
  throw misfit(say`${option("method", method)} does not suit ${option("measured", measured)}`, remedy);
}

function unusedBy(method: MethodName, name: string, ...users: MethodName[]): Error {
  return misfit(
    say`${option(name)} means nothing to method ${show(method)}`,
    say`drop it, or ${pass("method", ...users)}`,
  );
}

function readSlopes(slopes: unknown, name: MethodName): Float64Array | undefined {
  const wanted = METHODS[name].slopes;
  if (wanted === undefined) {
    if (slopes === undefined) return undefined;
    throw unusedBy(name, "slopes", "clamped", "hermite");
  }
  const numbers = isList(slopes) ? readValues(slopes, "slopes") : undefined;
  if (numbers && (wanted === "each" || (numbers.length === 2 && firstMissing(numbers) < 0))) return numbers;
  const form =
    wanted === "ends" ? say`two numbers, ${notation("[start, end]", "start,end")},` : "one number for each knot";
  throw badOption("slopes", slopes, say`${form} with method ${show(name)}`);
}

function readLambda(lambda: unknown, name: MethodName): number {
  if (name !== "smoothing") throw unusedBy(name, "lambda", "smoothing");
  if (typeof lambda === "number" && lambda >= 0) return lambda;
  throw badOption("lambda", lambda, "a number that is not negative");
}

/** A copy that neither the caller nor a user of the curves can change. */
export function ownClock(clock: Clock | null | undefined): Readonly<Clock> | null {
  return clock ? Object.freeze({ ...clock }) : null;
}

/** The named method, in the form that the other options call for. */
function methodFor(name: MethodName, options: InterpolateOptions, limits: Limits | undefined): Method {
  if (options.lambda !== undefined) return smoothingWith(readLambda(options.lambda, name));
  if (name === "mean-preserving") return meanPreservingFor(limits, options.angle);
  return measuredIn(options) === "instant" ? METHODS[name] : intervalSteps;
}

export function readSettings(options: SharedOptions): CurveSettings {
  const isStepped = options.method === undefined && measuredIn(options) !== "instant";
  const name = isStepped ? "constant" : oneOf("method", options.method, METHOD_NAMES);
  // Filled in and not copied, since a copy would take a tenth of the time of a small fit.
  const settings = readTidying(options, METHODS[name].outside ?? "error") as CurveSettings;
  checkMethod(options, settings.measured);
  settings.method = methodFor(name, options, settings.limits);
  settings.slopes = readSlopes(options.slopes, name);
  settings.backend = oneOf("backend", options.backend, BACKENDS);
  settings.clock = null;
  return settings;
}

/**
 * A column's own choice also sets aside the table's options that no longer fit. It never sets aside `measured` or
 * `angle`, which are facts about the data: totals must not turn into readings because a column names a cubic.
 */
export function overridden(shared: SharedOptions, given: InterpolateOptions): InterpolateOptions {
  const own: InterpolateOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const { perColumn: _, ...inherited } = shared;
  if (own.period !== undefined) inherited.outside = undefined;
  if (own.outside !== undefined && own.outside !== "repeat") inherited.period = undefined;
  if (own.angle !== undefined) inherited.limits = undefined;
  if (own.measured !== undefined && !suits(shared.method, own.measured)) inherited.method = undefined;
  if ((own.method ?? inherited.method) !== shared.method) {
    inherited.slopes = undefined;
    if (shared.method === "smoothing") inherited.lambda = undefined;
  }
  for (const name of optionsForOthers(shared, measuredIn({ ...inherited, ...own }))) inherited[name] = undefined;
  return { ...inherited, ...own };
}
