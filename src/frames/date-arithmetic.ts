// Dates on a clock, as numbers. An instant is milliseconds since 1970-01-01 UTC, counted in the calendar's own days.
import { type DateParts, partsOfWallTime, wallTimeOf } from "./calendar.js";
import { firstInstantAt, offsetAt, type Reckoning } from "./zone.js";

/** The instant of a local date. Parts past their end run on, so month 13 is next January. */
export function instantOfParts(parts: DateParts, reckoning: Reckoning): number {
  return firstInstantAt(wallTimeOf(parts, reckoning.calendar), reckoning);
}

/** The local date at an instant. */
export function partsOfInstant(instant: number, reckoning: Reckoning): DateParts {
  return partsOfWallTime(instant + offsetAt(instant, reckoning), reckoning.calendar);
}

/** The first instant of a local day. It is midnight, unless the clocks skip that. */
export function startOfDay(instant: number, reckoning: Reckoning): number {
  return instantOfParts({ ...partsOfInstant(instant, reckoning), time: 0 }, reckoning);
}
