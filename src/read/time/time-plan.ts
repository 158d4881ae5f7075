// What the columns of the time mean, once it is known which they are.

import { ForcingsError, show, showList } from "../../errors.js";
import { parseStamp, WHOLE_YEAR } from "../../frames/stamps.js";
import { option, type Phrase, say } from "../../message.js";
import { isTimeName, wordsOf } from "../cells/name-clues.js";
import { ifItWorks } from "../trial.js";
import type { Evidence, TimePlan } from "./evidence.js";
import { partsAfterDate } from "./part-finder.js";
import { suggestParts } from "./part-suggestions.js";
import { stampOf } from "./stamp-making.js";
import { listedParts, planOfParts, roleOf } from "./time-parts.js";

const COMPACT_DATE = /^(?:1[89]|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:(?:[01]\d|2[0-4])(?:[0-5]\d){0,2})?$/;
const COMPACT_MONTH = /^((?:1[89]|2[01])\d\d)(0[1-9]|1[0-2])$/;
const YEAR_AND_DAY = /^(?:1[89]|2[01])?\d\d(?:00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6])$/;
const PACKED_TIME = /^(?:[01]\d|2[0-4])(?:[0-5]\d){1,2}$/;
const DOTTED_TIME = /^\d\d?(?:\.\d\d\.|h)\d\d$/;
/** Names of times of day that are measurements, and do not tell when a row was taken. */
const MEASURED_TIME = /sun|sonne|moon|dawn|dusk|duration|dauer|length|max|peak/i;

/** Numbers such as 20150201. Under a name for dates, a wrong one among them is an error and no disproof. */
function holdsCompactDates(evidence: Evidence, index: number): boolean {
  const { rows, names } = evidence;
  if (rows.every(({ cells }) => COMPACT_DATE.test(cells[index]))) return true;
  if (!/dat|ymd|yymm|aamm|jjmm|stamp/i.test(names[index])) return false;
  // The longest records start before 1800, and projections run past 2099.
  const count = rows.filter(({ cells }) => COMPACT_DATE.test(cells[index]?.replace(/^(?:1[5-7]|2[1-3])/, "20"))).length;
  return count * 2 >= rows.length;
}

/** Numbers such as 99364 and 1999364. Five digits are also the day numbers of R and spreadsheets, so they need more proof. */
function holdsYearsAndDays(evidence: Evidence, index: number): boolean {
  const name = evidence.names[index];
  if (!/dat(?:e|um)|yy(?:ddd|doy|jjj)|y(?:ea)?r_?(?:doy|day)/i.test(name)) return false;
  const cells = evidence.cells(index);
  if (cells.length === 0 || !cells.every((cell) => YEAR_AND_DAY.test(cell))) return false;
  const isNoDayNumber = (cell: string) => cell[0] === "0" || +cell >= 60_000 || cell.endsWith("001");
  return /^@|y/i.test(name) || cells.some(isNoDayNumber);
}

/** Such as 2021-05, which under any name but one for weeks is a month. */
function holdsWeeks(evidence: Evidence, index: number): boolean {
  const isNamed = wordsOf(evidence.names[index]).some((word) => roleOf(word.replace(/^y(?:ea)?r/, "")) === "week");
  return isNamed && evidence.mostly(index, (cell) => /^\d{4}-\d\d$/.test(cell));
}

/** Whether a column has dates in a form that needs no name to tell it, or numbers that its name says are dates. */
export function looksDated(evidence: Evidence, index: number): boolean {
  if (evidence.holds(index, "date")) return true;
  const name = evidence.names[index];
  return isTimeName(name) && (holdsCompactDates(evidence, index) || holdsYearsAndDays(evidence, index));
}

/** The time in one column alone. */
export function planOfColumn(evidence: Evidence, index: number): TimePlan {
  const { rows, names, settings } = evidence;
  const name = show(names[index]);
  const reading = (read: (cell: string) => ReturnType<typeof parseStamp>, ...notes: Phrase[]): TimePlan => ({
    indexes: [index],
    stampOf: (cells) => read(cells[index]),
    isFreeText: true,
    notes,
  });
  const asNumbers = (meaning: string) =>
    `column ${name} has numbers such as ${rows[0].cells[index]}, which were read as ${meaning}`;

  if (holdsWeeks(evidence, index)) {
    const note = `column ${name} has dates such as ${show(rows[0].cells[index])}, which were read as a year and its ISO week`;
    return { ...reading((cell) => parseStamp(cell.replace("-", "-W")), note), isFreeText: false };
  }
  if (evidence.holds(index, "date")) return { ...reading(settings.readStamp), isVerbatim: true };
  if (evidence.holds(index, "time")) {
    const start = /(?<!h:)mm:ss/i.test(name) ? "00:" : "";
    const note = `column ${name} has times of day but no dates, so all of them were put on 1970-01-01`;
    return reading((cell) => readClock(start + cell), note);
  }
  if (/dat|stamp|yymm|aamm|jjmm|mon/i.test(name) && rows.every(({ cells }) => COMPACT_MONTH.test(cells[index])))
    return reading((cell) => parseStamp(cell.replace(COMPACT_MONTH, "$1-$2")), asNumbers("a year and month"));
  if (holdsCompactDates(evidence, index)) return reading(parseStamp, asNumbers("dates"));
  if (holdsYearsAndDays(evidence, index)) return reading(readYearAndDay, asNumbers("a year and its day"));
  const role = settings.year && roleOf(names[index]);
  if (role === "month") return planOfParts(evidence, { month: index });
  if (role === "day" || role === "yearDay") return planOfParts(evidence, { yearDay: index });
  return { indexes: [index], stampOf: null, notes: [] };
}

/** A time on 1970-01-01. That of a stopwatch, such as 36:00:00, runs on into the next days. */
function readClock(cell: string): ReturnType<typeof parseStamp> {
  const [, hours = 0, rest] = /^(\d+)(:\d\d:[\d.,]+)$/.exec(cell) ?? [];
  const stamp = parseStamp(`1970-01-01 ${rest ? `00${rest}` : cell}`);
  return stamp && { ...stamp, time: stamp.time + +hours * 3_600_000 };
}

function readYearAndDay(cell: string): ReturnType<typeof parseStamp> {
  if (!/^(?:\d\d)?\d{5}$/.test(cell)) return null;
  const stamp = stampOf(+cell.slice(0, -3), WHOLE_YEAR, +cell.slice(-3), 0);
  stamp.shortYear = cell.length === 5;
  return stamp;
}

/** The time in the columns that option timeColumn lists. */
export function planOfList(evidence: Evidence, indexes: readonly number[]): TimePlan {
  const first = planOfColumn(evidence, indexes[0]);
  if (indexes.length === 1) return first;
  // With option year, a month's name is a date, but here it is only the first part of one.
  const isMonth = roleOf(evidence.names[indexes[0]]) === "month" || /^\p{L}+$/u.test(evidence.cells(indexes[0])[0]);
  const isDated = first.isFreeText === true && !isMonth && !evidence.holds(indexes[0], "time");
  const plan = planOfParts(evidence, listedParts(evidence, indexes, isDated), isDated ? first : undefined);
  return { ...plan, indexes: [...indexes] };
}

/** A column of days takes in the time of day beside it, or an hour that tells its rows apart. */
export function withTimeOfDay(evidence: Evidence, date: TimePlan): TimePlan {
  const { rows, names } = evidence;
  const { stampOf, indexes } = date;
  const [index] = indexes;
  const hasOwnTime = ({ cells }: { cells: string[] }) => {
    const stamp = cells[index] ? stampOf?.(cells) : null;
    return Boolean(stamp?.time || stamp?.offset);
  };
  if (!stampOf || indexes.length > 1 || evidence.holds(index, "time") || rows.some(hasOwnTime)) return date;
  const near = [index + 1, index - 1, ...[index + 2].filter((i) => isTimeName(names[i]))];
  const hour = near.find((i) => holdsClock(evidence, i) && !MEASURED_TIME.test(names[i]));
  if (hour !== undefined) {
    const half = rows.every(({ cells }) => /^[ap]m$/i.test(cells[hour + 1])) ? hour + 1 : undefined;
    const notes = [`the time of day was taken from the column beside ${show(names[index])}`];
    const parts = { date: index, hour, half };
    return { ...planOfParts(evidence, parts, date), notes };
  }
  const joined = planOfParts(evidence, partsAfterDate(evidence, date), date);
  return evidence.distinct(joined) > evidence.distinct(date) ? withJoinNote(evidence, joined) : date;
}

/** Times of day, which under a name for time may be packed, as 0630 is. The zero tells them from other numbers. */
function holdsClock(evidence: Evidence, index: number): boolean {
  if (evidence.holds(index, "time")) return true;
  const cells = evidence.rows.map((row) => row.cells[index]);
  const isPacked = cells.every((cell) => PACKED_TIME.test(cell)) && cells.some((cell) => cell[0] === "0");
  const isDotted = cells.every((cell) => DOTTED_TIME.test(cell)) && !/dat/i.test(evidence.names[index]);
  return (isPacked || isDotted) && isTimeName(evidence.names[index]);
}

/** Tells the user which columns were joined. */
export function withJoinNote(evidence: Evidence, plan: TimePlan): TimePlan {
  const names = showList(plan.indexes.map((index) => evidence.names[index]));
  return {
    ...plan,
    notes:
      plan.indexes.length > 1
        ? [say`the time was joined from the columns ${names}; ${option("timeColumn")} chooses others`]
        : [],
  };
}

/** The time in some columns, joined by blanks, as option timeFormat spells it. */
export function planOfFormat({ settings }: Evidence, indexes: number[]): TimePlan {
  // A table of floats writes the year 2015 as 2015.0.
  const hasPoints = settings.timeFormat?.includes(".");
  const textOf = (cell: string) => (!hasPoints && cell.includes(".0") ? cell.replace(/^(\d+)\.0+$/, "$1") : cell);
  const stampOf = (cells: readonly string[]) => settings.readStamp(indexes.map((i) => textOf(cells[i])).join(" "));
  return { indexes, stampOf, notes: [] };
}

/** The error for option year on a table whose times are plain numbers. */
export function noDatesToLay(evidence: Evidence, name: string): Error {
  const remedy =
    ifItWorks(suggestParts(evidence), evidence.settings) ??
    say`tell what they count with ${option("timeFormat", "%j")} (days of the year) or ${option("timeFormat", "%m")} (months), or list the parts in ${option("timeColumn")}`;
  return new ForcingsError(
    "bad-option",
    say`${option("year")} needs months and days, but column ${show(name)} has plain numbers; ${remedy}`,
  );
}
