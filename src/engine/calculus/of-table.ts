import type { Clock } from "../../frames/table.js";
import { readTime } from "../../series/numbers.js";
import type { Curve } from "../curve.js";
import { breaksBetween, JOINTS, jointsBetween, mergeBreaks } from "./breaks.js";

/** What can be worked out exactly from the pieces of all columns. */
export interface TableCalculus {
  /** The rising times strictly between `a` and `b` where any column's value or slope jumps. */
  breaks(a: number, b: number): number[];
}

/** The columns of a table interpolant. */
export interface Columns {
  timeName: string;
  names: readonly string[];
  clock: Clock | null;
  /** A column's curve, which is made when it is first asked for. */
  curveOf(column: number): Curve;
}

export function calculusOfTable({ names, curveOf }: Columns): TableCalculus {
  const merged = (between: typeof breaksBetween, a: unknown, b: unknown): number[] =>
    mergeBreaks(names.map((_, j) => between(curveOf(j), readTime(a, "the table"), readTime(b, "the table"))));
  const hidden = { [JOINTS]: (a: number, b: number): number[] => merged(jointsBetween, a, b) };
  return { ...hidden, breaks: (a, b) => merged(breaksBetween, a, b) };
}
