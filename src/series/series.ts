import { ForcingsError } from "../errors.js";
import { option, say } from "../message.js";
import type { Knots } from "./knots.js";
import type { CalendarUnit, Limits, Measured, Missing, StampPosition, Ties } from "./meaning.js";
import type { Sides } from "./outside.js";

/** The checked options that say what rows mean and how to tidy them. */
export interface Tidying {
  measured: Measured;
  stamp: StampPosition;
  interval: number | CalendarUnit | undefined;
  resets: boolean | undefined;
  limits: Limits | undefined;
  /** The size of a full turn, where the values are directions. */
  angle: number | undefined;
  lag: number;
  sides: Sides;
  period: number | "year" | undefined;
  ties: Ties;
  missing: Missing;
  maxGap: number;
  /** What the argument is called, where it is not time. */
  axisName: string | undefined;
  /** Given where the times are a table's dates. */
  dates: Dates | undefined;
}

/** All that needs a calendar. Tables bring it along, so that a bundle of `interpolate` alone holds none of it. */
export interface Dates {
  /** The time one calendar step beyond `outer`, away from `inner`; none where `times` do not step by the calendar. */
  stepBeyond(outer: number, inner: number, times: Float64Array): number | undefined;
  /** The day, month or year that holds each time. */
  intervalsAt(times: Float64Array, unit: CalendarUnit): { starts: Float64Array; ends: Float64Array };
  /** As `tidy`, for a series that repeats by the calendar. */
  tidyYears(rows: Knots, tidying: Tidying, tidy: Tidy): Series | undefined;
}

/** The dates, for an option whose value needs them. */
export function datesFor(name: "interval" | "period", tidying: Tidying): Dates {
  if (tidying.dates) return tidying.dates;
  const problem = say`${option(name, tidying[name])} goes by the calendar, and so needs a table whose times are dates`;
  throw new ForcingsError("bad-option", say`${problem}; give interpolateTable such a table, or pass a length`);
}

/** The length of a cycle, for data that cover `span`; 0 where they do not repeat. */
export function periodOf({ sides, period }: Tidying, span: number): number {
  if (sides !== "repeat") return 0;
  return typeof period === "number" ? period : span;
}

/** Tidy knots, ready to be fitted. Times rise, and stand twice only at a jump. */
export interface Series extends Knots {
  /** The first and the last usable time. */
  domain: readonly [number, number];
  /** The length of a cycle, which the last knot ends; 0 where the series does not repeat. */
  period: number;
  /** Whether the last knot is the first one again, added to close the cycle. */
  isBridged: boolean;
  /** The last knot of each stretch. A jump or a gap parts each from the next. */
  ends: number[];
}

/** Turns rows as the user gave them into a series; into none where no row is usable. */
export type Tidy = (rows: Knots, tidying: Tidying) => Series | undefined;

/** `joins` says whether the curve runs from a knot to the next. */
export function stretchEnds(count: number, joins: (knot: number) => boolean): number[] {
  const ends: number[] = [];
  for (let knot = 0; knot < count - 1; knot++) if (!joins(knot)) ends.push(knot);
  ends.push(count - 1);
  return ends;
}

/** Whether the first and the last knot each stand alone, parted from their neighbours by a jump or a gap. */
export function loneEnds({ times, ends }: Series): [first: boolean, last: boolean] {
  return [ends[0] === 0, (ends.at(-2) ?? -1) === times.length - 2];
}
