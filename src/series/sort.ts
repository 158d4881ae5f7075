import { type Knots, pickRows, rowsWhere } from "./knots.js";

/** Whether no time is earlier than the one before it. */
export function isAscending(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (times[i] < times[i - 1]) return false;
  return true;
}

/** The rows by rising time, or undefined where they already are. Rows of one time keep their order, for `ties`. */
export function orderOf(times: Float64Array): Uint32Array | undefined {
  if (isAscending(times)) return undefined;
  return rowsWhere(times.length, () => true).sort((a, b) => times[a] - times[b] || a - b);
}

export function sortByTime(knots: Knots): Knots {
  const rows = orderOf(knots.times);
  return rows ? pickRows(knots, rows) : knots;
}
