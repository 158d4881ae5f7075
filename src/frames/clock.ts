import { ForcingsError, show } from "../errors.js";
import { DAY, type DateOrder, millisecondsOf, parseStamp } from "./stamps.js";
import type { Table, TimeUnit } from "./table.js";

/** The length of each unit of time in milliseconds. The first is the default. */
export const MS_PER_UNIT: Readonly<Record<TimeUnit, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: DAY };

/** Milliseconds since 1970 of one date, or NaN if it is none or could be either of two. */
export function instantOf(date: unknown, dateOrder?: DateOrder): number {
  if (date instanceof Date) return date.getTime();
  if (typeof date === "number") return Number.isFinite(date) ? date : Number.NaN;
  const stamp = typeof date === "string" ? parseStamp(date.trim()) : null;
  if (!stamp) return Number.NaN;
  const order = stamp.order ?? dateOrder ?? (/^\s*\d+\./.test(date as string) ? "dmy" : null);
  if (order) return millisecondsOf(stamp, order);
  const [dayFirst, monthFirst] = [millisecondsOf(stamp, "dmy"), millisecondsOf(stamp, "mdy")];
  if (Number.isNaN(dayFirst)) return monthFirst;
  return Number.isNaN(monthFirst) || monthFirst === dayFirst ? dayFirst : Number.NaN;
}

/**
 * A date as a number on a table's time axis.
 *
 * @param table A table whose times were dates.
 * @param date A text such as `"2015-02-01 06:00"` (UTC unless it has a zone), a `Date`, or milliseconds since 1970.
 */
export function timeOf(table: Pick<Table, "clock">, date: string | Date | number): number {
  const clock = table?.clock;
  if (clock === null) {
    throw new ForcingsError(
      "bad-data",
      `the table's times are numbers and not dates, so ${show(date)} has no place among them; use a number`,
    );
  }
  if (!Object.hasOwn(MS_PER_UNIT, clock?.unit)) {
    throw new ForcingsError("bad-data", `timeOf got ${show(table)} with no clock; pass a table from readTable`);
  }
  const instant = instantOf(date);
  if (Number.isNaN(instant)) {
    throw new ForcingsError(
      "bad-data",
      `${show(date)} is not a date, or could be either of two; write it like "2015-02-01 06:00"`,
    );
  }
  return (instant - clock.origin) / MS_PER_UNIT[clock.unit];
}
