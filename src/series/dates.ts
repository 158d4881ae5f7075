import type { Clock } from "../frames/table.js";
import { dateBeyond, intervalsAt } from "./date-steps.js";
import type { Dates } from "./series.js";
import { tidyYears } from "./years.js";

/** `yearlyColumns` is how many columns of the table repeat by the year, and so share a limit on their size. */
export function datesOf(clock: Clock | null | undefined, yearlyColumns = 1): Dates | undefined {
  if (!clock) return undefined;
  return {
    stepBeyond: (outer, inner, times) => dateBeyond(outer, inner, times, clock),
    intervalsAt: (times, unit) => intervalsAt(times, unit, clock),
    tidyYears: (rows, tidying, tidy) => tidyYears(rows, tidying, tidy, clock, yearlyColumns),
  };
}
