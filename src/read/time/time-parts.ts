// A time that is spread over columns: what their names say, and how their cells make a stamp.

import { ForcingsError, show } from "../../errors.js";
import { DAY } from "../../frames/calendar.js";
import { monthOf, parseTime, type Stamp, type TimeOfDay, WHOLE_YEAR } from "../../frames/stamps.js";
import { option, say } from "../../message.js";
import { wordsOf } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import type { Evidence, TimePlan } from "./evidence.js";
import { millisecondsOfDay, stampOf } from "./stamp-making.js";

/** What a name says that its column counts. "mm" is a month or a minute, so it says nothing. */
const ROLES = {
  yearDay: /^(?:doy|jday|yday|ddd$|jd$|jul(?:ian|day|$)|dayof(?:the)?y|yearday)/,
  year: /^(?:years?|yr|yyyy|yy|jahr|jaar|annee|ano|anno|anio|vuosi|rok|год|年)$/,
  quarter: /^(?:quarter|qtr|quartal)$/,
  month: /^(?:months?|mon?|mnth|mth|monat|maand|mois|mes|mese|manad|maned|kk|miesiac|месяц|月)$/,
  week: /^(?:epi|iso|mmwr)?(?:weeks?|wk|woche|kw)$/,
  day: /^(?:days?|dy|dd|da|dom|mday|dayofmonth|tag|dag|jour|dia|giorno|pv|dzien|день|日)$/,
  hour: /^(?:hours?|hrs?|hh|stunde|uur|heure|hora|ora|godzina|час|時|时|h(?:ou)?r(?:end|ending|beginning|ofday)|hhmm(?:ss)?|hrmn|h(?:ou)?rmin(?:ute)?)$/,
  minute: /^(?:minutes?|mins?|mi|minuto|minuut|分)$/,
  second: /^(?:seconds?|secs?|ss|sekunde)$/,
};
export type Role = keyof typeof ROLES;

/** The column of each part, from the coarsest on. A `half` is AM or PM. */
export type Parts = Partial<Record<Role | "date" | "half", number>>;

const COARSEST_FIRST = [
  "date",
  "year",
  "quarter",
  "month",
  "day",
  "yearDay",
  "hour",
  "half",
  "minute",
  "second",
] as const;

/** The columns of some parts, from the coarsest on. */
export function indexesOf(parts: Parts): number[] {
  return COARSEST_FIRST.flatMap((role) => parts[role] ?? []);
}

/** What a name says that its column counts. */
export function roleOf(name: string): Role | undefined {
  const word = wordsOf(name).join("");
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(word));
}

/** The number in "3" or "Q3", or NaN. */
export function quarterOf(cell: string): number {
  return Number(/^q?([1-4])$/i.exec(cell)?.[1]);
}

/** Whether a column has times such as 06:30 or 6 PM, rather than numbers. */
export function hasClockText(evidence: Evidence, index: number): boolean {
  return evidence.cells(index).some((cell) => /:|[ap]m$|\dh\d|utc$|z$|\.\d\d\./i.test(cell));
}

/** The digits of an hour that is packed with its minutes and perhaps seconds, as 630 and 63015 are; else 0. */
export function packedDigits(evidence: Evidence, index: number): number {
  const name = evidence.names[index];
  const has = (spelling: RegExp) => evidence.cells(index).some((cell) => spelling.test(cell));
  if (/hhmmss/i.test(name) || has(/^\d{5,6}$/)) return 6;
  return /h(?:h|r|our)[_:]?m[min]/i.test(name) || has(/^\d{3,4}$/) ? 4 : 0;
}

/** Whether a column is named YY and has years of two digits. Under another name, 15 may be a model's year 15. */
export function hasShortYears(evidence: Evidence, index: number): boolean {
  const isNamed = wordsOf(evidence.names[index]).join("") === "yy";
  return isNamed && evidence.counts(index, 0, 99) && evidence.cells(index).some((cell) => /^\d\d/.test(cell));
}

/** The parts that option timeColumn lists: a date, or year, month and day, or a year and its day; then the time. */
export function listedParts(evidence: Evidence, indexes: readonly number[], isDated: boolean): Parts {
  const { names, settings } = evidence;
  const roles = indexes.map((index) => roleOf(names[index]));
  if (roles.length === 2 && roles[1] === "quarter") return { year: indexes[0], quarter: indexes[1] };
  const isSmall = !roles[0] && evidence.counts(indexes[0], 1, 12);
  const lacksYear = settings.year !== undefined && !roles.includes("year") && (roles[0] !== undefined || isSmall);
  const at = lacksYear ? 0 : 1;
  const saysDay = roles[at] === "yearDay" || roles[at] === "day" || /doy|day|jul/i.test(names[indexes[at]]);
  const isPastMonths = !roles[at] && !settings.dateOrder && evidence.cells(indexes[at]).some((cell) => +cell > 31);
  const countsDays =
    roles[at] === "yearDay" || ((saysDay || isPastMonths) && !roles.includes("month") && roles[2] !== "year");
  const order = indexes.length - at >= 2 && !lacksYear ? (settings.dateOrder ?? "ymd") : "ymd";
  const spelt = [...order].map((letter): Role => (letter === "y" ? "year" : letter === "m" ? "month" : "day"));
  const date: (keyof Parts)[] = isDated ? ["date"] : countsDays ? ["year", "yearDay"] : spelt;
  const places = [...date.slice(lacksYear && !isDated ? 1 : 0), "hour", "minute", "second"] as (keyof Parts)[];
  if (indexes.length > places.length) throw misplaced(names[indexes[places.length]], undefined);
  places.length = indexes.length;

  // The names settle the order where they can. The other parts fill the places that are left.
  const placeOf = (i: number) =>
    isDated && i === 0 ? "date" : countsDays && roles[i] === "day" ? "yearDay" : roles[i];
  const named = places.map((place) => indexes.find((_, i) => placeOf(i) === place));
  const rest = indexes.filter((index) => !named.includes(index));
  const parts: Parts = {};
  places.forEach((place, i) => {
    const index = named[i] ?? (rest.shift() as number);
    const isClock = place === "hour" && hasClockText(evidence, index);
    if (named[i] === undefined && !isClock && roleOf(names[index])) throw misplaced(names[index], place);
    parts[place] = index;
  });
  return parts;
}

function misplaced(name: string, place: string | undefined): Error {
  const where = place ? `where the ${place === "yearDay" ? "day of the year" : place} belongs` : "after the second";
  return new ForcingsError(
    "bad-option",
    say`${option("timeColumn")} has ${show(name)} ${where}; list a date, or year, month and day, or year and day of the year, and then hour, minute and second, or tell what they are with ${option("timeFormat")}`,
  );
}

type Reader<Result> = (cells: readonly string[]) => Result | null;

/** The plan that joins some parts. `date` reads the column of dates, if one is among them. */
export function planOfParts(evidence: Evidence, parts: Parts, date?: TimePlan): TimePlan {
  const dateOf = date?.stampOf ?? dateReader(evidence, parts);
  const plan = { indexes: indexesOf(parts), stampOf: dateOf, isFreeText: date?.isFreeText, notes: [] };
  if (parts.hour === undefined) return plan;
  const clockOf = clockReader(evidence, parts);
  const stampOf: Reader<Stamp> = (cells) => {
    const stamp = dateOf(cells);
    const clock = clockOf(cells);
    if (!stamp || !clock || (date && stamp.time !== 0)) return null;
    stamp.time = clock.time;
    // Flux towers end a year with midnight of the day after its last.
    if (stamp.second === WHOLE_YEAR && stamp.third > 365 && stamp.time === 0)
      [stamp.third, stamp.time] = [stamp.third - 1, DAY];
    stamp.offset = clock.offset ?? stamp.offset;
    return stamp;
  };
  return { ...plan, stampOf };
}

function dateReader(evidence: Evidence, { year, quarter, month, day, yearDay }: Parts): Reader<Stamp> {
  const isShort = year !== undefined && hasShortYears(evidence, year);
  const dayIndex = yearDay ?? day;
  const monthIn = (cells: readonly string[]) => {
    if (quarter !== undefined) return 3 * quarterOf(cells[quarter]) - 2;
    return month === undefined ? WHOLE_YEAR : parseNumber(cells[month]) || monthOf(cells[month]);
  };
  return (cells) => {
    const years = year === undefined ? undefined : parseNumber(cells[year]);
    const months = monthIn(cells);
    const days = dayIndex === undefined ? 1 : parseNumber(cells[dayIndex]);
    const isWhole = Number.isInteger(years ?? 0) && Number.isInteger(months) && (month === undefined || months > 0);
    if (!isWhole || Number.isNaN(days) || (years ?? 0) < 0) return null;
    // Day 32.5 is at noon.
    const stamp = stampOf(years, months, Math.floor(days), Math.round((days % 1) * (DAY / 1000)) * 1000);
    stamp.shortYear = isShort && stamp.first < 100;
    return stamp;
  };
}

function clockReader(evidence: Evidence, { hour, half, minute, second }: Parts): Reader<TimeOfDay> {
  const indexes = indexesOf({ hour, half, minute, second });
  const [index] = indexes;
  if (hasClockText(evidence, index)) return (cells) => parseTime(indexes.map((i) => cells[i]).join(" "));
  const at = (hours: number, minutes: number, seconds: number) =>
    Number.isNaN(hours + minutes + seconds) ? null : { time: millisecondsOfDay(hours, minutes, seconds), offset: null };
  const numberAt = (cells: readonly string[], i?: number) => (i === undefined ? 0 : parseNumber(cells[i]));
  if (minute !== undefined)
    return (cells) => at(Math.floor(numberAt(cells, index)), numberAt(cells, minute), numberAt(cells, second));
  const digits = packedDigits(evidence, index);
  // 6.5 is 06:30, and so is 6.4999.
  if (digits === 0) return (cells) => at(Math.round(numberAt(cells, index) * 3600) / 3600, 0, 0);
  return (cells) => {
    const packed = numberAt(cells, index) * (digits === 4 ? 100 : 1);
    return at(Math.floor(packed / 1e4), Math.floor(packed / 100) % 100, packed % 100);
  };
}
