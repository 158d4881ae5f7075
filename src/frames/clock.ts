import { ForcingsError, show } from "../errors.js";
import { daysInMonth, partsOfWallTime, wallTimeOf } from "./calendar.js";
import { isoWriter } from "./date-text.js";
import { type DateOrder, parseStamp, type Stamp, wallTimeOfStamp } from "./stamps.js";
import { type Calendar, type Clock, MS_PER_UNIT } from "./table.js";
import { firstInstantAt, instantsAt, MAX_INSTANT, offsetAt, type Reckoning } from "./zone.js";

/**
 * The instant of one date, or NaN if it is none or could be either of two. Of an hour that comes twice it is the first.
 * A `Date` or a number is a real moment, which in a model's calendar stands for the date of the same name.
 */
export function instantOf(date: unknown, dateOrder?: DateOrder, reckoning: Reckoning = {}): number {
  if (date instanceof Date || typeof date === "number") return instantOfMoment(+date, reckoning);
  const stamp = typeof date === "string" ? parseStamp(date.trim()) : null;
  if (!stamp) return NaN;
  const order = stamp.order ?? dateOrder ?? (/^\s*\d+\./.test(date as string) ? "dmy" : null);
  const wallTime = order ? wallTimeOfStamp(stamp, order, reckoning.calendar) : inOnlyOrder(stamp, reckoning.calendar);
  if (stamp.offset !== null) return wallTime - stamp.offset;
  // A day has a start even where the clocks skip its midnight.
  return stamp.time === 0 ? firstInstantAt(wallTime, reckoning) : (instantsAt(wallTime, reckoning)[0] ?? NaN);
}

function instantOfMoment(moment: number, { timeZone, calendar = "standard" }: Reckoning): number {
  if (!Number.isFinite(moment)) return NaN;
  if (calendar === "standard") return moment;
  const offset = offsetAt(moment, { timeZone });
  const parts = partsOfWallTime(moment + offset);
  return parts.day > daysInMonth(parts.year, parts.month, calendar) ? NaN : wallTimeOf(parts, calendar) - offset;
}

function inOnlyOrder(stamp: Stamp, calendar: Calendar | undefined): number {
  const [dayFirst, monthFirst] = [wallTimeOfStamp(stamp, "dmy", calendar), wallTimeOfStamp(stamp, "mdy", calendar)];
  if (Number.isNaN(dayFirst)) return monthFirst;
  return Number.isNaN(monthFirst) || monthFirst === dayFirst ? dayFirst : NaN;
}

/** Words such as ` in the zone "Asia/Tokyo"` for a message about a date, or none where dates are plain UTC. */
export function showReckoning({ timeZone, calendar = "standard" }: Reckoning): string {
  const zone = timeZone === undefined ? "" : ` in the zone ${show(timeZone)}`;
  return calendar === "standard" ? zone : ` of the calendar ${show(calendar)}${zone}`;
}

/** The reader's own arithmetic, so that a row's instant gives its time bit for bit. With no clock, the two are one. */
export function timeAt(instant: number, clock: Clock | null): number {
  return clock ? (instant - clock.origin) / MS_PER_UNIT[clock.unit] : instant;
}

/** The reverse of {@link timeAt}. It is a whole millisecond where one gives that time. */
export function instantAt(time: number, clock: Clock | null): number {
  if (!clock) return time;
  const instant = clock.origin + time * MS_PER_UNIT[clock.unit];
  const whole = Math.round(instant);
  return timeAt(whole, clock) === time ? whole : instant;
}

/** The instant of a time as far as a date tells it, which is to the microsecond. */
export function writtenInstant(time: number, clock: Clock): number {
  const instant = instantAt(time, clock);
  if (Math.abs(instant) <= MAX_INSTANT)
    return Math.floor(instant) + Math.round((instant - Math.floor(instant)) * 1000) / 1000;
  const problem = `time ${time} has no date on a clock of ${showClock(clock)}`;
  throw new ForcingsError("bad-data", `${problem}; pass the clock on which that time was counted`);
}

export function isClock(value: unknown): value is Clock {
  const { unit, origin } = (value ?? {}) as Clock;
  return Object.hasOwn(MS_PER_UNIT, unit) && Number.isFinite(origin);
}

/** What a time counts, such as `d since 2015-02-01`. */
export function showClock(clock: Clock): string {
  return `${clock.unit} since ${isoWriter([clock.origin], clock)(clock.origin)}${showReckoning(clock)}`;
}

/** Whether one time is one moment on both clocks. A zone only changes how that moment is written. */
export function countAlike(a: Clock, b: Clock): boolean {
  return a.unit === b.unit && a.origin === b.origin && (a.calendar ?? "standard") === (b.calendar ?? "standard");
}

/** Anything that has a clock: a table, its interpolant, a column, a grid, or a curve that is made from those. */
interface Clocked {
  readonly clock?: Clock | null;
}

function clockOf(owner: Clocked, asker: string, noDates: string): Clock {
  const clock = owner?.clock;
  if (isClock(clock)) return clock;
  const problem =
    clock === null
      ? `the table's times are numbers and not dates, so ${noDates}`
      : `${asker} got ${show(owner)} with no clock; pass a table from readTable, or a curve that is made from one`;
  throw new ForcingsError("bad-data", problem);
}

/**
 * A date as a number on a table's time axis.
 *
 * @param table A table whose times were dates, or anything else that has a `clock`.
 * @param date A text such as `"2015-02-01 06:00"`, a `Date`, or milliseconds since 1970. A text is read in the table's
 * calendar, and in the table's zone (or else UTC) unless it has its own.
 */
export function timeOf(table: Clocked, date: string | Date | number): number {
  const clock = clockOf(table, "timeOf", `${show(date)} has no place among them; use a number`);
  const instant = instantOf(date, undefined, clock);
  if (Number.isNaN(instant)) {
    throw new ForcingsError(
      "bad-data",
      `${show(date)} is not a date${showReckoning(clock)}, or could be either of two; write it like "2015-02-01 06:00"`,
    );
  }
  return timeAt(instant, clock);
}

/**
 * The date of a time, in ISO 8601 and in the table's zone and calendar. It is the inverse of {@link timeOf}.
 * The start of a day is the date alone.
 *
 * @param table A table whose times were dates, or anything else that has a `clock`.
 */
export function dateOf(table: Clocked, time: number): string {
  const clock = clockOf(table, "dateOf", `time ${show(time)} has no date; use the number itself`);
  if (typeof time !== "number")
    throw new ForcingsError("bad-data", `dateOf got ${show(time)}; pass a time as a number`);
  const instant = writtenInstant(time, clock);
  return isoWriter([instant], clock)(instant);
}
