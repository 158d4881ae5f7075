// Times that were kept as numbers, but may be dates in a code. Only the user can tell, so they get a note.

import { show } from "../../errors.js";
import { wallTimeOfStamp } from "../../frames/stamps.js";
import { option, type Phrase, say } from "../../message.js";
import type { ReadSettings } from "../read-options.js";
import { formatReader } from "./time-format.js";

/** Digits that spell a time. The pattern is a quick test of the whole number, as it is written without its zeros. */
const CODES: readonly (readonly [pattern: RegExp, meaning: string, format: string])[] = [
  [/^[12]\d{5}$/, "a year and month", "%Y%m"],
  [/^[12]\d{3}\.\d\d?$/, "a year and month", "%Y.%m"],
  [/^[12]\d{5}$/, "a year and its ISO week", "%G%V"],
  [/^\d{3,6}$/, "a year, month and day", "%y%m%d"],
  [/^\d{5,8}$/, "a year, month, day and hour", "%y%m%d%H"],
  [/^[12]\d{6}$/, "a year and its day", "%Y%j"],
  [/^\d{1,5}$/, "a year and its day", "%y%j"],
  [/^\d{1,4}$/, "hours and minutes", "%H%M"],
];
/** Enough rows to pass a year's end, or a month's in hourly data. */
const ROWS_JUDGED = 800;
const FEWEST_ROWS = 5;
/** The share of steps that must be the usual one. Some rows may be missing. */
const LEAST_EVEN = 0.9;

/** The note for a column of plain numbers that its name or its steps show to be dates. */
export function noteOnCodedDates(times: Float64Array, name: string, settings: ReadSettings): Phrase | undefined {
  // A count since a date fits any number, and needs no trial.
  const [code, other] = (byName(times, name) ?? bySteps([...times.subarray(0, ROWS_JUDGED)])).filter(
    ([, timeFormat]) => timeFormat.includes(" since ") || settings.tryWith({ timeFormat }),
  );
  if (!code) return undefined;
  const orElse = other ? say`, or ${option("timeFormat", other[1])} as ${other[0]}` : "";
  return say`column ${show(name)} may hold ${code[0]}; they were kept as numbers, and ${option("timeFormat", code[1])} reads them as dates${orElse}`;
}

/** What some numbers may mean, and the format that reads them so. */
type Code = readonly [meaning: string, format: string];

function byName(times: Float64Array, name: string): Code[] | undefined {
  const within = (least: number, limit: number) => times.every((time) => time > least && time < limit);
  const isNamed = /dat|time|stamp|epoch|unix|yymm|^(?:dt|ts)$/i.test(name);
  if (!isNamed && !/^(?:t|V1)$/.test(name)) return undefined;
  // Counts from 1970 that end between 1989 and 2103.
  if (within(6e8, 4.2e9)) return [["Unix times", "seconds since 1970-01-01T00:00Z"]];
  if (within(6e11, 4.2e12)) return [["Unix times in milliseconds", "ms since 1970-01-01T00:00Z"]];
  if (!isNamed) return undefined;
  const isDate = /dat/i.test(name);
  const mayBeDays = isDate && times.every((time) => Number.isInteger(time) && time % 1000 >= 1 && time % 1000 <= 366);
  const orYears: Code[] = mayBeDays ? [["a year and its day", "%y%j"]] : [];
  if (within(25_000, 60_000)) return [["a spreadsheet's day numbers", "days since 1899-12-30"], ...orYears];
  if (isDate && within(9999, 25_001)) return [["R's day numbers", "days since 1970-01-01"], ...orYears];
  const isShortDate = (time: number) =>
    Number.isInteger(time) && /^\d\d(?:0[1-9]|1[0-2])[0-3]\d$/.test(String(time).padStart(6, "0"));
  if (isDate && within(60_000, 1e6) && times.every(isShortDate)) return [["a year, month and day", "%y%m%d"]];
  // Month 13 is the whole year.
  const isMonth = (time: number) => Number.isInteger(time) && time % 100 >= 1 && time % 100 <= 13;
  return within(180_000, 220_000) && times.every(isMonth) ? [["a year and month", "%Y%m"]] : undefined;
}

/** Digits jump where they carry over, as from 199012 to 199101. Read as dates, the same rows are evenly spaced. */
function bySteps(times: readonly number[]): Code[] {
  if (times.length < FEWEST_ROWS) return [];
  const asNumbers = evenShare(times);
  if (asNumbers === 1) return [];
  for (const [pattern, meaning, format] of CODES) {
    if (!times.every((time) => pattern.test(String(time)))) continue;
    const read = formatReader(format, false);
    const dates = times.map((time) => {
      const stamp = read(time.toFixed(format.includes(".") ? 2 : 0));
      return stamp ? wallTimeOfStamp(stamp, "ymd") : NaN;
    });
    const asDates = dates.some(Number.isNaN) ? 0 : evenShare(dates);
    if (asDates >= LEAST_EVEN && asDates > asNumbers) return [[meaning, format]];
  }
  return [];
}

/** The share of steps that are within an eighth of the median, as those between months are. */
function evenShare(times: readonly number[]): number {
  const steps = new Float64Array(times.slice(1).map((time, i) => time - times[i])).sort();
  const median = steps[steps.length >> 1];
  return steps.filter((step) => Math.abs(step - median) < Math.abs(median) / 8).length / steps.length;
}
