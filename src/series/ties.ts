import { ForcingsError } from "../errors.js";
import { pass, say } from "../message.js";
import { meanDirection } from "./directions.js";
import { type Knots, pickRows, placeOn } from "./knots.js";
import { TIE_RULES, type Ties } from "./meaning.js";
import { checkValues } from "./numbers.js";

function hasTies(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (times[i] === times[i - 1]) return true;
  return false;
}

function rowsAreEqual({ values, slopes }: Knots, a: number, b: number): boolean {
  if (Number.isNaN(values[a])) return Number.isNaN(values[b]);
  return values[a] === values[b] && slopes?.[a] === slopes?.[b];
}

/** Summed as differences from the first entry, so that equal entries give themselves exactly. */
function mean(column: Float64Array, first: number, last: number): number {
  let excess = 0;
  for (let row = first + 1; row <= last; row++) excess += column[row] - column[first];
  return column[first] + excess / (last - first + 1);
}

function sum(column: Float64Array, first: number, last: number): number {
  let total = 0;
  for (let row = first; row <= last; row++) total += column[row];
  return total;
}

function meanOfAngles(column: Float64Array, first: number, last: number, angle: number): number {
  let [along, across] = [0, 0];
  for (let row = first; row <= last; row++) {
    const radians = (2 * Math.PI * (column[row] - column[first])) / angle;
    along += Math.cos(radians);
    across += Math.sin(radians);
  }
  return meanDirection(column[first], along / (last - first + 1), across / (last - first + 1), angle);
}

/** The row with the greatest `sign * value`. A missing value wins, as it does in a mean. */
function extremeRow(values: Float64Array, first: number, last: number, sign: number): number {
  let best = first;
  for (let row = first + 1; row <= last; row++) {
    if (sign * values[row] > sign * values[best] || Number.isNaN(values[row])) best = row;
  }
  return best;
}

function refuseTie(knots: Knots, first: number, last: number): void {
  for (let row = first + 1; row <= last; row++) {
    if (rowsAreEqual(knots, first, row)) continue;
    const { times, values, label } = knots;
    const conflict = values[first] === values[row] ? "slopes" : `values, ${values[first]} and ${values[row]}`;
    const choices = pass("ties", ...TIE_RULES.slice(1));
    const remedy = knots.remedy ? say`${knots.remedy}, or ${choices}` : choices;
    const problem = say`${placeOn(knots, times[first])} repeats in ${label} with different ${conflict}`;
    throw new ForcingsError("bad-data", say`${problem}; ${remedy}`);
  }
}

/** Leaves one row for each time of sorted knots, or two at a jump. */
export function resolveTies(knots: Knots, rule: Ties): Knots {
  const { times, values, slopes, angle } = knots;
  if (!hasTies(times)) return knots;
  const rows = new Uint32Array(times.length);
  let kept = 0;
  for (let first = 0, last = 0; first < times.length; first = ++last) {
    while (times[last + 1] === times[first]) last++;
    if (rule === "error") refuseTie(knots, first, last);
    if (rule === "jump" && !rowsAreEqual(knots, first, last)) rows[kept++] = first;
    if (rule === "min" || rule === "max") rows[kept++] = extremeRow(values, first, last, rule === "max" ? 1 : -1);
    else rows[kept++] = rule === "first" ? first : last;
  }
  const resolved = pickRows(knots, rows.subarray(0, kept));
  if (rule !== "mean" && rule !== "sum") return resolved;
  const merge = rule === "sum" ? sum : mean;
  for (let i = 0, first = 0; i < kept; first = rows[i++] + 1) {
    resolved.values[i] = angle ? meanOfAngles(values, first, rows[i], angle) : merge(values, first, rows[i]);
    if (slopes && resolved.slopes) resolved.slopes[i] = merge(slopes, first, rows[i]);
  }
  checkValues(resolved.values, `the ${rule}s of ${knots.label}`);
  return resolved;
}
