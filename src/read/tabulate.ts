import { show } from "../errors.js";
import { type Clock, MS_PER_UNIT, type Table } from "../frames/table.js";
import { decimalFinder } from "./cells/decimal.js";
import { NumberColumn } from "./cells/number-column.js";
import { screen, screenTime } from "./cells/sentinels.js";
import { originOf, type Settings } from "./read-options.js";
import type { Records } from "./records.js";
import { Skipped } from "./skipped.js";
import { badCell, badFile, counted } from "./source.js";
import { DateColumn } from "./time/date-column.js";
import { type TimePlan, TimePlanner } from "./time/time-plan.js";

/** A table, and where its columns stand in the file. */
export interface Reading {
  table: Table;
  /** For each of the table's columns, its position from 1. Text columns count, and R's row names do not. */
  positions: number[];
}

/** Chooses the time among records, and reads them as a table. `timePosition` is the time column's place from 1. */
export function tabulate(records: Records, settings: Settings, notes: string[], timePosition?: number): Reading {
  const file = { records, plan: new TimePlanner(records, settings, notes).plan(timePosition), settings, notes };
  return assemble(file, collect(file));
}

/** All that is known of a file before its rows are read. */
interface OpenFile {
  records: Records;
  plan: TimePlan;
  settings: Settings;
  notes: string[];
}

interface Collected {
  time: DateColumn | NumberColumn;
  others: NumberColumn[];
  rows: number;
}

function collect({ records, plan, settings, notes }: OpenFile): Collected {
  const { heading, capacity } = records;
  const { markers } = settings;
  const { indexes, compose } = plan;
  const [timeIndex] = indexes;
  const column = (index: number) => new NumberColumn(heading.names[index], index, capacity, markers);
  const others = [...heading.names.keys()].filter((i) => i >= heading.firstColumn && !indexes.includes(i)).map(column);
  const time = compose
    ? new DateColumn(heading.names[timeIndex], capacity, settings.dateOrder, records.captionOf(timeIndex))
    : column(timeIndex);

  const lacksTime = (cells: string[]) => {
    for (const index of indexes) if (markers.has(cells[index])) return true;
    return false;
  };
  let rows = 0;
  const timeless = new Skipped();
  records.read(indexes, (row) => {
    const { line } = row;
    const cells = row.cells as string[];
    if (lacksTime(cells)) {
      timeless.add(row);
      return;
    }
    time.add(rows, compose ? compose(cells) : cells[timeIndex], line);
    for (const other of others) other.add(rows, cells[other.index], line);
    rows++;
  });
  if (rows === 0) throw badFile(`no row has a time in column ${show(time.name)}; name another with option timeColumn`);
  timeless.note(`with no time in column ${show(time.name)}`, notes);
  return { time, others, rows };
}

function assemble({ records, plan, settings, notes }: OpenFile, { time, others, rows }: Collected): Reading {
  const { heading } = records;
  const numeric = time instanceof NumberColumn ? [time, ...others] : others;
  const decimalOf = decimalFinder(numeric, settings.decimal, records.delimiter, notes);
  const times = time instanceof DateColumn ? time.finish(rows, notes) : time.finish(rows, decimalOf(time));
  if (time instanceof NumberColumn && time.firstInfinite)
    throw badCell(time.firstInfinite, time.name, "is not a finite time; correct it");
  const clock = time instanceof DateColumn ? applyClock(times, settings) : null;
  screenTime(times, time.name, clock !== null, notes);
  if (!clock && (settings.timeUnit !== undefined || settings.origin !== undefined)) {
    notes.push(
      `column ${show(time.name)} has numbers and not dates, so option timeUnit and option origin do not apply`,
    );
  }

  const [names, columns, indexes] = [[time.name], [times], [plan.indexes[0]]];
  for (const column of others) {
    const { name, index, firstWord, numbers } = column;
    if (firstWord && column.isText) {
      const despite = numbers > 0 ? `, though it has ${counted(numbers, "number")} too` : "";
      notes.push(`left out column ${show(name)}, which has text such as ${show(firstWord.cell)}${despite}`);
      continue;
    }
    // Trailing and doubled delimiters make columns with neither name nor values.
    if (numbers === 0 && !heading.isNamed[index] && (heading.isNamed.includes(true) || index >= heading.leastWidth))
      continue;
    const values = column.finish(rows, decimalOf(column));
    screen(values, name, settings.markers.numbers, notes);
    names.push(name);
    columns.push(values);
    indexes.push(index);
  }
  // A string cut from the text would keep all of the text alive.
  const table = { names: structuredClone(names), columns, clock, notes: structuredClone(notes) };
  return { table, positions: indexes.map((index) => index + 1 - heading.firstColumn) };
}

/** Turns milliseconds since 1970 into the wanted unit and origin, in place. */
function applyClock(times: Float64Array, settings: Settings): Clock {
  const unit = settings.timeUnit ?? "ms";
  const wanted = originOf(settings);
  const origin = wanted === "start" ? times.reduce((earliest, time) => Math.min(earliest, time)) : wanted;
  const step = MS_PER_UNIT[unit];
  for (let i = 0; i < times.length; i++) times[i] = (times[i] - origin) / step;
  return { unit, origin };
}
