import { type DateOrder, type Stamp, wallTimeOfStamp } from "../../frames/stamps.js";
import type { Phrase } from "../../message.js";
import type { Kind, SampleRow } from "../cells/kinds.js";
import { parseNumber } from "../cells/number-text.js";
import type { ReadSettings } from "../read-options.js";
import type { Records } from "../records.js";

/** Which cells of a row make its time, and how. */
export interface TimePlan {
  indexes: number[];
  /** Puts those cells together as a date. Null where time is a plain number. */
  stampOf: ((cells: readonly string[]) => Stamp | null) | null;
  /** Whether the date is text in no given format, which may have more than one meaning. */
  isFreeText?: boolean;
  /** Whether it is one column of dates as they are written, which the fast path may read. */
  isVerbatim?: boolean;
  /** What the user should know of this reading. */
  notes: Phrase[];
}

/** How some times move from row to row. */
export interface StepCounts {
  rises: number;
  repeats: number;
  falls: number;
}

/** Counts the steps that rise, repeat and fall. */
export function countSteps(times: ArrayLike<number>): StepCounts {
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) rises++;
    else if (times[i] < times[i - 1]) falls++;
  }
  return { rises, repeats: Math.max(0, times.length - 1) - rises - falls, falls };
}

/** Whether each step goes the same way, as it also does in a file with its newest row first. */
export function isSteady({ rises, repeats, falls }: StepCounts): boolean {
  return repeats === 0 && (rises === 0 || falls === 0);
}

/** Whether there are several rows, and all have one time. */
export function isConstant({ rises, repeats, falls }: StepCounts): boolean {
  return repeats > 0 && rises + falls === 0;
}

/** A few wrong cells are errors to report, and no disproof of what a column is. */
const MOST = 0.8;

/** What a file's sample tells of its columns. */
export class Evidence {
  readonly rows: readonly SampleRow[];
  readonly names: readonly string[];
  /** The columns that the time may be chosen from. */
  readonly candidates: number[];

  constructor(
    readonly records: Records,
    readonly settings: ReadSettings,
  ) {
    const { names, isNamed, firstColumn } = records.heading;
    this.rows = records.sample;
    this.names = names;
    const isFilled = (i: number) => isNamed[i] || this.rows.some(({ kinds }) => (kinds[i] ?? "missing") !== "missing");
    const keys = new Set(settings.pivot.map((name) => name.normalize()));
    this.candidates = [...names.keys()].filter((i) => i >= firstColumn && isFilled(i) && !keys.has(names[i]));
  }

  /** A column's cells that are not missing. */
  cells(index: number): string[] {
    return this.rows.filter(({ kinds }) => (kinds[index] ?? "missing") !== "missing").map(({ cells }) => cells[index]);
  }

  /** Whether at least half of a column's cells are of a kind. */
  holds(index: number, kind: Kind): boolean {
    const count = this.rows.filter(({ kinds }) => kinds[index] === kind).length;
    return count > 0 && count * 2 >= this.cells(index).length;
  }

  /** Whether a column has cells of one kind, and otherwise only missing ones. */
  holdsOnly(index: number, kind: Kind): boolean {
    const count = this.rows.filter(({ kinds }) => kinds[index] === kind).length;
    return count > 0 && count === this.cells(index).length;
  }

  /** Whether nearly all of a column's cells pass a test. */
  mostly(index: number, test: (cell: string) => boolean): boolean {
    const cells = this.cells(index);
    return cells.length > 0 && cells.filter(test).length >= MOST * cells.length;
  }

  /** Whether a column has whole numbers within a range. */
  counts(index: number, least: number, greatest: number): boolean {
    return this.mostly(index, (cell) => {
      const value = parseNumber(cell);
      return Number.isInteger(value) && value >= least && value <= greatest;
    });
  }

  /** The times that a plan gives, without those that it cannot read. */
  times({ indexes, stampOf }: TimePlan): number[] {
    const rows = this.rows.map(({ cells }) => cells).filter((cells) => indexes.every((i) => cells[i]));
    const isTime = (time: number) => !Number.isNaN(time);
    if (!stampOf) return rows.map((cells) => parseNumber(cells[indexes[0]])).filter(isTime);
    const stamps = rows.flatMap((cells) => stampOf(cells) ?? []);
    const { calendar, dateOrder } = this.settings;
    const inOrder = (order: DateOrder) =>
      stamps
        .map((stamp) => wallTimeOfStamp(stamp, stamp.order ?? order, calendar) - (stamp.offset ?? 0))
        .filter(isTime);
    const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy", "ymd"];
    return orders.map(inOrder).reduce((best, times) => (times.length > best.length ? times : best));
  }

  /** How the times of a plan move. */
  steps(plan: TimePlan): StepCounts {
    return countSteps(this.times(plan));
  }

  /** How many different times a plan gives. */
  distinct(plan: TimePlan): number {
    return new Set(this.times(plan)).size;
  }
}
