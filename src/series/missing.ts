import { ForcingsError } from "../errors.js";
import { notation, pass, say } from "../message.js";
import { type Knots, pickRows, placeOn, rowsWhere } from "./knots.js";
import { firstMissing } from "./numbers.js";

export function refuseMissing(knots: Knots): void {
  const row = firstMissing(knots.values);
  if (row < 0) return;
  const place = say`${notation(`index ${row} (`)}${placeOn(knots, knots.times[row])}${notation(")")}`;
  const remedy = say`fill it in, or ${pass("missing", "skip", "keep", 0)}`;
  throw new ForcingsError("bad-data", say`${knots.label} has no value at ${place}; ${remedy}`);
}

export function dropMissing(knots: Knots): Knots {
  const { values } = knots;
  if (firstMissing(values) < 0) return knots;
  const present = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  return pickRows(knots, present);
}

/** Drops the sorted rows without a value that share their time with another, and so leaves every time in place. */
export function dropMissingTies(knots: Knots): Knots {
  const { times, values } = knots;
  let keptTime = NaN;
  const rows = rowsWhere(times.length, (row) => {
    if (Number.isNaN(values[row]) && (times[row] === keptTime || times[row] === times[row + 1])) return false;
    keptTime = times[row];
    return true;
  });
  return pickRows(knots, rows);
}

export function withFill(knots: Knots, fill: number): Knots {
  return { ...knots, values: knots.values.map((value) => (Number.isNaN(value) ? fill : value)) };
}
