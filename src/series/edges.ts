// Where the intervals of means and totals begin and end.
import { ForcingsError } from "../errors.js";
import { duration, moment, option, type Phrase, pass, say } from "../message.js";
import { exceedsData } from "./cycle.js";
import { appended, type Knots, placeOn, spanOn } from "./knots.js";
import { MAX_KNOTS, roundOff } from "./numbers.js";
import { isWithinGap, unequalLengths } from "./points.js";
import { datesFor, type Tidying } from "./series.js";
import { isAscending } from "./sort.js";

/** The rows that have a value and, where there is one time more than values, the edge that it gives. */
export function splitOffEdge(given: Knots, { measured, stamp, interval }: Tidying): { rows: Knots; edge?: number } {
  const { times, values, label, axisName = "time" } = given;
  const last = times.length - 1;
  if (values.length === times.length) return { rows: given };
  if (measured === "cumulative" || stamp === "middle" || interval !== undefined) throw unequalLengths(given);
  if (values.length !== last || last === 0) throw unequalLengths(given, ", or one for each interval");
  const isEnd = stamp === "end";
  const without = (row: number) => ({
    rows: { ...given, times: row === 0 ? times.subarray(1) : times.subarray(0, -1) },
    edge: times[row],
  });
  const spare = isEnd ? 0 : last;
  if (times.every((time) => (isEnd ? time >= times[spare] : time <= times[spare]))) return without(spare);
  if (isAscending(times.slice().reverse())) return without(last - spare);
  const [place, job, which] = isEnd ? ["first", "start", "earliest"] : ["last", "end", "latest"];
  const problem = say`the ${place} ${axisName} of ${label}, ${moment(times[spare])}, has no value`;
  const remedy = `put the ${which} ${axisName} ${place}`;
  throw new ForcingsError("bad-data", say`${problem}, so it must ${job} the ${place} interval; ${remedy}`);
}

/** The time of the row that would come next past an end: that of the next cycle, or else one step further. */
function timeBeyond(rows: Knots, { period, dates }: Tidying, direction: 1 | -1): number {
  const { times } = rows;
  const last = times.length - 1;
  const end = direction > 0 ? last : 0;
  const outer = times[end];
  if (typeof period === "number") return exceedsData(rows, period) ? times[last - end] + direction * period : outer;
  let row = end;
  while (times[row] === outer) row -= direction;
  const inner = times[row] ?? outer;
  return dates?.stepBeyond(outer, inner, times) ?? outer + (outer - inner);
}

/** The edges of sorted rows whose intervals reach their neighbours': row `i` lasts from edge `i` to edge `i + 1`. */
function edgesOf(rows: Knots, tidying: Tidying, edge?: number): Float64Array {
  const { times } = rows;
  const { stamp } = tidying;
  const edges = appended(times, stamp === "end" ? NaN : (edge ?? timeBeyond(rows, tidying, 1)));
  if (stamp === "start") return edges;
  const first = edge ?? timeBeyond(rows, tidying, -1);
  const before = (row: number): number => (row > 0 ? times[row - 1] : first);
  return edges.map((time, row) => (stamp === "end" ? before(row) : (before(row) + time) / 2));
}

/** The interval of each row. */
export interface RowIntervals {
  starts: Float64Array;
  ends: Float64Array;
}

const SHARE_BEFORE_STAMP = { start: 0, middle: 0.5, end: 1 };

/** The intervals of sorted rows. With the option `interval`, they may overlap or leave time uncovered. */
export function intervalsOf(rows: Knots, tidying: Tidying): RowIntervals {
  const { interval, stamp } = tidying;
  if (typeof interval === "string") return datesFor("interval", tidying).intervalsAt(rows.times, interval);
  if (interval === undefined) {
    const edges = edgesOf(rows, tidying);
    return { starts: edges.subarray(0, -1), ends: edges.subarray(1) };
  }
  const shifted = (share: number): Float64Array => rows.times.map((time) => time + share * interval);
  return { starts: shifted(-SHARE_BEFORE_STAMP[stamp]), ends: shifted(1 - SHARE_BEFORE_STAMP[stamp]) };
}

function showInterval({ interval }: Tidying): Phrase {
  return option("interval", typeof interval === "number" ? duration(interval) : interval);
}

/** The time from a row's interval to the next row's, or 0 where they meet but for round-off. An overlap is refused. */
export function gapAfter(row: number, rows: Knots, { starts, ends }: RowIntervals, tidying: Tidying): number {
  const gap = starts[row + 1] - ends[row];
  const length = ends[row] - starts[row];
  const slack = Math.min(Math.max(2 * roundOff(ends[row]), 1e-9 * length), length / 4);
  if (gap >= -slack) return gap > slack ? gap : 0;
  const [one, other] = [row, row + 1].map((each) => placeOn(rows, rows.times[each]));
  const problem = say`with ${showInterval(tidying)}, the intervals at ${one} and ${other} of ${rows.label} overlap`;
  const byCalendar = tidying.dates && typeof tidying.interval === "number" ? ' or "day", "month" or "year"' : "";
  const remedy = `pass a shorter one${byCalendar}, or drop it and sum up rows with aggregate`;
  throw new ForcingsError("bad-data", say`${problem}; ${remedy}`);
}

/** The starts of the rows that are absent from a gap, but for the first. */
function absentStarts(from: number, to: number, { interval, dates }: Tidying): number[] {
  const starts: number[] = [];
  if (typeof interval === "number") {
    const count = Math.round((to - from) / interval);
    for (let i = 1; i < count; i++) starts.push(from + ((to - from) * i) / count);
  } else if (interval && dates) {
    const next = (start: number): number => dates.intervalsAt(Float64Array.of(start), interval).ends[0];
    for (let start = next(from); start < to; start = next(start)) starts.push(start);
  }
  return starts;
}

/** Knots for rows with the option `interval`. Time that no row covers gets intervals without a value. */
function withUncoveredTime(rows: Knots, tidying: Tidying): Knots {
  const intervals = intervalsOf(rows, tidying);
  const { starts, ends } = intervals;
  const last = starts.length - 1;
  const edges = [starts[0]];
  const values: number[] = [];
  const add = (value: number, end: number): void => {
    values.push(value);
    edges.push(end);
  };
  for (let row = 0; row <= last; row++) {
    const [end, next] = [ends[row], starts[row + 1]];
    if (!(starts[row] < end)) {
      const problem = say`${showInterval(tidying)} is lost in the digits of ${placeOn(rows, rows.times[row])}`;
      throw new ForcingsError("bad-option", say`${problem} of ${rows.label}; pass a longer one`);
    }
    const gap = row < last ? gapAfter(row, rows, intervals, tidying) : 0;
    // Where intervals meet, the edge is the rows' own time and not a sum.
    add(rows.values[row], gap > 0 || row === last || tidying.stamp === "end" ? end : next);
    if (gap === 0) continue;
    // Absent rows are estimated one by one, just as rows without a value are.
    if (tidying.missing === "skip" && isWithinGap(end, next, tidying.maxGap)) {
      if (edges.length + gap / (end - starts[row]) > MAX_KNOTS) {
        const problem = say`with ${showInterval(tidying)}, the rows that ${rows.label} lacks ${spanOn(rows, end, next)}`;
        const remedy = say`${pass("missing", 0, "keep")}, or a longer interval`;
        throw new ForcingsError("too-large", say`${problem} take it over the limit of ${MAX_KNOTS}; ${remedy}`);
      }
      for (const start of absentStarts(end, next, tidying)) add(NaN, start);
    }
    add(NaN, next);
  }
  values.push(NaN);
  return { ...rows, times: new Float64Array(edges), values: new Float64Array(values) };
}

/** Sorted rows as knots, where each value lasts up to the next knot. The last knot has none. */
export function onEdges(rows: Knots, tidying: Tidying, edge: number | undefined): Knots {
  if (tidying.interval !== undefined) return withUncoveredTime(rows, tidying);
  return { ...rows, times: edgesOf(rows, tidying, edge), values: appended(rows.values, NaN) };
}
