// Option timeFormat: the patterns of POSIX strptime, and the counts of the CF conventions.

import { DAY, dateInWeek } from "../../frames/calendar.js";
import { monthOf, parseStamp, parseTime, type Stamp, WHOLE_YEAR } from "../../frames/stamps.js";
import { option, say } from "../../message.js";
import { badOption } from "../../options.js";
import { parseNumber } from "../cells/number-text.js";
import { millisecondsOfDay, type ReadStamp, stampOf } from "./stamp-making.js";

/** The most digits of each directive that stands for a number. */
const DIGITS: Record<string, number> = { Y: 4, G: 4, j: 3, u: 1, w: 1 };
for (const letter of "ymdHIMSVUW") DIGITS[letter] = 2;

/** What each other directive matches. */
const TEXTS: Record<string, string> = {
  b: String.raw`\p{L}{3,12}\.?`,
  a: String.raw`\p{L}{2,12}\.?`,
  p: String.raw`[ap]\.?m?\.?`,
  f: String.raw`\d{1,12}`,
  z: String.raw`z|[-+]\d\d(?::?\d\d)?`,
  Z: "[a-z]{1,5}",
};

const SHORTHANDS: Record<string, string> = {
  ...{ F: "%Y-%m-%d", D: "%m/%d/%y", T: "%H:%M:%S", R: "%H:%M", OS: "%S" },
  ...{ e: "%d", k: "%H", l: "%I", B: "%b", h: "%b", A: "%a", t: " ", n: " " },
};

const COUNTED_UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(?:ms|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, 1000],
  [/^(?:mins?|minutes?)$/, 60_000],
  [/^(?:h|hrs?|hours?)$/, 3_600_000],
  [/^(?:d|days?)$/, DAY],
];

/** Gives the reader of cells in a format. `hasYear` tells that option year makes up for a format without one. */
export function formatReader(format: string, hasYear: boolean): ReadStamp {
  if (format === "%s") return countReader("seconds since 1970-01-01T00:00Z");
  return format.includes("%") ? patternReader(format, hasYear) : countReader(format);
}

function countReader(format: string): ReadStamp {
  const [unit, date] = format.trim().split(" since ");
  const step = COUNTED_UNITS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];
  const start = parseStamp(date?.trim() ?? "");
  if (!step || start?.order !== "ymd")
    throw badOption(
      "timeFormat",
      format,
      'days, hours, minutes, seconds or ms since a date, as in "days since 1899-12-30"',
    );
  // An hour is no exact fraction of a day, so long units are rounded to the millisecond, and others to a thousandth.
  const grain = step > 1000 ? 1 : 1000;
  return (cell) => {
    const count = parseNumber(cell);
    return Number.isFinite(count) ? { ...start, time: start.time + Math.round(count * step * grain) / grain } : null;
  };
}

type Fields = Record<string, string | undefined>;

function patternReader(format: string, hasYear: boolean): ReadStamp {
  const { pattern, groups } = compile(format);
  const letters = groups.join("");
  if (!hasYear && /[mbdjVUW]/.test(letters) && !/[YyG]/.test(letters))
    throw badOption("timeFormat", format, say`a pattern with a year, or give one with ${option("year")}`);
  return (cell) => {
    const match = pattern.exec(cell);
    if (!match) return null;
    const fields: Fields = {};
    groups.forEach((group, i) => {
      if (group.length === 1) {
        fields[group] = match[i + 1];
        return;
      }
      // Numbers that touch, as in %H%M, may have lost the zeros before them.
      let digits = match[i + 1].padStart(digitsOf(group), "0");
      for (const letter of group) {
        fields[letter] = digits.slice(0, DIGITS[letter]);
        digits = digits.slice(DIGITS[letter]);
      }
    });
    return stampOfFields(fields);
  };
}

function digitsOf(letters: string): number {
  return [...letters].reduce((sum, letter) => sum + DIGITS[letter], 0);
}

/** A format as a regular expression, and the directives in each of its groups. Numbers that touch share a group. */
function compile(format: string): { pattern: RegExp; groups: string[] } {
  const plain = format.replace(/%(OS|.)/g, (whole, letter) => SHORTHANDS[letter] ?? whole).trim();
  const token = new RegExp(`(?:%[${Object.keys(DIGITS).join("")}])+|%.?|\\s+|.`, "gsu");
  const groups: string[] = [];
  const source = plain.replace(token, (text) => {
    if (text.trim() === "") return String.raw`\s+`;
    if (text[0] !== "%" || text === "%%") return `\\u{${text.codePointAt(0)?.toString(16)}}`;
    const letters = text.replaceAll("%", "");
    groups.push(letters);
    if (letters in TEXTS) return `(${TEXTS[letters]})`;
    if (!(letters[0] in DIGITS)) {
      const known = [DIGITS, TEXTS, SHORTHANDS].flatMap(Object.keys).sort();
      throw badOption("timeFormat", format, `"%s" alone, or a pattern of %${known.join(", %")}`);
    }
    const most = digitsOf(letters);
    return `(\\d{${/^[YG]./.test(letters) ? most : 1},${most}})`;
  });
  const letters = groups.join("");
  if (new Set(letters).size < letters.length || letters === "")
    throw badOption("timeFormat", format, "a pattern that has each part once; %m is the month and %M the minute");
  if (letters.includes("I") !== letters.includes("p"))
    throw badOption("timeFormat", format, "%I together with %p, or %H for hours from 0 to 24");
  // Seconds may have a fraction, as with R's %OS.
  const hasFraction = !letters.includes("f") && groups.at(-1) === "S";
  if (hasFraction) groups.push("f");
  return { pattern: new RegExp(`^${source}${hasFraction ? String.raw`(?:[.,](\d{1,12}))?` : ""}$`, "iu"), groups };
}

function stampOfFields(fields: Fields): Stamp {
  const { Y, G, y, m, b, d, j, H = 0, I, M = 0, S = 0, f = 0, p, z, Z } = fields;
  const hour = I === undefined ? +H : +I > 12 ? NaN : (+I % 12) + (/^p/i.test(p ?? "") ? 12 : 0);
  const time = millisecondsOfDay(hour, +M, +S) + +`0.${f}e3`;
  const year = Y ?? G ?? y;
  const month = b === undefined ? +(m ?? 1) : monthOf(b.replace(".", ""));
  const hasWeek = (fields.V ?? fields.U ?? fields.W) !== undefined;
  let stamp: Stamp;
  if (hasWeek && year !== undefined && y === undefined) stamp = stampOfWeek(+year, fields, time);
  else if (hasWeek) stamp = stampOf(undefined, NaN, 1, time);
  else if (j !== undefined) stamp = stampOf(year === undefined ? year : +year, WHOLE_YEAR, +j, time);
  else if ((year ?? m ?? b ?? d) === undefined) stamp = stampOf(1970, 1, 1, time);
  else stamp = stampOf(year === undefined ? year : +year, month, +(d ?? 1), time);
  stamp.shortYear = y !== undefined;
  // A zone's letters are not unique, so any but UTC's are left to option timeZone.
  if (z !== undefined) stamp.offset = parseTime(`00:00${z}`)?.offset ?? null;
  else if (/^(?:z|utc|gmt)$/i.test(Z ?? "")) stamp.offset = 0;
  return stamp;
}

function stampOfWeek(year: number, { V, U, W, u, w }: Fields, time: number): Stamp {
  const system = V !== undefined ? "iso" : U !== undefined ? "sunday" : "monday";
  const date = dateInWeek(year, Number(V ?? U ?? W), Number(u ?? w ?? (system === "sunday" ? 0 : 1)), system);
  return stampOf(date.year, date.month, date.day, time);
}
