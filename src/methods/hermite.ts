// Every cubic method is a choice of slopes at the knots; the cubic Hermite form does the rest.
import { ForcingsError } from "../errors.js";
import { firstMissing } from "../series/numbers.js";
import type { Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { secantsOf, unrepresentable } from "./secants.js";

type ChooseSlopes = (stretch: Stretch, secants: Float64Array) => Float64Array;

/** Past this width the cubic term would underflow, and be lost without a sign. */
const MAX_WIDTH = 1e80;

/** The method that joins knots by cubics with the chosen slopes. Monotone pieces are held between their two values. */
export function cubicWith(chooseSlopes: ChooseSlopes, shape: "free" | "monotone" = "free"): Method {
  const isMonotone = shape === "monotone";
  return {
    degree: 3,
    fit(stretch: Stretch, pieces: Pieces): number {
      const { times, values } = stretch;
      const secants = secantsOf(stretch);
      const slopes = chooseSlopes(stretch, secants);
      for (let i = 0; i < secants.length; i++) {
        const width = times[i + 1] - times[i];
        // As differences from the secant, so that a straight line has no higher terms at all.
        const below = secants[i] - slopes[i];
        const above = slopes[i + 1] - secants[i];
        const c = (2 * below - above) / width;
        const d = (above - below) / width / width;
        if (!(Number.isFinite(c + d) && width < MAX_WIDTH)) throw unrepresentable(stretch, i);
        const piece = pieces.add(times[i], values[i]);
        pieces.shape(piece, slopes[i], c, d);
        if (isMonotone) pieces.bound(piece, Math.min(values[i], values[i + 1]), Math.max(values[i], values[i + 1]));
      }
      return values[secants.length];
    },
  };
}

function givenSlopes({ times, slopes, label }: Stretch): Float64Array {
  const given = slopes as Float64Array;
  const knot = firstMissing(given);
  if (knot < 0) return given;
  throw new ForcingsError("bad-option", `option slopes has no slope for time ${times[knot]} of ${label}; give one`);
}

export const hermite: Method = { ...cubicWith(givenSlopes), slopes: "each" };
