import { ForcingsError } from "../errors.js";
import { option, say } from "../message.js";
import type { Knots } from "../series/knots.js";
import { tidyPoints } from "../series/points.js";
import type { Series, Tidying } from "../series/series.js";
import { cubicWith } from "./hermite.js";
import type { Method, Stretch } from "./method.js";
import { cyclicSplineSlopes, freeEnd, splineSlopes } from "./spline-system.js";

/** Ends this close, relative to the largest value, are equal: sin(2π) is not quite sin(0). */
const END_TOLERANCE = 1e-14;

export function hasUnequalEnds({ values }: Series): boolean {
  const size = values.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0);
  return Math.abs(values[values.length - 1] - values[0]) > END_TOLERANCE * size;
}

/** The series with its first value at both ends. */
export function closed(series: Series): Series {
  const { values } = series;
  const last = values.length - 1;
  if (!(Math.abs(values[last] - values[0]) > 0)) return series;
  return { ...series, values: values.slice().fill(values[0], last) };
}

function tidyCycle(rows: Knots, tidying: Tidying): Series | undefined {
  const series = tidyPoints(rows, tidying);
  if (!series || !hasUnequalEnds(series)) return series && closed(series);
  const { values, label } = series;
  const ends = `${label} has ${values[0]} and ${values.at(-1)}`;
  const remedy = say`make them equal, or set ${option("period")} longer than the data`;
  throw new ForcingsError(
    "bad-data",
    say`${option("method", "periodic")} needs equal end values, but ${ends}; ${remedy}`,
  );
}

/** A jump or a gap opens the cycle, and leaves stretches with free ends. */
function periodicSlopes({ times, isFirst, isLast }: Stretch, secants: Float64Array): Float64Array {
  return isFirst && isLast ? cyclicSplineSlopes(times, secants) : splineSlopes(times, secants, freeEnd);
}

export const periodic: Method = { ...cubicWith(periodicSlopes), outside: "repeat", tidy: tidyCycle };
