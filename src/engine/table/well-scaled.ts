// Most series are tame: their times rise, no value is missing, and no number is so large or so small that a piece
// could overflow or lose its digits. They need no tidying and cannot fail to fit, so their pieces can wait.
import type { Pairwise, Stretch } from "../../methods/method.js";
import type { Series } from "../../series/series.js";
import { type Fitted, fit } from "../fitting.js";
import { keepsKnots, type Settings } from "../settings.js";

const MIN_WIDTH = 1e-20;
const MAX_SIZE = 1e70;

/** The two steps of the method, unless an option adds pieces or slopes of its own. */
export function pairwiseOf(settings: Settings): Pairwise | undefined {
  return keepsKnots(settings) && settings.method.slopes !== "each" ? settings.method.pairwise : undefined;
}

/** Whether tidying gives the same times for all tame values, and leaves those as they are. */
export function leavesTameValues({ method, maxGap, period }: Settings): boolean {
  return method.tidy === undefined && maxGap === Infinity && period === undefined;
}

export function areTameTimes(times: Float64Array): boolean {
  let before = times[0];
  for (let i = 1; i < times.length; i++) {
    const time = times[i];
    if (!(time - before > MIN_WIDTH)) return false;
    before = time;
  }
  return times.length > 1 && times[0] > -MAX_SIZE && before < MAX_SIZE;
}

/** For values or slopes. Four share one comparison, since their sum is NaN or large if any of them is. */
export function areTame(values: Float64Array): boolean {
  const { abs } = Math;
  let i = 0;
  for (; i + 3 < values.length; i += 4) {
    if (!(abs(values[i]) + abs(values[i + 1]) + abs(values[i + 2]) + abs(values[i + 3]) < MAX_SIZE)) return false;
  }
  for (; i < values.length; i++) if (!(abs(values[i]) < MAX_SIZE)) return false;
  return true;
}

/** An unbroken series is one stretch. */
export function stretchOf(series: Series, { slopes: endSlopes }: Settings): Stretch {
  const { times, values, label } = series;
  return { times, values, slopes: undefined, label, series, isFirst: true, isLast: true, endSlopes };
}

/** The pieces of an unbroken series that carries the slopes which its method chose. */
export function join(series: Series, settings: Settings): Fitted {
  return fit(series, { ...settings, method: (settings.method.pairwise as Pairwise).joining });
}
