// Option pivot: from a row for each time and key to a column for each key.

import { ForcingsError, show } from "../../errors.js";
import { distinctTimes } from "../../frames/distinct-times.js";
import { option, say } from "../../message.js";
import type { Rows } from "../parsed-rows.js";
import { badFile, checkCells, MAX_COLUMNS } from "../source.js";

const NARROWER = say`keep fewer rows with ${option("where")}, or check that ${option("pivot")} names a key and not a measurement`;

/** A series' name from the cells of its key. */
export function nameOfKey(cells: readonly string[]): string {
  return cells.filter((cell) => cell !== "").join("_");
}

/** Numbers the different keys in the order in which they come. Keys are text, so "07" and "7" are two. */
export class Keys {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly indexes: readonly number[]) {}

  /** The number of a row's key. */
  numberOf(cells: readonly string[]): number {
    const { indexes, numbers, names } = this;
    const key = indexes.length === 1 ? cells[indexes[0]] : indexes.map((i) => cells[i]).join("\0");
    let number = numbers.get(key);
    if (number === undefined) {
      number = names.push(nameOfKey(indexes.map((i) => cells[i]))) - 1;
      numbers.set(key, number);
      checkColumns(names.length);
    }
    return number;
  }
}

function checkColumns(count: number): void {
  if (count < MAX_COLUMNS) return;
  throw new ForcingsError(
    "too-large",
    say`a column for each key would pass the limit of ${MAX_COLUMNS} columns; ${NARROWER}`,
  );
}

/** Refuses a pivot that would be too large once its times come so many times over. Gives those times, in order. */
export function timesOfPivot(times: Float64Array, width: number, rounds = 1): Float64Array {
  checkColumns(width);
  const distinct = distinctTimes(times);
  checkCells(distinct.length * rounds * (width + 1), "with a column for each key the table", NARROWER);
  return distinct;
}

/** One row for each time, in rising order, and one column for each value column and key. */
export function pivoted(
  rows: Rows,
  valueNames: readonly string[],
  keys: readonly string[],
): { rows: Rows; names: string[] } {
  if (valueNames.length === 0)
    throw badFile(say`no column of numbers is left beside the time and the keys; check ${option("pivot")}`);
  const times = timesOfPivot(rows.times, valueNames.length * keys.length);

  const names = valueNames.flatMap((name) =>
    keys.map((key) => (valueNames.length > 1 ? nameOfKey([name, key]) : key || name)),
  );
  const columns = names.map(() => new Float64Array(times.length).fill(NaN));
  const series = rows.series as Float64Array;
  let at = 0;
  for (let row = 0; row < series.length; row++) {
    at = placeOf(rows.times[row], times, at);
    for (let j = 0; j < valueNames.length; j++) {
      const value = rows.columns[j][row];
      const column = columns[j * keys.length + series[row]];
      if (Number.isNaN(value)) continue;
      if (!Number.isNaN(column[at]) && column[at] !== value)
        throw clash(rows, row, j, keys[series[row]], valueNames[j]);
      column[at] = value;
    }
  }
  return { rows: { times, columns }, names };
}

/** The index of a time among sorted ones. It is most often the last one found, or the next. */
function placeOf(time: number, times: Float64Array, last: number): number {
  if (times[last] === time) return last;
  if (times[last + 1] === time) return last + 1;
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function clash(rows: Rows, row: number, j: number, key: string, name: string): Error {
  const { times, series, lines = [], columns } = rows;
  const values = columns[j];
  const isRival = (time: number, i: number) =>
    time === times[row] && series?.[i] === series?.[row] && !Number.isNaN(values[i]);
  const other = times.findIndex(isRival);
  return badFile(
    say`line ${lines[other]} and line ${lines[row]} have the same time and the key ${show(key)}, but ${values[other]} and ${values[row]} in column ${show(name)}; add the column that tells them apart to ${option("pivot")} or ${option("where")}, list all parts of the time in ${option("timeColumn")}, or if the clocks went back, set ${option("timeZone")}`,
  );
}
