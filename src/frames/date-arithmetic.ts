// Dates on a clock, as numbers. An instant is milliseconds since 1970-01-01 UTC, counted in the calendar's own days.
import { type DateParts, daysInMonth, partsOfWallTime, wallTimeOf } from "./calendar.js";
import { type Clock, MS_PER_UNIT } from "./table.js";
import { firstInstantAt, offsetAt, type Reckoning } from "./zone.js";

/** The instant of a local date. Parts past their end run on, so month 13 is next January. */
export function instantOfParts(parts: DateParts, reckoning: Reckoning): number {
  return firstInstantAt(wallTimeOf(parts, reckoning.calendar), reckoning);
}

/** The local date at an instant. */
export function partsOfInstant(instant: number, reckoning: Reckoning): DateParts {
  return partsOfWallTime(instant + offsetAt(instant, reckoning), reckoning.calendar);
}

/**
 * A time on a table's axis, moved by whole calendar months to the same local day and time of day. A day that the month
 * lacks becomes its last. The result is bit for bit the time that a row with that date has.
 */
export function addMonths(clock: Clock, time: number, months: number): number {
  const unit = MS_PER_UNIT[clock.unit];
  // Round-off must not turn midnight into the day before.
  const parts = partsOfInstant(Math.round(clock.origin + time * unit), clock);
  parts.month += months;
  parts.day = Math.min(parts.day, daysInMonth(parts.year, parts.month, clock.calendar));
  return (instantOfParts(parts, clock) - clock.origin) / unit;
}
