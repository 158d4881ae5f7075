import { ForcingsError, show } from "../errors.js";
import type { Clock } from "../frames/table.js";
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import { meanPreservingFor } from "../methods/mean-preserving.js";
import type { Method } from "../methods/method.js";
import { smoothingWith } from "../methods/smoothing.js";
import { intervalSteps } from "../methods/steps.js";
import { badOption, isList, oneOf } from "../options.js";
import { type Limits, MEASURES, type Measured, STAMPS, type Stamp } from "../series/meaning.js";
import { MISSING_RULES, type Missing } from "../series/missing.js";
import { firstMissing, MAX_TIME, readValues, type Values } from "../series/numbers.js";
import { type Outside, readOutside, type Sides } from "../series/outside.js";
import type { Tidying } from "../series/series.js";
import { TIE_RULES, type Ties } from "../series/ties.js";

/** Where lookups run. Both backends give the same bits. */
export type Backend = "wasm" | "js";

/** The options of {@link interpolate}. */
export interface InterpolateOptions {
  /** How to join the knots. Default: `"linear"`, and `"constant"` for means and totals. */
  method?: MethodName;
  /**
   * What a value is: a reading at its time (the default), the mean over its row's interval, or the amount in that
   * interval. The function of totals is their rate.
   */
  measured?: Measured;
  /** For means and totals: whether a row's time is the start (the default) or the end of its interval. */
  stamp?: Stamp;
  /** `[low, high]`, where the curve is cut off. Either may be infinite. */
  limits?: Limits;
  /** For directions: the size of a full turn, such as 360. The curve goes the short way round. */
  angle?: number;
  /** Added to every time, so that the curve comes that much later. */
  lag?: number;
  /** What happens outside the data. Default: `"error"`, and `"repeat"` for the method `"periodic"`. */
  outside?: Outside;
  /** The length of a cycle; implies `outside: "repeat"`. Default: the time that the data cover. */
  period?: number;
  /** What to do with a repeated time whose values differ. Default: `"error"`. */
  ties?: Ties;
  /** What to do with NaN or null values. Default: `"skip"`. */
  missing?: Missing;
  /** The result is NaN strictly between two usable knots that are further apart than this. */
  maxGap?: number;
  /** For `"clamped"`: `[start, end]`. For `"hermite"`: one for each knot. */
  slopes?: Values;
  /** For `"smoothing"`: the weight of smoothness, as SciPy's `lam`. Default: by generalised cross-validation. */
  lambda?: number;
  /** The name of an argument that is not time, such as `"stage"`. No solver takes the knots of such a curve for times. */
  axis?: string;
  /** Default: `"auto"`, which is WASM, or JS where WASM or its SIMD cannot be compiled. */
  backend?: Backend | "auto";
}

/** The options of a series, or those that a table gives to all its columns. */
type SharedOptions = InterpolateOptions & { perColumn?: Readonly<Record<string, InterpolateOptions>> };

export const INTERPOLATE_OPTION_NAMES: readonly (keyof InterpolateOptions)[] = [
  "method",
  "measured",
  "stamp",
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
export interface Settings extends Tidying {
  method: Method;
  lag: number;
  slopes: Float64Array | undefined;
  backend: Backend | "auto";
  /** What the argument is called, where it is not time. */
  axisName: string | undefined;
  /** How dates became the times, where they did. */
  clock: Readonly<Clock> | null;
}

/** Whether the starts of the pieces depend only on the times and on which values are missing. */
export function keepsKnots({ limits, angle }: Settings): boolean {
  return limits === undefined && angle === undefined;
}

function misfit(problem: string, remedy: string): ForcingsError {
  return new ForcingsError("bad-option", `${problem}; ${remedy}`);
}

function suits(method: MethodName | undefined, measured: Measured | undefined): boolean {
  if (measured === undefined) return true;
  if (measured === "instant") return method !== "mean-preserving";
  return method === undefined || method === "constant" || method === "mean-preserving";
}

function hasIntervals({ measured, method }: InterpolateOptions): boolean {
  return measured === undefined ? method === "mean-preserving" : measured !== "instant";
}

/** A table's `stamp` is for those of its columns that have intervals. */
function usesStamp(options: SharedOptions): boolean {
  return hasIntervals(options) || Object.values(options.perColumn ?? {}).some((own) => own && hasIntervals(own));
}

function readMeasured({ measured: given, method }: InterpolateOptions): Measured {
  if (given === undefined) return method === "mean-preserving" ? "mean" : "instant";
  const measured = oneOf("measured", given, MEASURES);
  if (suits(method, measured)) return measured;
  const remedy = measured === "instant" ? 'measured: "mean" or "total"' : 'method: "constant" or "mean-preserving"';
  throw misfit(`method: ${show(method)} does not suit measured: ${show(measured)}`, `pass ${remedy}`);
}

function readStamp(options: SharedOptions): Stamp {
  const stamp = oneOf("stamp", options.stamp, STAMPS);
  if (stamp === "start" || usesStamp(options)) return stamp;
  throw misfit('stamp: "end" is for values over intervals', 'pass measured: "mean" or "total", or drop it');
}

function readLimits(limits: unknown): Limits | undefined {
  if (limits === undefined) return undefined;
  const pair = isList(limits) && limits.length === 2 ? Array.from(limits) : [];
  const [low, high] = pair;
  if (typeof low !== "number" || typeof high !== "number") {
    throw badOption("limits", limits, "two numbers, [low, high], of which either may be infinite");
  }
  if (low <= high && low < Infinity && high > -Infinity) return [low, high];
  throw misfit(`option limits is [${low}, ${high}], which no value lies within`, "give the low limit, then the high");
}

function checkAngle({ angle, measured, limits }: InterpolateOptions, sides: Sides): void {
  if (typeof angle !== "number" || !(angle > 0 && angle <= MAX_TIME)) {
    throw badOption("angle", angle, "the size of a full turn, such as 360");
  }
  if (measured === "total")
    throw misfit("option angle is for directions, which have no total", 'pass measured: "mean"');
  if (limits !== undefined) throw misfit("option angle is for directions, which have no ends", "drop option limits");
  if (sides !== "repeat" && sides.some((rule) => Math.abs(rule as number) === Infinity)) {
    throw misfit("option angle is for directions, but option outside is infinite", "pass a finite one");
  }
}

function readSlopes(slopes: unknown, name: MethodName): Float64Array | undefined {
  const wanted = METHODS[name].slopes;
  if (wanted === undefined) {
    if (slopes === undefined) return undefined;
    throw misfit(
      `option slopes means nothing to method ${show(name)}`,
      'drop it, or pass method: "clamped" or "hermite"',
    );
  }
  const numbers = isList(slopes) ? readValues(slopes, "option slopes") : undefined;
  if (numbers && (wanted === "each" || (numbers.length === 2 && firstMissing(numbers) < 0))) return numbers;
  const form = wanted === "ends" ? "two numbers, [start, end]," : "one number for each knot";
  throw badOption("slopes", slopes, `${form} with method ${show(name)}`);
}

function readLambda(lambda: unknown, name: MethodName): number {
  if (name !== "smoothing") {
    throw misfit(`option lambda means nothing to method ${show(name)}`, 'drop it, or pass method: "smoothing"');
  }
  if (typeof lambda === "number" && lambda >= 0) return lambda;
  throw badOption("lambda", lambda, "a number that is not negative");
}

/** `axis: "time"` only says what holds anyway. */
function readAxis(axis: unknown): string | undefined {
  if (axis === undefined || axis === "time") return undefined;
  if (typeof axis === "string" && /^\P{Cc}{1,80}$/u.test(axis)) return axis;
  throw badOption("axis", axis, 'a short name for the argument, such as "stage"');
}

/** A copy that neither the caller nor a user of the curves can change. */
export function ownClock(clock: Clock | null | undefined): Readonly<Clock> | null {
  return clock ? Object.freeze({ ...clock }) : null;
}

/** The named method, in the form that the other options call for. */
function methodFor(name: MethodName, options: InterpolateOptions, limits: Limits | undefined): Method {
  if (options.lambda !== undefined) return smoothingWith(readLambda(options.lambda, name));
  if (name === "mean-preserving") return meanPreservingFor(limits, options.angle);
  return hasIntervals(options) ? intervalSteps : METHODS[name];
}

export function readSettings(options: SharedOptions): Settings {
  const isStepped = options.method === undefined && hasIntervals(options);
  const name = isStepped ? "constant" : oneOf("method", options.method, METHOD_NAMES);
  const measured = readMeasured(options);
  const limits = readLimits(options.limits);
  const method = methodFor(name, options, limits);
  const { period, angle, lag = 0, maxGap = Infinity } = options;
  if (typeof maxGap !== "number" || !(maxGap >= 0)) throw badOption("maxGap", maxGap, "a number that is not negative");
  if (typeof lag !== "number" || !(Math.abs(lag) <= MAX_TIME)) throw badOption("lag", lag, "a finite number");
  const sides = readOutside(options.outside, period, method.outside ?? "error");
  if (angle !== undefined) checkAngle(options, sides);
  return {
    method,
    measured,
    stamp: readStamp(options),
    limits,
    angle,
    lag,
    sides,
    period,
    ties: oneOf("ties", options.ties, TIE_RULES),
    missing: oneOf("missing", options.missing, MISSING_RULES),
    maxGap,
    slopes: readSlopes(options.slopes, name),
    backend: oneOf("backend", options.backend, BACKENDS),
    axisName: readAxis(options.axis),
    clock: null,
  };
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
  if (usesStamp(shared) && !hasIntervals({ ...inherited, ...own })) inherited.stamp = undefined;
  return { ...inherited, ...own };
}
