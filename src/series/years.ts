// A curve that repeats by the calendar. The rows of all years fall on one, which is then laid out for each year of the
// calendar's cycle, so that the result is an ordinary series with a period.
import { ForcingsError } from "../errors.js";
import { DAY, daysInYear, partsOfWallTime, wallTimeOf } from "../frames/calendar.js";
import { instantAt, timeAt } from "../frames/clock.js";
import { partsOfInstant } from "../frames/date-arithmetic.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { spacingOf } from "../frames/spacing.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { offsetAt } from "../frames/zone.js";
import { moment, option, pass, say } from "../message.js";
import { amountsOf } from "./cumulative.js";
import { intervalsAt } from "./date-steps.js";
import { partWay } from "./directions.js";
import { gapAfter, intervalsOf, onEdges } from "./edges.js";
import { usableIntervals } from "./intervals.js";
import { type Knots, pickRows, rowsWhere } from "./knots.js";
import { refuseMissing } from "./missing.js";
import { MAX_KNOTS } from "./numbers.js";
import { usablePoints } from "./points.js";
import type { Dates, Series, Tidy, Tidying } from "./series.js";
import { sortByTime } from "./sort.js";

/** The most knots in all the columns of a table that repeat by the year. */
const MAX_YEARLY_KNOTS = 50_000_000;

/** After so many years the standard calendar's leap days repeat. */
const GREGORIAN_CYCLE = 400;

/** Rows fall on this year, since it has room for a leap day. */
const LEAP_YEAR = 1972;
const LEAP_DAY = /* @__PURE__ */ wallTimeOf({ year: LEAP_YEAR, month: 2, day: 29, time: 0 });

/** Where the clocks change, a day has up to 25 hours. */
const LONGEST_DAY = (25 / 24) * DAY;

/** Rows whose times are instants of {@link LEAP_YEAR}. */
interface OneYear {
  rows: Knots;
  /** For each of those instants, how far its wall clock is ahead of UTC. */
  offsets: Map<number, number>;
}

function countTimesOfDay(instants: Float64Array): number {
  return new Set(instants.map((instant) => instant - DAY * Math.floor(instant / DAY))).size;
}

/**
 * Moves each instant to its date in the one year, with its own offset from UTC. `endsDay` gives midnight to the day
 * before it. `isWholeDay` moves it to noon, which lies in that day under any year's summer time.
 */
function fold(rows: Knots, instants: Float64Array, clock: Clock, endsDay: boolean, isWholeDay: boolean): OneYear {
  const wallTimes = instants.map((instant) => instant + offsetAt(instant, clock) - (endsDay ? 1 : 0));
  // Summer time starts on another date each year. Rows that keep to the wall clock, as days do, must still meet.
  const followsWallClock = isWholeDay || countTimesOfDay(wallTimes) < countTimesOfDay(instants);
  const firstOffsets = new Map<number, number>();
  const offsets = new Map<number, number>();
  const times = wallTimes.map((wallTime, row) => {
    const date = partsOfWallTime(wallTime, clock.calendar);
    const moved = wallTimeOf({ ...date, year: LEAP_YEAR, time: isWholeDay ? DAY / 2 : date.time }, clock.calendar);
    const offset = firstOffsets.get(moved) ?? wallTime - instants[row];
    if (followsWallClock) firstOffsets.set(moved, offset);
    offsets.set(moved - offset, offset);
    return moved - offset;
  });
  return { rows: { ...rows, times }, offsets };
}

/** For each row, the days from 29 February to its date. */
function daysFromLeapDay({ rows, offsets }: OneYear): Float64Array {
  return rows.times.map((time) => Math.floor((time + (offsets.get(time) as number) - LEAP_DAY) / DAY));
}

/** Names two rows that differ by their own dates, which the one year no longer has. */
function refuseTies({ times, values, label }: Knots, folded: Float64Array): void {
  const seen = new Map<number, number>();
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const other = seen.get(folded[row]) ?? row;
    seen.set(folded[row], row);
    if (values[other] === values[row]) continue;
    const problem = say`time ${moment(times[other])} and time ${moment(times[row])} of ${label} fall on one`;
    const conflict = `with different values, ${values[other]} and ${values[row]}`;
    const remedy = say`for the mean year, ${pass("ties", "mean")}`;
    throw new ForcingsError("bad-data", say`with ${option("period", "year")}, ${problem} ${conflict}; ${remedy}`);
  }
}

/** Weekly totals of three years would each get a third of a week, and so three times the rate. */
function refuseInterleaving(label: string, instants: Float64Array, folded: Float64Array): void {
  const [own, together] = [instants, folded].map((times) => spacingOf(distinctTimes(times)));
  if (!own || !together || (together.min > own.min / 2 && together.median > 0.75 * own.median)) return;
  const problem = say`with ${option("period", "year")}, the totals of ${label} lie on other dates from year to year`;
  const remedy = say`${pass("interval", "day", "month")} if they are those, or else first aggregate them to days`;
  throw new ForcingsError("bad-data", say`${problem}, and would count more than once; ${remedy}`);
}

/** Gives 29 February the rows that 28 February has, on the line to 1 March, so that neither of those days stretches. */
function withLeapDay(year: OneYear): OneYear {
  const { times, values, angle } = year.rows;
  const days = daysFromLeapDay(year);
  const [first, next] = [days.indexOf(-1), days.indexOf(1)];
  if (first < 0 || next < 0 || days.includes(0)) return year;
  const added = times.slice(first, next).map((time) => time + DAY);
  const line = added.map((_, i) => partWay(values[next - 1], values[next], (i + 1) / (added.length + 1), angle));
  for (const time of added) year.offsets.set(time, year.offsets.get(time - DAY) as number);
  const spliced = (column: Float64Array, inserted: Float64Array): Float64Array =>
    Float64Array.from([...column.subarray(0, next), ...inserted, ...column.subarray(next)]);
  return { ...year, rows: { ...year.rows, times: spliced(times, added), values: spliced(values, line) } };
}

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
  const valueOf = (row: number): number => (tidying.measured === "total" ? fill * lengthOf(row) : fill);
  const filled = values.map((value, row) => (Number.isNaN(value) ? valueOf(row) : value));
  const isKnown = (row: number): boolean => !Number.isNaN(values[row]) || lengthOf(row) <= tidying.maxGap;
  return pickRows({ ...sorted, times, values: filled }, rowsWhere(times.length - 1, isKnown));
}

/** Sorted rows as readings, means or totals; the times by which they fall on one; and the time that they span. */
function anchored(sorted: Knots, tidying: Tidying): { rows: Knots; anchors: Float64Array; domain: Series["domain"] } {
  const { measured, interval } = tidying;
  const { times } = sorted;
  if (measured === "instant" || measured === "cumulative") {
    const rows = measured === "instant" ? sorted : amountsOf(usableIntervals(sorted, tidying), tidying);
    return { rows, anchors: rows.times, domain: [times[0], times[times.length - 1]] };
  }
  const intervals = intervalsOf(sorted, tidying);
  // Rows that share an interval in their own year overlap, and are no tie.
  for (let row = 0; interval && row < times.length - 1; row++) {
    if (times[row] < times[row + 1]) gapAfter(row, sorted, intervals, tidying);
  }
  const { starts, ends } = intervals;
  return { rows: sorted, anchors: interval ? starts : times, domain: [starts[0], ends[ends.length - 1]] };
}

/** One row for each place in the year, or two at a jump. */
function oneYearOf(rows: Knots, anchors: Float64Array, tidying: Tidying, clock: Clock): OneYear {
  const { measured, interval, stamp, missing } = tidying;
  const instants = anchors.map((time) => Math.round(instantAt(time, clock)));
  const fillsDays = measured !== "instant" && (spacingOf(distinctTimes(instants))?.median ?? Infinity) <= LONGEST_DAY;
  const year = fold(rows, instants, clock, fillsDays && stamp === "end" && !interval, typeof interval === "string");
  const { times } = year.rows;
  if (tidying.ties === "error") refuseTies(rows, times);
  if (measured !== "instant" && measured !== "mean" && !interval) refuseInterleaving(rows.label, instants, times);
  // A counter's last reading only ends an interval, so it gives way to a row that starts one there.
  const last = times.length - 1;
  const count = measured === "cumulative" && times.indexOf(times[last]) < last ? last : times.length;
  const sorted = sortByTime(
    pickRows(
      year.rows,
      rowsWhere(count, () => true),
    ),
  );
  year.rows = (measured === "instant" ? usablePoints : usableIntervals)(sorted, tidying);
  const hasLeapDays = daysInYear(LEAP_YEAR, clock.calendar) === 366;
  const isFilledByNumber = interval !== undefined && typeof missing === "number";
  return hasLeapDays && fillsDays && !isFilledByNumber ? withLeapDay(year) : year;
}

/** As `tidy`, by the year. `columns` is how many columns of the table are laid out so. */
export function tidyYears(
  given: Knots,
  tidying: Tidying,
  tidy: Tidy,
  clock: Clock,
  columns: number,
): Series | undefined {
  const { measured, missing, interval, stamp, ties } = tidying;
  if (missing === "error") refuseMissing(given);
  if (given.values.every(Number.isNaN)) return undefined;
  const cycle = (clock.calendar ?? "standard") === "standard" ? GREGORIAN_CYCLE : 1;
  let { rows, anchors, domain } = anchored(sortByTime(given), tidying);
  const yearLength = (daysInYear(LEAP_YEAR + 1, clock.calendar) * DAY) / MS_PER_UNIT[clock.unit];
  const comparesYears = ["mean", "min", "max"].includes(ties) && domain[1] - domain[0] > yearLength;
  if (comparesYears && interval && typeof missing === "number") {
    if (typeof interval === "number") checkSize(given.label, Math.round(yearLength / interval), cycle, columns);
    rows = withAbsentRows(rows, tidying, missing);
    anchors = rows.times;
  }
  const year = oneYearOf(rows, anchors, tidying, clock);
  checkSize(given.label, year.rows.times.length, cycle, columns);
  const own = partsOfInstant(instantAt(anchors[0], clock), clock).year;
  const laidOut: Tidying = {
    ...tidying,
    stamp: interval ? "start" : stamp,
    // A zone's rules change over the centuries, but the cycle must close.
    dates: {
      ...(tidying.dates as Dates),
      intervalsAt: (times, unit) => intervalsAt(times, unit, { ...clock, zoneYear: own }),
    },
  };
  // The amounts of a counter end with a row that has no value, which is no fault of the data.
  if (measured === "cumulative")
    Object.assign(laidOut, { measured: "total", missing: missing === "error" ? "skip" : missing });
  const tidyLaidOut = (first: number, count: number): Series | undefined => {
    const { rows, period } = layOut(year, first, count, clock);
    return tidy(rows, { ...laidOut, period });
  };
  // A few years are tried first, so that a refusal names a date near the data.
  if (cycle > 1) tidyLaidOut(own, 8);
  // Adding a period rounds, so the years on both sides of the data lie in the first cycle.
  const series = tidyLaidOut(own - Math.floor(cycle / 2), cycle);
  return series && { ...series, domain };
}
