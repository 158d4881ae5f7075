// Finds the columns that are parts of a time. It goes by their names, which their values must bear out.
import { monthOf } from "../../frames/stamps.js";
import { wordsOf } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { type Evidence, isConstant, type TimePlan } from "./evidence.js";
import {
  hasClockText,
  hasShortYears,
  indexesOf,
  type Parts,
  packedDigits,
  planOfParts,
  quarterOf,
  type Role,
  roleOf,
} from "./time-parts.js";

/** No file has its time further to the right than this, and a wide one need not be searched to its end. */
const REACH = 200;
const MONTH_OR_MINUTE = /^m[mn]$/;
const CLOCK_NAME = /^(?:time|timeofday|tod|zeit|uhrzeit|tijd|tid|klo|[ecmp]st)$/;
const LETTERS: Record<string, string> = { y: "year", m: "mm", d: "day", h: "hour" };

interface Clue {
  index: number;
  word: string;
  /** The other words of a name such as "sample_year". Parts belong together if these agree. */
  family: string;
}

function cluesOf({ candidates, names }: Evidence): Clue[] {
  const isPart = (word: string) => roleOf(word) || MONTH_OR_MINUTE.test(word) || CLOCK_NAME.test(word);
  const near = candidates.slice(0, REACH).map((index) => ({ index, words: wordsOf(names[index]) }));
  const wholes = near.map(({ words }) => words.join(""));
  const hasYear = wholes.some((whole) => whole === "y" || roleOf(whole) === "year");
  const hasLetters = hasYear && wholes.includes("m") && wholes.includes("d");
  return near.flatMap(({ index, words }, i) => {
    const whole = wholes[i];
    // After June, "Jul" is no Julian day.
    if (words.includes("jul") && near[i - 1]?.words.some((word) => monthOf(word) === 6)) return [];
    const word = hasLetters && whole.length === 1 ? (LETTERS[whole] ?? whole) : whole;
    if (isPart(word)) return [{ index, word, family: "" }];
    const at = [words.length - 1, 0].find((i) => words.length > 1 && isPart(words[i]));
    return at === undefined ? [] : [{ index, word: words[at], family: words.filter((_, i) => i !== at).join(" ") }];
  });
}

/** Whether a column's values could be those of a part. */
export function fits(evidence: Evidence, index: number, role: Role): boolean {
  const within = (least: number, limit: number) =>
    evidence.mostly(index, (cell) => parseNumber(cell) >= least && parseNumber(cell) < limit);
  if (role === "year") return evidence.counts(index, 0, 9999);
  if (role === "month") return evidence.counts(index, 1, 12) || evidence.mostly(index, (cell) => monthOf(cell) > 0);
  if (role === "day") return within(1, 32) && !evidence.cells(index).some((cell) => +cell >= 32 && +cell < 99);
  if (role === "yearDay") return within(1, 368);
  if (role === "quarter") return evidence.mostly(index, (cell) => quarterOf(cell) > 0);
  if (role === "week") return evidence.counts(index, 1, 53);
  if (role === "minute") return evidence.counts(index, 0, 59);
  if (role !== "hour") return within(0, 61);
  if (hasClockText(evidence, index)) return evidence.holds(index, "time");
  const scale = packedDigits(evidence, index) === 6 ? 100 : 1;
  const isPacked = (cell: string) => /^\d+$/.test(cell) && +cell / scale <= 2400 && (+cell / scale) % 100 < 60;
  return packedDigits(evidence, index) > 0 ? evidence.mostly(index, isPacked) : within(0, 24.001);
}

/** The first column of each role whose values bear out its name. */
function rolesAmong(evidence: Evidence, clues: readonly Clue[]): Parts {
  const find = (role: Role, named = role) =>
    clues.find(({ index, word }) => roleOf(word) === named && fits(evidence, index, role))?.index;
  const isClock = ({ index, word }: Clue) => CLOCK_NAME.test(word) && fits(evidence, index, "hour");
  const hour = find("hour") ?? clues.find(isClock)?.index;
  const open = clues.filter(({ word }) => MONTH_OR_MINUTE.test(word)).map(({ index }) => index);
  const isAfterHour = (index: number) => index - 1 === hour;
  const isMinute = (index: number) => isAfterHour(index) && (open.length > 1 || find("yearDay") !== undefined);
  const month = find("month") ?? open.find((i) => fits(evidence, i, "month") && !isMinute(i));
  // Beside "max", "min" is a measurement.
  const hasMax = evidence.names.slice(0, REACH).some((name) => /^max$/i.test(name));
  const minutes = [find("minute") ?? -1, ...open.filter((i) => i !== month && fits(evidence, i, "minute"))];
  const minute = minutes.find((i) => i >= 0 && (isAfterHour(i) || !(hasMax || open.includes(i)) || open.length > 1));
  const day = month === undefined ? undefined : find("day");
  const yearDay = day === undefined ? (find("yearDay") ?? find("yearDay", "day")) : undefined;
  const date = yearDay === undefined ? { month, day } : { yearDay };
  return {
    year: find("year"),
    ...date,
    quarter: find("quarter"),
    week: find("week"),
    hour,
    minute,
    second: find("second"),
  };
}

/** Adds the hour, minute and second for as long as each is there and is no measurement. */
function withClock(evidence: Evidence, days: Parts, found: Parts, date?: TimePlan): Parts {
  let parts = days;
  for (const role of ["hour", "minute", "second"] as const) {
    const index = found[role];
    if (index === undefined) break;
    const finer = { ...parts, [role]: index };
    const [before, after] = [parts, finer].map((each) => evidence.distinct(planOfParts(evidence, each, date)));
    const isWhole = hasClockText(evidence, index) || evidence.counts(index, 0, 240_000);
    // "hours" may be those of sunshine, and a bare number under "time" may count anything.
    const isSure =
      isWhole && !/[^s]s$/i.test(evidence.names[index]) && (role !== "hour" || isPlainlyHour(evidence, index));
    if (after < before || (after === before && !isSure)) break;
    parts = finer;
    if (role === "hour" && (hasClockText(evidence, index) || packedDigits(evidence, index) > 0)) break;
  }
  return parts;
}

function isPlainlyHour(evidence: Evidence, index: number): boolean {
  const isNamed = wordsOf(evidence.names[index]).some((word) => roleOf(word) === "hour");
  return isNamed || hasClockText(evidence, index) || packedDigits(evidence, index) > 0;
}

/** The hour, minute and second that go with a column of days, by their names. */
export function partsAfterDate(evidence: Evidence, date: TimePlan): Parts {
  const clues = cluesOf(evidence).filter(({ index }) => index !== date.indexes[0]);
  const dateWords = wordsOf(evidence.names[date.indexes[0]]);
  const isOfDate = ({ family }: Clue) => family === "" || dateWords.includes(family);
  const found = rolesAmong(evidence, clues.filter(isOfDate));
  const isCount = found.hour !== undefined && !isPlainlyHour(evidence, found.hour) && isConstant(evidence.steps(date));
  return withClock(evidence, { date: date.indexes[0] }, isCount ? {} : found, date);
}

/** The parts that the names tell of. They may lack the year. */
export function namedParts(evidence: Evidence): Parts {
  const clues = cluesOf(evidence);
  const ofFamily = (family: string): Parts => {
    const found = rolesAmong(
      evidence,
      clues.filter((clue) => clue.family === family),
    );
    const { year, month, day, yearDay, quarter, week } = found;
    if ((day ?? yearDay) !== undefined) return withClock(evidence, { year, month, day, yearDay }, found);
    return { year, month, week, quarter: (month ?? week) === undefined ? quarter : undefined };
  };
  const all = [...new Set(["", ...clues.map(({ family }) => family)])].map(ofFamily);
  const best = all.reduce((most, parts) => (indexesOf(parts).length > indexesOf(most).length ? parts : most));
  return best === all[0] || indexesOf(best).length > 1 ? best : all[0];
}

/** Whether some parts have a year of the common era, and not that of a model. */
export function hasRealYear(evidence: Evidence, { year }: Parts): boolean {
  return year !== undefined && (evidence.counts(year, 1000, 9999) || hasShortYears(evidence, year));
}
