// Parts of a time that have no telling names. Their values are enough to suggest them, but not to join them.

import { parseStamp } from "../../frames/stamps.js";
import { option, pass, say } from "../../message.js";
import type { Advice } from "../trial.js";
import { countSteps, type Evidence } from "./evidence.js";
import { fits, namedParts } from "./part-finder.js";
import { NO_YEAR } from "./stamp-making.js";
import { indexesOf, type Parts, packedDigits, planOfParts, type Role, roleOf } from "./time-parts.js";

const USUAL_ORDERS: readonly (readonly Role[])[] = [
  ["year", "month", "day", "hour", "minute"],
  ["year", "yearDay", "hour", "minute"],
  ["year", "yearDay", "month", "day", "hour", "minute"],
  ["day", "month", "year", "hour", "minute"],
  ["month", "day", "year", "hour", "minute"],
];
const UNNAMED_REACH = 12;
/** The share of steps that must rise. A typical year, or a file of several series, goes back now and then. */
const LEAST_RISES = 0.7;

/** Neighbouring columns whose values make a time that rises, whatever their names. */
function partsByValues(evidence: Evidence): Parts | undefined {
  let best: Parts | undefined;
  let mostRises = LEAST_RISES * (evidence.rows.length - 1);
  for (const start of evidence.candidates.slice(0, UNNAMED_REACH)) {
    for (const order of USUAL_ORDERS) {
      const parts: Parts = {};
      for (const [i, role] of order.entries()) {
        // Some column must be left for the values.
        if (i === evidence.names.length - 1 || !fits(evidence, start + i, role)) break;
        parts[role] = start + i;
        if (role === "month") parts.yearDay = undefined;
        if (parts.year === undefined || i === 0) continue;
        const isShort = parts.day !== undefined && hasTwoDigits(evidence, parts.year);
        if ((!isShort && !evidence.counts(parts.year, 1500, 2500)) || !fillsYears(evidence, parts)) continue;
        const { rises } = countSteps(evidence.times(planOfParts(evidence, parts)));
        const ofYear = evidence.steps({ indexes: [parts.year], stampOf: null, notes: [] }).rises;
        if (rises > Math.max(mostRises, ofYear)) [best, mostRises] = [{ ...parts }, rises];
      }
    }
  }
  return best;
}

/** Years that end with month 4 or day 36 count seasons or dekads, and water years do not start in January. */
function fillsYears(evidence: Evidence, { year = 0, month, yearDay = 0 }: Parts): boolean {
  if (/^wy$|water|hydro/i.test(evidence.names[year])) return false;
  const [index, least] = month === undefined ? [yearDay, 53] : [month, 4];
  return new Set(evidence.cells(year)).size === 1 || evidence.cells(index).some((cell) => +cell > least);
}

/** A date such as 20150201, and then a time of day such as 630. */
function packedPair(evidence: Evidence): Parts | undefined {
  const isDate = (index: number) => evidence.mostly(index, (cell) => /^\d{8}$/.test(cell) && parseStamp(cell) !== null);
  const date = evidence.candidates.slice(0, UNNAMED_REACH).find(isDate);
  if (date === undefined || !fits(evidence, date + 1, "hour")) return undefined;
  const { rises } = countSteps(evidence.rows.map(({ cells }) => +cells[date] * 1e6 + +cells[date + 1]));
  const days = new Set(evidence.cells(date)).size;
  return rises > Math.max(LEAST_RISES * (evidence.rows.length - 1), days) ? { date, hour: date + 1 } : undefined;
}

/** Days that repeat, and beside them a column that runs through the hours of a day. */
function daysAndHours(evidence: Evidence): Parts | undefined {
  const date = evidence.candidates.slice(0, UNNAMED_REACH).find((index) => evidence.holds(index, "date"));
  if (date === undefined || evidence.cells(date).some((cell) => parseStamp(cell)?.time)) return undefined;
  const hour = date + 1;
  if (!fits(evidence, hour, "hour") || !evidence.counts(hour, 0, 2400)) return undefined;
  const isPacked = packedDigits(evidence, hour) > 0;
  const hours = new Set(evidence.cells(hour).map((cell) => (isPacked ? Math.floor(+cell / 100) : +cell)));
  return hours.size >= 24 ? { date, hour } : undefined;
}

function hasTwoDigits(evidence: Evidence, index: number): boolean {
  return evidence.mostly(index, (cell) => /^\d\d$/.test(cell));
}

/** Options that would join parts which were not joined, with those parts. They have yet to be tried. */
export function suggestParts(evidence: Evidence): (Advice & { indexes: number[] }) | undefined {
  const listing = (purpose: string, indexes: number[], timeFormat?: string) => {
    const timeColumn = indexes.map((i) => evidence.names[i]);
    const format = timeFormat ? say` and ${option("timeFormat", timeFormat)}` : "";
    const words = say`${purpose}, ${pass("timeColumn", timeColumn)}${format}`;
    return { indexes, options: { timeColumn, ...(timeFormat && { timeFormat }) }, words };
  };
  const named = namedParts(evidence);
  if (named.year !== undefined && named.week !== undefined && named.month === undefined) {
    return listing("to join the year and its ISO week", [named.year, named.week], "%G %V");
  }
  const hasNames = indexesOf(named).length > 1;
  const parts =
    hasNames && named.year !== undefined
      ? named
      : (partsByValues(evidence) ?? packedPair(evidence) ?? daysAndHours(evidence) ?? (hasNames && named));
  if (!parts) return undefined;
  const indexes = indexesOf(parts);
  if ((parts.year ?? parts.date) === undefined)
    return {
      indexes,
      options: { year: NO_YEAR },
      words: say`the time is in parts that have no year, so to join them give one with ${option("year")}`,
    };
  return listing("if the time is in parts", indexes, formatOf(evidence, parts));
}

/** The format of parts that a list alone would misread: a year of two digits, or days that could be months. */
function formatOf(evidence: Evidence, parts: Parts): string {
  const { year, yearDay, hour } = parts;
  const isShort = year !== undefined && hasTwoDigits(evidence, year);
  const isEarly =
    yearDay !== undefined && !roleOf(evidence.names[yearDay]) && evidence.cells(yearDay).every((cell) => +cell <= 31);
  if (!isShort && !isEarly) return "";
  const isPacked = hour !== undefined && packedDigits(evidence, hour) > 0;
  const directives = {
    year: isShort ? "%y" : "%Y",
    month: "%m",
    day: "%d",
    yearDay: "%j",
    hour: isPacked ? "%H%M" : "%H",
    minute: "%M",
    second: "%S",
  };
  return Object.entries(directives)
    .flatMap(([role, text]) => (parts[role as Role] === undefined ? [] : text))
    .join(" ");
}
