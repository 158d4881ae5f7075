// Steps by days, months and years on a table's clock.
import { DAY, type DateParts, daysInMonth, wallTimeOf } from "../frames/calendar.js";
import { timeAt } from "../frames/clock.js";
import { instantOfParts, partsOfInstant } from "../frames/date-arithmetic.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import type { Reckoning } from "../frames/zone.js";
import type { CalendarUnit } from "./meaning.js";
import type { Dates } from "./series.js";

export function dateAt(time: number, clock: Clock): DateParts {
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
export function dateBeyond(outer: number, inner: number, times: Float64Array, clock: Clock): number | undefined {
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
  return timeAt(instantOfParts(date, clock), clock);
}

/** The day, month or year that holds each time. */
export function intervalsAt(
  times: Float64Array,
  unit: CalendarUnit,
  clock: Clock & Reckoning,
): ReturnType<Dates["intervalsAt"]> {
  const ends = new Float64Array(times.length);
  const starts = times.map((time, row) => {
    const { year, month, day } = dateAt(time, clock);
    const start = { year, month: unit === "year" ? 1 : month, day: unit === "day" ? day : 1, time: 0 };
    ends[row] = timeAt(instantOfParts({ ...start, [unit]: start[unit] + 1 }, clock), clock);
    return timeAt(instantOfParts(start, clock), clock);
  });
  return { starts, ends };
}
