// Notes on settings that are valid, but often give another result than people mean.
import { show, showColumns } from "../errors.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { GAP_FACTOR, gapsOf, spacingOf } from "../frames/spacing.js";
import type { Table } from "../frames/table.js";
import type { ColumnPlan } from "./choices.js";
import type { OptionTexts } from "./option-text.js";
import type { TimeScale } from "./time-scale.js";

/** A step must pass the spacing by more than round-off to be coarser. */
const COARSER = 1.001;

/** A column's values in the file's order. */
export function valuesOf({ names, columns }: Table, name: string): Float64Array {
  return columns[names.indexOf(name, 1)];
}

function endsDiffer(times: Float64Array, values: Float64Array): boolean {
  let [first, last] = [-1, -1];
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (first < 0 || times[row] < times[first]) first = row;
    if (last < 0 || times[row] >= times[last]) last = row;
  }
  return values[first] !== values[last];
}

/** Hours 0 to 23 repeat after 23, unless a period says 24. */
function cycleNotes(table: Table, axis: TimeScale, columns: readonly ColumnPlan[]): string[] {
  const cut = columns.filter(
    ({ name, settings, hasIntervals }) =>
      settings.sides === "repeat" &&
      settings.period === undefined &&
      !hasIntervals &&
      endsDiffer(table.columns[0], valuesOf(table, name)),
  );
  if (cut.length === 0) return [];
  const times = distinctTimes(table.columns[0]);
  const span = times[times.length - 1] - times[0];
  const spacing = spacingOf(times);
  const remedy = spacing?.even ? `pass period: ${show(axis.showLength(span + spacing.median))}` : "set option period";
  const problem = `the cycle starts again at the last time, after ${axis.showLength(span)}`;
  return [
    `${problem}, though the last value of ${showColumns(cut)} differs from the first; for a longer cycle, ${remedy}`,
  ];
}

/** Beside dates with no unit, time counts milliseconds. */
function unitNotes(axis: TimeScale, columns: readonly ColumnPlan[]): string[] {
  if (axis.takesNumbers) return [];
  const totals = columns.filter(({ options }) => options.measured === "total");
  const remedy = 'pass timeUnit: "d", "h" or "s"';
  const notes =
    totals.length > 0 ? [`the totals of ${showColumns(totals)} become rates per millisecond; ${remedy}`] : [];
  const hasLambda = columns.some(({ options }) => options.lambda !== undefined);
  return hasLambda ? [...notes, `option lambda counts time in milliseconds; ${remedy}`] : notes;
}

/** Notes on the curves of some columns. `rates` are those among them whose values are shown as the curve has them. */
export function curveNotes(table: Table, axis: TimeScale, columns: readonly ColumnPlan[], rates = columns): string[] {
  return [...cycleNotes(table, axis, columns), ...unitNotes(axis, rates)];
}

/** Daily steps through hourly sunshine see only midnight. */
export function skippingNotes(table: Table, axis: TimeScale, { step }: OptionTexts): string[] {
  const spacing = step === undefined ? null : spacingOf(distinctTimes(table.columns[0]));
  if (!spacing || axis.readStep("step", step as string).length <= COARSER * axis.instantsIn(spacing.median)) return [];
  const problem = `the rows are ${axis.showLength(spacing.median)} apart, so a step of ${step} skips rows`;
  return [`${problem}; to sum up each step, pass aggregate: "mean" or "total"`];
}

/** Where rows are absent, a sum or a mean passes over the hole as if it were data. */
export function absentRowNotes(table: Table, axis: TimeScale, columns: readonly ColumnPlan[]): string[] {
  if (columns.every(({ options }) => options.maxGap !== undefined)) return [];
  const times = distinctTimes(table.columns[0]);
  const spacing = spacingOf(times);
  const gaps = gapsOf(times, spacing);
  if (!spacing || gaps.length === 0) return [];
  const others = gaps.length > 1 ? `, and in ${gaps.length - 1} more ${gaps.length > 2 ? "gaps" : "gap"}` : "";
  const problem = `there is no row between ${axis.showTime(gaps[0].from)} and ${axis.showTime(gaps[0].to)}${others}`;
  const remedy = `pass maxGap: ${show(axis.showLength(GAP_FACTOR * spacing.median))}`;
  return [`${problem}, so the curve bridges that time; for NA instead, ${remedy}`];
}
