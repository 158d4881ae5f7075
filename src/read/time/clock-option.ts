// Options timeUnit, origin and clock: from a file's instants to the numbers on its time axis.

import { show } from "../../errors.js";
import { daysInMonth, partsOfWallTime, wallTimeOf } from "../../frames/calendar.js";
import { instantOfParts, partsOfInstant } from "../../frames/date-arithmetic.js";
import { type Calendar, type Clock, MS_PER_UNIT } from "../../frames/table.js";
import { offsetAt, type Reckoning } from "../../frames/zone.js";
import { option, type Phrase, say } from "../../message.js";
import { badOption } from "../../options.js";
import { originOf, type ReadSettings } from "../read-options.js";
import { badFile, counted } from "../source.js";

/** How some instants were counted. */
interface Counted {
  clock: Clock;
  /** The rows that have a place in the clock's calendar, where some have none. */
  kept?: Uint32Array;
}

/** Turns instants of the file's own calendar into times, in place. */
export function countOnClock(times: Float64Array, settings: ReadSettings, notes: Phrase[]): Counted {
  const { clock: other, timeZone } = settings;
  if (other === null) throw badOption("clock", other, "the clock of a table whose times are dates");
  const kept = other && changeCalendar(times, settings, other.calendar ?? "standard", notes);
  const { unit = "ms", calendar } = other ?? { unit: settings.timeUnit, calendar: settings.calendar };
  const wanted = other?.origin ?? originOf(settings);
  const origin = wanted === "start" ? times.reduce((earliest, time) => Math.min(earliest, time)) : wanted;
  const step = MS_PER_UNIT[unit];
  for (let i = 0; i < times.length; i++) times[i] = (times[i] - origin) / step;
  return { clock: { unit, origin, ...(timeZone && { timeZone }), ...(calendar && { calendar }) }, kept };
}

function changeCalendar(times: Float64Array, own: Reckoning, to: Calendar, notes: Phrase[]): Uint32Array | undefined {
  const from = own.calendar ?? "standard";
  if (from === to) return undefined;
  const isStretched = from === "360_day" || to === "360_day";
  const convert = isStretched ? atSameShareOfYear : onSameDate;
  for (let i = 0; i < times.length; i++) times[i] = convert(times[i], own, to);
  if (isStretched) {
    notes.push(
      `each year of the calendar ${show(from)} was stretched over that of ${show(to)}, so dates move by up to two days; the values are unchanged`,
    );
  }
  if (!times.some(Number.isNaN)) return undefined;
  const kept = Uint32Array.from(times.keys()).filter((i) => !Number.isNaN(times[i]));
  const reason = say`29 February, which has no place in the calendar ${show(to)} of ${option("clock")}`;
  if (kept.length === 0) throw badFile(say`every row is of ${reason}; leave that out`);
  notes.push(say`dropped ${counted(times.length - kept.length, "row")} of ${reason}`);
  return kept;
}

/** The same local date and time in another calendar, or NaN if that lacks the day. */
function onSameDate(instant: number, own: Reckoning, calendar: Calendar): number {
  const offset = offsetAt(instant, own);
  const parts = partsOfWallTime(instant + offset, own.calendar);
  return parts.day > daysInMonth(parts.year, parts.month, calendar) ? NaN : wallTimeOf(parts, calendar) - offset;
}

/** The instant that lies as far through the same year of another calendar, to the millisecond. */
function atSameShareOfYear(instant: number, own: Reckoning, calendar: Calendar): number {
  const { year } = partsOfInstant(instant, own);
  const newYear = (each: number, reckoning: Reckoning) =>
    instantOfParts({ year: each, month: 1, day: 1, time: 0 }, reckoning);
  const other = { timeZone: own.timeZone, calendar };
  const [start, otherStart] = [newYear(year, own), newYear(year, other)];
  const share = (instant - start) / (newYear(year + 1, own) - start);
  return otherStart + Math.round(share * (newYear(year + 1, other) - otherStart));
}
