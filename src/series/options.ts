// The options that say what rows mean and how to tidy them, and their checks.
import { ForcingsError, showList } from "../errors.js";
import { notation, option, type Phrase, pass, say } from "../message.js";
import { badOption, isList, oneOf } from "../options.js";
import {
  CALENDAR_UNITS,
  type CalendarUnit,
  isAmount,
  type Limits,
  MEASURES,
  type Measured,
  MISSING_RULES,
  type Missing,
  STAMPS,
  type StampPosition,
  TIE_RULES,
  type Ties,
} from "./meaning.js";
import { isLength, MAX_TIME } from "./numbers.js";
import { type Outside, readOutside } from "./outside.js";
import type { Tidying } from "./series.js";

/** The options that do not depend on the method. */
export interface TidyingOptions {
  /**
   * What a value is: a reading at its time (the default), the mean over its row's interval, the amount in that
   * interval, or the running total at its time. The function of the last two is their rate.
   */
  measured?: Measured;
  /** For means and totals: whether a row's time is the start (the default), the end or the middle of its interval. */
  stamp?: StampPosition;
  /**
   * For means and totals: the length of every row's interval, or on a table with dates the day, month or year that holds
   * its time. Time that no row covers is missing. Default: the time up to the neighbouring row.
   */
  interval?: number | CalendarUnit;
  /** For running totals: whether the counter began again from 0 after a fall. Default: a fall is refused. */
  resets?: boolean;
  /** `[low, high]`, where the curve is cut off. Either may be infinite. */
  limits?: Limits;
  /** For directions: the size of a full turn, such as 360. The curve goes the short way round. */
  angle?: number;
  /** Added to every time, so that the curve comes that much later. */
  lag?: number;
  /** What happens outside the data. Default: `"error"`, and `"repeat"` for the method `"periodic"`. */
  outside?: Outside;
  /**
   * The length of a cycle, or on a table with dates `"year"`; implies `outside: "repeat"`. Default: the time that the
   * data cover.
   */
  period?: number | "year";
  /** What to do with a repeated time whose values differ. Default: `"error"`. */
  ties?: Ties;
  /** What to do with NaN or null values, or a number to stand for them. Default: `"skip"`. */
  missing?: Missing;
  /** The result is NaN strictly between two usable knots that are further apart than this. */
  maxGap?: number;
  /** The name of an argument that is not time, such as `"stage"`. No solver takes the knots of such a curve for times. */
  axis?: string;
}

type ColumnOptions = TidyingOptions & { method?: string };

/** The options of a series, or those that a table gives to all its columns. */
type SharedOptions = ColumnOptions & { perColumn?: Readonly<Record<string, ColumnOptions>> };

export function misfit(problem: Phrase, remedy: Phrase): ForcingsError {
  return new ForcingsError("bad-option", say`${problem}; ${remedy}`);
}

export function measuredIn({ measured, method }: ColumnOptions): Measured {
  if (measured !== undefined) return measured;
  return method === "mean-preserving" ? "mean" : "instant";
}

/** The options that only some kinds of value take. Those of a table are for its columns of such a kind. */
const KINDS_TAKING: Record<"stamp" | "interval" | "resets", Measured[]> = {
  stamp: ["mean", "total"],
  interval: ["mean", "total"],
  resets: ["cumulative"],
};

type KindOption = keyof typeof KINDS_TAKING;

function isTaken(name: KindOption, options: SharedOptions): boolean {
  const columns = [options, ...Object.values(options.perColumn ?? {})];
  return columns.some((each) => each && KINDS_TAKING[name].includes(measuredIn(each)));
}

/** The options that a column of the kind `measured` leaves to the other columns of its table. */
export function optionsForOthers(table: SharedOptions, measured: Measured): KindOption[] {
  const names = Object.keys(KINDS_TAKING) as KindOption[];
  return names.filter((name) => !KINDS_TAKING[name].includes(measured) && isTaken(name, table));
}

function checkTaken(name: KindOption, options: SharedOptions): void {
  if (isTaken(name, options)) return;
  const kind = name === "resets" ? "running totals" : "values over intervals";
  throw misfit(
    say`${option(name, options[name])} is for ${kind}`,
    say`${pass("measured", ...KINDS_TAKING[name])}, or drop it`,
  );
}

function readInterval(options: SharedOptions): Tidying["interval"] {
  const { interval } = options;
  if (interval === undefined) return undefined;
  if (!isLength(interval) && !CALENDAR_UNITS.includes(interval as CalendarUnit)) {
    throw badOption("interval", interval, `a length above 0, or one of ${showList(CALENDAR_UNITS)}`);
  }
  checkTaken("interval", options);
  return interval;
}

function readMissing(missing: Missing = MISSING_RULES[0]): Missing {
  if (typeof missing === "number" ? Number.isFinite(missing) : MISSING_RULES.includes(missing)) return missing;
  throw badOption("missing", missing, `one of ${showList(MISSING_RULES)}, or a finite number`);
}

export function showLimits([low, high]: Limits): Phrase {
  return say`${option("limits")} is [${low}, ${high}]`;
}

function readLimits(limits: unknown): Limits | undefined {
  if (limits === undefined) return undefined;
  const [low, high] = isList(limits) && limits.length === 2 ? Array.from(limits) : [];
  if (typeof low !== "number" || typeof high !== "number") {
    const form = notation("[low, high]", "low,high");
    throw badOption("limits", limits, say`two numbers, ${form}, of which either may be infinite`);
  }
  if (low <= high && low < Infinity && high > -Infinity) return [low, high];
  throw misfit(say`${showLimits([low, high])}, which no value lies within`, "give the low limit, then the high");
}

function checkAngle({ angle, measured, limits, ties, sides }: Tidying): void {
  if (!isLength(angle)) throw badOption("angle", angle, "the size of a full turn, such as 360");
  const purpose = say`${option("angle")} is for directions`;
  if (isAmount(measured)) throw misfit(say`${purpose}, which have no total`, pass("measured", "mean"));
  if (ties === "sum") throw misfit(say`${purpose}, which have no sum`, pass("ties", "mean"));
  if (limits !== undefined) throw misfit(say`${purpose}, which have no ends`, say`drop ${option("limits")}`);
  if (sides !== "repeat" && sides.some((rule) => Math.abs(rule as number) === Infinity)) {
    throw misfit(say`${purpose}, but ${option("outside")} is infinite`, "pass a finite one");
  }
}

/** `axis: "time"` only says what holds anyway. */
function readAxis(axis: unknown): string | undefined {
  if (axis === undefined || axis === "time") return undefined;
  if (typeof axis === "string" && /^\P{Cc}{1,80}$/u.test(axis)) return axis;
  throw badOption("axis", axis, 'a short name for the argument, such as "stage"');
}

/** `outside` is the method's default. */
export function readTidying(options: SharedOptions, outside: Outside): Tidying {
  const { period, angle, resets, lag = 0, maxGap = Infinity } = options;
  if (typeof maxGap !== "number" || !(maxGap >= 0)) throw badOption("maxGap", maxGap, "a number that is not negative");
  if (typeof lag !== "number" || !(Math.abs(lag) <= MAX_TIME)) throw badOption("lag", lag, "a finite number");
  const measured = oneOf("measured", measuredIn(options), MEASURES);
  const stamp = oneOf("stamp", options.stamp, STAMPS);
  // A running total is read at the end of what it counts, so it does no harm to say that.
  if (stamp !== "start" && !(stamp === "end" && measured === "cumulative")) checkTaken("stamp", options);
  if (resets !== undefined) {
    oneOf("resets", resets, [true, false]);
    checkTaken("resets", options);
  }
  const hasStamps = KINDS_TAKING.stamp.includes(measured);
  const interval = readInterval(options);
  const tidying: Tidying = {
    measured,
    stamp: hasStamps ? stamp : "start",
    interval: hasStamps ? interval : undefined,
    resets,
    limits: readLimits(options.limits),
    angle,
    lag,
    sides: readOutside(options.outside, period, outside),
    period,
    ties: oneOf("ties", options.ties, TIE_RULES),
    missing: readMissing(options.missing),
    maxGap,
    axisName: readAxis(options.axis),
    dates: undefined,
  };
  if (angle !== undefined) checkAngle(tidying);
  return tidying;
}
