import { ForcingsError, show, showList } from "../../errors.js";
import { instantAt, timeAt } from "../../frames/clock.js";
import { dating } from "../../frames/dating.js";
import { columnIndex, isRecord } from "../../frames/frame.js";
import { checkStep, roundStart, steppedInstants } from "../../frames/instants.js";
import { readStep } from "../../frames/lengths.js";
import { rangeOf } from "../../frames/spacing.js";
import type { Clock, Table } from "../../frames/table.js";
import { notesOf, option, type Phrase, say } from "../../message.js";
import { isList } from "../../options.js";
import { placeOn } from "../../series/knots.js";
import { readTime, readTimes, type Times } from "../../series/numbers.js";
import type { Curve } from "../curve.js";
import { AXIS_NAME, HAS_INTERVALS, JOINTS } from "../hidden-members.js";
import { AGGREGATES, type Aggregate, aggregateOver } from "./aggregate.js";
import { breaksBetween, jointsBetween, mergeBreaks } from "./breaks.js";
import { filledIntervals, reachOf } from "./filled-intervals.js";

/** What can be worked out exactly from the pieces of all columns. */
export interface TableCalculus {
  /** The rising times strictly between `a` and `b` where any column's value or slope jumps. */
  breaks(a: number, b: number): number[];
  /**
   * One row for each interval between two `edges`, stamped with its start. `how` is the curve's `"mean"` (the default),
   * `"total"`, `"min"` or `"max"`, or a record of those by column.
   *
   * In place of the edges it takes a step: a number, or on a table with dates a length such as `"6h"` or `"1mo"`.
   * The rows are then the steps that the data fill.
   */
  aggregate(edges: Times | string | number, how?: Aggregate | Readonly<Record<string, Aggregate>>): Table;
}

/** The columns of a table interpolant. */
export interface Columns {
  timeName: string;
  names: readonly string[];
  clock: Clock | null;
  axisName: string | undefined;
  hasIntervals: boolean;
  /** The clock, or that of a column of `Date` objects. */
  dates: Clock | null;
  holdsTotals(column: number): boolean;
  /** A column's curve, which is made when it is first asked for. */
  curveOf(column: number): Curve;
}

/** The most numbers that `aggregate` returns. */
const MAX_CELLS = 100_000_000;

function checkSize(intervals: number, columns: number): void {
  if (intervals * columns <= MAX_CELLS) return;
  const problem = `${intervals} intervals of ${columns} columns are over the limit of ${MAX_CELLS} numbers`;
  throw new ForcingsError("too-large", `${problem}; pass fewer edges at a time`);
}

function readEdges(given: Times, columns: Columns): Float64Array {
  const count = isList(given) ? given.length : undefined;
  if (count !== undefined && count < 2) {
    throw new ForcingsError("bad-data", `edges has ${count} entries; pass at least two, a start and an end`);
  }
  if (count !== undefined) checkSize(count - 1, columns.names.length);
  const edges = readTimes(given, "edges");
  const index = edges.findIndex((edge, i) => edge <= edges[i - 1]);
  if (index < 0) return edges;
  const problem = say`index ${index} of edges is ${placeOn(columns, edges[index])}, which is not after ${placeOn(columns, edges[index - 1])}`;
  throw new ForcingsError("bad-data", say`${problem}; pass edges that rise`);
}

/** The aggregate of each column. */
function readHow(how: unknown, { names, curveOf }: Columns): Aggregate[] {
  const own = how instanceof Map ? how : new Map(isRecord(how) ? Object.entries(how) : []);
  for (const name of own.keys()) columnIndex(names, name, "aggregate");
  return names.map((name, j) => {
    const choice = (isRecord(how) ? own.get(name) : how) ?? "mean";
    const choices: readonly unknown[] = AGGREGATES.filter((kind) => kind !== "total" || !curveOf(j).pieces.angle);
    if (choices.includes(choice)) return choice as Aggregate;
    const why = choice === "total" ? ", but directions have no total" : "";
    const problem = `aggregate is ${show(choice)} for column ${show(name)}${why}`;
    throw new ForcingsError("bad-option", `${problem}; use one of ${showList(choices)}`);
  });
}

/** The total of a reading, and anything but the total of totals, is a number that depends on the unit of time. */
function notesOnUnit({ names, dates, holdsTotals }: Columns, kinds: Aggregate[]): Phrase[] {
  const affected = dates?.unit === "ms" ? names.filter((_, j) => holdsTotals(j) !== (kinds[j] === "total")) : [];
  if (affected.length === 0) return [];
  const problem = `dates count in milliseconds, so the totals or rates of ${showList(affected)} use that unit`;
  return [
    say`${problem}; read the table with ${option("timeUnit", "d")}, or sum rows with ${option("measured", "total")} and the aggregate "total"`,
  ];
}

/** The intervals to sum up. `fills` tells whether a column has values throughout one. */
interface Intervals {
  edges: Float64Array;
  fills(column: number, interval: number): boolean;
  notes: Phrase[];
}

function intervalsOfStep({ names, dates, curveOf, hasIntervals }: Columns, given: string | number): Intervals {
  const step = readStep("step", given, dates, typeof given === "number" || dates?.unit !== "ms");
  const domains = names.map((_, j) => curveOf(j).domain);
  const span = rangeOf(domains.flat()).map((time) => instantAt(time, dates));
  checkStep(given, step, span, dates !== null);
  const candidates = steppedInstants(roundStart(span[0], step, dates), span[1], step, dates);
  const coverage = names.map((name, j) => ({ name, reach: reachOf(domains[j], dates), hasIntervals }));
  const { edges, notes } = filledIntervals(candidates, span, coverage, dates);
  checkSize(edges.count - 1, names.length);
  const fills = (j: number, i: number): boolean => {
    const { left, right, period } = curveOf(j);
    const [first, last] = coverage[j].reach;
    return period > 0 || ((left !== "error" || first <= edges.at(i)) && (right !== "error" || edges.at(i + 1) <= last));
  };
  return { edges: new Float64Array(edges.count).map((_, i) => timeAt(edges.at(i), dates)), fills, notes };
}

function aggregated(columns: Columns, given: Times | string | number, how: unknown): Table {
  const { timeName, names, clock, curveOf } = columns;
  const { edges, fills, notes }: Intervals =
    typeof given === "string" || typeof given === "number"
      ? intervalsOfStep(columns, given)
      : { edges: readEdges(given, columns), fills: () => true, notes: [] };
  const starts = edges.slice(0, -1);
  const kinds = readHow(how, columns);
  const values = kinds.map((kind, j) => {
    const curve = curveOf(j);
    return starts.map((start, i) => (fills(j, i) ? aggregateOver(curve, start, edges[i + 1], kind) : NaN));
  });
  return {
    names: [timeName, ...names],
    columns: [starts, ...values],
    clock: clock && { ...clock },
    notes: notesOf([...notesOnUnit(columns, kinds), ...notes]),
  };
}

export function calculusOfTable(columns: Columns): TableCalculus {
  const { names, curveOf } = columns;
  const merged = (between: typeof breaksBetween, a: unknown, b: unknown): number[] =>
    mergeBreaks(names.map((_, j) => between(curveOf(j), readTime(a, "the table"), readTime(b, "the table"))));
  const hidden = {
    [AXIS_NAME]: columns.axisName,
    [HAS_INTERVALS]: columns.hasIntervals,
    [JOINTS]: (a: number, b: number): number[] => merged(jointsBetween, a, b),
  };
  return {
    ...hidden,
    breaks: (a, b) => merged(breaksBetween, a, b),
    aggregate: (edges, how) => dating(columns.dates, () => aggregated(columns, edges, how)),
  };
}
