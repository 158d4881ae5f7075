import { type Knots, pickRows, rowsWhere } from "./knots.js";

/** Whether no time is earlier than the one before it. */
export function isAscending(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (times[i] < times[i - 1]) return false;
  return true;
}

/** The rows by rising time. Rows of one time keep their order, which `ties` relies on. */
export function sortByTime(knots: Knots): Knots {
  const { times } = knots;
  if (isAscending(times)) return knots;
  const rows = rowsWhere(times.length, () => true).sort((a, b) => times[a] - times[b] || a - b);
  return pickRows(knots, rows);
}
