import type { Knots } from "./knots.js";
import type { Meaning } from "./meaning.js";
import type { Missing } from "./missing.js";
import type { Sides } from "./outside.js";
import type { Ties } from "./ties.js";

/** The checked options that say how to tidy a series. */
export interface Tidying extends Meaning {
  sides: Sides;
  period: number | undefined;
  ties: Ties;
  missing: Missing;
  maxGap: number;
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
  return [ends[0] === 0, (ends[ends.length - 2] ?? -1) === times.length - 2];
}
