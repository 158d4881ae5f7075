import { resampleColumns } from "../engine/table-interpolant.js";
import { type CurveSettings, readSettings } from "../fitting/settings.js";
import { type Frame, type FrameView, viewFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import type { Method } from "../methods/method.js";
import { stepsAt } from "../methods/steps.js";
import { badOption, checkOptionNames, isList, oneOf } from "../options.js";
import { copyNumbers, type Times } from "../series/numbers.js";
import { tidyPoints } from "../series/points.js";
import { stretchEnds } from "../series/series.js";
import { resampleInPlace } from "./resample-in-place.js";
import { addField } from "./row-cells.js";
import { holdsEnd, type Rule } from "./rule.js";

/** The options of R's `approx`. */
export interface ApproxOptions {
  /** Default: `"linear"`. */
  method?: "linear" | "constant";
  /** 1 (the default) gives NaN outside the data, 2 the nearest end. */
  rule?: Rule;
  /** The value before the data, in place of `rule`. */
  yleft?: number;
  /** The value after the data, in place of `rule`. */
  yright?: number;
  /** For `"constant"`: the weight of the right-hand value, from 0 (the default) to 1. */
  f?: number;
  /** What a repeated time gives. Default: `"mean"`. `"ordered"` and `"jump"` keep the step between the values. */
  ties?: "mean" | "min" | "max" | "first" | "last" | "ordered" | "jump" | "error";
  /** Whether missing values are skipped (the default) or spread to the intervals beside them. */
  naRm?: boolean;
}

/** A frame of the same kind as `F`, with a number in every cell. */
export type Resampled<F> = F extends Table
  ? Table
  : F extends readonly (infer Row)[]
    ? (Row extends ArrayLike<unknown> ? number[] : { [Name in keyof Row]: number })[]
    : { -readonly [Name in keyof F]: F[Name] extends readonly unknown[] ? number[] : Float64Array };

const OPTION_NAMES = ["method", "rule", "yleft", "yright", "f", "ties", "naRm"];
const TIES = ["mean", "min", "max", "first", "last", "ordered", "jump", "error"] as const;

/** A step does not feel a missing value that has no weight, so missing values make no gaps here. */
function weightedSteps(f: number): Method {
  return {
    ...stepsAt((left, right) => (f === 1 ? right : (1 - f) * left + f * right)),
    tidy(rows, tidying) {
      const series = tidyPoints(rows, tidying);
      if (!series) return undefined;
      const { times } = series;
      return { ...series, ends: stretchEnds(times.length, (i) => times[i] < times[i + 1]) };
    },
  };
}

function settingsOf(options: ApproxOptions): CurveSettings {
  const { rule = 1, f = 0 } = options;
  if (typeof f !== "number" || !(f >= 0 && f <= 1)) throw badOption("f", f, "a number from 0 to 1");
  const side = (name: "yleft" | "yright", holds: boolean): number | "hold" => {
    const fill = options[name];
    if (fill !== undefined && typeof fill !== "number") throw badOption(name, fill, "a number");
    // The number NaN, unlike the rule "nan", has no allowance for round-off.
    return fill ?? (holds ? "hold" : NaN);
  };
  const ties = oneOf("ties", options.ties, TIES);
  const method = oneOf("method", options.method, ["linear", "constant"] as const);
  const settings = readSettings({
    method,
    outside: [side("yleft", holdsEnd(rule, 0)), side("yright", holdsEnd(rule, 1))],
    ties: ties === "ordered" ? "jump" : ties,
    missing: oneOf("naRm", options.naRm, [true, false]) ? "skip" : "keep",
  });
  return method === "linear" || f === 0 ? settings : { ...settings, method: weightedSteps(f) };
}

/** Several times faster than `Array.from`, which goes through an iterator. */
function arrayOf(column: Float64Array): number[] {
  const cells: number[] = new Array(column.length);
  for (let row = 0; row < cells.length; row++) cells[row] = column[row];
  return cells;
}

function matrixRow(columns: Float64Array[], row: number): number[] {
  const cells: number[] = new Array(columns.length);
  for (let j = 0; j < cells.length; j++) cells[j] = columns[j][row];
  return cells;
}

function recordOf(names: string[], columns: Float64Array[], row: number): object {
  const record = {};
  for (let j = 0; j < names.length; j++) addField(record, j, names[j], columns[j][row]);
  return record;
}

function frameLike(view: FrameView, columns: Float64Array[]): Frame {
  const { kind, names, clock } = view;
  if (kind === "table") return { names: [...names], columns, clock: clock && { ...clock }, notes: [] };
  if (kind === "columns") {
    const lists = columns.map((column, j) => (Array.isArray(view.column(j)) ? arrayOf(column) : column));
    return Object.fromEntries(names.map((name, j) => [name, lists[j]]));
  }
  return arrayOf(columns[0]).map((_, row) =>
    kind === "matrix" ? matrixRow(columns, row) : recordOf(names, columns, row),
  );
}

function resample<F extends Frame>(owner: string, x: F, xout: unknown, options: ApproxOptions): Resampled<F> {
  checkOptionNames(options, OPTION_NAMES, owner);
  const settings = settingsOf(options);
  const view = viewFrame(x);
  const wanted = isList(xout) ? xout : [xout];
  const at = copyNumbers(wanted, "xout", new Float64Array(wanted.length));
  const columns = view.names.map((_, j) => view.column(j));
  const direct = options.f ? undefined : resampleInPlace(columns, settings, at);
  const values = direct ?? resampleColumns({ ...view, column: (j) => columns[j] }, settings, at);
  return frameLike(view, [at, ...values]) as Resampled<F>;
}

/** simecol's `approxTime`: every column of a frame at `xout`, as a frame of the same kind with `xout` first. */
export function approxTime<F extends Frame>(
  x: F,
  xout: number | Date | Times,
  options: ApproxOptions = {},
): Resampled<F> {
  return resample("approxTime", x, xout, options);
}

/** {@link approxTime} for equidistant times. The engine sees for itself whether they are, so other times work too. */
export function approxTimeEq<F extends Frame>(
  x: F,
  xout: number | Date | Times,
  options: ApproxOptions = {},
): Resampled<F> {
  return resample("approxTimeEq", x, xout, options);
}
