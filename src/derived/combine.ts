import { AXIS_COUNT, REACH } from "../engine/hidden-members.js";
import { ForcingsError, show } from "../errors.js";
import { pass, say } from "../message.js";
import { checkOptionNames } from "../options.js";
import type { Times } from "../series/numbers.js";
import {
  type DerivedCurve,
  derivedCurve,
  type Lookup,
  readSources,
  readTimeList,
  risingTimes,
  type Sources,
  showTime,
  spanOf,
  strictLookup,
} from "./derived-curve.js";

/** The options of {@link combine}. */
export interface CombineOptions {
  /** The times at which the function itself switches, so that solvers restart there. */
  breaks?: Times;
}

type Formula = ((...numbers: number[]) => unknown) & { [AXIS_COUNT]?: number };

/** A grid with one axis for each source would refuse the time as a coordinate too many. */
function takingTime(formula: Formula, sourceCount: number): Formula {
  if (formula[AXIS_COUNT] !== sourceCount) return formula;
  return (...numbers) => formula(...numbers.slice(0, sourceCount));
}

/** V8 inlines calls that are written out. Through a list, each source costs some 10 ns more. */
function callerOf(formula: Formula, curves: Lookup[]): (time: number) => unknown {
  const [a, b, c, d, e, f, g, h] = curves;
  if (curves.length === 1) return (t) => formula(a(t), t);
  if (curves.length === 2) return (t) => formula(a(t), b(t), t);
  if (curves.length === 3) return (t) => formula(a(t), b(t), c(t), t);
  if (curves.length === 4) return (t) => formula(a(t), b(t), c(t), d(t), t);
  if (curves.length === 5) return (t) => formula(a(t), b(t), c(t), d(t), e(t), t);
  if (curves.length === 6) return (t) => formula(a(t), b(t), c(t), d(t), e(t), f(t), t);
  if (curves.length === 7) return (t) => formula(a(t), b(t), c(t), d(t), e(t), f(t), g(t), t);
  if (curves.length === 8) return (t) => formula(a(t), b(t), c(t), d(t), e(t), f(t), g(t), h(t), t);
  return (t) => formula(...curves.map((curve) => curve(t)), t);
}

function notANumber(sources: Sources, value: unknown, time: number): ForcingsError {
  const problem = say`the function of combine gave ${show(value)} at ${showTime(sources, time)}`;
  return new ForcingsError("bad-data", say`${problem}; return a number, or NaN for a missing value`);
}

/** Data that do not overlap can still be combined where some go on outside, as a mean year does. */
function domainOf(sources: Sources, min: number, max: number): [number, number] {
  const { curves } = sources;
  const first = Math.max(...curves.map(({ domain }) => domain[0]));
  const last = Math.min(...curves.map(({ domain }) => domain[1]));
  if (!(first > last)) return [first, last];
  if (min > max) {
    const problem = say`one source of combine ends at ${showTime(sources, max)}, before another begins at ${showTime(sources, min)}`;
    const remedy = say`${pass("outside", "hold", "repeat")} for one of them, or join them with patch`;
    throw new ForcingsError("bad-data", say`${problem}; ${remedy}`);
  }
  const span = spanOf(curves);
  return [Math.max(span[0], min), Math.min(span[1], max)];
}

/**
 * A curve whose value is a function of other curves. The function gets the sources' values, then the time.
 *
 * @example
 * const wetter = combine([rain], (mm, time) => (time < 3650 ? mm : 1.1 * mm), { breaks: [3650] });
 */
export function combine<const Curves extends readonly DerivedCurve[]>(
  curves: Curves,
  formula: (...values: [...{ [K in keyof Curves]: number }, time: number]) => number,
  options: CombineOptions = {},
): DerivedCurve {
  const sources = readSources(curves, "combine");
  if (typeof formula !== "function") {
    const remedy = "pass a function of the sources' values and the time";
    throw new ForcingsError("bad-option", `the second argument of combine is ${show(formula)}; ${remedy}`);
  }
  checkOptionNames(options, ["breaks"], "combine");
  const formulaOf = (lookups: Lookup[]): Lookup => {
    const call = callerOf(takingTime(formula as unknown as Formula, lookups.length), lookups);
    return (time) => {
      const value = call(time);
      if (typeof value !== "number") throw notANumber(sources, value, time);
      return value;
    };
  };
  // The formula may make a number of NaN, so only an error ends its reach.
  const reaches = sources.curves.map((curve) => curve[REACH]);
  const min = Math.max(...reaches.map((reach) => (reach.left === "error" ? reach.min : -Infinity)));
  const max = Math.min(...reaches.map((reach) => (reach.right === "error" ? reach.max : Infinity)));
  return derivedCurve(sources, {
    valueAt: formulaOf(sources.curves),
    strictValueAt: formulaOf(sources.curves.map(strictLookup)),
    switches: risingTimes(readTimeList("breaks", options.breaks ?? [], sources)),
    domain: domainOf(sources, min, max),
    reach: [min, max],
  });
}
