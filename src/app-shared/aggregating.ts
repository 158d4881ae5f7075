// Means, totals and extremes over steps of time.
import { AGGREGATES } from "../engine/calculus/aggregate.js";
import { ForcingsError } from "../errors.js";
import { instantOfParts, partsOfInstant } from "../frames/date-arithmetic.js";
import { countPassing, type Instants, slicedInstants } from "../frames/instants.js";
import { rangeOf } from "../frames/spacing.js";
import { badOption, oneOf } from "../options.js";
import { roundOff } from "../series/numbers.js";
import type { ColumnPlan } from "./choices.js";
import type { OptionTexts } from "./option-text.js";
import { fitJob, instantsIn, type Job, type Resampling, withoutRefusal } from "./resampling.js";
import type { TimeScale } from "./time-scale.js";
import { absentRowNotes, curveNotes, showColumns, valuesOf } from "./warnings.js";

/** Days start at midnight, months on their first day, and years in January. */
function roundStart(instant: number, axis: TimeScale, { step }: OptionTexts): number {
  if (!axis.clock || step === undefined) return instant;
  const { months } = axis.readStep("step", step);
  const { year, month, day } = partsOfInstant(instant, axis.clock);
  const isYearly = months && months % 12 === 0;
  return instantOfParts({ year, month: isYearly ? 1 : month, day: months ? 1 : day, time: 0 }, axis.clock);
}

function edgesIn(typed: OptionTexts, axis: TimeScale, [first, last]: readonly number[]): Instants {
  const edges = instantsIn(typed, axis, [roundStart(first, axis, typed), last]);
  const isBadList =
    typed.at !== undefined && (edges.count < 2 || edges.samples.some((edge, i) => edge <= edges.samples[i - 1]));
  if (isBadList) throw badOption("at", typed.at, "two or more times that rise, as the edges of the intervals");
  return edges;
}

/** The instants between which a column has values. Past an end that was typed, a rule may supply them. */
function reachOf(
  { domain, settings: { sides } }: ColumnPlan & { domain: readonly number[] },
  typed: OptionTexts,
  axis: TimeScale,
): number[] {
  const slack = roundOff(Math.max(Math.abs(domain[0]), Math.abs(domain[1])));
  return [typed.from, typed.to].map((end, side) => {
    const goesOn =
      (typed.at ?? end) !== undefined && (sides === "repeat" || !["error", "nan"].includes(String(sides[side])));
    const outwards = side === 0 ? -1 : 1;
    return goesOn ? outwards * Infinity : axis.instantAt(domain[side] + outwards * slack);
  });
}

function isPartlyMissing(values: Float64Array): boolean {
  return values.some(Number.isNaN) && !values.every(Number.isNaN);
}

/** Gaps that the curve bridges pass for data in a sum. */
function bridgeNotes({ table }: Job, columns: readonly ColumnPlan[]): string[] {
  const bridged = columns.filter(
    ({ name, options }) =>
      options.missing === undefined && options.maxGap === undefined && isPartlyMissing(valuesOf(table, name)),
  );
  if (bridged.length === 0) return [];
  return [
    `missing values in ${showColumns(bridged)} are filled from their neighbours; for NA instead, pass missing: "keep"`,
  ];
}

/** Plans one row for each interval that the data fill, stamped with its start. */
export function planAggregating(job: Job): Resampling {
  const { table, axis, choices } = job;
  const typed = choices.shared;
  const { curves, columns } = fitJob(job, withoutRefusal);
  const howOf = ({ name }: ColumnPlan) =>
    oneOf("aggregate", choices.own.get(name)?.aggregate ?? typed.aggregate, AGGREGATES);
  const rates = columns.filter((column) => howOf(column) === "total" && column.options.measured !== "total");
  if (rates.length > 0 && !axis.takesNumbers) {
    const remedy = 'pass timeUnit: "d", "h" or "s", or if the values are amounts, pass measured: "total"';
    throw new ForcingsError(
      "bad-option",
      `the total of a rate needs its unit of time, for ${showColumns(rates)}; ${remedy}`,
    );
  }

  const span = rangeOf(columns.flatMap(({ domain }) => domain)).map((time) => axis.instantAt(time));
  const edges = edgesIn(typed, axis, span);
  const reaches = columns.map((column) => reachOf(column, typed, axis));
  const [earliest, latest] = rangeOf(reaches.flat());
  const first = countPassing(edges.count, (index) => edges.at(index) < earliest);
  const last = countPassing(edges.count, (index) => edges.at(index) <= latest) - 1;
  const showSpan = (ends: number[]): string => `from ${ends.map((end) => axis.showInstant(end)).join(" to ")}`;
  if (last <= first) {
    const remedy = "choose a shorter option step, or other ends";
    throw new ForcingsError("out-of-range", `the data run ${showSpan(span)}, and fill no interval; ${remedy}`);
  }
  const [start, end] = [edges.at(first), edges.at(last)];
  const askedStart = (typed.at ?? typed.from) === undefined ? span[0] : edges.at(0);
  const askedEnd =
    typed.to === undefined
      ? Math.max(typed.at ? end : span[1], edges.at(edges.count - 1))
      : axis.readInstant("to", typed.to);
  const hint = columns.some(({ hasIntervals }) => hasIntervals)
    ? ""
    : "; if each row stands for an interval, set option measured";
  const leftOut = [
    [askedStart, start],
    [end, askedEnd],
  ]
    .filter(([from, to]) => to - from > roundOff(Math.abs(from) + Math.abs(to)))
    .map((ends) => `left out the time ${showSpan(ends)}, where the data fill no whole interval${hint}`);
  const short = columns.filter((_, j) => reaches[j][0] > start || reaches[j][1] < end);
  const shortNote =
    short.length > 0 ? [`the values of ${showColumns(short)} do not fill every interval, so some rows have NA`] : [];

  const how = Object.fromEntries(columns.map((column) => [column.name, howOf(column)]));
  function* rows(from: number, to: number): Iterable<number[]> {
    const times = Array.from({ length: to - from + 1 }, (_, i) => axis.timeAt(edges.at(first + from + i)));
    const values = curves.aggregate(times, how).columns.slice(1);
    for (let row = 0; row < to - from; row++) yield values.map((column) => column[row]);
  }
  // What a column refuses, such as a total of angles, must be refused before the header is written.
  Array.from(rows(0, 1));
  const unsummed = columns.filter((column) => howOf(column) !== "total");
  return {
    names: [table.names[0], ...curves.names],
    axis,
    grid: slicedInstants(edges, first, last),
    rows,
    notes: [
      ...curveNotes(table, axis, columns, unsummed),
      ...bridgeNotes(job, columns),
      ...absentRowNotes(table, axis, columns),
      ...leftOut,
      ...shortNote,
    ],
  };
}
