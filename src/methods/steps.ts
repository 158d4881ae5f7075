import { tidyIntervals } from "../series/intervals.js";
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

const holding: Method = stepsAt((left) => left);

export const constant: Method = { ...holding, pairwise: { chooseSlopes: null, joining: holding, isBounded: false } };

/** Steps for means over intervals. The last knot only ends an interval, and has no value of its own. */
export const intervalSteps: Method = {
  degree: 0,
  tidy: tidyIntervals,
  fit(stretch: Stretch, pieces: Pieces): number {
    const after = constant.fit(stretch, pieces);
    return stretch.isLast ? stretch.values[stretch.times.length - 2] : after;
  },
};

export const next: Method = stepsAt((_, right) => right);

export const nearest: Method = {
  degree: 0,
  fit({ times, values }: Stretch, pieces: Pieces): number {
    const last = times.length - 1;
    pieces.level(pieces.add(times[0], values[0]), values[0]);
    for (let i = 1; i <= last; i++) {
      // Between neighbouring doubles the midpoint rounds to a knot; the step then falls on the later one.
      const midpoint = (times[i - 1] + times[i]) / 2;
      const start = midpoint > times[i - 1] ? midpoint : times[i];
      if (start < times[last]) pieces.level(pieces.add(start, values[i]), values[i]);
    }
    return values[last];
  },
};
