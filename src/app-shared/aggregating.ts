// Means, totals and extremes over steps of time.

import { AGGREGATES } from "../engine/calculus/aggregate.js";
import { filledIntervals, reachOf } from "../engine/calculus/filled-intervals.js";
import { ForcingsError, showColumns } from "../errors.js";
import { type Instants, roundStart, slicedInstants } from "../frames/instants.js";
import { rangeOf } from "../frames/spacing.js";
import { notesOf, type Phrase, pass, say } from "../message.js";
import { badOption, oneOf } from "../options.js";
import { isAmount } from "../series/meaning.js";
import type { ColumnPlan } from "./choices.js";
import type { OptionTexts } from "./option-text.js";
import { fitJob, instantsIn, type Job, type Resampling, withoutRefusal } from "./resampling.js";
import type { TimeScale } from "./time-scale.js";
import { absentReadingNotes, curveNotes, valuesOf } from "./warnings.js";

function edgesIn(typed: OptionTexts, axis: TimeScale, [first, last]: readonly number[]): Instants {
  const start = typed.step === undefined ? first : roundStart(first, axis.readStep("step", typed.step), axis.clock);
  const edges = instantsIn(typed, axis, [start, last]);
  const isBadList =
    typed.at !== undefined && (edges.count < 2 || edges.samples.some((edge, i) => edge <= edges.samples[i - 1]));
  if (isBadList) throw badOption("at", typed.at, "two or more times that rise, as the edges of the intervals");
  return edges;
}

/** The instants between which a column has values. Past an end that was typed, a rule may supply them. */
function reachAsTyped(
  { domain, settings: { sides } }: ColumnPlan & { domain: readonly number[] },
  typed: OptionTexts,
  axis: TimeScale,
): number[] {
  const reach = reachOf(domain, axis.clock);
  return [typed.from, typed.to].map((end, side) => {
    const goesOn =
      (typed.at ?? end) !== undefined && (sides === "repeat" || !["error", "nan"].includes(String(sides[side])));
    return goesOn ? [-Infinity, Infinity][side] : reach[side];
  });
}

function isPartlyMissing(values: Float64Array): boolean {
  return values.some(Number.isNaN) && !values.every(Number.isNaN);
}

/** Gaps that the curve bridges pass for data in a sum. */
function bridgeNotes({ table }: Job, columns: readonly ColumnPlan[]): Phrase[] {
  const bridged = columns.filter(
    ({ name, options }) =>
      options.missing === undefined && options.maxGap === undefined && isPartlyMissing(valuesOf(table, name)),
  );
  if (bridged.length === 0) return [];
  return [
    say`missing values in ${showColumns(bridged)} are filled from their neighbours; for NA instead, ${pass("missing", "keep")}`,
  ];
}

/** People expect the mean or the sum of the rows, where they get that of the curve. */
function notesOnCurve({ axis }: Job, columns: readonly ColumnPlan[], howOf: (column: ColumnPlan) => string): Phrase[] {
  const ofReadings = ["mean", "total"].flatMap((how) => {
    const remedy = say`if each row is the ${how} of its interval, ${pass("measured", how)}`;
    const some = columns.filter((column) => howOf(column) === how && !column.hasIntervals && !column.options.measured);
    return some.length > 0
      ? [say`the ${how} of ${showColumns(some)} is the curve's, and not the rows'; ${remedy}`]
      : [];
  });
  const totals = columns.filter((column) => howOf(column) === "mean" && isAmount(column.settings.measured));
  if (totals.length === 0) return ofReadings;
  const rate = `a rate per ${axis.clock?.unit ?? "unit of time"}`;
  return [...ofReadings, `the mean of ${showColumns(totals)} is the curve's, which is ${rate}, and not the rows'`];
}

/** Plans one row for each interval that the data fill, stamped with its start. */
export function planAggregating(job: Job): Resampling {
  const { table, axis, choices } = job;
  const typed = choices.shared;
  const { curves, columns } = fitJob(job, withoutRefusal);
  const howOf = ({ name }: ColumnPlan) =>
    oneOf("aggregate", choices.own.get(name)?.aggregate ?? typed.aggregate, AGGREGATES);
  const rates = columns.filter((column) => howOf(column) === "total" && !isAmount(column.settings.measured));
  if (rates.length > 0 && !axis.takesNumbers) {
    const problem = `no total of ${showColumns(rates)} can be made without knowing what a value means`;
    const ofAmounts = say`if each row is an amount, such as a day's rain, ${pass("measured", "total")}`;
    const ofRates = say`the total of a rate, such as a flow, needs its unit of time, so ${pass("timeUnit", "d", "h", "s")}`;
    throw new ForcingsError("bad-option", say`${problem}; ${ofAmounts}; ${ofRates}`);
  }

  const span = rangeOf(columns.flatMap(({ domain }) => domain)).map((time) => axis.instantAt(time));
  const candidates = edgesIn(typed, axis, span);
  const lastCandidate = candidates.at(candidates.count - 1);
  const wanted = [
    (typed.at ?? typed.from) === undefined ? span[0] : candidates.at(0),
    typed.to === undefined ? (typed.at ? lastCandidate : span[1]) : axis.readInstant("to", typed.to),
  ];
  const coverage = columns.map((column) => ({ ...column, reach: reachAsTyped(column, typed, axis) }));
  const { edges, notes } = filledIntervals(candidates, wanted, coverage, axis.clock);

  const how = Object.fromEntries(columns.map((column) => [column.name, howOf(column)]));
  function* rows(from: number, to: number): Iterable<number[]> {
    const times = Array.from({ length: to - from + 1 }, (_, i) => axis.timeAt(edges.at(from + i)));
    const values = curves.aggregate(times, how).columns.slice(1);
    for (let row = 0; row < to - from; row++) yield values.map((column) => column[row]);
  }
  // What a column refuses, such as a total of angles, must be refused before the header is written.
  Array.from(rows(0, 1));
  const unsummed = columns.filter((column) => howOf(column) !== "total");
  return {
    names: [table.names[0], ...curves.names],
    axis,
    grid: slicedInstants(edges, 0, edges.count - 1),
    rows,
    notes: notesOf([
      ...curveNotes(table, axis, columns, unsummed),
      ...notesOnCurve(job, columns, howOf),
      ...bridgeNotes(job, columns),
      ...absentReadingNotes(table, columns),
      ...notes,
    ]),
  };
}
