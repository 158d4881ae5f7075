import type { Knots } from "../series/knots.js";
import type { Outside } from "../series/outside.js";
import type { Series, Tidy } from "../series/series.js";
import type { Pieces } from "./pieces.js";
import type { Ends } from "./spline-system.js";

/** Two or more knots with no jump or gap between them. */
export interface Stretch extends Knots {
  /** The whole series. */
  series: Series;
  /** Whether the stretch starts at the series' first knot. */
  isFirst: boolean;
  /** Whether the stretch ends at the series' last knot. */
  isLast: boolean;
  /** The slopes that the user gave for the two ends of the series. */
  endSlopes?: Float64Array;
}

export type ChooseSlopes = (stretch: Stretch, secants: Float64Array) => Float64Array;

/** A method in two steps, where each piece follows from the value, and for a cubic the slope, at its two knots. */
export interface Pairwise {
  /** The first step of a cubic. Its result is scratch. */
  chooseSlopes: ChooseSlopes | null;
  /** What a C² spline asks of its ends. With it, a table can take that step for all its columns at once. */
  splineEnds?(stretch: Stretch): Ends;
  /** The second step: the method for knots that have their slopes. */
  joining: Method;
  /** Whether each piece is held between its two values. */
  isBounded: boolean;
}

/** A way to join knots. */
export interface Method {
  degree: 0 | 1 | 2 | 3;
  /** Adds the pieces from a stretch's first knot up to its last, and returns the value at the last. */
  fit(stretch: Stretch, pieces: Pieces): number;
  /** The most pieces that one interval can become. Default: 1. */
  piecesPerKnot?: number;
  /** Which slopes the user must give: two for the ends, or one for each knot. */
  slopes?: "ends" | "each";
  /** Replaces the default outside rule. */
  outside?: Outside;
  /** Replaces the tidying of values that are measured at their times. */
  tidy?: Tidy;
  /** Lets a table store only knots, and work out a piece when a row needs it. */
  pairwise?: Pairwise;
}
