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

/** This loop is much of a fit, so it reads each number once and writes the arrays itself. Adding 0 turns -0 into 0. */
function addCubics(stretch: Stretch, slopes: Float64Array, pieces: Pieces, isBounded: boolean): number {
  const { times, values } = stretch;
  const { starts, coefficients, count: first } = pieces;
  const last = times.length - 1;
  for (let i = 0, time = times[0], value = values[0], slope = slopes[0]; i < last; i++) {
    const nextTime = times[i + 1];
    const nextValue = values[i + 1];
    const nextSlope = slopes[i + 1];
    const width = nextTime - time;
    const secant = (nextValue - value) / width;
    const c = squareTerm(secant - slope, nextSlope - secant, width);
    const d = cubeTerm(secant - slope, nextSlope - secant, width);
    if (!(Math.abs(c + d) <= Number.MAX_VALUE)) throw unrepresentable(stretch, i);
    const at = (first + i) << 2;
    starts[at >> 2] = time + 0;
    coefficients[at] = value + 0;
    coefficients[at | 1] = slope + 0;
    coefficients[at | 2] = c + 0;
    coefficients[at | 3] = d + 0;
    time = nextTime;
    value = nextValue;
    slope = nextSlope;
  }
  pieces.count += last;
  for (let i = 0; isBounded && i < last; i++) pieces.boundBetween(first + i, values[i], values[i + 1]);
  return values[last];
}

/** The method that joins knots by cubics with the chosen slopes. */
export function cubicWith(chooseSlopes: ChooseSlopes, shape: "free" | "monotone" = "free"): Method {
  const isBounded = shape === "monotone";
  const joining: Method = {
    degree: 3,
    fit: (stretch: Stretch, pieces: Pieces): number =>
      addCubics(stretch, stretch.slopes as Float64Array, pieces, isBounded),
  };
  return {
    degree: 3,
    fit: (stretch: Stretch, pieces: Pieces): number =>
      withScratch(() => addCubics(stretch, chooseSlopes(stretch, secantsOf(stretch)), pieces, isBounded)),
    pairwise: { chooseSlopes, joining, isBounded },
  };
}

function givenSlopes({ times, slopes, label, series }: Stretch): Float64Array {
  const given = slopes as Float64Array;
  const knot = firstMissing(given);
  if (knot < 0) return given;
  const problem = say`${option("slopes")} has no slope for ${placeOn(series, times[knot])} of ${label}`;
  throw new ForcingsError("bad-option", say`${problem}; give one`);
}

export const hermite: Method = { ...cubicWith(givenSlopes), slopes: "each" };
