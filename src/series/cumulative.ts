// From the readings of a counter to the amounts between them.
import { ForcingsError } from "../errors.js";
import { option, pass, say } from "../message.js";
import { type Knots, placeOn } from "./knots.js";
import { roundOff } from "./numbers.js";
import { isWithinGap } from "./points.js";
import type { Tidying } from "./series.js";

function amountBetween(readings: Knots, before: number, row: number, resets: boolean | undefined): number {
  const { times, values, label } = readings;
  const change = values[row] - values[before];
  if (change >= 0 || resets === false) return change;
  // Taken for a reset, round-off would count the whole total again.
  if (-change <= roundOff(values[row])) return 0;
  if (resets) return values[row];
  const problem = say`${label} falls from ${values[before]} to ${values[row]} at ${placeOn(readings, times[row])}`;
  const remedy = say`${pass("resets", true)} if it began again from 0, or ${option("resets", false)} for a negative amount`;
  throw new ForcingsError("bad-data", say`the running total in ${problem}; ${remedy}`);
}

/**
 * The amount from each sorted row to the next, and NaN for the last. Under "skip", the intervals around missing
 * readings share their amount by length.
 */
export function amountsOf(readings: Knots, { resets, missing, maxGap }: Tidying): Knots {
  const { times, values } = readings;
  const amounts = new Float64Array(times.length).fill(NaN);
  for (let row = 0, before = -1; row < times.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const amount = before < 0 ? NaN : amountBetween(readings, before, row, resets);
    if (row === before + 1) amounts[Math.max(before, 0)] = amount;
    else if (before >= 0 && missing === "skip" && isWithinGap(times[before], times[row], maxGap)) {
      const rate = amount / (times[row] - times[before]);
      for (let i = before; i < row; i++) amounts[i] = rate * (times[i + 1] - times[i]);
    }
    before = row;
  }
  return { ...readings, values: amounts };
}
