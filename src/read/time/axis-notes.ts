// Notes on a time axis that was read by the rules, but perhaps not as its owner means it.

import { show } from "../../errors.js";
import { DAY, partsOfWallTime } from "../../frames/calendar.js";
import { type Calendar, MS_PER_UNIT } from "../../frames/table.js";
import { option, type Phrase, pass, remedyFor, say } from "../../message.js";
import { counted } from "../source.js";
import { noteOnCodedDates } from "./coded-dates.js";
import { type Course, courseOf, type Evidence, isSteady, type TimePlan } from "./evidence.js";
import { findKeys, type KeyColumn } from "./key-finder.js";
import { showWallTime } from "./local-time.js";
import { suggestParts } from "./part-suggestions.js";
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

/** Notes what is odd about an axis, with the remedy that fits this file. */
export function noteAxis(axis: ReadTimes, evidence: Evidence, notes: Phrase[]): void {
  const { times, plan } = axis;
  const { settings, names, records } = evidence;
  const name = names[plan.indexes[0]];
  const course = courseOf(times);
  const { rises, repeats, falls } = course;
  const parts = () => {
    const found = plan.indexes.length > 1 || settings.across ? undefined : suggestParts(evidence);
    return !plan.stampOf || found?.indexes[0] === plan.indexes[0] ? found : undefined;
  };
  const oddity = plan.stampOf ? oddityOfDates(axis, evidence) : undefined;
  let remarks = [oddity?.remedy, records.hint];

  if (!isSteady(course)) {
    const explained = oddity && oddity.faults * 2 > repeats + Math.min(rises, falls) ? oddity.remedy : undefined;
    const fitting = explained ?? records.hint ?? parts()?.remedy ?? keyRemedy(axis) ?? yearRemedy(axis, evidence);
    const isYears = !plan.stampOf && roleOf(name) === "year";
    // A few repeats are jumps.
    if (fitting || isYears || repeats > rises + falls || (rises > 0 && falls > 0) || (plan.stampOf && repeats > 2)) {
      const series = say`if the rows are of several series, name their key with ${option("pivot")} or ${option("where")}`;
      const usual = settings.across
        ? series
        : say`if it is not the time, or only a part of it, set ${option("timeColumn")}; ${series}`;
      notes.push(say`the time in column ${show(name)} ${faultOf(course)}; ${remedyFor("ties", fitting ?? usual)}`);
    }
    remarks = remarks.filter((remark) => remark !== fitting);
  } else if (!settings.timeColumn && ["month", "day", "hour"].includes(roleOf(name) ?? "")) {
    const suggestion = parts();
    if (suggestion?.indexes.includes(plan.indexes[0]))
      remarks.push(say`time is column ${show(name)} alone; ${suggestion.remedy}`);
  }
  remarks.push(plan.stampOf ? zoneAside(axis, evidence) : noteOnCodedDates(times, name));
  if (names.length === 1)
    remarks.push(
      say`the file has only one column, which was read as the time; if it has more, set ${option("delimiter")} or ${option("widths")}`,
    );
  for (const remark of remarks) if (remark) notes.push(remark);
}

function faultOf({ rises, repeats, falls }: Course): string {
  if (rises > 0 && falls > 0) return `goes back ${counted(falls, "time")}`;
  return repeats > rises + falls ? "repeats in most rows" : `repeats in ${counted(repeats, "row")}`;
}

function keyRemedy({ source }: ReadTimes): Phrase | undefined {
  const keys = findKeys(source.times, source.columns);
  if (!keys) return undefined;
  const names = keys.map(({ name }) => name);
  const where = option("where", Object.fromEntries(keys.map((key) => [key.name, key.keyAt(0)])));
  const pivot = pass("pivot", names.length > 1 ? names : names[0]);
  return say`the rows seem to be of several series, so ${pivot} for a column of each, or ${where} for one`;
}

function yearRemedy({ source }: ReadTimes, { settings }: Evidence): Phrase | undefined {
  if (!settings.year || !isSteady(courseOf(source.times))) return undefined;
  return say`the rows cover more than one year, so keep one with ${option("where")}, or leave out ${option("year")}`;
}

/** Steps that one option would explain, and how many of them repeat or go back. */
interface Oddity {
  remedy: Phrase;
  faults: number;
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
    return { remedy, faults: faultsAt(shifts) };
  }
  const skipsLeapDay = (i: number) => dateAt(i).month === 3 && dateAt(i - 1).month === 2 && dateAt(i - 1).day === 28;
  if (!year && !calendar && leapDays.some((i) => skipsLeapDay(i) && dateAt(i).day === 1))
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

/** A zone that the file names beside its dates, in their header or in a column of its own. */
function zoneAside({ plan, hasOffsets }: ReadTimes, evidence: Evidence): Phrase | undefined {
  const { names, settings } = evidence;
  if (settings.timeZone || hasOffsets) return undefined;
  const unapplied = (name: string, zone: string, remedy: Phrase) =>
    say`column ${show(name)} names the zone ${zone}, but a date with no zone of its own is read as UTC; ${remedy} to apply it`;
  const name = plan.indexes.map((index) => names[index]).find((each) => /GMT|UTC/i.test(each)) ?? "";
  const [zone, sign, hours, minutes = "00"] = /(?:GMT|UTC) ?([-+])(1[0-4]|0?[1-9])(?::?(\d\d))?/i.exec(name) ?? [];
  if (zone) return unapplied(name, zone, say`${pass("timeZone", `${sign}${hours.padStart(2, "0")}:${minutes}`)}`);
  const column = names.findIndex((each) => /^(?:tz(?:_cd)?|time[ _]?zone)$/i.test(each));
  const [cell] = column < 0 ? [] : evidence.cells(column);
  if (!cell || /^(?:utc|gmt|z|0)$/i.test(cell)) return undefined;
  return unapplied(names[column], show(cell), say`set ${option("timeZone")}`);
}
