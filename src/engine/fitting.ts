// From rows and settings to pieces.
import { ForcingsError } from "../errors.js";
import { fitSeries } from "../methods/fit.js";
import type { Pieces } from "../methods/pieces.js";
import type { Knots } from "../series/knots.js";
import { roundOff } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import { tidyPoints } from "../series/points.js";
import type { Series } from "../series/series.js";
import type { Settings } from "./settings.js";

/** The share of the end interval by which a time may miss an end and still count as that end. */
const END_SLACK = 1e-9;

/** The pieces of a series, and what holds at their ends. */
export interface Fitted {
  pieces: Pieces;
  label: string;
  domain: readonly [number, number];
  left: SideRule;
  right: SideRule;
  /** The length of a cycle, or 0. */
  period: number;
  /** How far before the first start and after the last a time still counts as that end. */
  slack: readonly [number, number];
}

function slackAt(end: number, neighbour: number = end): number {
  return Math.max(roundOff(end), END_SLACK * Math.abs(neighbour - end));
}

function tidy(rows: Knots, settings: Settings): Series | undefined {
  const { method } = settings;
  const slopes = method.slopes === "each" ? settings.slopes : undefined;
  if (slopes && slopes.length !== rows.times.length) {
    const problem = `option slopes has ${slopes.length} entries, but ${rows.label} has ${rows.times.length} times`;
    throw new ForcingsError("bad-option", `${problem}; give one slope for each`);
  }
  return (method.tidy ?? tidyPoints)(slopes ? { ...rows, slopes } : rows, settings);
}

function fit(series: Series, { method, slopes: endSlopes, sides }: Settings): Fitted {
  const { times, label, domain, period } = series;
  const left = sides === "repeat" ? "hold" : sides[0];
  const right = sides === "repeat" ? "hold" : sides[1];
  const pieces = fitSeries(series, { method, endSlopes, left, right });
  const slack = [slackAt(times[0], times[1]), slackAt(times[times.length - 1], times[times.length - 2])] as const;
  return { pieces, label, domain, left, right, period, slack };
}

/** Fits rows whose times and values have been read. They are refused where no row has a value. */
export function fitRows(rows: Knots, settings: Settings): Fitted {
  const series = tidy(rows, settings);
  if (series) return fit(series, settings);
  throw new ForcingsError("bad-data", `every value of ${rows.label} is missing; give at least one`);
}

/** As {@link fitRows}, but a column with no value is NaN at all times, and so does not spoil its table. */
export function fitColumn(rows: Knots, settings: Settings): Fitted {
  const series = tidy(rows, settings);
  if (series) return fit(series, settings);
  const { times, label } = rows;
  const domain = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))] as const;
  const knot = { times: Float64Array.of(domain[0]), values: Float64Array.of(Number.NaN), label };
  const empty = { ...knot, domain, period: 0, isBridged: false, ends: [0] };
  return fit(empty, { ...settings, sides: ["hold", "hold"] });
}
