// From a column and its settings to what a chart shows of it.

import { type ColumnPlan, planColumns } from "../app-shared/choices.js";
import type { Interpolant } from "../engine/interpolant.js";
import { show } from "../errors.js";
import { spacingOf } from "../frames/spacing.js";
import { MS_PER_UNIT, type TimeUnit } from "../frames/table.js";
import type { MethodName } from "../methods/index.js";
import { datesOf } from "../series/dates.js";
import { rowIntervalsOf } from "../series/intervals.js";
import { isAmount } from "../series/meaning.js";
import type { Dataset } from "./dataset.js";
import { methodsIn, withMethod, withSuitedMethods } from "./method-lists.js";
import type { OpenFile } from "./open-file.js";
import { countBefore, nearestRow, type Points, type Range } from "./sample.js";

/** A ticked column of a file that was read. */
export interface Column {
  file: OpenFile;
  data: Dataset;
  name: string;
}

/** For each row of means or totals: the start of its interval, the height of its bar, and the end. */
export interface Bars extends Points {
  ends: Float64Array;
}

/** One column on a chart. */
export interface Layer extends Column {
  /** One for each method. The first says what the values mean. */
  plans: readonly ColumnPlan[];
  /** The rows at their stamps, with the file's values. */
  rows: Points;
  bars?: Bars;
  curves: readonly { method: MethodName; curve: Interpolant }[];
  /** What the curves' values are multiplied by, so that totals are drawn per the chart's unit of time. */
  factor: number;
  /** That unit, where the values are totals and the times are dates. */
  per?: TimeUnit;
  /** What its values were said to mean. */
  remark: string;
  range: Range;
}

/** The unit that totals are drawn per: the one that was asked for, or else the longest that fits between two rows. */
export function rateUnitOf({ scale, instants }: Dataset): TimeUnit | undefined {
  if (scale.takesNumbers) return scale.clock?.unit;
  const step = spacingOf(instants.subarray(0, 1000))?.median || MS_PER_UNIT.d;
  return (Object.keys(MS_PER_UNIT) as TimeUnit[]).reverse().find((unit) => MS_PER_UNIT[unit] <= step);
}

function remarkOn({ settings: { stamp, limits, angle, lag } }: ColumnPlan, { scale }: Dataset, per?: string): string {
  const remarks = [
    per && `drawn per ${per}`,
    stamp !== "start" && `stamped at the ${stamp}`,
    limits && `limits ${limits.join(" to ").replaceAll("Infinity", "∞")}`,
    angle && `a turn is ${angle}`,
    lag && `lag ${scale.showLength(lag)}`,
  ];
  return remarks.filter(Boolean).join(", ");
}

function barsOf({ data, name }: Column, { settings }: ColumnPlan, factor: number): Bars {
  const { scale, times, table } = data;
  const rows = { times, values: data.column(name), label: `column ${show(name)}` };
  const { starts, ends, values } = rowIntervalsOf(rows, { ...settings, dates: datesOf(table.clock) });
  const rateOf = (total: number, row: number): number => (factor * total) / (ends[row] - starts[row]);
  const instantOf = (time: number): number => scale.instantAt(time + settings.lag);
  return {
    instants: starts.map(instantOf),
    ends: ends.map(instantOf),
    values: settings.measured === "mean" ? values : values.map(rateOf),
  };
}

function withoutMissing({ instants, values }: Points): Points {
  const hasValue = (_: number, row: number): boolean => !Number.isNaN(values[row]);
  return { instants: instants.filter(hasValue), values: values.filter(hasValue) };
}

/** Places a column's rows, and fits it if it `hasCurves`. What a method refuses goes to `refuse`, and the rest is drawn. */
export function layerOf(
  column: Column,
  hasCurves: boolean,
  rateUnit: TimeUnit | undefined,
  refuse: (error: unknown) => void,
): Layer {
  const { file, data, name } = column;
  const { scale } = data;
  const attempt = <Result>(step: () => Result): Result[] => {
    try {
      return [step()];
    } catch (error) {
      refuse(error);
      return [];
    }
  };
  const choices = withSuitedMethods(file);
  const planned = methodsIn(choices.own.get(name)?.method ?? choices.shared.method).flatMap((method) =>
    attempt(() => planColumns(withMethod(choices, method), [name], scale)[0]),
  );
  // Where a column sets the shared methods aside, each of them leads to its default.
  const distinct = [...new Map(planned.map((plan) => [plan.method, plan])).values()];
  const curves = (hasCurves ? distinct : []).flatMap((plan) =>
    attempt(() => ({ method: plan.method, curve: data.curve(plan) })),
  );
  // Beside other methods, mean-preserving is the only one to take the values for intervals.
  const plans = distinct.sort((a, b) => Number(a.hasIntervals) - Number(b.hasIntervals));
  const plan = plans.at(0);

  const isRate = isAmount(plan?.settings.measured);
  const per = isRate ? rateUnit : undefined;
  const factor = per ? MS_PER_UNIT[per] / scale.instantsIn(1) : 1;
  const [bars] = plan?.hasIntervals ? attempt(() => barsOf(column, plan, factor)) : [];
  const lag = plan?.settings.lag;
  const instants = lag ? data.times.map((time) => scale.instantAt(time + lag)) : data.instants;
  const rows = { instants, values: data.column(name) };
  return {
    ...column,
    plans,
    rows: hasCurves || bars ? rows : withoutMissing(rows),
    bars,
    curves,
    factor,
    per,
    remark: plan ? remarkOn(plan, data, isRate ? (per ?? "unit of time") : undefined) : "",
    range: [(bars?.instants ?? instants)[0], (bars?.ends ?? instants)[instants.length - 1]],
  };
}

/** The row that is stamped with an instant, or else the one whose interval holds it. */
export function rowAt(rows: Points, bars: Bars | undefined, instant: number): number | undefined {
  const nearest = nearestRow(rows.instants, instant);
  if (rows.instants[nearest] === instant) return nearest;
  if (!bars) return undefined;
  const row = countBefore(bars.ends, instant);
  const holder = bars.ends[row] === instant ? row + 1 : row;
  return bars.instants[holder] <= instant ? holder : undefined;
}
