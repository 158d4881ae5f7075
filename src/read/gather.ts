// The one pass over a file's rows, which turns cells into numbers.

import { show } from "../errors.js";
import { option, type Phrase, say } from "../message.js";
import { NumberColumn } from "./cells/number-column.js";
import { trimmed } from "./parsed-rows.js";
import type { Settings } from "./read-options.js";
import { columnNamed, type Records } from "./records.js";
import { Keys } from "./reshape/pivot.js";
import { Skipped } from "./skipped.js";
import { badFile, checkCells } from "./source.js";
import { DateColumn } from "./time/date-column.js";
import type { TimePlan } from "./time/evidence.js";

/** Columns that have all of their cells, but are not yet checked. */
export interface Gathered {
  count: number;
  /** None under option timeStart. */
  time?: DateColumn | NumberColumn;
  others: NumberColumn[];
  /** The names of the series under option pivot, and the number of each row's. */
  keys: string[];
  series?: Float64Array;
  /** Each row's line, where a later step may have to name it. */
  lines?: Float64Array;
}

/** Reads every row that has a time. */
export function gather(records: Records, plan: TimePlan, settings: Settings, notes: Phrase[]): Gathered {
  const { heading, capacity } = records;
  const { markers, pivot, where, timeZone } = settings;
  const { indexes } = plan;
  const keyIndexes = pivot.map((name) => columnNamed(heading, name, say`for ${option("pivot")}`));
  // Beside a pivot, what option where has chosen is one more key and no value.
  const chosen = pivot.length > 0 ? Object.keys(where ?? {}).map((name) => columnNamed(heading, name, "")) : [];
  const taken = new Set([...indexes, ...keyIndexes, ...chosen]);
  const column = (index: number) => new NumberColumn(heading.names[index], index, capacity, markers);
  const others = [...heading.names.keys()].filter((i) => i >= heading.firstColumn && !taken.has(i)).map(column);
  const dates = plan.stampOf && new DateColumn(records, plan, settings);
  const numbers = dates || indexes.length === 0 ? undefined : column(indexes[0]);
  const time = dates ?? numbers;
  const keys = new Keys(keyIndexes);
  const series = pivot.length > 0 ? new Float64Array(capacity) : undefined;
  const lines = series || timeZone ? new Float64Array(capacity) : undefined;

  const lacksTime = (cells: readonly string[]) => {
    for (const index of indexes) if (typeof cells[index] === "string" && markers.has(cells[index])) return true;
    return false;
  };
  let count = 0;
  const timeless = new Skipped();
  records.read([...indexes, ...keyIndexes], (row) => {
    const { line } = row;
    const cells = row.cells as readonly string[];
    if (lacksTime(cells)) return timeless.add({ line, text: row.text });
    const at = count++;
    if (at >= capacity) return;
    if (dates) dates.add(at, cells, line);
    else numbers?.add(at, cells[indexes[0]], line);
    for (const other of others) other.add(at, cells[other.index], line);
    if (series) series[at] = keys.numberOf(cells);
    if (lines) lines[at] = line;
  });
  // Rows that leave cells off can be more than the file's size let expect.
  if (count > capacity) {
    checkCells(
      count * (others.length + 1),
      "with its short rows filled up the table",
      "remove the columns that most rows lack",
    );
    return gather({ ...records, capacity: count }, plan, settings, notes);
  }
  if (count === 0)
    throw badFile(say`no row has a time in column ${show(time?.name)}; name another with ${option("timeColumn")}`);
  timeless.note(`with no time in column ${show(time?.name)}`, notes);
  const cut = (values: Float64Array | undefined) => values && trimmed(values, count);
  return { count, time, others, keys: keys.names, series: cut(series), lines: cut(lines) };
}
