// The way from rows as the user gave them to a series that can be fitted.
import { wrapped } from "./directions.js";
import { intervalsOf } from "./edges.js";
import type { Knots } from "./knots.js";
import { lagged } from "./lag.js";
import { withFill } from "./missing.js";
import { datesFor, type Series, type Tidy, type Tidying } from "./series.js";

/** `tidy` is for readings or for intervals, as the method needs. There is no series where no row has a value. */
export function tidyRows(given: Knots, tidying: Tidying, tidy: Tidy): Series | undefined {
  const { axisName, missing, angle, lag } = tidying;
  let rows = axisName === undefined ? given : { ...given, axisName };
  if (typeof missing === "number") rows = withFill(rows, missing);
  if (angle !== undefined) rows = { ...rows, values: rows.values.map((value) => wrapped(value, angle)), angle };
  const series =
    tidying.period === "year" ? datesFor("period", tidying).tidyYears(rows, tidying, tidy) : tidy(rows, tidying);
  return series && lag !== 0 ? lagged(series, lag) : series;
}

/** A series that is NaN throughout, with the domain that its rows would have if they had values. */
export function emptySeries(rows: Knots, tidying: Tidying): Series {
  const times = rows.times.slice().sort();
  const hasStamps = tidying.measured === "mean" || tidying.measured === "total";
  const { starts, ends } = hasStamps ? intervalsOf({ ...rows, times }, tidying) : { starts: times, ends: times };
  const domain = [starts[0] + tidying.lag, ends[ends.length - 1] + tidying.lag] as const;
  const knot = { times: Float64Array.of(domain[0]), values: Float64Array.of(NaN), label: rows.label };
  return { ...knot, domain, period: 0, isBridged: false, ends: [0] };
}
