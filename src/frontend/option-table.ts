// The library's options as text. One entry makes a flag, a field of the viewer and a column of the Fortran rows.
import { CALENDARS } from "../frames/calendar.js";
import { MS_PER_UNIT } from "../frames/table.js";
import { METHOD_NAMES } from "../methods/index.js";
import { badOption } from "../options.js";
import { MEASURES, STAMPS } from "../series/meaning.js";
import { MISSING_RULES } from "../series/missing.js";
import { SIDE_RULES } from "../series/outside.js";
import { TIE_RULES } from "../series/ties.js";
import { flagOrText, listIn, numberIn, numberOrText, type Typed } from "./typed.js";
import { whereIn } from "./where-text.js";

/** How one option is offered and read. The library checks its value. */
export interface OptionEntry {
  /** The name of its field in the viewer. */
  label: string;
  /** What its flag takes, as in `--period <length>`. */
  takes: string;
  help: string;
  /** What the viewer offers. Without these it has a field for text. */
  choices?: readonly string[];
  /** What that field shows while it is empty. */
  hint?: string;
  /** From the text to the library's value. Without it, the text is the value. */
  read?(text: string): unknown;
  /** Whether one value may hold commas. */
  isList?: boolean;
  /** Whether it is a length of time, which beside dates has a unit. */
  isLength?: boolean;
  /** Whether a file could have a name that looks like a list or a number. */
  mayBeName?: boolean;
}

/** Options by name, under the title of their group. */
export type OptionGroups = Readonly<Record<string, Readonly<Record<string, OptionEntry>>>>;

const NAMED_DELIMITERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

function outsideIn(text: string): unknown {
  const sides = listIn(text).map(numberOrText);
  if (sides.length > 2) throw badOption("outside", text, "one rule, or two for left and right, such as hold,nan");
  return sides.length === 2 ? sides : sides[0];
}

function slopesIn(text: string): number[] {
  return listIn(text).map((entry) => {
    if (entry !== "NA" && Number.isNaN(numberIn(entry))) throw badOption("slopes", text, "numbers, such as 0,-1.5");
    return numberIn(entry);
  });
}

function limitsIn(text: string): number[] {
  const limits = listIn(text).map((entry) =>
    /^[-+]?(?:inf|infinity|∞)$/i.test(entry) ? Number(entry.replace(/[^-+]+/, "Infinity")) : numberIn(entry),
  );
  if (limits.length === 2 && !limits.some(Number.isNaN)) return limits;
  throw badOption("limits", text, "the lowest and the highest value, such as 0,100 or 0,Inf");
}

function yearsIn(text: string): number | number[] {
  const [, first, last] = /^\s*(\d+)(?:\s*[-,:]\s*(\d+))?\s*$/.exec(text) ?? [];
  if (first === undefined || Number(last) < Number(first)) {
    throw badOption("year", text, "a year, or a first and a last such as 2021,2030");
  }
  return last === undefined ? Number(first) : [Number(first), Number(last)];
}

function widthsIn(text: string): number[] {
  const widths = listIn(text).map(numberIn);
  if (widths.every((width) => Number.isInteger(width) && width > 0)) return widths;
  throw badOption("widths", text, "whole numbers of characters, such as 4,2,6");
}

const LENGTH = { takes: "length", read: numberOrText, isLength: true };
const NAMES = {
  takes: "names",
  read: (text: string) => (text.includes(",") ? listIn(text) : text),
  isList: true,
  mayBeName: true,
};

/** The options of a column's curve. */
export const CURVE_GROUPS: OptionGroups = {
  Interpolating: {
    method: {
      label: "Methods",
      takes: "name",
      help: `${METHOD_NAMES.join(", ")} (default: linear, or constant for intervals)`,
    },
    slopes: {
      label: "Slopes",
      takes: "numbers",
      help: "start,end for the method clamped; one for each row for hermite",
      hint: "such as 0,0",
      read: slopesIn,
      isList: true,
    },
    lambda: {
      label: "Smoothness",
      takes: "number",
      help: "for the method smoothing: larger is smoother (default: chosen from the data)",
      hint: "auto",
      read: numberOrText,
    },
    outside: {
      label: "Outside the data",
      takes: "rule",
      help: "past the data: error (default), nan, hold, linear, extend or a number; two of those for left,right; or repeat",
      choices: [...SIDE_RULES, "repeat", "0"],
      read: outsideIn,
      isList: true,
    },
  },
  "What a value means": {
    measured: {
      label: "Measured as",
      takes: "kind",
      help: "instant (default), or the mean or total of the row's interval",
      choices: MEASURES,
    },
    stamp: {
      label: "Stamped at",
      takes: "edge",
      help: "a row's time is the start (default) or the end of its interval",
      choices: STAMPS,
    },
    limits: {
      label: "Limits",
      takes: "low,high",
      help: "the curve stays within these, such as 0,100 or 0,Inf",
      hint: "such as 0,Inf",
      read: limitsIn,
      isList: true,
    },
    angle: {
      label: "Full turn",
      takes: "turn",
      help: "the values are directions, and this is a full turn, such as 360",
      hint: "such as 360",
      read: numberOrText,
    },
    lag: { ...LENGTH, label: "Lag", help: "added to every time, such as 2h or -30min", hint: "none" },
  },
  "Cycles, ties and gaps": {
    period: {
      ...LENGTH,
      label: "Period",
      help: "repeat the data in cycles of this length, such as 365d",
      hint: "none",
    },
    ties: {
      label: "Repeated times",
      takes: "rule",
      help: "for a repeated time: error (default), jump, mean, first, last, min or max",
      choices: TIE_RULES,
    },
    missing: {
      label: "Missing values",
      takes: "rule",
      help: "for a missing value: skip (default), keep or error",
      choices: MISSING_RULES,
    },
    maxGap: {
      ...LENGTH,
      label: "Longest gap",
      help: "there is no value between two that are further apart than this",
      hint: "any",
    },
    backend: {
      label: "Backend",
      takes: "name",
      help: "auto (default), wasm or js; all give the same numbers",
      choices: ["auto", "wasm", "js"],
    },
  },
};

/** The options of the reader. */
export const READ_GROUPS: OptionGroups = {
  "Choosing the data": {
    where: {
      label: "Only where",
      takes: "name=value",
      help: "keep the rows with these values, or pick a place in a grid, such as lat=47.6,lon=-122.3",
      hint: "such as station=A",
      read: whereIn,
      isList: true,
    },
    pivot: {
      ...NAMES,
      label: "Pivot by",
      help: "make one column for each key in these columns",
      hint: "such as depth",
    },
    across: {
      label: "Across the header",
      takes: "what",
      help: "what runs along the header: time or months",
      choices: ["time", "months"],
    },
    sheet: {
      label: "Sheet",
      takes: "name",
      help: "a workbook's sheet, by its name or its number from 1",
      hint: "auto",
      read: (text) => (/^\d{1,3}$/.test(text) ? Number(text) : text),
      mayBeName: true,
    },
    entry: { label: "File in the archive", takes: "name", help: "the file to read in a zip archive", hint: "auto" },
    missingValues: {
      label: "Missing markers",
      takes: "markers",
      help: "further markers of a missing value, such as -99.99,n.d.",
      hint: "such as -99.9",
      read: (text) => listIn(text).map(numberOrText),
      isList: true,
    },
  },
  "Reading the time": {
    timeColumn: {
      ...NAMES,
      label: "Time column",
      help: "the time column, or its parts, such as year,month,day",
      hint: "auto",
    },
    timeFormat: {
      label: "Time format",
      takes: "pattern",
      help: "a strptime pattern such as '%y%j', or a count such as 'days since 1899-12-30'",
      hint: "such as %y%j",
    },
    dateOrder: {
      label: "Date order",
      takes: "order",
      help: "for dates such as 01/02/03: dmy, mdy or ymd",
      choices: ["dmy", "mdy", "ymd"],
    },
    timeZone: {
      label: "Time zone",
      takes: "zone",
      help: "the zone of dates that name none, such as Europe/Berlin or +09:00 (default: UTC)",
      hint: "UTC",
    },
    calendar: {
      label: "Calendar",
      takes: "name",
      help: "standard, noleap or 360_day",
      choices: [...new Set(Object.values(CALENDARS))],
    },
    year: {
      label: "Lay on year",
      takes: "years",
      help: "lay the rows on this year, or on each from a first to a last, such as 2021,2030",
      hint: "such as 2021",
      read: yearsIn,
    },
    timeUnit: {
      label: "Time unit",
      takes: "unit",
      help: "on a file with dates, what numbers count and rates are per: ms, s, min, h or d",
      choices: Object.keys(MS_PER_UNIT),
    },
    origin: {
      label: "Origin",
      takes: "date",
      help: "the date that those numbers count from, or start (default: 1970-01-01)",
      hint: "1970-01-01",
    },
  },
  "Reading the text": {
    delimiter: {
      label: "Delimiter",
      takes: "text",
      help: "what stands between cells, such as ';', tab or space",
      hint: "auto",
      read: (text) => NAMED_DELIMITERS.get(text) ?? text,
    },
    widths: {
      label: "Cell widths",
      takes: "numbers",
      help: "the widths of cells with no delimiter, such as 4,2,6; the last repeats",
      hint: "such as 4,2,6",
      read: widthsIn,
      isList: true,
    },
    decimal: { label: "Decimal mark", takes: "mark", help: "the decimal mark: . or ,", choices: [".", ","] },
    header: {
      label: "Header",
      takes: "",
      help: "a row of names stands above the data",
      choices: ["true", "false"],
      read: flagOrText,
    },
    skip: {
      label: "Lines to skip",
      takes: "lines",
      help: "lines to pass over at the top",
      hint: "auto",
      read: numberOrText,
    },
    comment: {
      label: "Comment marks",
      takes: "marks",
      help: "further marks that start a comment, such as '//,*'",
      hint: "such as //",
      read: listIn,
      isList: true,
    },
    encoding: { label: "Encoding", takes: "name", help: "such as utf-8, utf-16le or windows-1252", hint: "auto" },
  },
};

function entriesOf(groups: OptionGroups): ReadonlyMap<string, OptionEntry> {
  return new Map(Object.values(groups).flatMap((group) => Object.entries(group)));
}

export const CURVE_OPTIONS = entriesOf(CURVE_GROUPS);
export const READ_OPTIONS = entriesOf(READ_GROUPS);

/** The library's values for those of `options` that were typed. */
export function valuesIn(typed: Typed, options: ReadonlyMap<string, OptionEntry>): Record<string, unknown> {
  const given = [...options].flatMap(([name, { read }]) => {
    const text = typed[name];
    return text === undefined ? [] : [[name, read ? read(text) : text]];
  });
  return Object.fromEntries(given);
}
