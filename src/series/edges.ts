// Where the intervals of means and totals begin and end. Each row's time is one edge, so one more is needed.
import { ForcingsError } from "../errors.js";
import { DAY, type DateParts, daysInMonth, wallTimeOf } from "../frames/calendar.js";
import { instantOfParts, partsOfInstant } from "../frames/date-arithmetic.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { exceedsData } from "./cycle.js";
import type { Knots } from "./knots.js";
import type { Stamp } from "./meaning.js";
import { unequalLengths } from "./points.js";
import type { Tidying } from "./series.js";
import { isAscending } from "./sort.js";

/** The rows that have a value and, where there is one time more than values, the edge that it gives. */
export function splitOffEdge(given: Knots, stamp: Stamp): { rows: Knots; edge?: number } {
  const { times, values, label } = given;
  const last = times.length - 1;
  if (values.length === times.length) return { rows: given };
  if (values.length !== last || last === 0) {
    throw unequalLengths(given, "pass one value for each interval, or one for each time");
  }
  const isEnd = stamp === "end";
  const without = (row: number) => ({
    rows: { ...given, times: row === 0 ? times.subarray(1) : times.subarray(0, -1) },
    edge: times[row],
  });
  const spare = isEnd ? 0 : last;
  if (times.every((time) => (isEnd ? time >= times[spare] : time <= times[spare]))) return without(spare);
  if (isAscending(times.slice().reverse())) return without(last - spare);
  const [place, job, which] = isEnd ? ["first", "start", "earliest"] : ["last", "end", "latest"];
  const problem = `the ${place} time of ${label}, ${times[spare]}, has no value, so it must ${job} the ${place} interval`;
  throw new ForcingsError("bad-data", `${problem}; put the ${which} time ${place}`);
}

/** Times that are given as dates, as the first one shows, are milliseconds since 1970. */
export function clockOfDates(first: unknown): Clock | null {
  return first instanceof Date ? { unit: "ms", origin: 0 } : null;
}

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

/** The interval that lacks an edge fills the rest of a given period, or else is as long as its neighbour. */
function impliedEdge(rows: Knots, { stamp, period }: Pick<Tidying, "stamp" | "period">): number {
  const { times, clock } = rows;
  const last = times.length - 1;
  const [end, inwards] = stamp === "end" ? [0, 1] : [last, -1];
  const outer = times[end];
  if (period !== undefined) return exceedsData(rows, period) ? times[last - end] - inwards * period : outer;
  let row = end;
  while (times[row] === outer) row += inwards;
  const inner = times[row] ?? outer;
  return (clock ? dateBeyond(outer, inner, times, clock) : undefined) ?? outer + (outer - inner);
}

/** The edges of the intervals of sorted rows: row `i` lasts from edge `i` to edge `i + 1`. */
export function edgesOf(
  rows: Knots,
  options: Pick<Tidying, "stamp" | "period">,
  edge: number = impliedEdge(rows, options),
): Float64Array {
  const edges = new Float64Array(rows.times.length + 1).fill(edge);
  edges.set(rows.times, options.stamp === "end" ? 1 : 0);
  return edges;
}
