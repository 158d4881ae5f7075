import type { Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";

/** Steps that give each knot's value at the knot, and `level(left, right)` of the two values up to the next. */
export function stepsAt(level: (left: number, right: number) => number): Method {
  return {
    degree: 0,
    fit({ times, values }: Stretch, pieces: Pieces): number {
      const last = times.length - 1;
      for (let i = 0; i < last; i++) pieces.level(pieces.add(times[i], values[i]), level(values[i], values[i + 1]));
      return values[last];
    },
  };
}

export const constant: Method = stepsAt((left) => left);

export const next: Method = stepsAt((_, right) => right);

export const nearest: Method = {
  degree: 0,
  fit({ times, values }: Stretch, pieces: Pieces): number {
    const last = times.length - 1;
    pieces.add(times[0], values[0]);
    for (let i = 1; i <= last; i++) {
      // Between neighbouring doubles the midpoint rounds to a knot; the step then falls on the later one.
      const midpoint = (times[i - 1] + times[i]) / 2;
      const start = midpoint > times[i - 1] ? midpoint : times[i];
      if (start < times[last]) pieces.add(start, values[i]);
    }
    return values[last];
  },
};
