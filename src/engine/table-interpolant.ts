import { ForcingsError, naming, show } from "../errors.js";
import {
  type CurveSettings,
  INTERPOLATE_OPTION_NAMES,
  type InterpolateOptions,
  overridden,
  ownClock,
  readSettings,
} from "../fitting/settings.js";
import { datedBy, dating } from "../frames/dating.js";
import { clockOfFrame, columnIndex, type Frame, type FrameView, viewFrame } from "../frames/frame.js";
import type { Clock, Table } from "../frames/table.js";
import { notesOf, option, type Phrase } from "../message.js";
import { METHOD_NAMES } from "../methods/index.js";
import { badOption, checkOptionNames, isList, oneOf } from "../options.js";
import { datesOf } from "../series/dates.js";
import { isAmount } from "../series/meaning.js";
import { notesOnCurves } from "../series/notes.js";
import { checkList, copyNumbers, readTime, type Times } from "../series/numbers.js";
import { checkOut } from "./batch.js";
import { calculusOfTable, type TableCalculus } from "./calculus/of-table.js";
import type { Interpolant } from "./interpolant.js";
import type { Source } from "./listener.js";
import type { Block } from "./table/block.js";
import { FittedColumns } from "./table/columns.js";
import { blocksOf } from "./table/grouping.js";
import { rowWriterOf } from "./table/row-writer.js";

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
  /** How the table's dates became times, or null where they were numbers. */
  readonly clock: Readonly<Clock> | null;
  /** Sentences on what looks wrong, each with the option that mends it. */
  readonly notes: readonly string[];
  /** All columns at one time. With `out` it allocates nothing. */
  at(time: number, out?: Float64Array): Float64Array;
  /** One column, as from {@link interpolate}. */
  column(name: string): Interpolant;
  /** All columns at many times, which become the first column. */
  resample(times: Times): Table;
}

type ColumnFinder = (name: unknown, asker: Phrase) => number;

/** Finds columns by name in constant time, as `columnIndex` does in linear time. */
function finderOf(names: readonly string[]): ColumnFinder {
  let indexes: Map<unknown, number> | undefined;
  return (name, asker) => {
    // Reversed, so that the first of two columns with one name is found.
    indexes ??= new Map(names.map((each, j): [string, number] => [each, j]).reverse());
    return indexes.get(name) ?? columnIndex(names, name, asker);
  };
}

/** Columns with equal options get the same settings, and so can share a block. */
function readPerColumn(options: InterpolateTableOptions, find: ColumnFinder): Map<string, CurveSettings> {
  const { perColumn = {} } = options;
  if (typeof perColumn !== "object" || perColumn === null || Array.isArray(perColumn)) {
    throw badOption("perColumn", perColumn, "an object of options by column name");
  }
  const known = new Map<string, CurveSettings>();
  const textOf = (value: unknown): string => (isList(value) ? `[${Array.from(value, show)}]` : show(value));
  return new Map(
    Object.entries(perColumn).map(([name, own = {}]) => {
      find(name, option("perColumn"));
      checkOptionNames(own, INTERPOLATE_OPTION_NAMES, `column ${show(name)}`);
      if (own.axis !== undefined && own.axis !== options.axis) {
        const remedy = `it for the whole table and not for column ${show(name)}, as all share one axis`;
        throw badOption("axis", own.axis, remedy);
      }
      const key = Object.entries(own).reduce((text, [entry, value]) => `${text}${entry}:${textOf(value)} `, "");
      const settings = known.get(key) ?? naming(`column ${show(name)}`, () => readSettings(overridden(options, own)));
      known.set(key, settings);
      return [name, settings];
    }),
  );
}

function selectedColumns(available: string[], select: unknown, find: ColumnFinder): number[] {
  if (available.length === 0) throw new ForcingsError("bad-data", "the frame has only times; add a column of values");
  if (select === undefined) return available.map((_, j) => j);
  if (!Array.isArray(select) || select.length === 0) throw badOption("select", select, "a list of column names");
  return select.map((name) => find(name, option("select")));
}

/** Every column of a frame but time, fitted alike, at `times`. */
export function resampleColumns(view: FrameView, settings: CurveSettings, times: Float64Array): Float64Array[] {
  const wanted = view.names.slice(1).map((_, j) => ({ column: j + 1, settings }));
  const blocks = dating(clockOfFrame(view), () => blocksOf(view, wanted));
  return new FittedColumns(blocks, wanted.length).resample(times);
}

function rowFunction(blocks: readonly Block[], width: number, source: Source): TableInterpolant["at"] {
  const writeRow = rowWriterOf(blocks, source);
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
  const timeName = view.names[0];
  const available = view.names.slice(1);
  const clock = ownClock(view.clock);
  const findAvailable = finderOf(available);
  const selected = selectedColumns(available, options.select, findAvailable);
  const ownSettings = readPerColumn(options, findAvailable);
  const names = Object.freeze(selected.map((j) => available[j]));
  // Slopes differ between columns, so the table's own options may lack them where every column brings its own.
  const shared = names.every((name) => ownSettings.has(name)) ? undefined : readSettings(options);
  oneOf("method", options.method, METHOD_NAMES);
  const wanted = selected.map((j) => ({
    column: j + 1,
    settings: (ownSettings.get(available[j]) ?? shared) as CurveSettings,
  }));
  const dates = clockOfFrame(view);
  const calendar = datesOf(dates, wanted.filter(({ settings }) => settings.period === "year").length);
  const ofDates = { clock, dates: calendar, dated: datedBy(clock ?? dates) };
  for (const settings of [shared, ...ownSettings.values()]) Object.assign(settings ?? {}, ofDates);
  const blocks = dating(dates, () => blocksOf(view, wanted));
  const columns = new FittedColumns(blocks, names.length);
  const find = finderOf(names);
  const table: Omit<TableInterpolant, "at"> = {
    ...calculusOfTable({
      timeName,
      names,
      clock,
      axisName: wanted[0].settings.axisName,
      hasIntervals: wanted.some(({ settings }) => settings.measured !== "instant"),
      dates,
      holdsTotals: (place) => isAmount(wanted[place].settings.measured),
      curveOf: (place) => columns.curve(place),
    }),
    names,
    clock,
    notes: notesOf(notesOnCurves(view, wanted)),
    column: (name: string): Interpolant => columns.interpolant(find(name, "column()")),
    resample(given: Times): Table {
      checkList(given, "times");
      const at = copyNumbers(given, "times", new Float64Array(given.length));
      return {
        names: [timeName, ...names],
        columns: [at, ...columns.resample(at, table)],
        clock: clock && { ...clock },
        notes: [],
      };
    },
  };
  return Object.assign(table, { at: rowFunction(blocks, names.length, table) });
}
