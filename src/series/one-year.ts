// Makes the rows of several years fall on one.
import { ForcingsError } from "../errors.js";
import { DAY, daysInYear, partsOfWallTime, wallTimeOf } from "../frames/calendar.js";
import { instantAt } from "../frames/clock.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { spacingOf } from "../frames/spacing.js";
import type { Clock } from "../frames/table.js";
import { offsetAt } from "../frames/zone.js";
import { moment, option, pass, say } from "../message.js";
import { partWay } from "./directions.js";
import { usableIntervals } from "./intervals.js";
import type { Knots } from "./knots.js";
import { isAmount } from "./meaning.js";
import { usablePoints } from "./points.js";
import type { Tidying } from "./series.js";
import { sortByTime } from "./sort.js";

/** Rows fall on this year, since it has room for a leap day. */
export const LEAP_YEAR = 1972;
const LEAP_DAY = /* @__PURE__ */ wallTimeOf({ year: LEAP_YEAR, month: 2, day: 29, time: 0 });

/** Where the clocks change, a day has up to 25 hours. */
const LONGEST_DAY = (25 / 24) * DAY;

/** Rows whose times are instants of {@link LEAP_YEAR}. */
export interface OneYear {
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
export function daysFromLeapDay({ rows, offsets }: OneYear): Float64Array {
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

/** One row for each place in the year, or two at a jump. Rows with the option `interval` come with its start as their time. */
export function oneYearOf(rows: Knots, tidying: Tidying, clock: Clock): OneYear {
  const { measured, interval, stamp, missing } = tidying;
  const instants = rows.times.map((time) => Math.round(instantAt(time, clock)));
  const fillsDays = measured !== "instant" && (spacingOf(distinctTimes(instants))?.median ?? Infinity) <= LONGEST_DAY;
  const year = fold(rows, instants, clock, fillsDays && stamp === "end" && !interval, typeof interval === "string");
  const { times, values } = year.rows;
  if (tidying.ties === "error") refuseTies(rows, times);
  if (isAmount(measured) && !interval) refuseInterleaving(rows.label, instants, times);
  // A counter's last reading only ends an interval, so it gives way to a row that starts one there.
  const last = times.length - 1;
  if (measured === "cumulative" && times.indexOf(times[last]) < last) {
    year.rows = { ...rows, times: times.subarray(0, last), values: values.subarray(0, last) };
  }
  year.rows = (measured === "instant" ? usablePoints : usableIntervals)(sortByTime(year.rows), tidying);
  const hasLeapDays = daysInYear(LEAP_YEAR, clock.calendar) === 366;
  const isFilledByNumber = interval !== undefined && typeof missing === "number";
  return hasLeapDays && fillsDays && !isFilledByNumber ? withLeapDay(year) : year;
}
