// Every cubic method is a choice of slopes at the knots; the cubic Hermite form does the rest.
import { ForcingsError } from "../errors.js";
import { option, say } from "../message.js";
import { placeOn } from "../series/knots.js";
import { firstMissing } from "../series/numbers.js";
import type { ChooseSlopes, Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { withScratch } from "./scratch.js";
import { secantsOf, unrepresentable } from "./secants.js";

// The higher terms, from how far the slopes lie below and above the secant, so that a straight line has none at all.
// assembly/rows.ts has the same two.

export const squareTerm = (below: number, above: number, width: number): number => (2 * below - above) / width;

export const cubeTerm = (below: number, above: number, width: number): number => (above - below) / width / width;

/** This loop is much of a fit, so it writes the arrays itself. Adding 0 turns -0 into 0. */
function addCubics(stretch: Stretch, chooseSlopes: ChooseSlopes, pieces: Pieces): void {
  const { times, values } = stretch;
  const secants = secantsOf(stretch);
  const slopes = chooseSlopes(stretch, secants);
  const { starts, coefficients, count: first } = pieces;
  for (let i = 0, time = times[0], slope = slopes[0]; i < secants.length; i++) {
    const nextTime = times[i + 1];
    const nextSlope = slopes[i + 1];
    const below = secants[i] - slope;
    const above = nextSlope - secants[i];
    const c = squareTerm(below, above, nextTime - time);
    const d = cubeTerm(below, above, nextTime - time);
    if (!(Math.abs(c + d) < Infinity)) throw unrepresentable(stretch, i);
    const at = (first + i) << 2;
    coefficients[at] = values[i] + 0;
    coefficients[at | 1] = slope + 0;
    coefficients[at | 2] = c + 0;
    coefficients[at | 3] = d + 0;
    starts[(first + i) | 0] = time + 0;
    time = nextTime;
    slope = nextSlope;
  }
  pieces.count += secants.length;
}

/** The method that joins knots by cubics with the chosen slopes. */
export function cubicWith(chooseSlopes: ChooseSlopes, shape: "free" | "monotone" = "free"): Method {
  const isBounded = shape === "monotone";
  const methodOf = (choose: ChooseSlopes): Method => ({
    degree: 3,
    fit(stretch: Stretch, pieces: Pieces): number {
      const { values } = stretch;
      const first = pieces.count;
      withScratch(() => addCubics(stretch, choose, pieces));
      for (let i = 1; isBounded && i < values.length; i++) pieces.boundBetween(first + i - 1, values[i - 1], values[i]);
      return values[values.length - 1];
    },
  });
  const joining = methodOf(({ slopes }) => slopes as Float64Array);
  return { ...methodOf(chooseSlopes), pairwise: { chooseSlopes, joining, isBounded } };
}

function givenSlopes({ times, slopes, label, series }: Stretch): Float64Array {
  const given = slopes as Float64Array;
  const knot = firstMissing(given);
  if (knot < 0) return given;
  const problem = say`${option("slopes")} has no slope for ${placeOn(series, times[knot])} of ${label}`;
  throw new ForcingsError("bad-option", say`${problem}; give one`);
}

export const hermite: Method = { ...cubicWith(givenSlopes), slopes: "each" };
