// The one pass over a file's rows, which turns cells into numbers.

import { show } from "../errors.js";
import { option, type Phrase, say } from "../message.js";
import { isMissingMark } from "./cells/kinds.js";
import { NumberColumn } from "./cells/number-column.js";
import { trimmed } from "./parsed-rows.js";
import { type PlainRows, TEXT } from "./raw/plain-rows.js";
import type { ReadSettings } from "./read-options.js";
import { columnNamed, type DataRow, type Records, type TakePlain } from "./records.js";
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

/** Monthly tables, such as those of NASA and the EIA, give a year's mean or total so. */
const THIRTEENTH_MONTH = /^\d{4}13$/;

/** Reads every row that has a time. */
export function gather(records: Records, plan: TimePlan, settings: ReadSettings, notes: Phrase[]): Gathered {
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
  const numeric = numbers ? [numbers, ...others] : others;
  const keys = new Keys(keyIndexes);
  const series = pivot.length > 0 ? new Float64Array(capacity) : undefined;
  const lines = series || timeZone ? new Float64Array(capacity) : undefined;

  const isMissing = (cell: string) => markers.has(cell) || isMissingMark(cell);
  const countsMonths = settings.timeFormat === "%Y%m";
  const isWholeYear = (cells: readonly string[]) => countsMonths && THIRTEENTH_MONTH.test(cells[indexes[0]]);
  const lacksTime = (cells: readonly string[]) => {
    for (const index of indexes) if (isMissing(cells[index])) return true;
    return isWholeYear(cells);
  };
  let count = 0;
  const addKey = (cells: readonly string[], line: number) => {
    if (series) series[count] = keys.numberOf(cells);
    if (lines) lines[count] = line;
  };
  const [timeless, wholeYears] = [new Skipped(), new Skipped()];
  const take = (row: DataRow) => {
    const { cells, line } = row as DataRow & { cells: string[] };
    if (lacksTime(cells)) return (isWholeYear(cells) ? wholeYears : timeless).add(row);
    if (count < capacity) {
      dates?.add(count, cells, line);
      addKey(cells, line);
      for (const each of numeric) each.add(count, cells[each.index], line);
    }
    count++;
  };
  const texts = heading.names.map(() => "");
  // A date may be one of the user's markers.
  const readsBytes = plan.isVerbatim && !settings.missingValues?.some((marker) => settings.readStamp(String(marker)));
  /** Tells whether the row whose cells start at `first` has a time. A number is added later, with its column. */
  const addPlainTime = (rows: PlainRows, first: number, line: number) => {
    if (numbers && rows.marks[first + numbers.index] < TEXT) return true;
    if (readsBytes && dates?.addUsual(count, rows.stampAt(first + indexes[0]))) return true;
    for (const index of indexes) texts[index] = rows.cellAt(first + index);
    if (lacksTime(texts)) return false;
    dates?.add(count, texts, line);
    return true;
  };
  const takePlain: TakePlain = (rows, from, to) => {
    const start = count;
    let row = from;
    for (; row < to && count < capacity && addPlainTime(rows, row * rows.width, rows.line + row); row++, count++) {
      if (!lines) continue;
      for (const index of keyIndexes) texts[index] = rows.cellAt(row * rows.width + index);
      addKey(texts, rows.line + row);
    }
    for (const each of numeric) each.addPlain(start, rows, from, row);
    return row;
  };
  records.read([...indexes, ...keyIndexes], take, takePlain);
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
  wholeYears.note("with month 13, which stands for the whole year", notes);
  const cut = (values: Float64Array | undefined) => values && trimmed(values, count);
  return { count, time, others, keys: keys.names, series: cut(series), lines: cut(lines) };
}
