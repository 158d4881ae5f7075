// A value may be the mean or the sum over an interval, whose time is often its middle (CF conventions, 7.1 and 7.3).

import { showList } from "../../../errors.js";
import { option, type Phrase, pass, say } from "../../../message.js";
import { baseName, named } from "./names.js";
import { valuesOf } from "./packing.js";
import { type Dataset, isNumeric, referencesOf, textAttribute, type Variable } from "./variables.js";

/** The cell methods that option measured has a name for. */
const MEASURED = { mean: "mean", sum: "total" };

/** The variable with the two edges of each time's interval. */
export function boundsOf({ variables }: Dataset, time: Variable): Variable | undefined {
  const bounds = named(variables, textAttribute(time, "bounds") || `${baseName(time)}_bnds`, time.name);
  const [first, second, third] = bounds?.dimensions ?? [];
  return bounds && isNumeric(bounds) && first === time.dimensions[0] && second?.size === 2 && !third
    ? bounds
    : undefined;
}

/** The variables that hold the edges of any cells, and so are no measurements. */
export function allBoundsOf(dataset: Dataset): Set<Variable> {
  return new Set([
    ...dataset.variables.flatMap((each) =>
      ["bounds", "climatology"].flatMap((key) => referencesOf(dataset, each, key)),
    ),
    ...dataset.variables.filter((each) => /^time_b(?:ou)?nds$/.test(baseName(each))),
  ]);
}

/** The starts or the ends of the intervals. */
function edgesOf(bounds: Variable, pick: (first: number, second: number) => number): Float64Array<ArrayBuffer> {
  const values = valuesOf(bounds);
  return Float64Array.from({ length: values.length / 2 }, (_, i) => pick(values[2 * i], values[2 * i + 1]));
}

/** The starts of the intervals, as a time variable with the name of the bounds. */
export function startsOf(bounds: Variable, time: Variable): Variable {
  const text = (name: string) => textAttribute(bounds, name) || textAttribute(time, name);
  const calendar = [...time.attributes].filter(([name]) => name === "month_lengths");
  return {
    name: bounds.name,
    type: "float64",
    dimensions: time.dimensions,
    attributes: new Map([...calendar, ...["units", "calendar"].map((name) => [name, text(name)] as const)]),
    read: ([{ start, count }]) => edgesOf(bounds, Math.min).subarray(start, start + count),
  };
}

/** The further option that gives each value the interval that the file's bounds give it, if one is needed. */
function placementOf(dataset: Dataset, time: Variable): Phrase {
  const bounds = boundsOf(dataset, time);
  if (!bounds) return "";
  const times = valuesOf(time);
  const areAt = (pick: typeof Math.min) => edgesOf(bounds, pick).every((edge, i) => edge === times[i]);
  if (areAt(Math.min)) return "";
  if (areAt(Math.max)) return say` and ${option("stamp", "end")}`;
  return say` and, as the times lie within the intervals, ${option("timeColumn", bounds.name)}`;
}

/** Names the variables that are means or sums over time, and the options that keep them so. */
export function noteIntervals(dataset: Dataset, time: Variable, variables: Variable[], notes: Phrase[]): void {
  const methodOf = (variable: Variable) => {
    const methods = textAttribute(variable, "cell_methods").replace(/\(.*?\)/g, "");
    // Several names may share a method, as in "area: time: mean". Of several for the time, the last was applied last.
    const entries = [...methods.matchAll(/((?:\w+: *)+)(\w+)/g)];
    const isOfTime = (name: string) => name === "time" || name === baseName(time.dimensions[0]);
    return entries.filter(([, names]) => names.split(/: */).some(isOfTime)).at(-1)?.[2];
  };
  for (const [method, measured] of Object.entries(MEASURED)) {
    const names = variables.filter((each) => methodOf(each) === method).map(({ name }) => name);
    if (names.length === 0) continue;
    const remedy = say`to keep those, ${pass("measured", measured)}${placementOf(dataset, time)}`;
    notes.push(say`the values of ${showList(names)} are ${method}s over intervals; ${remedy}`);
  }
}
