import { ForcingsError, show } from "../errors.js";
import { columnIndex, type Frame, type FrameView, viewFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { METHOD_NAMES } from "../methods/index.js";
import { badOption, checkOptionNames, oneOf } from "../options.js";
import { checkList, copyNumbers, readTime, readTimes, readValues, type Times } from "../series/numbers.js";
import { checkOut } from "./batch.js";
import { calculusOfTable, type TableCalculus } from "./calculus/of-table.js";
import { buildColumnCurve, type Curve } from "./curve.js";
import { type Interpolant, interpolantOf } from "./interpolant.js";
import { rowWriterOf } from "./rows.js";
import {
  INTERPOLATE_OPTION_NAMES,
  type InterpolateOptions,
  overridden,
  readSettings,
  type Settings,
} from "./settings.js";

/** The options of {@link interpolateTable}. */
export interface InterpolateTableOptions extends InterpolateOptions {
  /** The columns to use, in this order. Default: all but time. */
  select?: readonly string[];
  /** Options for single columns, which replace those of the table. */
  perColumn?: Readonly<Record<string, InterpolateOptions>>;
}

/** The columns of a frame as functions of time. */
export interface TableInterpolant extends TableCalculus {
  /** The columns' names, without time, in the order of a row. */
  readonly names: readonly string[];
  /** All columns at one time. With `out` it allocates nothing. */
  at(time: number, out?: Float64Array): Float64Array;
  /** One column, as from {@link interpolate}. */
  column(name: string): Interpolant;
  /** All columns at many times, which become the first column. */
  resample(times: Times): Table;
}

function readPerColumn(options: InterpolateTableOptions, available: string[]): Map<string, Settings> {
  const { perColumn = {} } = options;
  if (typeof perColumn !== "object" || perColumn === null || Array.isArray(perColumn)) {
    throw badOption("perColumn", perColumn, "an object of options by column name");
  }
  return new Map(
    Object.entries(perColumn).map(([name, own = {}]) => {
      columnIndex(available, name, "option perColumn");
      checkOptionNames(own, INTERPOLATE_OPTION_NAMES, `column ${show(name)}`);
      return [name, readSettings(overridden(options, own))];
    }),
  );
}

function selectedColumns(available: string[], select: unknown): number[] {
  if (available.length === 0) throw new ForcingsError("bad-data", "the frame has only times; add a column of values");
  if (select === undefined) return available.map((_, j) => j);
  if (!Array.isArray(select) || select.length === 0) throw badOption("select", select, "a list of column names");
  return select.map((name) => columnIndex(available, name, "option select"));
}

export function frameTimes(view: FrameView, column = 0): Float64Array {
  return readTimes(view.column(column), `the time column ${show(view.names[column])}`);
}

export function columnCurve(view: FrameView, column: number, times: Float64Array, settings: Settings): Curve {
  const label = `column ${show(view.names[column])}`;
  return buildColumnCurve(
    { times, values: readValues(view.column(column), label), label, clock: view.clock },
    settings,
  );
}

function rowFunction(curves: Curve[]): TableInterpolant["at"] {
  const writeRow = rowWriterOf(curves);
  const width = curves.length;
  return (time: number, out: Float64Array = new Float64Array(width)): Float64Array => {
    const t = typeof time === "number" ? time : readTime(time, "the table");
    if (!(out instanceof Float64Array && out.length === width)) checkOut(out, width, "column");
    writeRow(t, out);
    return out;
  };
}

/**
 * Turns the columns of a frame into functions of time. Each column skips its own missing values.
 *
 * @example
 * const met = interpolateTable({ time: [0, 10], temp: [4, 8], rain: [0, 2] });
 * met.at(5); // Float64Array [6, 1]
 */
export function interpolateTable(frame: Frame, options: InterpolateTableOptions = {}): TableInterpolant {
  checkOptionNames(options, [...INTERPOLATE_OPTION_NAMES, "select", "perColumn"], "interpolateTable");
  const view = viewFrame(frame);
  const [timeName, ...available] = view.names;
  const { clock } = view;
  const selected = selectedColumns(available, options.select);
  const ownSettings = readPerColumn(options, available);
  // Slopes differ between columns, so the table's own options may lack them where every column brings its own.
  const settings = selected.map((j) => ownSettings.get(available[j]) ?? readSettings(options));
  oneOf("method", options.method, METHOD_NAMES);
  const times = frameTimes(view);
  const curves = selected.map((j, i) => columnCurve(view, j + 1, times, settings[i]));
  const names = Object.freeze(selected.map((j) => available[j]));
  const columns = curves.map(interpolantOf);
  return {
    ...calculusOfTable({ timeName, names, clock, curveOf: (j) => curves[j] }),
    names,
    at: rowFunction(curves),
    column: (name: string): Interpolant => columns[columnIndex(names, name, "column()")],
    resample(given: Times): Table {
      checkList(given, "times");
      const at = copyNumbers(given, "times", new Float64Array(given.length));
      const values = columns.map((column) => column.evaluate(at));
      return { names: [timeName, ...names], columns: [at, ...values], clock: clock && { ...clock }, notes: [] };
    },
  };
}
