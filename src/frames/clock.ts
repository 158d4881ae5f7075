import { ForcingsError, show } from "../errors.js";
import { daysInMonth, partsOfWallTime, wallTimeOf } from "./calendar.js";
import { type DateOrder, parseStamp, type Stamp, wallTimeOfStamp } from "./stamps.js";
import { type Calendar, type Clock, MS_PER_UNIT, type Table } from "./table.js";
import { firstInstantAt, instantsAt, offsetAt, type Reckoning } from "./zone.js";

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

/**
 * A date as a number on a table's time axis.
 *
 * @param table A table whose times were dates.
 * @param date A text such as `"2015-02-01 06:00"`, a `Date`, or milliseconds since 1970. A text is read in the table's
 * calendar, and in the table's zone (or else UTC) unless it has its own.
 */
export function timeOf(table: Pick<Table, "clock">, date: string | Date | number): number {
  const clock = table?.clock;
  if (clock === null) {
    throw new ForcingsError(
      "bad-data",
      `the table's times are numbers and not dates, so ${show(date)} has no place among them; use a number`,
    );
  }
  if (!Object.hasOwn(MS_PER_UNIT, clock?.unit)) {
    throw new ForcingsError("bad-data", `timeOf got ${show(table)} with no clock; pass a table from readTable`);
  }
  const instant = instantOf(date, undefined, clock);
  if (Number.isNaN(instant)) {
    throw new ForcingsError(
      "bad-data",
      `${show(date)} is not a date${showReckoning(clock)}, or could be either of two; write it like "2015-02-01 06:00"`,
    );
  }
  return (instant - clock.origin) / MS_PER_UNIT[clock.unit];
}

/** The instant of a time on a clock. It is a whole millisecond where the reader would make that time from one. */
export function instantAt(time: number, { origin, unit }: Clock): number {
  const instant = origin + time * MS_PER_UNIT[unit];
  const whole = Math.round(instant);
  return (whole - origin) / MS_PER_UNIT[unit] === time ? whole : instant;
}
