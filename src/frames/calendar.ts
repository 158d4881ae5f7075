// Days and dates in the calendars of the CF conventions, section 4.4.1. Day 0 is 1970-01-01 in each of them.
import type { Calendar } from "./table.js";

/** Milliseconds in a day. */
export const DAY = 86_400_000;

/** The calendar behind each CF name that we take. The standard one is Gregorian even before 1582, as `Date` is. */
export const CALENDARS = {
  standard: "standard",
  gregorian: "standard",
  proleptic_gregorian: "standard",
  noleap: "noleap",
  "365_day": "noleap",
  "360_day": "360_day",
} as const satisfies Record<string, Calendar>;

/** A date and a time of day, as a wall clock shows them. */
export interface DateParts {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  /** Milliseconds since midnight. */
  time: number;
}

/** The days from 1970-01-01 to the first of a month. Months outside 1 to 12 run on into other years. */
function firstDayOf(year: number, month: number, calendar: Calendar): number {
  if (calendar === "360_day") return (year - 1970) * 360 + (month - 1) * 30;
  // In a year that starts with March, the leap day comes last, and each five months have 153 days.
  const years = year + Math.floor((month - 3) / 12);
  const months = month - 3 - (years - year) * 12;
  const days = (years - 1970) * 365 + Math.floor((153 * months + 2) / 5) + 59;
  if (calendar === "noleap") return days;
  const leapDaysBefore1970 = 477;
  return days + Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400) - leapDaysBefore1970;
}

/** The length of a month. */
export function daysInMonth(year: number, month: number, calendar: Calendar = "standard"): number {
  return firstDayOf(year, month + 1, calendar) - firstDayOf(year, month, calendar);
}

/** The length of a year. */
export function daysInYear(year: number, calendar: Calendar = "standard"): number {
  return firstDayOf(year + 1, 1, calendar) - firstDayOf(year, 1, calendar);
}

/** Milliseconds from 1970-01-01 00:00 on the same wall clock. A month or day past its end runs on into the next. */
export function wallTimeOf({ year, month, day, time }: DateParts, calendar: Calendar = "standard"): number {
  return (firstDayOf(year, month, calendar) + day - 1) * DAY + time;
}

/** The reverse of {@link wallTimeOf}. */
export function partsOfWallTime(wallTime: number, calendar: Calendar = "standard"): DateParts {
  const days = Math.floor(wallTime / DAY);
  const meanMonth = (calendar === "standard" ? 365.2425 : calendar === "noleap" ? 365 : 360) / 12;
  // The mean length finds the month or one of its neighbours.
  let months = Math.floor(days / meanMonth);
  if (firstDayOf(1970, months + 1, calendar) > days) months--;
  else if (firstDayOf(1970, months + 2, calendar) <= days) months++;
  const years = Math.floor(months / 12);
  const day = days - firstDayOf(1970, months + 1, calendar) + 1;
  return { year: 1970 + years, month: months - years * 12 + 1, day, time: wallTime - days * DAY };
}

/**
 * The date of a weekday, from Sunday as 0 or 7, in a numbered week. Its month is NaN if the year has no such week.
 * Week 1 holds 4 January by ISO 8601, and otherwise starts on the year's first Sunday or Monday.
 */
export function dateInWeek(
  year: number,
  week: number,
  weekday: number,
  system: "iso" | "sunday" | "monday",
): DateParts {
  const firstWeekday = system === "sunday" ? 0 : 1;
  const within = wallTimeOf({ year, month: 1, day: system === "iso" ? 4 : 7, time: 0 }) / DAY;
  const sinceFirst = (day: number) => (((day - firstWeekday) % 7) + 7) % 7;
  // Day 0 was a Thursday.
  const start = within - sinceFirst(within + 4) + 7 * (week - 1);
  const isInYear = system === "iso" ? partsOfWallTime((start + 3) * DAY).year === year : week <= 53;
  const date = partsOfWallTime((start + sinceFirst(weekday)) * DAY);
  return isInYear && weekday <= 7 ? date : { ...date, month: NaN };
}
