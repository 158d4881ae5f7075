// Arithmetic on a circle whose full turn is `angle`.
import type { Series } from "./series.js";

/** Directions that differ by less than this share of a turn differ by round-off. */
const BLUR = 8 * Number.EPSILON;

/** A mean unit vector shorter than this is round-off, and points nowhere. */
const SHORTEST_MEAN = 1e-12;

/** The same direction, from 0 up to but not including `angle`. */
export function wrapped(value: number, angle: number): number {
  const rest = value % angle;
  return rest < 0 ? (rest + angle) % angle : rest + 0;
}

/** The smallest turn that makes a change of direction. Half a turn is made upwards, wherever it starts. */
function shortWay(change: number, angle: number): number {
  return change - angle * Math.ceil(change / angle - 0.5 - BLUR);
}

/** The value a share of the way from one to another. With an `angle`, that is the short way round. */
export function partWay(from: number, to: number, share: number, angle: number | undefined): number {
  return angle ? wrapped(from + share * shortWay(to - from, angle), angle) : (1 - share) * from + share * to;
}

/** The direction of a mean unit vector, given by its parts along and across the direction `reference`. */
export function meanDirection(reference: number, along: number, across: number, angle: number): number {
  if (!(Math.hypot(along, across) > SHORTEST_MEAN)) return NaN;
  const turns = Math.atan2(across, along) / (2 * Math.PI);
  const direction = wrapped(reference + turns * angle, angle);
  // North must not come out as 359.99999999999994.
  return turns !== 0 && Math.min(direction, angle - direction) < BLUR * angle ? 0 : direction;
}

/** The series with whole turns added, so that each value lies the short way from the one before. */
export function unwound(series: Series, angle: number, hasIntervals: boolean): Series {
  const values = series.values.slice();
  // The knot that ends a cycle of intervals has no mean. The first one stands in, to show how far the cycle has turned.
  if (hasIntervals && series.period > 0) values[values.length - 1] = values[0];
  let previous = NaN;
  let turns = 0;
  for (let knot = 0; knot < values.length; knot++) {
    const value = values[knot];
    if (Number.isNaN(value)) continue;
    turns += Math.round((shortWay(value - previous, angle) - (value - previous)) / angle) || 0;
    values[knot] += turns * angle;
    previous = value;
  }
  return { ...series, values };
}
