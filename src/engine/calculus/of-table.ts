import { ForcingsError, show, showList } from "../../errors.js";
import { columnIndex, isRecord } from "../../frames/frame.js";
import type { Clock, Table } from "../../frames/table.js";
import { isList } from "../../options.js";
import { readTime, readTimes, type Times } from "../../series/numbers.js";
import type { Curve } from "../curve.js";
import { AGGREGATES, type Aggregate, aggregateOver } from "./aggregate.js";
import { AXIS_NAME, breaksBetween, HAS_INTERVALS, JOINTS, jointsBetween, mergeBreaks } from "./breaks.js";

/** What can be worked out exactly from the pieces of all columns. */
export interface TableCalculus {
  /** The rising times strictly between `a` and `b` where any column's value or slope jumps. */
  breaks(a: number, b: number): number[];
  /**
   * One row for each interval between two `edges`, stamped with its start. `how` is the curve's `"mean"` (the default),
   * `"total"`, `"min"` or `"max"`, or a record of those by column.
   */
  aggregate(edges: Times, how?: Aggregate | Readonly<Record<string, Aggregate>>): Table;
}

/** The columns of a table interpolant. */
export interface Columns {
  timeName: string;
  names: readonly string[];
  clock: Clock | null;
  axisName: string | undefined;
  hasIntervals: boolean;
  /** Whether the times are dates that were given no other unit. */
  isInMilliseconds: boolean;
  holdsTotals(column: number): boolean;
  /** A column's curve, which is made when it is first asked for. */
  curveOf(column: number): Curve;
}

/** The most numbers that `aggregate` returns. */
const MAX_CELLS = 100_000_000;

function readEdges(given: Times, columns: number): Float64Array {
  const count = isList(given) ? given.length : undefined;
  if (count !== undefined && count < 2) {
    throw new ForcingsError("bad-data", `edges has ${count} entries; pass at least two, a start and an end`);
  }
  if (count !== undefined && (count - 1) * columns > MAX_CELLS) {
    const problem = `${count - 1} intervals of ${columns} columns are over the limit of ${MAX_CELLS} numbers`;
    throw new ForcingsError("too-large", `${problem}; pass fewer edges at a time`);
  }
  const edges = readTimes(given, "edges");
  const index = edges.findIndex((edge, i) => edge <= edges[i - 1]);
  if (index < 0) return edges;
  const problem = `index ${index} of edges is time ${edges[index]}, which is not after time ${edges[index - 1]}`;
  throw new ForcingsError("bad-data", `${problem}; pass edges that rise`);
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
function notesOnUnit({ names, isInMilliseconds, holdsTotals }: Columns, kinds: Aggregate[]): string[] {
  const affected = isInMilliseconds ? names.filter((_, j) => holdsTotals(j) !== (kinds[j] === "total")) : [];
  if (affected.length === 0) return [];
  const problem = `dates count in milliseconds, so the totals or rates of ${showList(affected)} use that unit`;
  return [`${problem}; read the table with a timeUnit such as "d", or sum rows with both measured and how as "total"`];
}

function aggregated(columns: Columns, given: Times, how: unknown): Table {
  const { timeName, names, clock, curveOf } = columns;
  const edges = readEdges(given, names.length);
  const starts = edges.slice(0, -1);
  const kinds = readHow(how, columns);
  const values = kinds.map((kind, j) => {
    const curve = curveOf(j);
    return starts.map((start, i) => aggregateOver(curve, start, edges[i + 1], kind));
  });
  return {
    names: [timeName, ...names],
    columns: [starts, ...values],
    clock: clock && { ...clock },
    notes: notesOnUnit(columns, kinds),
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
    aggregate: (edges, how) => aggregated(columns, edges, how),
  };
}
