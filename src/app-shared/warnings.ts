// Notes on typed settings that are valid, but often give another result than people mean.
import { show, showColumns } from "../errors.js";
import { dated } from "../frames/dating.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { viewFrame } from "../frames/frame.js";
import { spacingOf } from "../frames/spacing.js";
import type { Table } from "../frames/table.js";
import { type OptionPart, option, type Phrase, partsOf, pass, phrasesOf, say } from "../message.js";
import { isAmount } from "../series/meaning.js";
import { absentRows, maxGapFor, notesOnCurves } from "../series/notes.js";
import type { ColumnPlan } from "./choices.js";
import type { OptionTexts } from "./option-text.js";
import type { TimeScale } from "./time-scale.js";

/** A step must pass the spacing by more than round-off to be coarser. */
const COARSER = 1.001;

/** A column's values in the file's order. */
export function valuesOf({ names, columns }: Table, name: string): Float64Array {
  return columns[names.indexOf(name, 1)];
}

/** Beside dates with no unit, time counts milliseconds. */
function unitNotes(axis: TimeScale, columns: readonly ColumnPlan[]): Phrase[] {
  if (axis.takesNumbers) return [];
  const totals = columns.filter(({ options }) => isAmount(options.measured));
  const remedy = pass("timeUnit", "d", "h", "s");
  const notes =
    totals.length > 0 ? [say`the totals of ${showColumns(totals)} become rates per millisecond; ${remedy}`] : [];
  const hasLambda = columns.some(({ options }) => options.lambda !== undefined);
  return hasLambda ? [...notes, say`${option("lambda")} counts time in milliseconds; ${remedy}`] : notes;
}

/**
 * The `notes` that these columns' interpolant has, and those on the unit of time. `rates` are the columns whose values
 * are shown as the curve has them.
 */
export function curveNotes(table: Table, axis: TimeScale, columns: readonly ColumnPlan[], rates = columns): Phrase[] {
  const places = new Map(
    table.names
      .map((name, j): [string, number] => [name, j])
      .slice(1)
      .reverse(),
  );
  const wanted = columns.map(({ name, settings }) => ({ column: places.get(name) as number, settings }));
  return [...notesOnCurves(viewFrame(table), wanted), ...unitNotes(axis, rates)];
}

/** Daily steps through hourly sunshine see only midnight. */
export function skippingNotes(table: Table, axis: TimeScale, { step }: OptionTexts): Phrase[] {
  const spacing = step === undefined ? null : spacingOf(distinctTimes(table.columns[0]));
  if (!spacing || axis.readStep("step", step as string).length <= COARSER * axis.instantsIn(spacing.median)) return [];
  const problem = `the rows are ${axis.showLength(spacing.median)} apart, so a step of ${step} skips rows`;
  return [say`${problem}; to sum up each step, ${pass("aggregate", "mean", "total")}`];
}

/** Where readings are absent, a sum or a mean passes over the hole as if it were data. */
export function absentReadingNotes({ columns: [given], clock }: Table, columns: readonly ColumnPlan[]): Phrase[] {
  if (columns.every(({ options, hasIntervals }) => hasIntervals || options.maxGap !== undefined)) return [];
  const times = distinctTimes(given);
  const spacing = spacingOf(times);
  const absence = absentRows(times, spacing);
  if (!spacing || !absence) return [];
  return [dated(clock, say`${absence}, so the curve bridges that time; ${maxGapFor(spacing, clock)}`)];
}

/** The reader's notes, without those whose advice on the curves has been followed, which the reader cannot know. */
export function readingNotes({ notes }: Table, columns: readonly ColumnPlan[]): Phrase[] {
  return phrasesOf(notes).filter((note) => {
    const advice = partsOf(note).filter((part) => typeof part !== "string" && part.kind === "option");
    const named = columns.filter(({ name }) => String(note).includes(show(name)));
    const isFollowed = ({ name, values }: OptionPart): boolean =>
      named.every(({ options }) => values.some(({ value }) => value === options[name as keyof typeof options]));
    return advice.length === 0 || named.length === 0 || !advice.every(isFollowed);
  });
}
