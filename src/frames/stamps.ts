// Date.parse is of no use here: it guesses, and its result depends on the engine and on the machine's zone.
import { DAY, dateInWeek, daysInMonth, daysInYear, wallTimeOf } from "./calendar.js";
import type { Calendar } from "./table.js";

/** The order of day, month and year in a date such as 01/02/03. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** A time of day, as it is written. */
export interface TimeOfDay {
  /** Milliseconds from midnight, or NaN for an impossible time. */
  time: number;
  /** The milliseconds by which its zone is ahead of UTC, or null if it names none. */
  offset: number | null;
}

/** A date and time, taken apart but not yet checked against the calendar. */
export interface Stamp extends TimeOfDay {
  /** The date's three numbers. */
  first: number;
  second: number;
  third: number;
  /** Their order, or null where the spelling does not tell. */
  order: DateOrder | null;
  /** Whether the year has only two digits. */
  shortYear: boolean;
  /** Whether the year only stands in for one that is not written. */
  lacksYear?: boolean;
}

const LONGEST_STAMP = 80;

/** English, German, French, Spanish, Italian, Portuguese and Dutch names; any start of three letters will do. */
const MONTHS = [
  "january januar januari janvier jänner enero gennaio janeiro",
  "february februar februari février febrero febbraio fevereiro",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august augustus août agosto",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
];

/** The number of a month from its name, or NaN. */
export function monthOf(name: string): number {
  const start = ` ${name.toLowerCase()}`;
  const matches = (names: string) => ` ${names}`.includes(start);
  const index = name.length < 3 ? -1 : MONTHS.findIndex(matches);
  return index < 0 || MONTHS.slice(index + 1).some(matches) ? NaN : index + 1;
}

const TIME =
  /^(\d{1,2})(?:(?::(\d\d?)|(\d\d))(?::?(\d\d?)(?:[.,](\d+))?)?)?\s*(?:([ap])(?:\.?\s?m\.?|(?<=:\d\d.)))?\s*(z|utc|gmt)?(?:([-+−])(\d\d|(?<=[ct].)\d|\d(?=:))(?::?(\d\d))?)?(?: utc)?$/i;

/** "06h30" and "06.30.15". With one point it could be a fraction of an hour, or the next cell. */
const OTHER_CLOCK = /^\d\d?(?:h\d\d|\.\d\d\.\d\d)/;
const withColons = (clock: string) => clock.replace(/[.h]/g, ":");

/** A cell as a time of day, or null if it is not written like one. */
export function parseTime(text: string): TimeOfDay | null {
  const match = text.length > LONGEST_STAMP ? null : TIME.exec(text.replace(OTHER_CLOCK, withColons));
  if (!match) return null;
  const [, hours, minutes, packedMinutes, seconds, fraction, half, utc, sign, zoneHours, zoneMinutes] = match;
  let hour = +hours;
  const minute = +(minutes ?? packedMinutes ?? 0);
  const second = +(seconds ?? 0);
  if (half) hour = hour > 12 ? NaN : (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + (fraction ? +`0.${fraction}e3` : 0);
  const isLeapSecond = second === 60 && minute === 59;
  const isImpossible = minute > 59 || (second > 59 && !isLeapSecond) || (hour > 23 && time > DAY);
  if (isImpossible || +zoneHours > 14 || +zoneMinutes > 59) return { time: NaN, offset: null };
  if (!sign) return { time, offset: utc || /utc$/i.test(text) ? 0 : null };
  return { time, offset: (sign === "+" ? 60_000 : -60_000) * (+zoneHours * 60 + +(zoneMinutes ?? 0)) };
}

/** Whether a cell is a time of day, such as 06:30, 6 PM or 0630 UTC, and could not be a number. */
export function isTimeOfDay(cell: string): boolean {
  // A stopwatch counts on past 99 hours.
  if (/^\d{3,4}:\d\d:\d\d$/.test(cell)) return true;
  return /^\d\d?(?::|\s?[ap]|\d\d ?(?:utc|z)$)/i.test(cell) && parseTime(cell) !== null;
}

/** The ways to write a date. `y`, `m` and `d` are groups in order; `?` is a number whose meaning is open. */
const FORMS: readonly (readonly [pattern: RegExp, groups: string])[] = [
  [/^(\d{4}|[-+]\d{6})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, "ymd"],
  [/^(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4}|\d\d)(?!\d)/, "???"],
  [/^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}{3,})\.?,?[-/ ]?(\d{4}|\d\d)(?!\d)/u, "dmy"],
  [/^(\p{L}{3,})\.?[-/ ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)(?![\d:])/u, "mdy"],
  [/^(\d{4})[-/ ](\p{L}{3,})\.?[-/ ](\d\d?)(?!\d)/u, "ymd"],
  [/^(\d{4})年(\d\d?)月(\d\d?)日/, "ymd"],
  [/^([12]\d{3})(\d\d)(\d\d)(?![.,])/, "ymd"],
  [/^([12]\d{3})[-/M ]?((?<=[-/M])\d\d?|\p{L}{3,})$/u, "ym"],
  [/^(\d\d?(?=[-/])|\p{L}{3,})\.?[-/ ]([12]\d{3})$/u, "my"],
  [/^(\p{L}{3,})-(\d\d)$/u, "my"],
  // The day of the year.
  [/^([12]\d{3})-(\d{3})(?!\d)/, "yd"],
];

/** Stands for the month in a stamp whose day counts from New Year. */
export const WHOLE_YEAR = -1;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
/** As C and Python print it: "Jan  1 06:00:00 2020". */
const YEAR_LAST = /^(\p{L}{3} +\d\d?) (\d\d:\S+(?: UTC| GMT)?) (\d{4})$/u;
const TIME_FIRST = /^(\d\d?:[\d:]+(?: ?[ap]m)?),? +(\d\d?[-/.]\S+|\d{4}-\S+)$/i;

/** An ISO 8601 interval: a start, and then an end or a length. */
const INTERVAL = /^(\d{4}-\d\d(?:-\d\d(?:[T ][^/]+)?)?|\d{8}T[^/]+)\/(?:\d\d[-:\d][^/]*|P[\dT]\w*)$/;
/** The same with a dash between two dates in full. */
const SPAN = /^((?:\d+[-/.]){2}\d+(?:[T ]\S+)?) [-–] (?:\d+[-/.]){2}\d+(?:[T ]\S+)?$/;
const QUARTER = /^([12]\d{3})[- ]?Q([1-4])$/;
const ISO_WEEK = /^([12]\d{3})-?W(\d\d?)(?:-?([1-7]))?$/;

/** A cell as a date with or without a time, or null if it is not written like one. */
export function parseStamp(cell: string): Stamp | null {
  if (cell.length > LONGEST_STAMP) return null;
  if (cell.length > USUAL_CODES.length) return parseAnyStamp(cell);
  for (let i = 0; i < cell.length; i++) USUAL_CODES[i] = Math.min(cell.charCodeAt(i), 255);
  return usualStampIn(USUAL_CODES, 0, cell.length) ?? parseAnyStamp(cell);
}

const USUAL_CODES = new Uint8Array("2015-02-13T06:30:00Z".length);

/** The number in two digits, or so far below 0 that any sum with it is too. */
function pairAt(codes: Uint8Array, at: number): number {
  const tens = codes[at] - 48;
  const ones = codes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

/**
 * A short cut for the stamps of most long files, whose digits have fixed places: 2015-02-13 or 13.02.2015 or 13/02/2015,
 * then perhaps 06:30 or 06:30:00, and Z. It reads character codes, so that a file's cells need not become strings.
 */
export function usualStampIn(codes: Uint8Array, start: number, end: number): Stamp | null {
  const isUtc = end - start > 11 && codes[end - 1] === 90; /* Z */
  const length = end - start - (isUtc ? 1 : 0);
  if (length !== 10 && length !== 16 && length !== 19) return null;
  let time = 0;
  if (length > 10) {
    const hour = pairAt(codes, start + 11);
    const minute = codes[start + 13] === 58 /* : */ ? pairAt(codes, start + 14) : -1;
    const second = length === 16 ? 0 : codes[start + 16] === 58 ? pairAt(codes, start + 17) : -1;
    const isSetOff = codes[start + 10] === 32 || codes[start + 10] === 84; /* T */
    if (!isSetOff || hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return null;
    time = ((hour * 60 + minute) * 60 + second) * 1000;
  }
  const isIso = codes[start + 4] === 45 /* - */ && codes[start + 7] === 45;
  const mark = codes[start + 2];
  if (!isIso && !((mark === 46 /* . */ || mark === 47) /* / */ && codes[start + 5] === mark)) return null;
  const first = isIso ? pairAt(codes, start) * 100 + pairAt(codes, start + 2) : pairAt(codes, start);
  const second = pairAt(codes, start + (isIso ? 5 : 3));
  const third = isIso ? pairAt(codes, start + 8) : pairAt(codes, start + 6) * 100 + pairAt(codes, start + 8);
  if (first < 0 || second < 0 || third < 0) return null;
  return { first, second, third, order: isIso ? "ymd" : null, shortYear: false, time, offset: isUtc ? 0 : null };
}

function parseAnyStamp(cell: string): Stamp | null {
  const week = ISO_WEEK.exec(cell);
  if (week) {
    const { year, month, day } = dateInWeek(+week[1], +week[2], +(week[3] ?? 1), "iso");
    return { first: year, second: month, third: day, order: "ymd", shortYear: false, time: 0, offset: null };
  }
  const text =
    cell.charCodeAt(0) > 57
      ? cell.replace(WEEKDAY, "").replace(YEAR_LAST, "$1 $3 $2")
      : cell
          .replace(TIME_FIRST, "$2 $1")
          .replace(INTERVAL, "$1")
          .replace(SPAN, "$1")
          .replace(QUARTER, (_, year, quarter) => `${year}-${3 * quarter - 2}`);
  for (const [pattern, groups] of FORMS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const clock = timeAfterDate(text.slice(match[0].length));
    if (clock === null) return null;
    const { time, offset } = clock;
    if (groups === "???") {
      const shortYear = match[3].length === 2;
      return { first: +match[1], second: +match[2], third: +match[3], order: null, shortYear, time, offset };
    }
    const year = match[groups.indexOf("y") + 1];
    const month = groups === "yd" ? WHOLE_YEAR : match[groups.indexOf("m") + 1];
    const second = Number.isNaN(+month) ? monthOf(month as string) : +month;
    const third = groups.includes("d") ? +match[groups.indexOf("d") + 1] : 1;
    if (Number.isNaN(second)) return null;
    return { first: +year, second, third, order: "ymd", shortYear: year.length === 2, time, offset };
  }
  return null;
}

function timeAfterDate(rest: string): TimeOfDay | null {
  if (rest === "" || rest === "Z") return { time: 0, offset: rest ? 0 : null };
  const time = rest.replace(/^(?:[T_:-]|,?\s+(?:- )?)/i, "");
  // A date beside a bare number is two cells, not an hour.
  return /^,?\s+\d(?:\d\d)?$/.test(rest) ? null : parseTime(time);
}

/** As in POSIX and R, the years 69 to 99 are 1969 to 1999, and 00 to 68 are 2000 to 2068. */
const FIRST_SHORT_YEAR = 69;

/** The wall time of a stamp read in the given order, or NaN if the calendar has no such date. */
export function wallTimeOfStamp(stamp: Stamp, order: DateOrder, calendar?: Calendar): number {
  const { first, second, third } = stamp;
  let year = order === "ymd" ? first : third;
  const month = order === "mdy" ? first : second;
  const day = order === "ymd" ? third : order === "mdy" ? second : first;
  if (stamp.shortYear) year += year < FIRST_SHORT_YEAR ? 2000 : 1900;
  const isWholeYear = month === WHOLE_YEAR;
  if (!(day >= 1 && (isWholeYear || (month >= 1 && month <= 12)))) return NaN;
  if (day > 28 && day > (isWholeYear ? daysInYear(year, calendar) : daysInMonth(year, month, calendar))) return NaN;
  return wallTimeOf({ year, month: isWholeYear ? 1 : month, day, time: stamp.time }, calendar);
}
