import { naming, show } from "../errors.js";
import { MS_PER_UNIT } from "../frames/clock.js";
import type { Clock, Table } from "../frames/table.js";
import { decimalFinder } from "./cells/decimal.js";
import { NumberColumn } from "./cells/number-column.js";
import { screen, screenTime } from "./cells/sentinels.js";
import { decode } from "./formats/decode.js";
import { countLines } from "./grid/lines.js";
import { findLayout } from "./layout/best-layout.js";
import { Body } from "./layout/body.js";
import { type Heading, headingOf } from "./layout/column-names.js";
import type { Layout } from "./layout/header-and-data.js";
import { originOf, type ReadOptions, type Settings, settingsOf } from "./read-options.js";
import { Skipped } from "./skipped.js";
import { badCell, badFile, type Content, counted, type Source } from "./source.js";
import { DateColumn } from "./time/date-column.js";
import { type TimePlan, TimePlanner } from "./time/time-plan.js";

/**
 * Reads a delimited text file as a table of numbers over time. The encoding, delimiter, header, decimal mark and
 * form of dates are worked out from the file. What cannot be worked out is refused, and never guessed in silence.
 *
 * @param content The file's text, or better its bytes.
 */
export function readTable(content: Content, options?: ReadOptions): Table {
  return readSource({ content }, options).table;
}

/** A table, and where its columns stand in the file. */
export interface Reading {
  table: Table;
  /** For each of the table's columns, its position from 1. Text columns count, and R's row names do not. */
  positions: number[];
}

/** {@link readTable} with the file's name in messages. `timePosition` chooses the time column by its position. */
export function readSource(source: Source, options?: ReadOptions, timePosition?: number): Reading {
  const settings = settingsOf(options, "readTable");
  return naming(source.name, () => {
    const notes: string[] = [];
    const text = decode(source.content, settings.encoding, notes);
    const lines = countLines(text);
    const layout = findLayout(text, settings);
    const heading = headingOf(layout, settings, notes);
    const plan = new TimePlanner(layout, heading, settings, notes).plan(timePosition);
    // Every cell takes a character, so blank lines cannot blow up a wide table.
    const capacity = Math.min(
      lines - layout.data[0].line + 1,
      Math.ceil((text.length + 1) / (heading.leastWidth || 1)),
    );
    const file = { text, layout, heading, plan, settings, notes };
    return assemble(file, collect(file, capacity));
  });
}

/** All that is known of a file before its rows are read. */
interface OpenFile {
  text: string;
  layout: Layout;
  heading: Heading;
  plan: TimePlan;
  settings: Settings;
  notes: string[];
}

interface Collected {
  time: DateColumn | NumberColumn;
  others: NumberColumn[];
  rows: number;
}

function collect({ text, layout, heading, plan, settings, notes }: OpenFile, capacity: number): Collected {
  const { markers } = settings;
  const { indexes, compose } = plan;
  const [timeIndex] = indexes;
  const column = (index: number) => new NumberColumn(heading.names[index], index, capacity, markers);
  const others = [...heading.names.keys()].filter((i) => i >= heading.firstColumn && !indexes.includes(i)).map(column);
  const below = layout.above.filter((row) => row.line > (layout.header?.line ?? Infinity));
  const caption = [heading.names[timeIndex], ...below.map((row) => row.cells[timeIndex])].join(" ");
  const time = compose
    ? new DateColumn(heading.names[timeIndex], capacity, settings.dateOrder, caption)
    : column(timeIndex);

  const lacksTime = (cells: string[]) => {
    for (const index of indexes) if (markers.has(cells[index])) return true;
    return false;
  };
  let rows = 0;
  const timeless = new Skipped();
  new Body(layout, heading, markers, notes).read(text, (row) => {
    const { cells, line } = row;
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

function assemble({ layout, heading, plan, settings, notes }: OpenFile, { time, others, rows }: Collected): Reading {
  const numeric = time instanceof NumberColumn ? [time, ...others] : others;
  const decimalOf = decimalFinder(numeric, settings.decimal, layout.delimiter, notes);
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
    if (numbers === 0 && !heading.isNamed[index] && (layout.header || index >= heading.leastWidth)) continue;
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
