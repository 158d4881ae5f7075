import { REACH } from "../engine/hidden-members.js";
import { ForcingsError } from "../errors.js";
import { option, pass, say } from "../message.js";
import { checkOptionNames } from "../options.js";
import { roundOff, type Times } from "../series/numbers.js";
import {
  type DerivedCurve,
  derivedCurve,
  type Lookup,
  readSources,
  readTimeList,
  risingTimes,
  type SourceCurve,
  type Sources,
  showTime,
  spanOf,
  strictLookup,
} from "./derived-curve.js";

/** The options of {@link patch}. */
export interface PatchOptions {
  /** Rising times, one fewer than the sources, at which each source after the first takes over. */
  at?: Times;
}

function valueOrNaN(curve: SourceCurve, time: number): number {
  try {
    return curve(time);
  } catch (error) {
    if (error instanceof ForcingsError && error.code === "out-of-range") return NaN;
    throw error;
  }
}

function firstOf(lookups: Lookup[]): Lookup {
  return lookups.reduceRight((next, lookup) => (t) => {
    const value = lookup(t);
    return Number.isNaN(value) ? next(t) : value;
  });
}

/** Where no source has data, one may yet forgive a time that barely misses. Else it is NaN in `span`, and an error beyond. */
function lastResort(curves: SourceCurve[], sources: Sources, span: [number, number]): Lookup {
  return (t) => {
    const isBeyond = t < span[0] || t > span[1];
    for (const curve of curves) {
      const { min, max } = curve[REACH];
      const value = isBeyond || (t >= min - roundOff(min) && t <= max + roundOff(max)) ? valueOrNaN(curve, t) : NaN;
      if (!Number.isNaN(value)) return value;
    }
    if (!isBeyond) return NaN;
    const end = t < span[0] ? say`begin at ${showTime(sources, span[0])}` : say`end at ${showTime(sources, span[1])}`;
    const problem = say`no source of patch has a value at ${showTime(sources, t)}, and their data ${end}`;
    throw new ForcingsError(
      "out-of-range",
      say`${problem}; ${pass("outside", "hold", "repeat")} for a source to go on`,
    );
  };
}

/** Lookup `k` from `at[k - 1]` up to `at[k]`, found by bisection. */
function inTurn(lookups: Lookup[], at: number[]): Lookup {
  if (at.length === 0) return lookups[0];
  const middle = at.length >> 1;
  const edge = at[middle];
  const before = inTurn(lookups.slice(0, middle + 1), at.slice(0, middle));
  const after = inTurn(lookups.slice(middle + 1), at.slice(middle + 1));
  return (t) => (t < edge ? before(t) : after(t));
}

function readAt(given: unknown, sources: Sources): number[] {
  const at = readTimeList("at", given, sources);
  const count = sources.curves.length;
  if (at.length !== count - 1) {
    const remedy = `give ${count - 1}, the time from which each source after the first serves`;
    throw new ForcingsError("bad-option", say`${option("at")} has ${at.length} times for ${count} sources; ${remedy}`);
  }
  const fall = at.findIndex((time, i) => time <= at[i - 1]);
  if (fall < 0) return at;
  const problem = say`${option("at")} does not rise: index ${fall} is ${showTime(sources, at[fall])}, after ${showTime(sources, at[fall - 1])}`;
  throw new ForcingsError("bad-option", say`${problem}; put the sources and their times in order`);
}

/** The sources' ends at which another takes over, or a gap begins. The edges of holes are breaks of the sources. */
function changesOfSource(curves: SourceCurve[], at: number[] | null, span: [number, number]): number[] {
  const lookups = curves.map(strictLookup);
  const servingAt = (t: number): number =>
    lookups.findIndex((lookup, k) => !(at && (t < at[k - 1] || t >= at[k])) && !Number.isNaN(lookup(t)));
  const ends = curves.flatMap((curve) => [...curve.domain, curve[REACH].min, curve[REACH].max]);
  return ends.filter((end) => {
    if (end < span[0] || end > span[1]) return false;
    const step = 2 * roundOff(Math.max(Math.abs(end), span[1] - span[0]));
    const [before, after] = [servingAt(end - step), servingAt(end + step)];
    return before !== after && (before >= 0 || end > span[0]) && (after >= 0 || end < span[1]);
  });
}

/**
 * A curve that at each time has the value of the first source that has one there. With option `at`, the sources serve
 * one after another instead.
 *
 * @example
 * const flow = patch([gauge, neighbour, meanYear]);
 * const air = patch([history, scenario], { at: [t2020] });
 */
export function patch(curves: readonly DerivedCurve[], options: PatchOptions = {}): DerivedCurve {
  const sources = readSources(curves, "patch");
  checkOptionNames(options, ["at"], "patch");
  const at = options.at === undefined ? null : readAt(options.at, sources);
  const domain = spanOf(sources.curves);
  const groups = at ? sources.curves.map((curve) => [curve]) : [sources.curves];
  const reaches = sources.curves.map((curve) => curve[REACH]);
  const serving = (lookupsOf: (group: SourceCurve[]) => Lookup[]): Lookup =>
    inTurn(
      groups.map((group) => firstOf(lookupsOf(group))),
      at ?? [],
    );
  return derivedCurve(sources, {
    valueAt: serving((group) => [...group.map(strictLookup), lastResort(group, sources, domain)]),
    strictValueAt: serving((group) => group.map(strictLookup)),
    switches: risingTimes([...(at ?? []), ...changesOfSource(sources.curves, at, domain)]),
    domain,
    reach: [Math.min(...reaches.map(({ min }) => min)), Math.max(...reaches.map(({ max }) => max))],
  });
}
