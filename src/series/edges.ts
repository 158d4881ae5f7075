// Where the intervals of means and totals begin and end. Each row's time is one edge, so one more is needed.
import { ForcingsError } from "../errors.js";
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

/** The interval that lacks an edge fills the rest of a given period, or else is as long as its neighbour. */
function impliedEdge(rows: Knots, { stamp, period }: Pick<Tidying, "stamp" | "period">): number {
  const { times, dateStep } = rows;
  const last = times.length - 1;
  const [end, inwards] = stamp === "end" ? [0, 1] : [last, -1];
  const outer = times[end];
  if (period !== undefined) return exceedsData(rows, period) ? times[last - end] - inwards * period : outer;
  let row = end;
  while (times[row] === outer) row += inwards;
  const inner = times[row] ?? outer;
  return dateStep?.(outer, inner, times) ?? outer + (outer - inner);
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
