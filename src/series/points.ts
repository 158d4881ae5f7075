// Series whose values are measured at their times.
import { ForcingsError } from "../errors.js";
import { bridged, exceedsData } from "./cycle.js";
import type { Knots } from "./knots.js";
import { dropMissing, refuseMissing } from "./missing.js";
import { roundOff } from "./numbers.js";
import { periodOf, type Series, stretchEnds, type Tidying } from "./series.js";
import { sortByTime } from "./sort.js";
import { resolveTies } from "./ties.js";

export function unequalLengths({ times, values, label, axisName }: Knots, otherWay = ""): ForcingsError {
  const counted = axisName === undefined ? "times" : `entries for ${axisName}`;
  const problem = `${label} has ${times.length} ${counted} but ${values.length} values`;
  return new ForcingsError("bad-data", `${problem}; pass one value for each ${axisName ?? "time"}${otherWay}`);
}

/** Whether two times are no further apart than `maxGap`, round-off aside: steps of 0.1 all pass a maxGap of 0.1. */
export function isWithinGap(from: number, to: number, maxGap: number): boolean {
  const excess = to - from - maxGap;
  return excess <= 0 || excess <= Math.min(roundOff(Math.abs(from) + Math.abs(to)), 1e-3 * maxGap);
}

/** Most series need no tidying, and one pass can tell. */
function isTidy({ times, values }: Knots): boolean {
  for (let i = 0, before = -Infinity; i < times.length; before = times[i++]) {
    if (!(times[i] > before) || Number.isNaN(values[i])) return false;
  }
  return true;
}

/** Sorted rows, with the rules for missing values and ties applied. */
export function usablePoints(sorted: Knots, { missing, ties }: Tidying): Knots {
  return resolveTies(missing === "skip" ? dropMissing(sorted) : sorted, ties);
}

export function tidyPoints(rows: Knots, tidying: Tidying): Series | undefined {
  if (rows.values.length !== rows.times.length) throw unequalLengths(rows);
  if (tidying.missing === "error") refuseMissing(rows);
  const wasTidy = isTidy(rows);
  const sorted = wasTidy ? rows : sortByTime(rows);
  const usable = wasTidy ? rows : usablePoints(sorted, tidying);
  if (usable.times.length === 0) return undefined;

  // Rows without a value count towards the period: a missing value must not put a column out of phase.
  const span = sorted.times[sorted.times.length - 1] - sorted.times[0];
  const period = periodOf(tidying, span);
  const isBridged = period > 0 && exceedsData(usable, period);
  const { times, values, slopes } = isBridged ? bridged(usable, period) : usable;
  const { maxGap } = tidying;
  const joins = (i: number): boolean =>
    times[i] < times[i + 1] && !Number.isNaN(values[i] + values[i + 1]) && isWithinGap(times[i], times[i + 1], maxGap);
  const isUnbroken = wasTidy && maxGap === Infinity;
  const ends = isUnbroken ? [times.length - 1] : stretchEnds(times.length, joins);
  const domain = [times[0], usable.times[usable.times.length - 1]] as const;
  return { times, values, slopes, label: rows.label, axisName: rows.axisName, domain, period, isBridged, ends };
}
