// From records to a table: keep and melt rows, choose the time, read the cells, and then reshape.

import { show } from "../errors.js";
import type { Table } from "../frames/table.js";
import { joined, Message, notesOf, option, type Phrase, partsOf, say } from "../message.js";
import { ColumnNotes } from "./cells/column-notes.js";
import { decimalFinder } from "./cells/decimal.js";
import { namesOnce } from "./cells/name-clues.js";
import { NumberColumn } from "./cells/number-column.js";
import type { Decimal } from "./cells/number-text.js";
import { screen } from "./cells/sentinels.js";
import { checkStrayCells } from "./cells/stray-cells.js";
import { type Gathered, gather } from "./gather.js";
import { pickRows, type Rows } from "./parsed-rows.js";
import type { ReadSettings } from "./read-options.js";
import type { Records } from "./records.js";
import { melted } from "./reshape/across.js";
import { pivoted, timesOfPivot } from "./reshape/pivot.js";
import { keptWhere } from "./reshape/where.js";
import { inTimeOrder, layOnYears } from "./reshape/year.js";
import { badCell, counted } from "./source.js";
import { noteAxis, zoneLabelOf } from "./time/axis-notes.js";
import { countOnClock } from "./time/clock-option.js";
import { DateColumn } from "./time/date-column.js";
import { countSteps, Evidence, isSteady, type TimePlan } from "./time/evidence.js";
import { applyZone } from "./time/local-time.js";
import { NO_YEAR } from "./time/stamp-making.js";
import { steppedTimes } from "./time/stepped-times.js";
import { chooseTime } from "./time/time-choice.js";
import { noDatesToLay } from "./time/time-plan.js";
import { hinting, optionAdvisedIn } from "./trial.js";

/** A table, and where its columns stand in the file. */
export interface Reading {
  table: Table;
  /** For each of the table's columns, its position from 1. Text columns count, and R's row names do not. */
  positions: number[];
}

/** Reads records as a table. `timePosition` is the place of the time column from 1, where that is known. */
export function tabulate(all: Records, settings: ReadSettings, notes: Phrase[], timePosition?: number): Reading {
  const records = settings.where ? keptWhere(all, settings.where) : all;
  const hintOf = (fault: Phrase) => {
    // Where the error's own advice gives a sound table, the other tables are only metadata.
    const blocks = all.blockAdvice?.();
    const advised = blocks && optionAdvisedIn(fault);
    const mended = advised && settings.tryWith(advised);
    return (mended && isSteady(countSteps(mended.columns[0])) ? undefined : blocks?.words) ?? all.hint;
  };
  return hinting(hintOf, () => {
    if (!settings.across) return tableOf(new Evidence(records, settings), notes, timePosition);
    const long = melted(records, settings, notes);
    return tableOf(new Evidence(long.records, long.settings), notes);
  });
}

/** The plan of a file whose times come from the options. */
const NO_TIME_COLUMN: TimePlan = { indexes: [], stampOf: null, notes: [] };

function tableOf(evidence: Evidence, notes: Phrase[], timePosition?: number): Reading {
  const { records, settings } = evidence;
  const plan = settings.timeStart === undefined ? chooseTime(evidence, timePosition) : NO_TIME_COLUMN;
  const timeName = evidence.names[plan.indexes[0]] ?? "time";
  if (settings.year && !plan.stampOf) throw noDatesToLay(evidence, timeName);
  notes.push(...plan.notes);

  const gathered = gather(records, plan, settings, notes);
  const { count, time, others, series, lines } = gathered;
  const numeric = time instanceof NumberColumn ? [time, ...others] : others;
  const columnNotes = new ColumnNotes();
  const kept = others.filter((column) => isKept(column, evidence, columnNotes));
  checkStrayCells(time instanceof NumberColumn ? [time, ...kept] : kept, settings, columnNotes);
  const decimalOf = decimalFinder(numeric, settings.decimal, records.delimiter, columnNotes);
  const dates = time instanceof DateColumn ? time.finish(count, notes) : undefined;
  const stepped = time ? undefined : steppedTimes(count, series, settings, notes);
  const times = dates?.wallTimes ?? stepped?.times ?? plainTimes(time as NumberColumn, count, decimalOf);
  const isDated = dates !== undefined || stepped?.isDated;
  if (!isDated) noteIdleOptions(time?.name, settings, notes);
  const columns = kept.map((column) => screen(column, column.finish(count, decimalOf(column)), settings, columnNotes));
  notes.push(...columnNotes.merged);

  let rows: Rows = { times, columns, offsets: dates?.offsets, series, lines };
  let names = kept.map(({ name }) => name);
  if (dates?.traits && settings.year) {
    const years = settings.year[1] - settings.year[0] + 1;
    if (series && years > 1) {
      // One year tells the size of the pivot, before all of them are laid out.
      const one = layOnYears(rows, dates.traits, [NO_YEAR, NO_YEAR], settings.calendar, []);
      timesOfPivot(one.times, kept.length * gathered.keys.length, years);
    }
    rows = layOnYears(rows, dates.traits, settings.year, settings.calendar, notes);
  }
  if (dates) rows = applyZone(rows, settings, notes, zoneLabelOf(plan, evidence)?.label);
  if (series) ({ rows, names } = pivoted(rows, names, gathered.keys));
  else if (settings.year) rows = inTimeOrder(rows);

  const source = { times, columns: keyColumns(gathered) };
  if (time) noteAxis({ times: rows.times, plan, hasOffsets: dates?.hasOffsets ?? false, source }, evidence, notes);
  const { clock = null, kept: placed } = isDated ? countOnClock(rows.times, settings, notes) : {};
  if (placed) rows = pickRows(rows, placed);
  names = series || stepped ? namesOnce([timeName, ...names], notes) : [timeName, ...names];
  const positionOf = (index: number) => index + 1 - records.heading.firstColumn;
  return {
    // A string cut from the text would keep all of the text alive.
    table: { names: structuredClone(names), columns: [rows.times, ...rows.columns], clock, notes: published(notes) },
    positions: series
      ? names.map((_, i) => i + 1)
      : [time ? positionOf(plan.indexes[0]) : 0, ...kept.map(({ index }) => positionOf(index))],
  };
}

/** Each note once, since a second pass over the rows repeats theirs, and as a copy that keeps no text alive. */
function published(notes: readonly Phrase[]): string[] {
  const distinct = new Map(notes.map((note) => [String(note), note]));
  return notesOf([...distinct.values()].map((note) => new Message(structuredClone(partsOf(note)))));
}

function plainTimes(column: NumberColumn, count: number, decimalOf: (column: NumberColumn) => Decimal): Float64Array {
  const times = column.finish(count, decimalOf(column));
  if (column.firstInfinite) throw badCell(column.firstInfinite, column.name, "is not a finite time; correct it");
  return times;
}

/** Notes the options for dates that were given for a table without any. */
function noteIdleOptions(timeName: string | undefined, settings: ReadSettings, notes: Phrase[]): void {
  const idle = (["timeUnit", "origin", "clock", "timeZone", "calendar"] as const).filter(
    (name) => settings[name] != null,
  );
  if (idle.length === 0) return;
  const options = say`${joined(
    idle.map((name) => option(name)),
    " and ",
  )} ${idle.length > 1 ? "do" : "does"} not apply`;
  notes.push(
    timeName === undefined
      ? say`${option("timeStart")} is a number and not a date, so ${options}`
      : say`column ${show(timeName)} has numbers and not dates, so ${options}; ${option("timeFormat")} makes them dates`,
  );
}

function isKept(column: NumberColumn, evidence: Evidence, notes: ColumnNotes): boolean {
  const { settings } = evidence;
  const { heading } = evidence.records;
  const { name, index, numbers, plainNumbers } = column;
  // The values of option across are one column, in which any word is an error.
  if (settings.across) return true;
  if (column.isText) {
    const example = column.firstWord ?? column.firstFlagged ?? column.firstMissingMark;
    const despite = plainNumbers > 0 ? `, though it has ${counted(plainNumbers, "number")} too` : "";
    const note = `left out column ${show(name)}, which has text such as ${show(example?.cell)}${despite}`;
    const mayBeTime = !settings.timeColumn && settings.timeStart === undefined && evidence.holds(index, "date");
    if (mayBeTime) notes.add("dates", name, say`${note}; ${option("timeColumn")} chooses among the columns of dates`);
    else notes.add(plainNumbers > 0 ? "text with numbers" : "text", name, note);
    return false;
  }
  if (numbers > 0) return true;
  // Trailing and doubled delimiters make columns with neither name nor values.
  if (!heading.isNamed[index])
    return !heading.isNamed.includes(true) && index < heading.leastWidth && settings.pivot.length === 0;
  if (settings.pivot.length > 0) notes.add("empty", name, `left out column ${show(name)}, which is empty`);
  return settings.pivot.length === 0;
}

function keyColumns({ others }: Gathered): NumberColumn[] {
  return others.filter((column) => column.numbers + column.words > 0);
}
