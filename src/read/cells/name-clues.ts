import { show, showColumns } from "../../errors.js";
import type { Phrase } from "../../message.js";
import { isLabel } from "./kinds.js";
import { parseNumber } from "./number-text.js";

/** Longer cells are judged by their start. */
const LONGEST_NAME = 200;

const TIME_WORD =
  /(?<!\p{L})(?:date\p{L}*|time(?! ?(?:series|zone|step))\p{L}*|datum|zeit|fecha|temps|tiempo|tijd|days?|tag|doy|years?|yr|yy\p{L}*|jahr|months?|hours?)(?!\p{L})|^t$|^(?:дата|время|年月日|日[時付期]|[時时][刻間间]|일시|날짜)/iu;

/** Whether a name speaks of time. */
export function isTimeName(name = ""): boolean {
  return TIME_WORD.test(name.slice(0, LONGEST_NAME).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
}

/** A name's words in lower case, without accents, a unit in brackets, a zone, or the suffix of a repeated name. */
export function wordsOf(name = ""): string[] {
  const bare = name.slice(0, LONGEST_NAME).replace(/(?<=.)[[(].*|\.\d$/s, "");
  const plain = bare
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2");
  return (plain.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).filter((word) => !/^(?:utc|gmt|lst|local)$/.test(word));
}

const PLAIN_TIME_NAME = new RegExp(
  "^(?:(?:elapsed|sim|simulation|model|decimal|dec|frac|unix|epoch|julian|obs) ?)?" +
    "(?:time|date|date ?time|time ?stamp|zeit|datum|temps|tiempo|tijd|fecha|years?|yr|jahr|months?|weeks?|days?|doy|" +
    "day of year|hours?|minutes?|seconds?|secs?|elapsed|epoch|m?jd)" +
    "(?: (?:in )?(?:ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|y|yrs?|years|bp|ce|ad|dec|decimal|frac))?$",
);

/** Whether a name is that of a time axis and nothing else, as "TIME (h)" is and "residence time" is not. */
export function isPlainTimeName(name: string): boolean {
  // A capital T is more often a temperature.
  return /^t(?: ?[[(](?:ms|s|min|h|d|yr?)[\])])?$/.test(name) || PLAIN_TIME_NAME.test(wordsOf(name).join(" "));
}

/** Such as "[mm]", "W/m2", "degC", "---" or a format. */
const SURE_UNIT = /^(?:[[(].*|[^\s[(]*[/%°^²³].*|-+|\d+\p{L}|(?:yy|dd|mm|hh)+[-.:].*|deg.*|units?)$/iu;
/** Units that also serve as names. */
const UNIT_WORD =
  /^(?:[kcmµu]?[mgsl]|[hk]?pa|mbar|mv|pp[mbt]|[cfkdh]|cfs|utc|yyyy|yr|dd|hh|celsius|kelvin|percent|(?:sec|second|min|minute|hour|day|week|month|year|volt|(?:met|lit)(?:er|re))s?)$/i;

// The scores rank rows that could all be the header. A name counts 1, and a row's score is the mean of its cells.

/** Over a half, so that a row of units loses to one in which only half of the cells are names. */
const SURE_UNIT_SCORE = 0.6;
/** Small, as "day" and "h" are names too. It settles a tie between a row of names and the units below it. */
const UNIT_WORD_SCORE = 0.25;
/** A word for time above the time makes up for a unit in each name, as in "Date, T/°C, P/hPa". */
const TIME_NAME_BONUS = SURE_UNIT_SCORE;
/** For a word for time that is also a unit. It is smaller, so that "days" loses to "time" in the row above. */
const TIME_UNIT_BONUS = 0.2;

/** How surely a cell is a unit rather than a name, from 0 to 1. */
export function unitScore(cell = ""): number {
  const start = cell.slice(0, LONGEST_NAME);
  return SURE_UNIT.test(start) ? SURE_UNIT_SCORE : UNIT_WORD.test(start) ? UNIT_WORD_SCORE : 0;
}

/** How much some cells look like names. A title leaves cells empty and a row of groups repeats them, so neither counts. */
export function nameScore(names: readonly string[], key: number): number {
  const isName = (name: string) => name !== "" && !isLabel(name) && Number.isNaN(parseNumber(name));
  const score = [...new Set(names)].filter(isName).reduce((sum, name) => sum + 1 - unitScore(name), 0);
  // "Day" is a name and no unit if the other cells of its row are all names.
  const isAmongNames = names.length > 3 && names.every((name, i) => i === key || (isName(name) && !unitScore(name)));
  const timeBonus = UNIT_WORD.test(names[key] ?? "") && !isAmongNames ? TIME_UNIT_BONUS : TIME_NAME_BONUS;
  return score / names.length + (isTimeName(names[key]) ? timeBonus : 0);
}

/** Names fit for use: on one line, V1, V2, … where there is none, and with .1, .2, … where one is repeated. */
export function namesOnce(names: readonly string[], notes: Phrase[]): string[] {
  const tidy = names.map(
    (name, i) =>
      name
        .replace(/^'(.*)'$/, "$1")
        .replace(/\r?\n/g, " ")
        .normalize() || `V${i + 1}`,
  );
  const taken = new Set(tidy);
  const lastSuffix = new Map<string, number>();
  const repeats: [given: string, made: string][] = [];
  const distinct = tidy.map((name) => {
    let suffix = lastSuffix.get(name);
    if (suffix === undefined) {
      lastSuffix.set(name, 0);
      return name;
    }
    do suffix++;
    while (taken.has(`${name}.${suffix}`));
    lastSuffix.set(name, suffix);
    repeats.push([name, `${name}.${suffix}`]);
    return `${name}.${suffix}`;
  });
  if (repeats.length > 0) {
    const [[given, made], ...others] = repeats;
    const likewise = others.length > 0 ? `; likewise ${showColumns(others.map(([, name]) => ({ name })))}` : "";
    notes.push(`the name ${show(given)} is repeated, so one is now ${show(made)}${likewise}`);
  }
  return distinct;
}
