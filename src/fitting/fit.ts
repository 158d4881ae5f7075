// From rows and settings to pieces.

import { ForcingsError } from "../errors.js";
import { option, type Phrase, say } from "../message.js";
import { wrapPieces } from "../methods/angle.js";
import { fitSeries } from "../methods/fit.js";
import { cutOff } from "../methods/limits.js";
import type { Pieces } from "../methods/pieces.js";
import { unwound } from "../series/directions.js";
import type { Knots } from "../series/knots.js";
import { roundOff } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import { isWithinGap, tidyPoints } from "../series/points.js";
import { type Series, stretchEnds, type Tidying } from "../series/series.js";
import { emptySeries, tidyRows } from "../series/tidy.js";
import type { CurveSettings } from "./settings.js";

/** The share of the end interval by which a time may miss an end and still count as that end. */
const END_SLACK = 1e-9;

/** What holds at the ends of an axis, and what messages call it. */
export interface AxisRules {
  /** The curve or grid, such as `column "rain"`. */
  label: string;
  /** What the argument is called, where it is not time. No solver restarts at the knots of such an axis. */
  axisName: string | undefined;
  /** Gives the times in a message their dates. */
  dated?: (phrase: Phrase) => Phrase;
  domain: readonly [number, number];
  left: SideRule;
  right: SideRule;
  /** The length of a cycle, or 0. */
  period: number;
  /** How far before the first start and after the last a time still counts as that end. */
  slack: readonly [number, number];
}

/** The pieces of a series, and what holds at their ends. */
export interface Fitted extends AxisRules, Pick<CurveSettings, "clock"> {
  pieces: Pieces;
  /** Whether the values were means or totals. */
  hasIntervals: boolean;
}

export function slackAt(end: number, neighbour: number = end): number {
  return Math.max(roundOff(end), END_SLACK * Math.abs(neighbour - end));
}

/** A step does not feel a missing value that it does not show, so only jumps and `maxGap` part its knots. */
function tidyKeptSteps(rows: Knots, tidying: Tidying): Series | undefined {
  const series = tidyPoints(rows, tidying);
  if (!series) return undefined;
  const { times } = series;
  const joins = (i: number): boolean => times[i] < times[i + 1] && isWithinGap(times[i], times[i + 1], tidying.maxGap);
  return { ...series, ends: stretchEnds(times.length, joins) };
}

function withSlopes(rows: Knots, slopes: Float64Array, axisName: string | undefined): Knots {
  if (slopes.length === rows.times.length) return { ...rows, slopes };
  const knots = axisName === undefined ? "times" : `values of ${axisName}`;
  const problem = say`${option("slopes")} has ${slopes.length} entries, but ${rows.label} has ${rows.times.length} ${knots}`;
  throw new ForcingsError("bad-option", say`${problem}; give one slope for each`);
}

/** Rows as a series that can be fitted; none where no row has a value. */
export function tidy(given: Knots, settings: CurveSettings): Series | undefined {
  const { method, slopes, missing } = settings;
  const rows = slopes && method.slopes === "each" ? withSlopes(given, slopes, settings.axisName) : given;
  return tidyRows(
    rows,
    settings,
    method.tidy ?? (method.degree === 0 && missing === "keep" ? tidyKeptSteps : tidyPoints),
  );
}

/** The rule for one side. A cycle has no use for one, and a step has no slope to follow. */
function ruleOf({ sides, method }: CurveSettings, side: 0 | 1): SideRule {
  if (sides === "repeat") return "hold";
  const rule = sides[side];
  return method.degree === 0 && (rule === "linear" || rule === "extend") ? "hold" : rule;
}

export function fit(series: Series, settings: CurveSettings): Fitted {
  const { method, slopes: endSlopes, limits, angle, axisName, clock, dated } = settings;
  const { times, label, domain, period } = series;
  let left = ruleOf(settings, 0);
  let right = ruleOf(settings, 1);
  const hasIntervals = settings.measured !== "instant";
  const line = angle !== undefined && method.degree > 0 ? unwound(series, angle, hasIntervals) : series;
  let pieces = fitSeries(line, { method, endSlopes, left, right });
  if (angle !== undefined) {
    // Only so many turns outside the data become pieces.
    if (!pieces.isFlat(0)) left = "error";
    if (!pieces.isFlat(pieces.count - 1)) right = "error";
    pieces = wrapPieces(pieces, angle, series, line);
  }
  if (limits !== undefined) pieces = cutOff(pieces, limits);
  const slack = [slackAt(times[0], times[1]), slackAt(times[times.length - 1], times[times.length - 2])] as const;
  return { pieces, label, domain, left, right, period, slack, axisName, clock, dated, hasIntervals };
}

/** Fits rows whose times and values have been read. They are refused where no row has a value. */
export function fitRows(rows: Knots, settings: CurveSettings): Fitted {
  const series = tidy(rows, settings);
  if (series) return fit(series, settings);
  throw new ForcingsError("bad-data", `every value of ${rows.label} is missing; give at least one`);
}

/** As {@link fitRows}, but a column with no value is NaN at all times, and so does not spoil its table. */
export function fitColumn(rows: Knots, settings: CurveSettings): Fitted {
  const series = tidy(rows, settings);
  return series ? fit(series, settings) : fit(emptySeries(rows, settings), { ...settings, sides: ["hold", "hold"] });
}
