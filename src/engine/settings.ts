import { ForcingsError, show } from "../errors.js";
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import type { Method } from "../methods/method.js";
import { badOption, oneOf } from "../options.js";
import { MISSING_RULES, type Missing } from "../series/missing.js";
import { firstMissing, isList, readValues, type Values } from "../series/numbers.js";
import { type Outside, readOutside } from "../series/outside.js";
import type { Tidying } from "../series/series.js";
import { TIE_RULES, type Ties } from "../series/ties.js";

/** Where lookups run. Both backends give the same bits. */
export type Backend = "wasm" | "js";

/** The options of {@link interpolate}. */
export interface InterpolateOptions {
  /** How to join the knots. Default: `"linear"`. */
  method?: MethodName;
  /** What happens outside the data. Default: `"error"`, and `"repeat"` for the method `"periodic"`. */
  outside?: Outside;
  /** The length of a cycle; implies `outside: "repeat"`. Default: the last time minus the first. */
  period?: number;
  /** What to do with a repeated time whose values differ. Default: `"error"`. */
  ties?: Ties;
  /** What to do with NaN or null values. Default: `"skip"`. */
  missing?: Missing;
  /** The result is NaN strictly between two usable knots that are further apart than this. */
  maxGap?: number;
  /** For `"clamped"`: `[start, end]`. For `"hermite"`: one for each knot. */
  slopes?: Values;
  /** Default: `"auto"`, which is WASM, or JS where WASM or its SIMD cannot be compiled. */
  backend?: Backend | "auto";
}

export const INTERPOLATE_OPTION_NAMES: readonly (keyof InterpolateOptions)[] = [
  "method",
  "outside",
  "period",
  "ties",
  "missing",
  "maxGap",
  "slopes",
  "backend",
];

/** Checked options, with the defaults filled in. */
export interface Settings extends Tidying {
  method: Method;
  slopes: Float64Array | undefined;
  backend: Backend | "auto";
}

function readSlopes(slopes: unknown, name: MethodName): Float64Array | undefined {
  const wanted = METHODS[name].slopes;
  if (wanted === undefined) {
    if (slopes === undefined) return undefined;
    const remedy = 'drop it, or pass method: "clamped" or "hermite"';
    throw new ForcingsError("bad-option", `option slopes means nothing to method ${show(name)}; ${remedy}`);
  }
  const numbers = isList(slopes) ? readValues(slopes, "option slopes") : undefined;
  if (numbers && (wanted === "each" || (numbers.length === 2 && firstMissing(numbers) < 0))) return numbers;
  const form = wanted === "ends" ? "two numbers, [start, end]," : "one number for each knot";
  throw badOption("slopes", slopes, `${form} with method ${show(name)}`);
}

export function readSettings(options: InterpolateOptions): Settings {
  const name = oneOf("method", options.method, METHOD_NAMES);
  const method = METHODS[name];
  const { period, maxGap = Number.POSITIVE_INFINITY } = options;
  if (typeof maxGap !== "number" || !(maxGap >= 0)) throw badOption("maxGap", maxGap, "a number that is not negative");
  return {
    method,
    sides: readOutside(options.outside, period, method.outside ?? "error"),
    period,
    ties: oneOf("ties", options.ties, TIE_RULES),
    missing: oneOf("missing", options.missing, MISSING_RULES),
    maxGap,
    slopes: readSlopes(options.slopes, name),
    backend: oneOf("backend", options.backend, ["auto", "wasm", "js"] as const),
  };
}

/** A column's own choice also sets aside the table's options that went with the choice it replaces. */
export function overridden(shared: InterpolateOptions, given: InterpolateOptions): InterpolateOptions {
  const own: InterpolateOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const inherited = { ...shared };
  if (own.period !== undefined) inherited.outside = undefined;
  if (own.outside !== undefined && own.outside !== "repeat") inherited.period = undefined;
  if (own.method !== undefined && own.method !== shared.method) inherited.slopes = undefined;
  return { ...inherited, ...own };
}
