// Lengths of time as people write them.

import { badOption } from "../options.js";
import { DAY } from "./calendar.js";
import { numberIn } from "./decimal-text.js";
import { type Clock, MS_PER_UNIT } from "./table.js";
import { MAX_INSTANT } from "./zone.js";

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

/** Drops the round-off of one product, as in 1.1 * 3600000. */
export function tidied(product: number): number {
  return Number(product.toPrecision(15));
}

/**
 * A distance of either sign, given for the option `name`: a number, or on a clock a text such as "6h" or "1mo".
 * On a clock its length is in milliseconds, and a bare number counts the clock's unit if `takesNumbers` allows that.
 */
export function readStep(name: string, given: string | number, clock: Clock | null, takesNumbers = true): Step {
  const text = String(given);
  if (!clock) {
    if (!Number.isNaN(numberIn(text))) return { length: numberIn(text) };
    throw badOption(name, given, "a number with no unit, as the times are numbers and not dates");
  }
  const [, amount, word] = /^(.*?)\s*([a-z]*)$/is.exec(text.trim()) as RegExpExecArray;
  const unit: Step | undefined =
    word === "" && takesNumbers
      ? { length: MS_PER_UNIT[clock.unit] }
      : UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  const count = amount === "" && word !== "" ? 1 : numberIn(amount);
  const length = tidied(count * (unit?.length ?? NaN));
  if (!unit || !(Math.abs(length) <= MAX_INSTANT)) {
    const units = /step$/i.test(name) ? "ms, s, min, h, d, w, mo or y" : "ms, s, min, h, d or w";
    throw badOption(name, given, `a length with a unit (${units}), such as 6h or 365d, as the times are dates`);
  }
  const [months, days] = [unit.months, unit.days].map((size) => size && count * size);
  if (months && !Number.isInteger(months)) throw badOption(name, given, "whole months, or days such as 15d");
  // Only in a zone can a day differ from 24 hours.
  return { length, months, days: clock.timeZone && Number.isInteger(days) ? days : undefined };
}

/** Milliseconds in the largest unit that divides them, such as "90min". */
export function lengthText(milliseconds: number): string {
  const length = Math.round(milliseconds * 1000) / 1000;
  const units = Object.entries(MS_PER_UNIT).reverse();
  const [unit, size] = units.find(([, each]) => length % each === 0) ?? (length < 1000 ? ["ms", 1] : ["s", 1000]);
  return `${Number((length / size).toPrecision(15))}${unit}`;
}
