// From a column and its settings to what its chart shows.

import { type Choices, type ColumnPlan, planColumns } from "../app-shared/choices.js";
import { methodsIn, withMethod } from "../app-shared/overlays.js";
import { curveNotes } from "../app-shared/warnings.js";
import type { Interpolant } from "../engine/interpolant.js";
import type { MethodName } from "../methods/index.js";
import { dateStepOf } from "../series/date-step.js";
import { edgesOf } from "../series/edges.js";
import type { Dataset } from "./dataset.js";
import type { Points, Range } from "./sample.js";

/** One column with its curves. */
export interface Subject {
  name: string;
  /** What its values were said to mean. */
  remark: string;
  /** Where the data lie among the curves. An interval stands at its start, and a total as its rate. */
  points: Points;
  /** For means and totals: the end of each interval, and its value as the file has it. */
  intervals?: { kind: "mean" | "total"; ends: Float64Array; values: Float64Array };
  curves: readonly { method: MethodName; curve: Interpolant }[];
  range: Range;
  /** Whether the curves go on past the data. */
  goesOn: boolean;
}

/** The data where the curve of `plan` has them, or without one as they stand in the file. */
function placedData(data: Dataset, name: string, plan?: ColumnPlan): Pick<Subject, "points" | "intervals" | "range"> {
  const { axis, times, table } = data;
  const values = data.column(name);
  const lag = plan?.settings.lag ?? 0;
  const instantsOf = (each: Float64Array): Float64Array => each.map((time) => axis.instantAt(time + lag));
  const kind = plan?.settings.measured ?? "instant";
  if (!plan || kind === "instant") {
    const instants = lag === 0 ? data.instants : instantsOf(times);
    return { points: { instants, values }, range: [instants[0], instants[instants.length - 1]] };
  }
  const edges = edgesOf({ times, values, label: name, dateStep: dateStepOf(table.clock) }, plan.settings);
  const rateOf = (total: number, row: number): number => total / (edges[row + 1] - edges[row]);
  const instants = instantsOf(edges);
  return {
    points: { instants: instants.subarray(0, -1), values: kind === "total" ? values.map(rateOf) : values },
    intervals: { kind, ends: instants.subarray(1), values },
    range: [instants[0], instants[instants.length - 1]],
  };
}

function remarkOn({ settings: { measured, stamp, limits, angle, lag } }: ColumnPlan, { axis }: Dataset): string {
  const remarks = [
    measured === "mean" && "means",
    measured === "total" && `totals, drawn per ${axis.clock?.unit ?? "unit of time"}`,
    stamp === "end" && "stamped at the end",
    limits && `limits ${limits.join(" to ").replaceAll("Infinity", "∞")}`,
    angle && `a turn is ${angle}`,
    lag && `lag ${axis.showLength(lag)}`,
  ];
  return remarks.filter(Boolean).join(", ");
}

/** Fits the named columns. A method that refuses a column is left out, and its error is among the `refusals`. */
export function subjectsOf(
  data: Dataset,
  names: readonly string[],
  choices: Choices,
): { subjects: Subject[]; notes: string[]; refusals: unknown[] } {
  const refusals: unknown[] = [];
  const drawn: ColumnPlan[] = [];
  data.forgetUnused();
  const subjects = names.map((name): Subject => {
    const curves = new Map<MethodName, Interpolant>();
    let first: ColumnPlan | undefined;
    for (const method of methodsIn(choices.own.get(name)?.method ?? choices.shared.method)) {
      try {
        const [plan] = planColumns(withMethod(choices, method), [name], data.axis);
        // Where a column sets the shared methods aside, each of them leads to its default.
        if (!curves.has(plan.method)) curves.set(plan.method, data.curve(plan));
        // Beside other methods, mean-preserving is the only one to take the values for intervals.
        if (!first || (first.hasIntervals && !plan.hasIntervals)) first = plan;
      } catch (error) {
        refusals.push(error);
      }
    }
    if (first) drawn.push(first);
    const sides = [first?.settings.sides ?? "error"].flat();
    return {
      name,
      remark: first ? remarkOn(first, data) : "",
      ...placedData(data, name, first),
      curves: Array.from(curves, ([method, curve]) => ({ method, curve })),
      goesOn: sides.some((rule) => rule !== "error" && rule !== "nan"),
    };
  });
  return { subjects, notes: curveNotes(data.table, data.axis, drawn), refusals };
}
