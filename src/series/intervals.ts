// Series whose values are means or totals over intervals. Each becomes the mean from its knot to the next.
import { ForcingsError } from "../errors.js";
import { exceedsData } from "./cycle.js";
import { shortWay, wrapped } from "./directions.js";
import { edgesOf, splitOffEdge } from "./edges.js";
import { appended, type Knots, pickRows, rowsWhere } from "./knots.js";
import type { Limits } from "./meaning.js";
import { refuseMissing } from "./missing.js";
import { roundOff } from "./numbers.js";
import { isWithinGap } from "./points.js";
import { type Series, stretchEnds, type Tidying } from "./series.js";
import { sortByTime } from "./sort.js";
import { resolveTies } from "./ties.js";

/** Under "skip", a row without a mean takes no part in a tie. */
function dropMissingTies(knots: Knots): Knots {
  const { times, values } = knots;
  let keptTime = NaN;
  const rows = rowsWhere(times.length, (row) => {
    if (Number.isNaN(values[row]) && (times[row] === keptTime || times[row] === times[row + 1])) return false;
    keptTime = times[row];
    return true;
  });
  return pickRows(knots, rows);
}

/** Turns each total into its rate, in place. */
function divideByLengths({ times, values, label }: Knots): void {
  for (let row = 0; row < times.length - 1; row++) {
    const total = values[row];
    if (total !== 0) values[row] = total / (times[row + 1] - times[row]);
    if (Math.abs(values[row]) !== Infinity && times[0] < times[times.length - 1]) continue;
    const problem = `the total ${total} at time ${times[row]} of ${label} has an interval of no length`;
    const remedy = "give at least two times, each row a time of its own, and any period room for every row";
    throw new ForcingsError("bad-data", `${problem}; ${remedy}`);
  }
}

/** Cutting a mean off would change the amount in its interval. */
function refuseBeyond({ times, values, label }: Knots, [low, high]: Limits, isRate: boolean): void {
  for (let row = 0; row < times.length - 1; row++) {
    const excess = Math.max(low - values[row], values[row] - high);
    if (!(excess > 0)) continue;
    const blur = isRate ? roundOff(Math.abs(times[row]) + Math.abs(times[row + 1])) / (times[row + 1] - times[row]) : 0;
    if (excess <= blur * Math.abs(values[row])) continue;
    const what = `the ${isRate ? "rate" : "mean"} of ${label} from time ${times[row]} to time ${times[row + 1]}`;
    const problem = `${what} is ${values[row]}, but option limits is [${low}, ${high}]`;
    throw new ForcingsError("bad-data", `${problem}; widen the limits, or correct that value`);
  }
}

/**
 * Puts each missing mean on the line between its good neighbours. Dropping its row instead would stretch the
 * interval before it, and lose that interval's mean. In a cycle the neighbours may lie across the seam.
 */
function bridgeMeans({ times, values }: Knots, period: number, { maxGap, angle }: Tidying): void {
  const count = times.length - 1;
  const good = rowsWhere(count, (row) => !Number.isNaN(values[row]));
  const edge = (row: number): number => (row > count ? times[row - count] + period : times[row]);
  const middle = (row: number): number => (edge(row) + edge(row + 1)) / 2;
  for (let i = 0; i < good.length - (period > 0 ? 0 : 1); i++) {
    const before = good[i];
    const after = good[i + 1] ?? good[0] + count;
    if (!isWithinGap(edge(before), edge(after), maxGap)) continue;
    const [from, to] = [values[before], values[after % count]];
    for (let row = before + 1; row < after; row++) {
      const share = (middle(row) - middle(before)) / (middle(after) - middle(before));
      values[row % count] = angle
        ? wrapped(from + share * shortWay(to - from, angle), angle)
        : (1 - share) * from + share * to;
    }
  }
}

function onlyKnots({ times, values, label }: Knots, from: number, to?: number): Knots {
  return { times: times.subarray(from, to), values: values.subarray(from, to), label };
}

/** Drops the intervals without a mean at both ends. */
function trimmed(knots: Knots): Knots {
  const { values } = knots;
  let first = 0;
  let last = values.length - 1;
  while (first < last - 1 && Number.isNaN(values[first])) first++;
  while (first < last - 1 && Number.isNaN(values[last - 1])) last--;
  return onlyKnots(knots, first, last + 1);
}

/** Knots from the edges of intervals and their means. The last knot has no mean. */
function onEdges(edges: Float64Array, { values, label }: Knots): Knots {
  return { times: edges, values: appended(values, NaN), label };
}

export function tidyIntervals(given: Knots, tidying: Tidying): Series | undefined {
  const { missing, maxGap, measured, stamp, limits } = tidying;
  const { rows, edge } = splitOffEdge(given, stamp);
  if (missing === "error") refuseMissing(rows);
  if (rows.values.every(Number.isNaN)) return undefined;
  const sorted = sortByTime(rows);
  const means = resolveTies(missing === "skip" ? dropMissingTies(sorted) : sorted, tidying.ties);

  let knots = onEdges(edgesOf(means, tidying, edge), means);
  if (measured === "total") divideByLengths(knots);
  if (limits) refuseBeyond(knots, limits, measured === "total");
  // A row that ends an interval at the very start of the data holds no part of the curve.
  if (stamp === "end" && knots.times.length > 2 && knots.times[0] === knots.times[1]) knots = onlyKnots(knots, 1);
  const first = knots.times[0];
  const end = knots.times[knots.times.length - 1];
  const period = tidying.sides === "repeat" ? (tidying.period ?? end - first) : 0;
  if (period > 0 && exceedsData(knots, period)) {
    // After a given edge, the rest of the cycle is one more interval, whose mean is bridged whatever `missing` says.
    knots = onEdges(appended(knots.times, first + period), knots);
    if (missing !== "skip") bridgeSeamOnly(knots, period, tidying);
  }
  if (missing === "skip") bridgeMeans(knots, period, tidying);
  if (missing === "skip" && period === 0) knots = trimmed(knots);
  // An interval of no length at the end holds no part of the curve, unless it is all there is.
  while (knots.times.length > 1 && knots.times[knots.times.length - 1] === knots.times[knots.times.length - 2]) {
    knots = onlyKnots(knots, 0, -1);
  }

  const { times, values, label } = knots;
  for (let i = 0; i < times.length - 1; i++) if (!isWithinGap(times[i], times[i + 1], maxGap)) values[i] = NaN;
  const ends = stretchEnds(times.length, (i) => times[i] < times[i + 1] && !Number.isNaN(values[i]));
  const domain = [times[0], Math.min(end, times[times.length - 1])] as const;
  return { times, values, slopes: undefined, label, domain, period, isBridged: false, ends };
}

/** Bridges the last interval's mean alone, and only where both of its neighbours have one. */
function bridgeSeamOnly(knots: Knots, period: number, tidying: Tidying): void {
  const seam = knots.values.length - 2;
  if (Number.isNaN(knots.values[0] + knots.values[seam - 1])) return;
  const all = { ...knots, values: knots.values.slice() };
  bridgeMeans(all, period, tidying);
  knots.values[seam] = all.values[seam];
}
