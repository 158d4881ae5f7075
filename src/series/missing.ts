import { ForcingsError } from "../errors.js";
import { type Knots, pickRows, rowsWhere } from "./knots.js";
import { firstMissing } from "./numbers.js";

export const MISSING_RULES = ["skip", "keep", "error"] as const;

/** What to do with a NaN or null value: bridge the gap, be NaN between the good neighbours, or refuse it. */
export type Missing = (typeof MISSING_RULES)[number];

export function refuseMissing({ times, values, label }: Knots): void {
  const row = firstMissing(values);
  if (row < 0) return;
  const remedy = 'fill it in, or pass missing: "skip" or "keep"';
  throw new ForcingsError("bad-data", `${label} has no value at index ${row} (time ${times[row]}); ${remedy}`);
}

export function dropMissing(knots: Knots): Knots {
  const { values } = knots;
  if (firstMissing(values) < 0) return knots;
  const present = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  return pickRows(knots, present);
}
