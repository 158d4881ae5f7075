import type { TimeScale } from "../app-shared/time-scale.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { gapsOf, rangeOf, type Spacing, spacingOf } from "../frames/spacing.js";
import type { Clock, Table } from "../frames/table.js";

const MOST_LISTED = 5;

/** A date in ISO form where the file has dates, and else a number. */
type Time = string | number;

/** How a file was read. Lengths of time are in the clock's unit. */
export interface Summary {
  rows: number;
  clock: Clock | null;
  time: { name: string; first: Time; last: Time; sorted: boolean };
  /** Between neighbouring times that differ; null for a single time. */
  spacing: Spacing | null;
  gaps: { count: number; longest: { from: Time; to: Time; length: number }[] };
  /** The times that stand in more than one row. */
  repeated: { count: number; first: Time[] };
  columns: { name: string; values: number; missing: number; min: number | null; max: number | null }[];
  notes: string[];
}

function summarizeColumn(name: string, column: Float64Array): Summary["columns"][number] {
  const values = column.reduce((count, value) => count + (Number.isNaN(value) ? 0 : 1), 0);
  const [min, max] = values > 0 ? rangeOf(column) : [null, null];
  return { name, values, missing: column.length - values, min, max };
}

export function summarize({ names, columns, clock, notes }: Table, axis: TimeScale): Summary {
  const timeOf = (time: number): Time => (clock ? axis.showTime(time) : time);
  const all = columns[0].slice().sort();
  const times = distinctTimes(all);
  const repeated = all.filter((time, i) => time !== all[i - 1] && time === all[i + 1]);
  const spacing = spacingOf(times);
  const gaps = gapsOf(times, spacing);
  return {
    rows: all.length,
    clock,
    time: {
      name: names[0],
      first: timeOf(all[0]),
      last: timeOf(all[all.length - 1]),
      sorted: all.every((time, i) => time === columns[0][i]),
    },
    spacing,
    gaps: {
      count: gaps.length,
      longest: gaps
        .slice(0, MOST_LISTED)
        .map(({ from, to }) => ({ from: timeOf(from), to: timeOf(to), length: to - from })),
    },
    repeated: { count: repeated.length, first: Array.from(repeated.subarray(0, MOST_LISTED), timeOf) },
    columns: names.slice(1).map((name, j) => summarizeColumn(name, columns[j + 1])),
    notes,
  };
}
