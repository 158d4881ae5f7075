// Series whose values are means over the interval from their time to the next.
import { ForcingsError } from "../errors.js";
import { exceedsData } from "./cycle.js";
import { appended, type Knots, pickRows, rowsWhere } from "./knots.js";
import { refuseMissing } from "./missing.js";
import { isWithinGap, unequalLengths } from "./points.js";
import { type Series, stretchEnds, type Tidying } from "./series.js";
import { isAscending, sortByTime } from "./sort.js";
import { resolveTies } from "./ties.js";

/** The rows that start an interval and, where there is one time more than means, the end of the last interval. */
function splitOffEnd(rows: Knots): { starts: Knots; end?: number } {
  const { times, values, label } = rows;
  if (values.length === times.length) return { starts: rows };
  if (values.length !== times.length - 1 || values.length === 0) {
    throw unequalLengths(rows, "pass one mean for each interval, or one for each time");
  }
  const end = times[values.length];
  if (times.every((time) => time <= end)) return { starts: { times: times.subarray(0, -1), values, label }, end };
  if (isAscending(times.slice().reverse()))
    return { starts: { times: times.subarray(1), values, label }, end: times[0] };
  const problem = `the last time of ${label}, ${end}, has no mean, so it must end the last interval`;
  throw new ForcingsError("bad-data", `${problem}; put the latest time last`);
}

/** Under "skip", a row without a mean takes no part in a tie. */
function dropMissingTies(knots: Knots): Knots {
  const { times, values } = knots;
  let keptTime = Number.NaN;
  const rows = rowsWhere(times.length, (row) => {
    if (Number.isNaN(values[row]) && (times[row] === keptTime || times[row] === times[row + 1])) return false;
    keptTime = times[row];
    return true;
  });
  return pickRows(knots, rows);
}

/** Without an end given, the last interval is as long as the one before it. */
function impliedEnd(times: Float64Array): number {
  const last = times[times.length - 1];
  let before = times.length - 1;
  while (before > 0 && times[before] === last) before--;
  return last + (last - times[before]);
}

/**
 * Puts each missing mean on the line between its good neighbours. Dropping its row instead would stretch the
 * interval before it, and lose that interval's mean. In a cycle the neighbours may lie across the seam.
 */
function bridgeMeans({ times, values }: Knots, period: number, maxGap: number): void {
  const count = times.length - 1;
  const good = rowsWhere(count, (row) => !Number.isNaN(values[row]));
  const edge = (row: number): number => (row > count ? times[row - count] + period : times[row]);
  const middle = (row: number): number => (edge(row) + edge(row + 1)) / 2;
  for (let i = 0; i < good.length - (period > 0 ? 0 : 1); i++) {
    const before = good[i];
    const after = good[i + 1] ?? good[0] + count;
    if (!isWithinGap(edge(before), edge(after), maxGap)) continue;
    for (let row = before + 1; row < after; row++) {
      const share = (middle(row) - middle(before)) / (middle(after) - middle(before));
      values[row % count] = (1 - share) * values[before] + share * values[after % count];
    }
  }
}

/** Drops the intervals without a mean at both ends, given knots that hold at least one mean. */
function trimmed({ times, values, label }: Knots): Knots {
  let first = 0;
  let last = times.length - 1;
  while (Number.isNaN(values[first])) first++;
  while (Number.isNaN(values[last - 1])) last--;
  return { times: times.subarray(first, last + 1), values: values.subarray(first, last + 1), label };
}

/** Adds a knot without a mean, which ends the last interval. */
function endedAt({ times, values, label }: Knots, end: number): Knots {
  return { times: appended(times, end), values: appended(values, Number.NaN), label };
}

export function tidyIntervals(rows: Knots, tidying: Tidying): Series | undefined {
  const { starts, end: givenEnd } = splitOffEnd(rows);
  const { missing, maxGap } = tidying;
  if (missing === "error") refuseMissing(starts);
  if (starts.values.every(Number.isNaN)) return undefined;
  const sorted = sortByTime(starts);
  const means = resolveTies(missing === "skip" ? dropMissingTies(sorted) : sorted, tidying.ties);

  const first = means.times[0];
  let end = givenEnd ?? (tidying.period === undefined ? impliedEnd(means.times) : means.times[means.times.length - 1]);
  const period = tidying.sides === "repeat" ? (tidying.period ?? end - first) : 0;
  let knots = endedAt(means, end);
  if (period > 0 && exceedsData(knots, period)) {
    // After a given end, the rest of the cycle is one more interval, whose mean is bridged whatever `missing` says.
    knots = endedAt(givenEnd === undefined ? means : knots, first + period);
    if (givenEnd === undefined) end = first + period;
    else if (missing !== "skip") bridgeSeamOnly(knots, period, maxGap);
  }
  if (missing === "skip") bridgeMeans(knots, period, maxGap);
  if (missing === "skip" && period === 0) knots = trimmed(knots);
  // An interval of no length at the end holds no part of the curve, unless it is all there is.
  while (knots.times.length > 1 && knots.times[knots.times.length - 1] === knots.times[knots.times.length - 2]) {
    knots = { ...knots, times: knots.times.subarray(0, -1), values: knots.values.subarray(0, -1) };
  }

  const { times, values, label } = knots;
  const ends = stretchEnds(
    times.length,
    (i) => times[i] < times[i + 1] && !Number.isNaN(values[i]) && isWithinGap(times[i], times[i + 1], maxGap),
  );
  const domain = [times[0], Math.min(end, times[times.length - 1])] as const;
  return { times, values, slopes: undefined, label, domain, period, isBridged: false, ends };
}

/** Bridges the last interval's mean alone, and only where both of its neighbours have one. */
function bridgeSeamOnly(knots: Knots, period: number, maxGap: number): void {
  const seam = knots.values.length - 2;
  if (Number.isNaN(knots.values[0] + knots.values[seam - 1])) return;
  const all = { ...knots, values: knots.values.slice() };
  bridgeMeans(all, period, maxGap);
  knots.values[seam] = all.values[seam];
}
