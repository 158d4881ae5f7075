// Every cubic method is a choice of slopes at the knots; the cubic Hermite form does the rest.
import { ForcingsError } from "../errors.js";
import { firstMissing } from "../series/numbers.js";
import type { ChooseSlopes, Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { withScratch } from "./scratch.js";
import { secantsOf, unrepresentable } from "./secants.js";

/** Past this width the cubic term would underflow, and be lost without a sign. */
const MAX_WIDTH = 1e80;

// The higher terms, from how far the slopes lie below and above the secant, so that a straight line has none at all.
// assembly/rows.ts has the same two.

export function squareTerm(below: number, above: number, width: number): number {
  return (2 * below - above) / width;
}

export function cubeTerm(below: number, above: number, width: number): number {
  return (above - below) / width / width;
}

function addCubics(stretch: Stretch, slopes: Float64Array, pieces: Pieces, isBounded: boolean): number {
  const { times, values } = stretch;
  const last = times.length - 1;
  for (let i = 0; i < last; i++) {
    const width = times[i + 1] - times[i];
    const secant = (values[i + 1] - values[i]) / width;
    const below = secant - slopes[i];
    const above = slopes[i + 1] - secant;
    const c = squareTerm(below, above, width);
    const d = cubeTerm(below, above, width);
    if (!(Math.abs(c + d) <= Number.MAX_VALUE && width < MAX_WIDTH)) throw unrepresentable(stretch, i);
    const piece = pieces.add(times[i], values[i]);
    pieces.shape(piece, slopes[i], c, d);
    if (isBounded) pieces.boundBetween(piece, values[i], values[i + 1]);
  }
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

function givenSlopes({ times, slopes, label }: Stretch): Float64Array {
  const given = slopes as Float64Array;
  const knot = firstMissing(given);
  if (knot < 0) return given;
  throw new ForcingsError("bad-option", `option slopes has no slope for time ${times[knot]} of ${label}; give one`);
}

export const hermite: Method = { ...cubicWith(givenSlopes), slopes: "each" };
