// Lengths of time as people write them.
import { DAY } from "./calendar.js";
import { MS_PER_UNIT } from "./table.js";

/** A distance in time. Where `months` or `days` count it on a wall clock, `length` is only what it is at the least. */
export interface Step {
  length: number;
  months?: number;
  days?: number;
}

const SHORTEST_MONTH = 28 * DAY;

/** A bare "m" is left out, as it could be minutes or months. */
const UNIT_WORDS: readonly (readonly [RegExp, Step])[] = [
  [/^(?:ms|millisecond)s?$/i, { length: 1 }],
  [/^(?:s|secs?|seconds?)$/i, { length: MS_PER_UNIT.s }],
  [/^(?:mins?|minutes?)$/i, { length: MS_PER_UNIT.min }],
  [/^(?:h|hrs?|hours?)$/i, { length: MS_PER_UNIT.h }],
  [/^(?:d|days?)$/i, { length: DAY, days: 1 }],
  [/^(?:w|weeks?)$/i, { length: 7 * DAY, days: 7 }],
  [/^(?:mo|mon|months?)$/i, { length: SHORTEST_MONTH, months: 1 }],
  [/^(?:y|yrs?|years?)$/i, { length: 12 * SHORTEST_MONTH, months: 12 }],
];

/** A unit as people write it. */
export function unitNamed(word: string): Step | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}

/** Milliseconds in the largest unit that divides them, such as "90min". */
export function lengthText(milliseconds: number): string {
  const length = Math.round(milliseconds * 1000) / 1000;
  const units = Object.entries(MS_PER_UNIT).reverse();
  const [unit, size] = units.find(([, each]) => length % each === 0) ?? (length < 1000 ? ["ms", 1] : ["s", 1000]);
  return `${Number((length / size).toPrecision(15))}${unit}`;
}
