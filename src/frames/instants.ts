import { badOption } from "../options.js";
import { daysInMonth } from "./calendar.js";
import { instantOfParts, partsOfInstant, startOfDay } from "./date-arithmetic.js";
import type { Step } from "./lengths.js";
import type { Reckoning } from "./zone.js";

/** Instants by their index, so that a long run of them takes no memory. */
export interface Instants {
  count: number;
  at(index: number): number;
  /** A few instants, among them the earliest and the latest, that are written with as many digits as any other. */
  samples: readonly number[];
  /** Whether others may fall at another time of day than the samples, as steps of 24 hours do when clocks change. */
  drifts?: boolean;
}

/** An end that a step misses by this fraction of itself is still reached, as in R's `seq`. */
const STEPS_PER_ROUND_OFF = 10_000_000_000n;

/** The largest power of ten that a double holds exactly. */
const EXACT_PLACES = 22;

/** A number as `digits / 10 ** places`, by its shortest decimal form. */
function decimalOf(value: number): { digits: bigint; places: number } {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}

/** `from`, `from + step` and so on up to `to`. The sums are decimal, so three steps of 0.1 are 0.3. */
function evenInstants(from: number, to: number, step: number): Instants {
  const decimals = [from, to, step].map(decimalOf);
  const placesOf = (numbers: typeof decimals): number => Math.max(0, ...numbers.map((each) => each.places));
  const scaled = (numbers: typeof decimals): bigint[] =>
    numbers.map(({ digits, places }) => digits * 10n ** BigInt(placesOf(numbers) - places));

  const [start, end, length] = scaled(decimals);
  const steps = ((end - start) * STEPS_PER_ROUND_OFF + length) / (length * STEPS_PER_ROUND_OFF);

  const terms = [decimals[0], decimals[2]];
  const places = placesOf(terms);
  const [first, stride] = scaled(terms);
  const [firstNumber, strideNumber, scale] = [Number(first), Number(stride), Number(`1e${places}`)];
  const fitsDoubles = places <= EXACT_PLACES && Math.abs(firstNumber) + Number(steps * stride) < 2 ** 53;
  const sum = fitsDoubles
    ? (index: number): number => (firstNumber + index * strideNumber) / scale
    : (index: number): number => Number(`${first + BigInt(index) * stride}e-${places}`);
  const at = (index: number): number => Math.min(sum(index), to);
  const last = Number(steps);
  return { count: last + 1, at, samples: [0, Math.min(1, last), last].map(at) };
}

/** How many of `count` indexes, from 0 on, pass a test that all pass up to some point and none after it. */
export function countPassing(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same time of day, months or days apart. A day that a month lacks becomes its last. */
function calendarInstants(
  from: number,
  to: number,
  { length, months = 0, days = 0 }: Step,
  reckoning: Reckoning,
): Instants {
  const first = partsOfInstant(from, reckoning);
  const time = from === startOfDay(from, reckoning) ? 0 : first.time;
  const at = (index: number): number => {
    const month = first.month + index * months;
    const day = Math.min(first.day, daysInMonth(first.year, month, reckoning.calendar)) + index * days;
    // The first instant may lie in an hour that comes twice.
    return index === 0 ? from : instantOfParts({ year: first.year, month, day, time }, reckoning);
  };
  const count = countPassing(Math.ceil((to - from) / length) + 2, (index) => at(index) <= to);
  return { count, at, samples: [0, count - 1].map(at) };
}

/** From `from` in steps, up to `to`. The reckoning is the table's clock, if it has one. */
export function steppedInstants(from: number, to: number, step: Step, reckoning: Reckoning | null): Instants {
  if (reckoning && (step.months || step.days)) return calendarInstants(from, to, step, reckoning);
  return { ...evenInstants(from, to, step.length), drifts: reckoning?.timeZone !== undefined };
}

/** The instants from one index up to another. */
export function slicedInstants(grid: Instants, start: number, end: number): Instants {
  return { ...grid, count: end - start, at: (index) => grid.at(start + index) };
}

/** The instants of a list, in its order. */
export function listedInstants(instants: readonly number[]): Instants {
  return { count: instants.length, at: (index) => instants[index], samples: instants };
}

/** Dates are written to the microsecond. */
const LEAST_DATED_STEP = 0.001;

/** Refuses a step that goes back, or that is lost in the digits of the instants. `given` is how it was written. */
export function checkStep(given: unknown, { length }: Step, span: readonly number[], isDated: boolean): void {
  const resolution = 2 * Number.EPSILON * Math.max(...span.map(Math.abs));
  if (length > resolution && !(isDated && length < LEAST_DATED_STEP)) return;
  throw badOption("step", given, "a length above 0 that is long enough to tell the times apart");
}

/** Where steps count from: days start at midnight, months on their first day, and years in January. */
export function roundStart(instant: number, { months }: Step, reckoning: Reckoning | null): number {
  if (!reckoning) return instant;
  const { year, month, day } = partsOfInstant(instant, reckoning);
  const isYearly = months && months % 12 === 0;
  return instantOfParts({ year, month: isYearly ? 1 : month, day: months ? 1 : day, time: 0 }, reckoning);
}
