// A value may be the mean or the sum over an interval, whose time is often its middle (CF conventions, 7.1 and 7.3).
import { show, showList } from "../../../errors.js";
import { valuesOf } from "./packing.js";
import { type Dataset, isNumeric, textAttribute, type Variable } from "./variables.js";

/** The cell methods that option measured has a name for. */
const MEASURED = { mean: "mean", sum: "total" };

/** The variable with the two edges of each time's interval. */
export function boundsOf({ variables }: Dataset, time: Variable): Variable | undefined {
  const wanted = time.name.replace(/[^/]*$/, textAttribute(time, "bounds") || "$&_bnds");
  const fits = ({ dimensions: [first, second, third] }: Variable) =>
    first === time.dimensions[0] && second?.size === 2 && !third;
  return variables.find((each) => each.name === wanted && isNumeric(each) && fits(each));
}

/** The starts or the ends of the intervals. */
function edgesOf(bounds: Variable, pick: (first: number, second: number) => number): Float64Array<ArrayBuffer> {
  const values = valuesOf(bounds);
  return Float64Array.from({ length: values.length / 2 }, (_, i) => pick(values[2 * i], values[2 * i + 1]));
}

/** The starts of the intervals, as a time variable with the name of the bounds. */
export function startsOf(bounds: Variable, time: Variable): Variable {
  const text = (name: string) => textAttribute(bounds, name) || textAttribute(time, name);
  return {
    name: bounds.name,
    type: "float64",
    dimensions: time.dimensions,
    attributes: new Map(["units", "calendar"].map((name) => [name, text(name)])),
    read: ([{ start, count }]) => edgesOf(bounds, Math.min).subarray(start, start + count),
  };
}

/** What is to be passed beside option measured, so that each value gets the interval that the file gives it. */
function placementOf(dataset: Dataset, time: Variable): string {
  const bounds = boundsOf(dataset, time);
  if (!bounds) return "";
  const times = valuesOf(time);
  const areAt = (pick: typeof Math.min) => edgesOf(bounds, pick).every((edge, i) => edge === times[i]);
  if (areAt(Math.min)) return "";
  if (areAt(Math.max)) return ' and stamp: "end"';
  return ` and, as the times lie within the intervals, timeColumn: ${show(bounds.name)}`;
}

/** Names the variables that are means or sums over time, and the options that keep them so. */
export function noteIntervals(dataset: Dataset, time: Variable, variables: Variable[], notes: string[]): void {
  const methodOf = (variable: Variable) => {
    const methods = textAttribute(variable, "cell_methods").replace(/\(.*?\)/g, "");
    // Several names may share a method, as in "area: time: mean". Of several for the time, the last was applied last.
    const entries = [...methods.matchAll(/((?:\w+: *)+)(\w+)/g)];
    const isOfTime = (name: string) => name === "time" || name === time.dimensions[0].name;
    return entries.filter(([, names]) => names.split(/: */).some(isOfTime)).at(-1)?.[2];
  };
  for (const [method, measured] of Object.entries(MEASURED)) {
    const names = variables.filter((each) => methodOf(each) === method).map(({ name }) => name);
    if (names.length === 0) continue;
    const remedy = `to keep those, pass measured: ${show(measured)}${placementOf(dataset, time)}`;
    notes.push(`the values of ${showList(names)} are ${method}s over intervals; ${remedy}`);
  }
}
