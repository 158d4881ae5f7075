import { readSettings } from "../engine/settings.js";
import { interpolateTable, type TableInterpolant } from "../engine/table-interpolant.js";
import { ForcingsError, show } from "../errors.js";
import type { Table } from "../frames/table.js";
import { badOption } from "../options.js";
import type { Axis } from "./axis.js";
import { type Grid, listedGrid, steppedGrid } from "./grid.js";
import { listIn, type Typed } from "./typed.js";

/** Curves and the instants at which to write them. No lookup among these can fail. */
export interface Resampling {
  timeName: string;
  curves: TableInterpolant;
  axis: Axis;
  grid: Grid;
  notes: string[];
}

/** Dates are written to the microsecond. */
const LEAST_DATED_STEP = 0.001;

/** The least and the greatest of the numbers that are not NaN. */
export function rangeOf(values: ArrayLike<number>): [number, number] {
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

function gridIn(typed: Typed, axis: Axis, [first, last]: readonly number[]): Grid {
  if (typed.at !== undefined) return listedGrid(listIn(typed.at).map((text) => axis.readInstant("at", text)));
  const step = axis.readLength("step", typed.step ?? "");
  const from = typed.from === undefined ? axis.instantAt(first) : axis.readInstant("from", typed.from);
  const to = typed.to === undefined ? axis.instantAt(last) : axis.readInstant("to", typed.to);
  if (from > to) {
    const [start, end] = [from, to].map((instant) => axis.showTime(axis.timeAt(instant)));
    const omitted = ["from", "to"].find((name) => typed[name] === undefined);
    const code = omitted ? "out-of-range" : "bad-option";
    const remedy = omitted
      ? `to go past the data, set option ${omitted} and option outside too`
      : "give option from a time that is not after that of option to";
    throw new ForcingsError(code, `the output would start at ${start}, after its end at ${end}; ${remedy}`);
  }
  const resolution = 2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  if (step <= resolution || (axis.clock && step < LEAST_DATED_STEP)) {
    throw badOption("step", typed.step, "a length above 0 that is long enough to tell the times apart");
  }
  return steppedGrid(from, to, step);
}

/**
 * Plans the output for `step`, `from` and `to`, or for `at`. By default it spans all rows, and a column whose values
 * start later or end earlier is missing there. Times that were typed obey `outside`.
 */
export function planResampling(table: Table, axis: Axis, typed: Typed, select?: readonly string[]): Resampling {
  const options = axis.readOptions(typed);
  const isOpen = typed.at === undefined && typed.outside === undefined && readSettings(options).sides !== "repeat";
  const [left, right] = [typed.from, typed.to].map((end) => (isOpen && end === undefined ? "nan" : "error"));
  const curves = interpolateTable(table, { ...options, select, outside: isOpen ? [left, right] : options.outside });
  const domains = curves.names.map((name) => curves.column(name).domain);
  const grid = gridIn(typed, axis, rangeOf([...rangeOf(table.columns[0]), ...domains.flat()]));

  const [start, end] = rangeOf(grid.samples).map((instant) => axis.timeAt(instant));
  // A time outside the data must be refused before the first row is written.
  for (const time of [start, end]) curves.at(time);

  const notes = domains.flatMap(([first, last], j) => {
    const before = left === "nan" && first > start ? [`before ${axis.showTime(first)}`] : [];
    const after = right === "nan" && last < end ? [`after ${axis.showTime(last)}`] : [];
    const where = [...before, ...after].join(" or ");
    const remedy = 'to fill it, pass outside: "hold"';
    return where ? [`column ${show(curves.names[j])} has no value ${where}, so it is NA there; ${remedy}`] : [];
  });
  return { timeName: table.names[0], curves, axis, grid, notes };
}
