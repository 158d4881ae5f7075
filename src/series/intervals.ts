// Series whose values are means or totals over intervals. Each becomes the mean from its knot to the next.
import { ForcingsError } from "../errors.js";
import { pass, say } from "../message.js";
import { amountsOf } from "./cumulative.js";
import { exceedsData } from "./cycle.js";
import { partWay, wrapped } from "./directions.js";
import { intervalsOf, onEdges, type RowIntervals, splitOffEdge } from "./edges.js";
import { appended, type Knots, pickRows, placeOn, rowsWhere, spanOn } from "./knots.js";
import { isAmount, type Limits } from "./meaning.js";
import { dropMissingTies, refuseMissing, withFill } from "./missing.js";
import { firstMissing, roundOff } from "./numbers.js";
import { showLimits } from "./options.js";
import { isWithinGap } from "./points.js";
import { periodOf, type Series, stretchEnds, type Tidying } from "./series.js";
import { sortByTime } from "./sort.js";
import { resolveTies } from "./ties.js";

/** Sorted rows, with the rule for ties applied. Under "skip", a row without a value takes no part in a tie. */
export function usableIntervals(sorted: Knots, { missing, ties }: Tidying): Knots {
  return resolveTies(missing === "skip" ? dropMissingTies(sorted) : sorted, ties);
}

/** The interval of each sorted row, and its mean or amount, for drawing. A counter's last reading has none. */
export function rowIntervalsOf(rows: Knots, tidying: Tidying): RowIntervals & { values: Float64Array } {
  if (tidying.measured !== "cumulative") return { ...intervalsOf(rows, tidying), values: rows.values };
  // The rule for ties may remove a fall, so none is refused here.
  const { times, values } = amountsOf(rows, { ...tidying, resets: tidying.resets ?? false });
  return { starts: times, ends: times.map((time, row) => times[row + 1] ?? time), values };
}

/** A counter's amounts. The amount across missing readings is known, so under "skip" their intervals become one. */
function countedAmounts(readings: Knots, tidying: Tidying): Knots {
  const { values, label } = readings;
  const good = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const [first, last] = [good[0], good[good.length - 1]];
  if (good.length < 2) {
    throw new ForcingsError(
      "bad-data",
      `${label} has fewer than two running totals, and so no rate; give at least two`,
    );
  }
  const isKept = (row: number): boolean =>
    tidying.missing !== "skip" || row < first || row > last || !Number.isNaN(values[row]);
  return amountsOf(pickRows(readings, rowsWhere(values.length, isKept)), tidying);
}

/** Turns each total into its rate, in place. */
function divideByLengths(knots: Knots): void {
  const { times, values, label, axisName = "time" } = knots;
  for (let row = 0; row < times.length - 1; row++) {
    const total = values[row];
    if (total !== 0) values[row] = total / (times[row + 1] - times[row]);
    if (Math.abs(values[row]) !== Infinity && times[0] < times[times.length - 1]) continue;
    const problem = say`the total ${total} at ${placeOn(knots, times[row])} of ${label} has an interval of no length`;
    const remedy = `give at least two rows, each its own ${axisName}, and any period room for every row`;
    throw new ForcingsError("bad-data", say`${problem}; ${remedy}`);
  }
}

/** Cutting a mean off would change the amount in its interval. */
function refuseBeyond(knots: Knots, limits: Limits, isRate: boolean): void {
  const { times, values, label } = knots;
  for (let row = 0; row < times.length - 1; row++) {
    const excess = Math.max(limits[0] - values[row], values[row] - limits[1]);
    if (!(excess > 0)) continue;
    const blur = isRate ? roundOff(Math.abs(times[row]) + Math.abs(times[row + 1])) / (times[row + 1] - times[row]) : 0;
    if (excess <= blur * Math.abs(values[row])) continue;
    const what = say`the ${isRate ? "rate" : "mean"} of ${label} ${spanOn(knots, times[row], times[row + 1])}`;
    const problem = say`${what} is ${values[row]}, but ${showLimits(limits)}`;
    throw new ForcingsError("bad-data", say`${problem}; widen the limits, or correct that value`);
  }
}

function refuseUncovered(knots: Knots): void {
  const { times, values, label } = knots;
  const row = firstMissing(values);
  if (row === times.length - 1) return;
  const problem = say`no row of ${label} covers the span ${spanOn(knots, times[row], times[row + 1])}`;
  throw new ForcingsError("bad-data", say`${problem}; add the rows, or ${pass("missing", "skip", "keep", 0)}`);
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
      values[row % count] = partWay(from, to, share, angle);
    }
  }
}

function onlyKnots(knots: Knots, from: number, to?: number): Knots {
  return { ...knots, times: knots.times.subarray(from, to), values: knots.values.subarray(from, to) };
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

export function tidyIntervals(given: Knots, tidying: Tidying): Series | undefined {
  const { missing, maxGap, measured, stamp, interval, limits } = tidying;
  const { rows, edge } = splitOffEdge(given, tidying);
  if (missing === "error") refuseMissing(rows);
  if (rows.values.every(Number.isNaN)) return undefined;
  const usable = usableIntervals(sortByTime(rows), tidying);

  let knots = measured === "cumulative" ? countedAmounts(usable, tidying) : onEdges(usable, tidying, edge);
  if (isAmount(measured)) divideByLengths(knots);
  // A row that ends an interval at the very start of the data holds no part of the curve.
  if (stamp === "end" && knots.times.length > 2 && knots.times[0] === knots.times[1]) knots = onlyKnots(knots, 1);
  const first = knots.times[0];
  const end = knots.times[knots.times.length - 1];
  const period = periodOf(tidying, end - first);
  const hasSeam = period > 0 && exceedsData(knots, period);
  // The rest of the cycle is one more interval, which no row covers.
  if (hasSeam) knots = { ...knots, times: appended(knots.times, first + period), values: appended(knots.values, NaN) };
  if (typeof missing === "number") {
    const fill = tidying.angle ? wrapped(missing, tidying.angle) : missing;
    knots = withFill(knots, fill);
    knots.values[knots.values.length - 1] = NaN;
  }
  if (limits) refuseBeyond(knots, limits, isAmount(measured));
  if (missing === "error" && interval !== undefined) refuseUncovered(knots);
  if (hasSeam && interval === undefined && (missing === "keep" || missing === "error")) {
    bridgeSeamOnly(knots, period, tidying);
  }
  if (missing === "skip") bridgeMeans(knots, period, tidying);
  if (missing === "skip" && period === 0) knots = trimmed(knots);
  // An interval of no length at the end holds no part of the curve, unless it is all there is.
  while (knots.times.length > 1 && knots.times[knots.times.length - 1] === knots.times[knots.times.length - 2]) {
    knots = onlyKnots(knots, 0, -1);
  }

  const { times, values, label, axisName } = knots;
  for (let i = 0; i < times.length - 1; i++) if (!isWithinGap(times[i], times[i + 1], maxGap)) values[i] = NaN;
  const ends = stretchEnds(times.length, (i) => times[i] < times[i + 1] && !Number.isNaN(values[i]));
  const domain = [times[0], Math.min(end, times[times.length - 1])] as const;
  return { times, values, slopes: undefined, label, axisName, domain, period, isBridged: false, ends };
}

/** Bridges the last interval's mean alone, and only where both of its neighbours have one. */
function bridgeSeamOnly(knots: Knots, period: number, tidying: Tidying): void {
  const seam = knots.values.length - 2;
  if (Number.isNaN(knots.values[0] + knots.values[seam - 1])) return;
  const all = { ...knots, values: knots.values.slice() };
  bridgeMeans(all, period, tidying);
  knots.values[seam] = all.values[seam];
}
