// A curve that repeats by the calendar. The rows of all years fall on one, which is then laid out for each year of the
// calendar's cycle, so that the result is an ordinary series with a period.
import { ForcingsError } from "../errors.js";
import { DAY, daysInYear, wallTimeOf } from "../frames/calendar.js";
import { timeAt } from "../frames/clock.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { option, say } from "../message.js";
import { amountsOf } from "./cumulative.js";
import { dateAt, intervalsAt } from "./date-steps.js";
import { gapAfter, intervalsOf, onEdges } from "./edges.js";
import { usableIntervals } from "./intervals.js";
import { type Knots, pickRows, rowsWhere } from "./knots.js";
import { refuseMissing } from "./missing.js";
import { MAX_KNOTS } from "./numbers.js";
import { daysFromLeapDay, LEAP_YEAR, type OneYear, oneYearOf } from "./one-year.js";
import type { Dates, Series, Tidy, Tidying } from "./series.js";
import { sortByTime } from "./sort.js";

/** The most knots in all the columns of a table that repeat by the year. */
const MAX_YEARLY_KNOTS = 50_000_000;

/** After so many years the standard calendar's leap days repeat. */
const GREGORIAN_CYCLE = 400;

/** The one year's rows in each of `count` years, and the length of those years. */
function layOut(year: OneYear, first: number, count: number, clock: Clock): { rows: Knots; period: number } {
  const { calendar = "standard" } = clock;
  const newYear = (year: number): number => wallTimeOf({ year, month: 1, day: 1, time: 0 }, calendar);
  const days = daysFromLeapDay(year);
  const times = new Float64Array(count * days.length);
  const sources = new Uint32Array(times.length);
  let length = 0;
  for (let each = first; each < first + count; each++) {
    const shift = newYear(each) - newYear(LEAP_YEAR);
    const lacksLeapDay = daysInYear(each, calendar) < daysInYear(LEAP_YEAR, calendar);
    for (let row = 0; row < days.length; row++) {
      if (lacksLeapDay && days[row] === 0) continue;
      times[length] = timeAt(year.rows.times[row] + shift - (lacksLeapDay && days[row] > 0 ? DAY : 0), clock);
      sources[length++] = row;
    }
  }
  const rows = { ...pickRows(year.rows, sources.subarray(0, length)), times: times.subarray(0, length) };
  return { rows, period: (newYear(first + count) - newYear(first)) / MS_PER_UNIT[clock.unit] };
}

function checkSize(label: string, rows: number, years: number, columns: number): void {
  const knots = rows * years;
  if (knots <= MAX_KNOTS && knots * columns <= MAX_YEARLY_KNOTS) return;
  const problem = say`${option("period", "year")} lays out the ${rows} rows of a year of ${label} ${years} times`;
  const [excess, remedy] =
    knots > MAX_KNOTS
      ? [`which is over the limit of ${MAX_KNOTS} knots`, "aggregate the rows to hours or days first"]
      : [
          `which for ${columns} columns is over the limit of ${MAX_YEARLY_KNOTS} knots`,
          say`choose fewer with ${option("select")}, or aggregate the rows to days first`,
        ];
  throw new ForcingsError("too-large", say`${problem}, ${excess}; ${remedy}`);
}

/** Sorted rows with the absent ones added, so that a year in which a day was dry counts in that day's mean. */
function withAbsentRows(sorted: Knots, tidying: Tidying, fill: number): Knots {
  const { times, values } = onEdges(usableIntervals(sorted, tidying), { ...tidying, missing: "skip" }, undefined);
  const lengthOf = (row: number): number => times[row + 1] - times[row];
  const absent = (row: number): number => (tidying.measured === "total" ? fill * lengthOf(row) : fill);
  const filled = values.map((value, row) => (Number.isNaN(value) ? absent(row) : value));
  const isKnown = (row: number): boolean => !Number.isNaN(values[row]) || lengthOf(row) <= tidying.maxGap;
  return pickRows({ ...sorted, times, values: filled }, rowsWhere(times.length - 1, isKnown));
}

/** Sorted rows as {@link oneYearOf} takes them, with amounts for running totals, and the time that they span. */
function readyToFold(sorted: Knots, tidying: Tidying): { rows: Knots; domain: Series["domain"] } {
  const { measured, interval } = tidying;
  const { times } = sorted;
  if (measured === "instant" || measured === "cumulative") {
    const rows = measured === "instant" ? sorted : amountsOf(usableIntervals(sorted, tidying), tidying);
    return { rows, domain: [times[0], times[times.length - 1]] };
  }
  const intervals = intervalsOf(sorted, tidying);
  // Rows that share an interval in their own year overlap, and are no tie.
  for (let row = 0; interval && row < times.length - 1; row++) {
    if (times[row] < times[row + 1]) gapAfter(row, sorted, intervals, tidying);
  }
  const { starts, ends } = intervals;
  return { rows: interval ? { ...sorted, times: starts } : sorted, domain: [starts[0], ends[ends.length - 1]] };
}

/** How to tidy the rows that {@link readyToFold} gives. */
function tidyingOfFolded(tidying: Tidying): Tidying {
  const { measured, missing, interval } = tidying;
  // A counter's amounts end with a row that has no value, which is no fault of the data.
  if (measured === "cumulative")
    return { ...tidying, measured: "total", missing: missing === "error" ? "skip" : missing };
  return interval ? { ...tidying, stamp: "start" } : tidying;
}

/** As `tidy`, by the year. `columns` is how many columns of the table are laid out so. */
export function tidyYears(
  given: Knots,
  tidying: Tidying,
  tidy: Tidy,
  clock: Clock,
  columns: number,
): Series | undefined {
  const { missing, interval, ties } = tidying;
  if (missing === "error") refuseMissing(given);
  if (given.values.every(Number.isNaN)) return undefined;
  const cycle = (clock.calendar ?? "standard") === "standard" ? GREGORIAN_CYCLE : 1;
  let { rows, domain } = readyToFold(sortByTime(given), tidying);
  const folded = tidyingOfFolded(tidying);
  const yearLength = (daysInYear(LEAP_YEAR + 1, clock.calendar) * DAY) / MS_PER_UNIT[clock.unit];
  const comparesYears = ["mean", "min", "max"].includes(ties) && domain[1] - domain[0] > yearLength;
  if (comparesYears && interval && typeof missing === "number") {
    if (typeof interval === "number") checkSize(given.label, Math.round(yearLength / interval), cycle, columns);
    rows = withAbsentRows(rows, folded, missing);
  }
  const year = oneYearOf(rows, tidying, clock);
  checkSize(given.label, year.rows.times.length, cycle, columns);

  const own = dateAt(rows.times[0], clock).year;
  // A zone's rules change over the centuries, but the cycle must close.
  const zoned = { ...clock, zoneYear: own };
  const dates: Dates = { ...(tidying.dates as Dates), intervalsAt: (times, unit) => intervalsAt(times, unit, zoned) };
  const tidyLaidOut = (first: number, count: number): Series | undefined => {
    const laidOut = layOut(year, first, count, clock);
    return tidy(laidOut.rows, { ...folded, dates, period: laidOut.period });
  };
  // A few years are tried first, so that a refusal names a date near the data.
  if (cycle > 1) tidyLaidOut(own, 8);
  // Adding a period rounds, so the years on both sides of the data lie in the first cycle.
  const series = tidyLaidOut(own - Math.floor(cycle / 2), cycle);
  return series && { ...series, domain };
}
