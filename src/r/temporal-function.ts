import { buildCurve } from "../engine/curve.js";
import { type Interpolant, interpolantOf } from "../engine/interpolant.js";
import { readSettings } from "../engine/settings.js";
import { frameTimes } from "../engine/table-interpolant.js";
import { ForcingsError, show } from "../errors.js";
import { columnIndex, type Frame, type FrameView, viewFrame } from "../frames/frame.js";
import type { MethodName } from "../methods/index.js";
import { closed, hasUnequalEnds } from "../methods/periodic.js";
import { badOption, checkOptionNames } from "../options.js";
import { fileSource } from "../read/load.js";
import { readSource } from "../read/read.js";
import type { Knots } from "../series/knots.js";
import { dropMissing } from "../series/missing.js";
import { readValues } from "../series/numbers.js";
import type { Outside } from "../series/outside.js";
import { tidyPoints } from "../series/points.js";
import type { Tidy } from "../series/series.js";

/** The options of {@link sdTemporalFunction}. */
export interface TemporalFunctionOptions {
  /** The time column, by name or by its number from 1. Default: 1. */
  colTimes?: number | string;
  /** The value column, by name or by its number from 1. Default: 2. */
  colValue?: number | string;
  /** Default: `"linear"`. */
  method?: MethodName;
  /** A file's delimiter. It is worked out when omitted, as are `dec` and `header`. */
  sep?: string;
  /** A file's decimal mark. */
  dec?: "." | ",";
  /** Whether a file has a row of names. */
  header?: boolean;
  /** The folder in which a relative file name is looked for. */
  timeSeriesDirectory?: string;
  /** Is told why the result is null, and what is suspect in the data. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

const OPTION_NAMES = ["colTimes", "colValue", "method", "sep", "dec", "header", "timeSeriesDirectory", "onWarning"];

/** How R's `splinefun` goes on outside the data. All other methods hold. */
const OUTSIDE_IN_R: Partial<Record<MethodName, Outside>> = {
  natural: "linear",
  "monoH.FC": "linear",
  fmm: "extend",
  hyman: "extend",
  periodic: "repeat",
};

/** `positions` are the columns' numbers as the user counts them, which in a file includes its columns of text. */
function chooseColumn(view: FrameView, positions: number[], option: string, choice: unknown): number {
  if (typeof choice === "string") return columnIndex(view.names, choice, `option ${option}`);
  const column = positions.indexOf(choice as number);
  if (column >= 0) return column;
  throw badOption(option, choice, `the name or the number of a column of numbers: ${positions.join(", ")}`);
}

function pathOf(file: string, directory: unknown): string {
  if (typeof directory !== "string") throw badOption("timeSeriesDirectory", directory, "a folder's path");
  return directory === "" || /^([a-z]:)?[\\/]/i.test(file) ? file : `${directory.replace(/[\\/]$/, "")}/${file}`;
}

function rowsOf(x: unknown, options: TemporalFunctionOptions, warnings: string[]): Knots {
  if (typeof x === "number") return { times: Float64Array.of(0), values: readValues([x], "x"), label: "x" };
  const { colTimes = 1, colValue = 2, sep: delimiter, dec: decimal, header, timeSeriesDirectory = "" } = options;
  const [timeColumn, timePosition] = typeof colTimes === "string" ? [colTimes] : [undefined, colTimes];
  const reading =
    typeof x === "string"
      ? readSource(fileSource(pathOf(x, timeSeriesDirectory)), { delimiter, decimal, header, timeColumn }, timePosition)
      : undefined;
  const view = viewFrame(reading?.table ?? x);
  const positions = reading?.positions ?? view.names.map((_, j) => j + 1);
  const times = frameTimes(view, chooseColumn(view, positions, "colTimes", colTimes));
  const column = chooseColumn(view, positions, "colValue", colValue);
  const label = `column ${show(view.names[column])}`;
  warnings.push(...(reading?.table.notes.filter((note) => note.includes(label)) ?? []));
  return { times, values: readValues(view.column(column), label), label };
}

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
  checkOptionNames(options, OPTION_NAMES, "sdTemporalFunction");
  const { method = "linear", onWarning = console.warn } = options;
  if (typeof onWarning !== "function") throw badOption("onWarning", onWarning, "a function");
  const settings = readSettings({ method, outside: OUTSIDE_IN_R[method] ?? "hold", ties: "mean" });
  if (method === "periodic") settings.method = { ...settings.method, tidy: tidyAsPeriodic(warnings) };
  return interpolantOf(buildCurve(rowsOf(x, options, warnings), settings));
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
