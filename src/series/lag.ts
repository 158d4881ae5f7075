import { ForcingsError } from "../errors.js";
import { duration, option, say } from "../message.js";
import { placeOn } from "./knots.js";
import { MAX_TIME } from "./numbers.js";
import type { Series } from "./series.js";

/** The series, later by `lag`. It is tidied first, so that months keep their lengths and errors name the data's times. */
export function lagged(series: Series, lag: number): Series {
  const { times: before, domain, label } = series;
  const times = before.map((time) => time + lag);
  for (let knot = 0; knot < times.length; knot++) {
    const isMerged = times[knot] === times[knot - 1] && before[knot] !== before[knot - 1];
    if (!isMerged && Math.abs(times[knot]) <= MAX_TIME) continue;
    const problem = say`${option("lag")} is ${duration(lag)}, which leaves too few digits for ${placeOn(series, before[knot])}`;
    throw new ForcingsError("bad-option", say`${problem} of ${label}; use a smaller one`);
  }
  return { ...series, times, domain: [domain[0] + lag, domain[1] + lag] };
}
