import { MS_PER_UNIT } from "../frames/clock.js";
import { DAY } from "../frames/stamps.js";

/** The furthest that a `Date` can be from 1970, in milliseconds. */
export const MAX_INSTANT = 8.64e15;

/** A bare "m" is left out, as it could be minutes or months. */
const UNIT_WORDS: readonly (readonly [RegExp, number])[] = [
  [/^(?:ms|millisecond)s?$/i, 1],
  [/^(?:s|secs?|seconds?)$/i, MS_PER_UNIT.s],
  [/^(?:mins?|minutes?)$/i, MS_PER_UNIT.min],
  [/^(?:h|hrs?|hours?)$/i, MS_PER_UNIT.h],
  [/^(?:d|days?)$/i, DAY],
  [/^(?:w|weeks?)$/i, 7 * DAY],
];

/** The milliseconds in a unit as people write it, or NaN. */
export function msPerUnit(word: string): number {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? Number.NaN;
}

/** Milliseconds in the largest unit that divides them, such as "90min". */
export function lengthText(milliseconds: number): string {
  const length = Math.round(milliseconds * 1000) / 1000;
  const units = Object.entries(MS_PER_UNIT).reverse();
  const [unit, size] = units.find(([, each]) => length % each === 0) ?? (length < 1000 ? ["ms", 1] : ["s", 1000]);
  return `${Number((length / size).toPrecision(15))}${unit}`;
}

function withMicroseconds(instant: number): string {
  const whole = Math.floor(instant);
  const rest = Math.round((instant - whole) * 1000);
  const stamp = new Date(rest === 1000 ? whole + 1 : whole).toISOString();
  return `${stamp.slice(0, -1)}${String(rest % 1000).padStart(3, "0")}Z`;
}

/** Writes milliseconds since 1970 as ISO 8601 in UTC, in the shortest form that serves all of `samples`. */
export function isoWriter(samples: readonly number[]): (instant: number) => string {
  const areWhole = (unit: number): boolean => samples.every((instant) => instant % unit === 0);
  const cut = (characters: number, zone: string) => (instant: number) =>
    new Date(instant).toISOString().slice(0, -characters) + zone;
  if (areWhole(DAY)) return cut("T00:00:00.000Z".length, "");
  if (areWhole(1000)) return cut(".000Z".length, "Z");
  return areWhole(1) ? cut(1, "Z") : withMicroseconds;
}
