// What `forcings resample` and the viewer's downloads write.

import { interpolateTable, type TableInterpolant } from "../engine/table-interpolant.js";
import { ForcingsError, show } from "../errors.js";
import type { InterpolateOptions } from "../fitting/settings.js";
import { checkStep, type Instants, listedInstants, steppedInstants } from "../frames/instants.js";
import { rangeOf } from "../frames/spacing.js";
import type { Table } from "../frames/table.js";
import { notesOf, option, pass, say } from "../message.js";
import type { Outside, SideRule } from "../series/outside.js";
import { type Choices, type ColumnPlan, planColumns } from "./choices.js";
import { listIn, type OptionTexts } from "./option-text.js";
import type { TimeScale } from "./time-scale.js";
import { curveNotes, skippingNotes } from "./warnings.js";

/** Rows to write. None of them can fail. */
export interface Resampling {
  /** The time's name, and then the columns'. */
  names: string[];
  axis: TimeScale;
  grid: Instants;
  /** The values from one index of the grid up to another. A row is valid until the next is taken. */
  rows(start: number, end: number): Iterable<Iterable<number>>;
  notes: string[];
}

/** A table, and what was asked of it. */
export interface Job {
  table: Table;
  axis: TimeScale;
  choices: Choices;
  /** Default: all columns. */
  select?: readonly string[];
}

/** A job's columns once they are fitted. */
interface FittedJob {
  columns: (ColumnPlan & { domain: readonly [number, number] })[];
  curves: TableInterpolant;
}

/** The rules for the two sides, with NaN in place of a refusal. */
export function withoutRefusal([left, right]: readonly [SideRule, SideRule]): Outside {
  return [left === "error" ? "nan" : left, right === "error" ? "nan" : right];
}

/** Fits a job's columns. `outsideOf` may replace the rule of a column that does not repeat. */
export function fitJob(
  job: Job,
  outsideOf: (sides: readonly [SideRule, SideRule], isGiven: boolean) => Outside,
): FittedJob {
  const { table, axis, choices, select } = job;
  const plans = planColumns(choices, select ?? table.names.slice(1), axis);
  const optionsOf = ({ options, settings: { sides } }: ColumnPlan): InterpolateOptions => ({
    ...options,
    outside: sides === "repeat" ? sides : outsideOf(sides, options.outside !== undefined),
  });
  const plain = plans.find(({ name }) => !choices.own.has(name));
  const special = plans.filter(({ name }) => choices.own.has(name));
  const perColumn = Object.fromEntries(special.map((plan) => [plan.name, optionsOf(plan)]));
  const curves = interpolateTable(table, { ...(plain && optionsOf(plain)), perColumn, select });
  return { curves, columns: plans.map((plan) => ({ ...plan, domain: curves.column(plan.name).domain })) };
}

/** The instants that `at`, or `step`, `from` and `to`, ask for. `span` stands in for the ends that were left out. */
export function instantsIn(typed: OptionTexts, axis: TimeScale, span: readonly number[]): Instants {
  if (typed.at !== undefined) return listedInstants(listIn(typed.at).map((text) => axis.readInstant("at", text)));
  const step = axis.readStep("step", typed.step ?? "");
  const from = typed.from === undefined ? span[0] : axis.readInstant("from", typed.from);
  const to = typed.to === undefined ? span[1] : axis.readInstant("to", typed.to);
  if (from > to) {
    const [start, end] = [from, to].map((instant) => axis.showInstant(instant));
    const omitted = ["from", "to"].find((name) => typed[name] === undefined);
    const code = omitted ? "out-of-range" : "bad-option";
    const remedy = omitted
      ? say`to go past the data, set ${option(omitted)} and ${option("outside")} too`
      : say`give ${option("from")} a time that is not after that of ${option("to")}`;
    throw new ForcingsError(code, say`the output would start at ${start}, after its end at ${end}; ${remedy}`);
  }
  checkStep(typed.step, step, [from, to], axis.clock !== null);
  return steppedInstants(from, to, step, axis.clock);
}

/**
 * Plans the values at the times that were asked for. By default they span all rows, and a column whose values start
 * later or end earlier is missing there. Times that were typed obey `outside`.
 */
export function planResampling(job: Job): Resampling {
  const { table, axis } = job;
  const typed = job.choices.shared;
  const [left, right] = [typed.from, typed.to].map((end) => ((typed.at ?? end) === undefined ? "nan" : "error"));
  const { curves, columns } = fitJob(job, (sides, isGiven) => (isGiven ? sides : [left, right]));
  const rowSpan = rangeOf(table.columns[0]);
  const ends = columns.flatMap(({ domain, options }) => [
    ...domain,
    ...rowSpan.map((time) => time + (options.lag ?? 0)),
  ]);
  const grid = instantsIn(
    typed,
    axis,
    rangeOf(ends).map((time) => axis.instantAt(time)),
  );

  const [start, end] = rangeOf(grid.samples).map((instant) => axis.timeAt(instant));
  // A time outside the data must be refused before the first row is written.
  for (const time of [start, end]) curves.at(time);

  const shortColumns = columns.flatMap(({ name, domain: [first, last], options, settings }) => {
    if (options.outside !== undefined || settings.sides === "repeat") return [];
    const before = left === "nan" && first > start ? [`before ${axis.showTime(first)}`] : [];
    const after = right === "nan" && last < end ? [`after ${axis.showTime(last)}`] : [];
    const where = [...before, ...after].join(" or ");
    const remedy = say`to fill it, ${pass("outside", "hold")}`;
    return where ? [say`column ${show(name)} has no value ${where}, so it is NA there; ${remedy}`] : [];
  });
  const row = new Float64Array(columns.length);
  return {
    names: [table.names[0], ...curves.names],
    axis,
    grid,
    *rows(first, last) {
      for (let index = first; index < last; index++) yield curves.at(axis.timeAt(grid.at(index)), row);
    },
    notes: notesOf([...curveNotes(table, axis, columns), ...shortColumns, ...skippingNotes(table, axis, typed)]),
  };
}
