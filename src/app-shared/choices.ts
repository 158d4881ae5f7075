// Options that were typed for all columns and for single ones, on their way to the engine.

import { naming, show } from "../errors.js";
import { type CurveSettings, type InterpolateOptions, overridden, readSettings } from "../fitting/settings.js";
import type { MethodName } from "../methods/index.js";
import type { OptionTexts } from "./option-text.js";
import type { TimeScale } from "./time-scale.js";

/** All that was typed. */
export interface Choices {
  shared: OptionTexts;
  /** By column, the options that replace the shared ones. */
  own: ReadonlyMap<string, OptionTexts>;
}

/** What the engine makes of one column's options. */
export interface ColumnPlan {
  name: string;
  options: InterpolateOptions;
  settings: CurveSettings;
  method: MethodName;
  /** Whether its values are means or totals, and not readings at an instant. */
  hasIntervals: boolean;
}

/** Checks the options of each of the named columns. Those with none of their own share one object of options. */
export function planColumns({ shared, own }: Choices, names: readonly string[], axis: TimeScale): ColumnPlan[] {
  const asColumn = <Result>(name: string, step: () => Result): Result => naming(`column ${show(name)}`, step);
  const ownOptions = new Map(Array.from(own, ([name, typed]) => [name, asColumn(name, () => axis.readOptions(typed))]));
  const tableOptions = { ...axis.readOptions(shared), perColumn: Object.fromEntries(ownOptions) };
  const planOf = (given: InterpolateOptions = {}): Omit<ColumnPlan, "name"> => {
    const options = overridden(tableOptions, given);
    const settings = readSettings(options);
    const hasIntervals = settings.measured !== "instant";
    return { options, settings, method: options.method ?? (hasIntervals ? "constant" : "linear"), hasIntervals };
  };
  let sharedPlan: ReturnType<typeof planOf> | undefined;
  return names.map((name) => {
    if (own.has(name)) return { name, ...asColumn(name, () => planOf(ownOptions.get(name))) };
    sharedPlan ??= planOf();
    return { name, ...sharedPlan };
  });
}
