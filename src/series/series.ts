import type { Knots } from "./knots.js";
import type { Missing } from "./missing.js";
import type { Sides } from "./outside.js";
import type { Ties } from "./ties.js";

/** The checked options that say how to tidy a series. */
export interface Tidying {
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
  /** Whether the curve runs from this knot to the next, with no jump or gap between them. */
  joins(knot: number): boolean;
}

/** Turns rows as the user gave them into a series; into none where no row is usable. */
export type Tidy = (rows: Knots, tidying: Tidying) => Series | undefined;
