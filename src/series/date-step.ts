// Steps by months or by days on a table's clock. Only tables bring them, so a plain series needs no calendar or zone.
import { DAY, type DateParts, daysInMonth, wallTimeOf } from "../frames/calendar.js";
import { instantOfParts, partsOfInstant } from "../frames/date-arithmetic.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import type { DateStep } from "./knots.js";

function dateAt(time: number, clock: Clock): DateParts {
  return partsOfInstant(Math.round(clock.origin + time * MS_PER_UNIT[clock.unit]), clock);
}

/** The day of the month on which all times fall, or on the last where a month is too short for it. */
function commonDay(times: Float64Array, clock: Clock): number | undefined {
  const { time: timeOfDay } = dateAt(times[0], clock);
  let [earliest, latest] = [1, 31];
  for (const time of times) {
    const date = dateAt(time, clock);
    earliest = Math.max(earliest, date.day);
    if (date.day < daysInMonth(date.year, date.month, clock.calendar)) latest = Math.min(latest, date.day);
    if (date.time !== timeOfDay || earliest > latest) return undefined;
  }
  return latest;
}

/** The date as far beyond `outer` as `inner` lies short of it: in months where all times step by those, or in days. */
function dateBeyond(outer: number, inner: number, times: Float64Array, clock: Clock): number | undefined {
  const [date, before] = [dateAt(outer, clock), dateAt(inner, clock)];
  const months = 12 * (date.year - before.year) + date.month - before.month;
  const days = (wallTimeOf(date, clock.calendar) - wallTimeOf(before, clock.calendar)) / DAY;
  const day = months === 0 ? undefined : commonDay(times, clock);
  if (day !== undefined) {
    date.month += months;
    date.day = Math.min(day, daysInMonth(date.year, date.month, clock.calendar));
  } else if (clock.timeZone !== undefined && days !== 0 && Number.isInteger(days)) {
    // Where the clocks change, a day has 23 or 25 hours.
    date.day += days;
  } else return undefined;
  return (instantOfParts(date, clock) - clock.origin) / MS_PER_UNIT[clock.unit];
}

export function dateStepOf(clock: Clock | null | undefined): DateStep | undefined {
  return clock ? (outer, inner, times) => dateBeyond(outer, inner, times, clock) : undefined;
}
