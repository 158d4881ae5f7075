// Finds the times and values that sdTemporalFunction is asked for, in a number, a frame or a file.

import { frameTimes } from "../engine/table/grouping.js";
import { ForcingsError, show } from "../errors.js";
import { columnIndex, type FrameView, viewFrame } from "../frames/frame.js";
import type { Clock } from "../frames/table.js";
import { option, pass, say } from "../message.js";
import { badOption } from "../options.js";
import { fileSource } from "../read/load.js";
import { readSource } from "../read/read.js";
import { READ_OPTION_NAMES, type ReadOptions } from "../read/read-options.js";
import type { Knots } from "../series/knots.js";
import { readValues } from "../series/numbers.js";

export interface SeriesOptions extends ReadOptions {
  /** The time column, by name or by its number from 1. Default: 1; with options of the reader, the reader's choice. */
  colTimes?: number | string;
  /** The value column, by name or by its number from 1. Default: 2; where the reader chose the time, the first other. */
  colValue?: number | string;
  /** R's name for `delimiter`. */
  sep?: string;
  /** R's name for `decimal`. */
  dec?: "." | ",";
  /** The folder in which a relative file name is looked for. */
  timeSeriesDirectory?: string;
}

/** Rows, and how dates became their times, where they did. */
type DatedKnots = Knots & { clock?: Clock | null };

const NAMES_IN_R = { delimiter: "sep", decimal: "dec", timeColumn: "colTimes" } as const;

/** The reader's options that were given, but for `header`, which is also R's. */
function beyondR(options: SeriesOptions): (keyof ReadOptions)[] {
  return READ_OPTION_NAMES.filter((name) => name !== "header" && options[name] !== undefined);
}

/** `positions` are the columns' numbers as the user counts them, which in a file includes its columns of text. */
function chooseColumn(view: FrameView, positions: number[], name: string, choice: unknown): number {
  if (typeof choice === "string") return columnIndex(view.names, choice, option(name));
  const column = positions.indexOf(choice as number);
  if (column >= 0) return column;
  throw badOption(name, choice, `the name or the number of a column of numbers: ${positions.join(", ")}`);
}

function pathOf(file: string, directory: unknown): string {
  if (typeof directory !== "string") throw badOption("timeSeriesDirectory", directory, "a folder's path");
  return directory === "" || /^([a-z]:)?[\\/]/i.test(file) ? file : `${directory.replace(/[\\/]$/, "")}/${file}`;
}

function readOptionsOf(options: SeriesOptions): ReadOptions {
  const given = Object.fromEntries(beyondR(options).map((name) => [name, options[name]]));
  for (const [name, inR] of Object.entries(NAMES_IN_R)) {
    if (!(name in given) || options[inR] === undefined || options[inR] === given[name]) continue;
    throw new ForcingsError("bad-option", say`${option(inR)} and ${option(name)} mean the same, but differ; drop one`);
  }
  const { sep, dec, header, colTimes } = options;
  const timeColumn = typeof colTimes === "string" ? colTimes : undefined;
  return { delimiter: sep, decimal: dec, header, timeColumn, ...given };
}

function knotsOf(view: FrameView, timeColumn: number, valueColumn: number): DatedKnots {
  const label = `column ${show(view.names[valueColumn])}`;
  const times = frameTimes(view, timeColumn);
  return { times, values: readValues(view.column(valueColumn), label), label, clock: view.clock };
}

function fromFile(file: string, options: SeriesOptions, warnings: string[]): DatedKnots {
  const { colTimes = beyondR(options).length > 0 ? undefined : 1, timeSeriesDirectory = "" } = options;
  const source = fileSource(pathOf(file, timeSeriesDirectory));
  const timePosition = typeof colTimes === "string" ? undefined : colTimes;
  const { table, positions } = readSource(source, readOptionsOf(options), timePosition);
  const view = viewFrame(table);
  // A column that `where` picks by has one value throughout.
  const firstOther = table.names.slice(1).find((name) => !Object.hasOwn(options.where ?? {}, name));
  const { colValue = colTimes === undefined ? (firstOther ?? 2) : 2 } = options;
  const column = chooseColumn(view, positions, "colValue", colValue);
  const [time, value] = [0, column].map((j) => `column ${show(table.names[j])}`);
  warnings.push(...table.notes.filter((note) => note.includes(time) || note.includes(value)));
  if (table.clock && options.timeUnit === undefined) {
    const axis = `milliseconds since ${options.origin === undefined ? "1970" : "the origin"}`;
    const remedy = say`for days since the first row, ${pass("timeUnit", "d")} and ${option("origin", "start")}`;
    warnings.push(`${time} has dates, so time counts in ${axis}; ${remedy}`);
  }
  return knotsOf(view, 0, column);
}

function fromFrame(frame: unknown, { colTimes = 1, colValue = 2 }: SeriesOptions): DatedKnots {
  const view = viewFrame(frame);
  const positions = view.names.map((_, j) => j + 1);
  const time = chooseColumn(view, positions, "colTimes", colTimes);
  return knotsOf(view, time, chooseColumn(view, positions, "colValue", colValue));
}

export function seriesOf(x: unknown, options: SeriesOptions, warnings: string[]): DatedKnots {
  if (typeof x === "string") return fromFile(x, options, warnings);
  // A fixed number often stands in for a file, under the same options.
  if (typeof x === "number") return { times: Float64Array.of(0), values: readValues([x], "x"), label: "x" };
  const [unused] = beyondR(options);
  if (unused === undefined) return fromFrame(x, options);
  const problem = say`${option(unused)} says how to read a file, but x is ${show(x)}`;
  throw new ForcingsError("bad-option", say`${problem}; drop it, or pass it to loadTable`);
}
