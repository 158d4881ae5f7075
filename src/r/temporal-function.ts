import { buildCurve } from "../engine/curve.js";
import { type Interpolant, interpolantOf } from "../engine/interpolant.js";
import { ForcingsError } from "../errors.js";
import { readSettings } from "../fitting/settings.js";
import { datedBy, dating } from "../frames/dating.js";
import type { Frame } from "../frames/frame.js";
import type { MethodName } from "../methods/index.js";
import { closed, hasUnequalEnds } from "../methods/periodic.js";
import { badOption, checkOptionNames } from "../options.js";
import { READ_OPTION_NAMES } from "../read/read-options.js";
import { datesOf } from "../series/dates.js";
import { dropMissing } from "../series/missing.js";
import type { Outside } from "../series/outside.js";
import { tidyPoints } from "../series/points.js";
import type { Tidy } from "../series/series.js";
import { type SeriesOptions, seriesOf } from "./temporal-series.js";

/** The options of {@link sdTemporalFunction}. Those of `readTable` apply to a file. */
export interface TemporalFunctionOptions extends SeriesOptions {
  /** Default: `"linear"`. */
  method?: MethodName;
  /** Is told why the result is null, and what is suspect in the data. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

const OPTION_NAMES = ["colTimes", "colValue", "method", "sep", "dec", "timeSeriesDirectory", "onWarning"];

/** How R's `splinefun` goes on outside the data. All other methods hold. */
const OUTSIDE_IN_R: Partial<Record<MethodName, Outside>> = {
  natural: "linear",
  "monoH.FC": "linear",
  fmm: "extend",
  hyman: "extend",
  periodic: "repeat",
};

/** As in R, rows without a value take no part in the cycle, and unequal ends are mended rather than refused. */
function tidyAsPeriodic(warnings: string[]): Tidy {
  return (rows, tidying) => {
    const series = tidyPoints(dropMissing(rows), tidying);
    if (series && hasUnequalEnds(series)) {
      warnings.push(`the first and the last value of ${rows.label} differ, so the first serves both ends of the cycle`);
    }
    return series && closed(series);
  };
}

function build(x: unknown, options: TemporalFunctionOptions, warnings: string[]): Interpolant {
  checkOptionNames(options, [...OPTION_NAMES, ...READ_OPTION_NAMES], "sdTemporalFunction");
  const { method = "linear", onWarning = console.warn } = options;
  if (typeof onWarning !== "function") throw badOption("onWarning", onWarning, "a function");
  const settings = readSettings({ method, outside: OUTSIDE_IN_R[method] ?? "hold", ties: "mean" });
  if (method === "periodic") settings.method = { ...settings.method, tidy: tidyAsPeriodic(warnings) };
  const rows = seriesOf(x, options, warnings);
  const { clock = null } = rows;
  const ofDates = { dates: datesOf(clock), dated: datedBy(clock) };
  return interpolantOf(dating(clock, () => buildCurve(rows, { ...settings, ...ofDates })));
}

/**
 * sdsim's `sdTemporalFunction`: a fixed number, a frame or (in Node) a file as a function of time that extrapolates as
 * R does. On any error it gives the reason to `onWarning`, and returns null.
 */
export function sdTemporalFunction(
  x: number | string | Frame,
  options: TemporalFunctionOptions = {},
): Interpolant | null {
  const warnings: string[] = [];
  let result: Interpolant | null = null;
  try {
    result = build(x, options, warnings);
  } catch (error) {
    warnings.push(error instanceof ForcingsError ? error.message : String(error));
  }
  const warn = typeof options?.onWarning === "function" ? options.onWarning : console.warn;
  for (const warning of warnings) warn(warning);
  return result;
}
