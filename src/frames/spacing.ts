/** The least and the greatest of the numbers that are not NaN. */
export function rangeOf(values: ArrayLike<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

/** How far apart times are. */
export interface Spacing {
  even: boolean;
  min: number;
  median: number;
  max: number;
}

/** The spacing of times that rise, or null for a single time. */
export function spacingOf(times: Float64Array): Spacing | null {
  if (times.length < 2) return null;
  const sorted = times
    .subarray(1)
    .map((time, i) => time - times[i])
    .sort();
  const [min, median, max] = [sorted[0], sorted[(sorted.length - 1) >> 1], sorted[sorted.length - 1]];
  const roundOff = 4 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  return { even: max - min <= Math.max(roundOff, 1e-9 * median), min, median, max };
}

/** An interval this many times the median is a gap. Months and leap years stay below it. */
export const GAP_FACTOR = 1.5;

/** The gaps among times that rise, the longest first. */
export function gapsOf(times: Float64Array, spacing: Spacing | null): { from: number; to: number }[] {
  const gaps = [];
  for (let i = 1; spacing && i < times.length; i++) {
    if (times[i] - times[i - 1] > GAP_FACTOR * spacing.median) gaps.push({ from: times[i - 1], to: times[i] });
  }
  return gaps.sort((a, b) => b.to - b.from - (a.to - a.from));
}
