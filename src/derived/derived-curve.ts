// What `combine` and `patch` share: the checks of their sources, and the members of their results.
import { checkOut } from "../engine/batch.js";
import { mergeBreaks } from "../engine/calculus/breaks.js";
import { AXIS_NAME, HAS_INTERVALS, JOINTS, REACH } from "../engine/hidden-members.js";
import { PieceCache } from "../engine/listener.js";
import type { Reach } from "../engine/out-of-range.js";
import { ForcingsError, show } from "../errors.js";
import { countAlike, showClock, timeOf } from "../frames/clock.js";
import { dated } from "../frames/dating.js";
import type { Clock } from "../frames/table.js";
import { option, type Phrase, pass, say } from "../message.js";
import { badOption, isList } from "../options.js";
import { placeOn } from "../series/knots.js";
import { checkList, copyNumbers, isFloat64Array, readTime, roundOff, type Times } from "../series/numbers.js";
import { quadrature } from "./quadrature.js";

/** A function of time that is made from curves. Every interpolant has these members too, so either can be a source. */
export interface DerivedCurve {
  /** The value at a time. It ignores further arguments. */
  (time: number): number;
  /** The values at many times, in any order. `out` may be `times` itself. */
  evaluate(times: Times, out?: Float64Array): Float64Array;
  /** The rising times strictly between `a` and `b` where the value or the slope may jump. */
  breaks(a: number, b: number): number[];
  /** The signed integral from `a` to `b`, to 1e-9 of the integral of the absolute value. */
  integral(a: number, b: number): number;
  /** The first and the last time of the data. */
  readonly domain: readonly [number, number];
  /** The sources' clock, or null if none has one. */
  readonly clock: Readonly<Clock> | null;
}

export type Lookup = (time: number) => number;

const STRICT: unique symbol = /* @__PURE__ */ Symbol("strict lookup");

/** A source, with the members that the package keeps to itself. */
export interface SourceCurve extends DerivedCurve {
  [JOINTS](a: number, b: number): number[];
  [REACH]: Reach;
  [STRICT]?: Lookup;
  [AXIS_NAME]?: string;
  [HAS_INTERVALS]?: boolean;
}

/**
 * A source's value, but NaN past the data of any curve in it that ends there. The source itself would throw, which takes
 * microseconds, or forgive a time that barely misses, which is just where a solver asks for the next source's value.
 */
export function strictLookup(curve: SourceCurve): Lookup {
  const { min, max } = curve[REACH];
  const lookup = curve[STRICT] ?? curve;
  return (t) => (t >= min && t <= max ? lookup(t) : NaN);
}

/** Curves that take the same argument. `maker` is the function that was given them. */
export interface Sources {
  maker: string;
  curves: SourceCurve[];
  clock: Readonly<Clock> | null;
  /** The curves' option axis. */
  axisName: string | undefined;
}

function notACurve(source: unknown, place: string): ForcingsError {
  const has = (member: string): boolean => member in Object(source);
  const remedy = has("column")
    ? "pass one of its columns, from column(name)"
    : has("slice") && typeof source === "function"
      ? "pass a slice of the grid with one axis left"
      : "pass a curve from interpolate, column, combine or patch, and put formulas and constants into combine's function";
  return new ForcingsError("bad-data", `${place} is ${show(source)}, not a curve; ${remedy}`);
}

export function readSources(given: unknown, maker: string): Sources {
  if (!Array.isArray(given) || given.length === 0) {
    throw new ForcingsError(
      "bad-data",
      `the sources of ${maker} are ${show(given)}; pass an array of one or more curves`,
    );
  }
  const curves = Array.from(given, (source, k): SourceCurve => {
    if (typeof source === "function" && source[REACH]) return source;
    throw notACurve(source, `source ${k} of ${maker}`);
  });
  const argumentOf = (curve: SourceCurve): string => curve[AXIS_NAME] ?? "time";
  const argument = argumentOf(curves[0]);
  const firstDated = curves.findIndex(({ clock }) => clock !== null);
  const clock = curves[firstDated]?.clock ?? null;
  curves.forEach((curve, k) => {
    if (argumentOf(curve) !== argument) {
      const problem = `source 0 of ${maker} is a function of ${argument}, and source ${k} of ${argumentOf(curve)}`;
      const remedy = say`give both the same ${option("axis")}, or call one inside combine's function`;
      throw new ForcingsError("bad-data", say`${problem}; ${remedy}`);
    }
    if (clock && curve.clock && !countAlike(clock, curve.clock)) {
      const problem = `source ${firstDated} of ${maker} counts ${showClock(clock)}, and source ${k} counts ${showClock(curve.clock)}`;
      throw new ForcingsError(
        "bad-data",
        say`${problem}; when you read one file, ${pass("clock")} with the other's clock`,
      );
    }
  });
  return { maker, curves, clock, axisName: curves[0][AXIS_NAME] };
}

/** An option that lists times. A `Date` is placed by the sources' clock. */
export function readTimeList(name: string, given: unknown, { clock }: Sources): number[] {
  if (!isList(given)) throw badOption(name, given, "a list of times");
  return Array.from(given, (cell, i) => {
    const time = cell instanceof Date ? (clock ? timeOf({ clock }, cell) : +cell) : cell;
    if (Number.isFinite(time)) return time as number;
    const remedy = "give a finite number, and convert a date with timeOf";
    throw new ForcingsError("bad-option", say`index ${i} of ${option(name)} is ${show(cell)}; ${remedy}`);
  });
}

/** A time in a message, with its date or the name of its axis. */
export function showTime(sources: Sources, time: number): Phrase {
  return dated(sources.clock, placeOn(sources, time));
}

/** How a derived curve comes from its sources. */
export interface Derivation {
  valueAt: Lookup;
  /** The same from the {@link strictLookup} of each source. */
  strictValueAt: Lookup;
  /** The rising times at which it switches, whatever the sources do. */
  switches: number[];
  domain: [number, number];
  /** The times outside which it is an error. */
  reach: [number, number];
}

function evaluateEach(valueAt: Lookup, given: unknown, givenOut: unknown): Float64Array {
  checkList(given, "times");
  const out = givenOut === undefined ? new Float64Array(given.length) : givenOut;
  checkOut(out, given.length, "time");
  // In a copy, so that an error halfway loses no time that `out` overlaps.
  const isApart = isFloat64Array(given) && given.buffer !== out.buffer;
  const times = isApart ? given : copyNumbers(given, "times", new Float64Array(given.length));
  const values = isApart ? out : times;
  for (let i = 0; i < times.length; i++) values[i] = valueAt(times[i]);
  if (!isApart) out.set(values);
  return out;
}

/** A few roundings of the largest source. */
function noiseOf(curves: SourceCurve[], time: number): number {
  const sizes = curves.map((curve) => (time >= curve.domain[0] && time <= curve.domain[1] ? Math.abs(curve(time)) : 0));
  return 4 * roundOff(Math.max(...sizes.map((size) => size || 0)));
}

function integralOf(f: SourceCurve, sources: Sources, a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (a > b) return -integralOf(f, sources, b, a);
  // A limit outside the data is refused by its own value, and not by that of some node.
  f(a);
  f(b);
  if (!Number.isFinite(b - a)) {
    throw new ForcingsError(
      "bad-data",
      `the integral of a curve from ${sources.maker} has the limits ${a} and ${b}; pass finite ones`,
    );
  }
  if (a === b) return 0;
  const integrand = { valueAt: f, noiseAt: (time: number): number => noiseOf(sources.curves, time) };
  const edges = [a, ...f[JOINTS](a, b), b];
  let total = 0;
  for (let i = 1; i < edges.length; i++) {
    const part = quadrature(integrand, edges[i - 1], edges[i]);
    if (part === null) {
      const span = say`from ${showTime(sources, edges[i - 1])} to ${showTime(sources, edges[i])}`;
      const remedy = say`list its switches in ${option("breaks")} of combine, or integrate shorter spans`;
      throw new ForcingsError(
        "too-large",
        say`the curve from ${sources.maker} is too rough to integrate ${span}; ${remedy}`,
      );
    }
    total += part;
  }
  return total;
}

export function derivedCurve(sources: Sources, derivation: Derivation): DerivedCurve {
  const { valueAt, strictValueAt, switches, domain, reach } = derivation;
  const { curves, clock, maker, axisName } = sources;
  const time = (given: unknown): number => readTime(given, `a curve from ${maker}`);
  // It holds no piece. While it is closed a call tells the solver, which would not learn of the switches otherwise.
  const cache = new PieceCache(1);
  const f = (given: number): number => {
    const t = typeof given === "number" ? given : time(given);
    if (!cache.isOpen) cache.open(axisName === undefined ? curve : null, t);
    return valueAt(t);
  };
  const merged =
    (member: "breaks" | typeof JOINTS) =>
    (from: number, to: number): number[] => {
      const [a, b] = [time(from), time(to)];
      const own = switches.filter((t) => t > Math.min(a, b) && t < Math.max(a, b));
      return mergeBreaks([own, ...curves.map((source) => source[member](a, b))]);
    };
  const curve: SourceCurve = Object.assign(f, {
    evaluate: (times: Times, out?: Float64Array): Float64Array => evaluateEach(f, times, out),
    breaks: merged("breaks"),
    integral: (a: number, b: number): number => integralOf(curve, sources, time(a), time(b)),
    domain: Object.freeze(domain),
    clock,
    [JOINTS]: merged(JOINTS),
    [REACH]: { min: reach[0], max: reach[1], left: "error", right: "error" } as const,
    [STRICT]: strictValueAt,
    [AXIS_NAME]: axisName,
    [HAS_INTERVALS]: curves.some((source) => source[HAS_INTERVALS]),
  });
  return curve;
}

/** From the first time of any source to the last. */
export function spanOf(curves: SourceCurve[]): [number, number] {
  return [Math.min(...curves.map(({ domain }) => domain[0])), Math.max(...curves.map(({ domain }) => domain[1]))];
}

export function risingTimes(times: number[]): number[] {
  return [...new Set(times)].sort((a, b) => a - b);
}
