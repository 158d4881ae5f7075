// Notes on a time axis that was read by the rules, but perhaps not as its owner means it.

import { show } from "../../errors.js";
import { DAY, partsOfWallTime } from "../../frames/calendar.js";
import { type Calendar, MS_PER_UNIT } from "../../frames/table.js";
import { joined, option, type Phrase, pass, remedyFor, say } from "../../message.js";
import { isPlainTimeName, isTimeName } from "../cells/name-clues.js";
import type { ReadOptions, ReadSettings } from "../read-options.js";
import { counted } from "../source.js";
import { type Advice, ifItWorks } from "../trial.js";
import { noteOnCodedDates } from "./coded-dates.js";
import { countSteps, type Evidence, isSteady, type StepCounts, type TimePlan } from "./evidence.js";
import { findKeys, type KeyColumn } from "./key-finder.js";
import { showWallTime } from "./local-time.js";
import { suggestParts } from "./part-suggestions.js";
import { zoneLabelIn } from "./stamp-making.js";
import { NO_TIMES } from "./stepped-times.js";
import { roleOf } from "./time-parts.js";

const HOUR = MS_PER_UNIT.h;

/** A table's time, with what may explain it. */
export interface ReadTimes {
  /** Instants, or plain numbers. */
  times: Float64Array;
  plan: TimePlan;
  /** Whether any date named its zone. */
  hasOffsets: boolean;
  /** The times before any option reshaped them, and the columns beside those. */
  source: { times: Float64Array; columns: readonly KeyColumn[] };
}

/** Notes what is odd about an axis, with the remedy that fits this file. A time that cannot be one comes first of all. */
export function noteAxis(axis: ReadTimes, evidence: Evidence, notes: Phrase[]): void {
  const { times, plan } = axis;
  const { settings, names, records } = evidence;
  const name = names[plan.indexes[0]];
  const steps = countSteps(times);
  const oddity = plan.stampOf ? oddityOfDates(axis, evidence) : undefined;
  const remarks = [oddity?.remedy, records.hint];

  let remedy: Phrase | undefined;
  if (!isSteady(steps)) {
    const explains = oddity && oddity.faults * 2 > faultsOf(steps);
    remedy = (explains ? oddity.remedy : undefined) ?? records.hint ?? remedyForOrder(axis, evidence, steps);
    // Advice that was given already, as on several tables, is not repeated.
    const known = notes.findIndex((note) => String(note) === String(remedy));
    if (known >= 0) notes.splice(known, 1);
    if (remedy) notes.unshift(say`the time in column ${show(name)} ${faultOf(steps)}; ${remedyFor("ties", remedy)}`);
  } else if (!settings.timeColumn && ["month", "day", "hour"].includes(roleOf(name) ?? "")) {
    const parts = otherParts(plan, evidence);
    const advice = parts?.indexes.includes(plan.indexes[0]) && ifItWorks(parts, settings);
    if (advice) remarks.push(say`time is column ${show(name)} alone; ${advice}`);
  }
  remarks.push(plan.stampOf ? noteOnZone(axis, evidence, oddity) : noteOnCodedDates(times, name, settings));
  if (names.length === 1)
    remarks.push(
      say`the file has only one column, which was read as the time; ${NO_TIMES}, and if it has more columns, set ${option("delimiter")} or ${option("widths")}`,
    );
  for (const remark of remarks) if (remark && remark !== remedy) notes.push(remark);
}

function faultsOf({ rises, repeats, falls }: StepCounts): number {
  return repeats + Math.min(rises, falls);
}

function otherParts({ indexes, stampOf }: TimePlan, evidence: Evidence): ReturnType<typeof suggestParts> {
  const found = indexes.length > 1 || evidence.settings.across ? undefined : suggestParts(evidence);
  return !stampOf || found?.indexes[0] === indexes[0] ? found : undefined;
}

/** The likeliest cause of a time that repeats or goes back, of those whose option mends most of it. None for jumps. */
function remedyForOrder(axis: ReadTimes, evidence: Evidence, steps: StepCounts): Phrase | undefined {
  const { plan } = axis;
  const { settings, names, records } = evidence;
  const { rises, repeats, falls } = steps;
  const mends = (options: ReadOptions) => {
    const table = settings.tryWith(options);
    return table !== undefined && faultsOf(countSteps(table.columns[0])) < faultsOf(steps);
  };
  const ifItMends = (advice: Advice | undefined) => (advice && mends(advice.options) ? advice.words : undefined);
  const name = names[plan.indexes[0]];
  const mayBeValue =
    !plan.stampOf &&
    !settings.timeColumn &&
    !settings.across &&
    !isTimeName(name) &&
    !isPlainTimeName(name) &&
    !roleOf(name);
  const isNamedValue = mayBeValue && records.heading.isNamed[plan.indexes[0]] && name.length > 1;
  const goesBack = rises > 0 && falls > 0;

  const parts = ifItMends(otherParts(plan, evidence));
  if (parts) return parts;
  const fitting =
    keyRemedy(axis, settings, mends) ??
    yearRemedy(axis, evidence) ??
    (goesBack ? ifItMends(records.blockAdvice?.()) : undefined);
  // Any measurement may by chance pass for a key, so a column with a name of its own is first of all no time.
  if (fitting && isNamedValue && names.length > 2) return say`${NO_TIMES}; otherwise ${fitting}`;
  if (fitting) return mayBeValue ? say`${fitting}; ${NO_TIMES}` : fitting;
  const isYears = !plan.stampOf && roleOf(name) === "year";
  // A few repeated times are how a file writes jumps, and need no note.
  if (!(isYears || isNamedValue || repeats > rises + falls || goesBack || (plan.stampOf && repeats > 2)))
    return undefined;
  const series = say`if the rows are of several series, name their key with ${option("pivot")} or ${option("where")}`;
  if (settings.across) return series;
  if (mayBeValue) return say`${NO_TIMES}; if another column is the time, set ${option("timeColumn")}`;
  const orNone = plan.stampOf || settings.timeColumn ? "" : say`; ${NO_TIMES}`;
  return say`if it is not the time, or only a part of it, set ${option("timeColumn")}; ${series}${orNone}`;
}

function faultOf({ rises, repeats, falls }: StepCounts): string {
  if (rises > 0 && falls > 0) return `goes back ${counted(falls, "time")}`;
  return repeats > rises + falls ? "repeats in most rows" : `repeats in ${counted(repeats, "row")}`;
}

function keyRemedy(
  { source }: ReadTimes,
  settings: ReadSettings,
  mends: (options: ReadOptions) => boolean,
): Phrase | undefined {
  const keys = findKeys(source.times, source.columns);
  if (!keys) return undefined;
  const names = keys.map(({ name }) => name);
  const pivot = names.length > 1 ? names : names[0];
  // The first row may have no key, as a row of totals has none.
  const row = Math.max(
    0,
    source.times.findIndex((_, i) => keys.every((key) => key.keyAt(i) !== "")),
  );
  const where = { ...settings.where, ...Object.fromEntries(keys.map((key) => [key.name, key.keyAt(row)])) };
  const ways = mends({ pivot }) ? [say`${pass("pivot", pivot)} for a column of each`] : [];
  if (mends({ where })) ways.push(say`${(ways.length > 0 ? option : pass)("where", where)} for one`);
  return ways.length > 0 ? say`the rows seem to be of several series, so ${joined(ways, ", or ")}` : undefined;
}

function yearRemedy({ source }: ReadTimes, { settings }: Evidence): Phrase | undefined {
  if (!settings.year || !isSteady(countSteps(source.times))) return undefined;
  return say`the rows cover more than one year, so keep one with ${option("where")}, or leave out ${option("year")}`;
}

/** Steps that one option would explain, and how many of them repeat or go back. */
interface Oddity {
  remedy: Phrase;
  faults: number;
  isClockChange?: boolean;
}

function oddityOfDates({ times, hasOffsets }: ReadTimes, { settings }: Evidence): Oddity | undefined {
  const { year, timeZone, calendar } = settings;
  const dateAt = (i: number) => partsOfWallTime(times[i], calendar);
  // The rows at which a regular step is longer or shorter by an hour, longer by a day, or changes the year.
  const [changes, leapDays, seams]: number[][] = [[], [], []];
  for (let i = 1; i < times.length; i++) {
    const step = times[i] - times[i - 1];
    if (Math.abs(step) > 300 * DAY) seams.push(i);
    const usual = i > 1 ? times[i - 1] - times[i - 2] : times[2] - times[1];
    if (step === usual || (i > 1 && i + 1 < times.length && times[i + 1] - times[i] !== usual)) continue;
    if (Math.abs(step - usual) === HOUR && usual !== 0 && Math.abs(usual) <= HOUR) changes.push(i);
    else if (step - usual === DAY && usual > 0 && usual <= DAY) leapDays.push(i);
  }
  const faultsAt = (rows: number[]) => rows.filter((i) => times[i] <= times[i - 1]).length;

  if (!year && seams.length > 0 && seams.every((i) => goesOnInAnotherYear(times[i - 1], times[i], calendar))) {
    const remedy = say`the months come from different years, as in a typical year, so lay them on one with ${option("year")}`;
    return { remedy, faults: faultsAt(seams) };
  }
  const shifts = timeZone || hasOffsets ? [] : changes.filter((i) => isNightOfClockChange(times[i]));
  if (shifts.length > 0) {
    const remedy = say`an hour is skipped or repeated at ${showWallTime(times[shifts[0]], settings)}, as when the clocks change, so if these are local times, name their zone with ${option("timeZone")}`;
    return { remedy, faults: faultsAt(shifts), isClockChange: true };
  }
  const skipsLeapDay = (i: number) => dateAt(i).month === 3 && dateAt(i - 1).month === 2 && dateAt(i - 1).day === 28;
  if (
    !year &&
    !calendar &&
    leapDays.some((i) => skipsLeapDay(i) && dateAt(i).day === 1) &&
    settings.tryWith({ calendar: "noleap" })
  )
    return {
      remedy: say`the rows skip 29 February; if they come from a model without leap days, ${pass("calendar", "noleap")}`,
      faults: 0,
    };
  return undefined;
}

/** Whether the second time is in the month after the first, but for its year. 24:00 counts to the day that it ends. */
function goesOnInAnotherYear(before: number, after: number, calendar: Calendar | undefined): boolean {
  const [ended, last, next] = [before - 1, before, after].map((time) => partsOfWallTime(time, calendar));
  return next.month === last.month + 1 || (next.month === ended.month + 1 && next.day === 1 && next.time > 0);
}

/** Nearly all zones change their clocks in the small hours of a Sunday, in spring and autumn. */
function isNightOfClockChange(wallTime: number): boolean {
  const date = new Date(wallTime);
  return date.getUTCDay() === 0 && date.getUTCHours() <= 4 && [2, 3, 8, 9, 10].includes(date.getUTCMonth());
}

/** The zone that a file gives in brackets, after its dates or in their name, with the name of that column. */
export function zoneLabelOf({ indexes }: TimePlan, evidence: Evidence): { name: string; label: string } | undefined {
  for (const index of indexes) {
    const name = evidence.names[index];
    const label = zoneLabelIn(evidence.rows[0]?.cells[index] ?? "") ?? zoneLabelIn(name);
    if (label) return { name, label };
  }
  return undefined;
}

/** A zone that the file names beside its dates, in their header or in a column of its own. */
function noteOnZone(
  { plan, hasOffsets }: ReadTimes,
  evidence: Evidence,
  oddity: Oddity | undefined,
): Phrase | undefined {
  const { names, settings } = evidence;
  if (settings.timeZone || hasOffsets) return undefined;
  const unapplied = (name: string, zone: string, remedy: Phrase = say`set ${option("timeZone")}`) =>
    say`column ${show(name)} names the zone ${zone}, but a date with no zone of its own is read as UTC; ${remedy} to apply it`;
  const name = plan.indexes.map((index) => names[index]).find((each) => /GMT|UTC/i.test(each)) ?? "";
  const [zone, sign, hours, minutes = "00"] = /(?:GMT|UTC) ?([-+])(1[0-4]|0?[1-9])(?::?(\d\d))?/i.exec(name) ?? [];
  // One offset would put a whole summer an hour late, if the rows change with the clocks.
  if (zone)
    return unapplied(
      name,
      zone,
      oddity?.isClockChange ? undefined : pass("timeZone", `${sign}${hours.padStart(2, "0")}:${minutes}`),
    );
  const labelled = zoneLabelOf(plan, evidence);
  if (labelled && !/^(?:UTC|GMT)/.test(labelled.label)) return unapplied(labelled.name, show(labelled.label));
  const column = names.findIndex((each) => /^(?:tz(?:_cd)?|time[ _]?zone)$/i.test(each));
  const [cell] = column < 0 ? [] : evidence.cells(column);
  return !cell || /^(?:utc|gmt|z|0)$/i.test(cell) ? undefined : unapplied(names[column], show(cell));
}
