// Option year: lays the rows' months, days and hours on other years.

import { DAY, daysInMonth, daysInYear, partsOfWallTime, wallTimeOf } from "../../frames/calendar.js";
import type { Calendar } from "../../frames/table.js";
import { option, type Phrase, say } from "../../message.js";
import { pickRows, type Rows } from "../parsed-rows.js";
import { badFile, checkCells, counted } from "../source.js";
import { COUNTS_DAYS, ENDS_DAY } from "../time/date-column.js";
import { countSteps } from "../time/evidence.js";

/** The rows on each of the years in turn. Times are wall times, and `traits` tell how each was written. */
export function layOnYears(
  rows: Rows,
  traits: Uint8Array,
  [first, last]: readonly [number, number],
  calendar: Calendar | undefined,
  notes: Phrase[],
): Rows {
  const size = rows.times.length * (last - first + 1);
  checkCells(
    size * (rows.columns.length + 1),
    say`with ${option("year")} the table`,
    say`ask for fewer years, or repeat one with ${option("outside")}`,
  );
  markYearEnds(rows, traits, calendar);
  const [indexes, times] = [new Uint32Array(size), new Float64Array(size)];
  let count = 0;
  for (let year = first; year <= last; year++) {
    for (let row = 0; row < rows.times.length; row++) {
      times[count] = onYear(rows.times[row], traits[row], year, calendar);
      if (!Number.isNaN(times[count])) indexes[count++] = row;
    }
  }
  const day = traits[0] & COUNTS_DAYS ? "day 366" : "29 February";
  if (count === 0)
    throw badFile(say`every row is of ${day}, which ${option("year")} has no place for; choose a leap year`);
  if (count < size)
    notes.push(`dropped ${counted(size - count, "row")} of ${day}, which has no place in a year without a leap day`);
  return { ...pickRows(rows, indexes.subarray(0, count)), times: times.slice(0, count) };
}

/** A wall time on another year, or NaN if that lacks its day. 24:00 goes with the day that it ends. */
function onYear(wallTime: number, trait: number, year: number, calendar: Calendar | undefined): number {
  const dayEnd = trait & ENDS_DAY ? DAY : 0;
  const parts = partsOfWallTime(wallTime - dayEnd, calendar);
  if (trait & COUNTS_DAYS) {
    const time = wallTime - wallTimeOf({ year: parts.year, month: 1, day: 1, time: 0 }, calendar);
    const fits = time - dayEnd < daysInYear(year, calendar) * DAY;
    return fits ? wallTimeOf({ year, month: 1, day: 1, time }, calendar) : NaN;
  }
  parts.year = year;
  return parts.day > daysInMonth(year, parts.month, calendar) ? NaN : wallTimeOf(parts, calendar) + dayEnd;
}

/** New Year's midnight ends the year, as 24:00 does, where it follows December and its series goes no further. */
function markYearEnds({ times, series }: Rows, traits: Uint8Array, calendar: Calendar | undefined): void {
  const lastTwo = new Map<number, [before: number, last: number]>();
  for (let row = 0; row < times.length; row++) {
    const key = series?.[row] ?? 0;
    lastTwo.set(key, [lastTwo.get(key)?.[1] ?? row, row]);
  }
  for (const [before, last] of lastTwo.values()) {
    const { month, day, time } = partsOfWallTime(times[last], calendar);
    const isAfterDecember = partsOfWallTime(times[before], calendar).month === 12;
    if (month === 1 && day === 1 && time === 0 && isAfterDecember) traits[last] = ENDS_DAY;
  }
}

/** The rows in the order of their times. A year that started in October now starts in January. */
export function inTimeOrder(rows: Rows): Rows {
  const { times } = rows;
  if (countSteps(times).falls === 0) return rows;
  return pickRows(
    rows,
    Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b),
  );
}
