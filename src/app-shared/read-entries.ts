// The options of `loadTable`, as people type them.

import { CALENDARS } from "../frames/calendar.js";
import { instantOf, isClock } from "../frames/clock.js";
import { numberIn } from "../frames/decimal-text.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { badOption } from "../options.js";
import { entriesOf, type OptionGroups } from "./option-entry.js";
import { flagOrText, listIn, numberOrText } from "./option-text.js";
import { whereIn } from "./where-text.js";

const NAMED_DELIMITERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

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

/** The calendar at the end may be left out. */
function clockIn(text: string): Clock {
  const [, unit, date, name = "standard"] = /^\s*(\w+) since (.+?)(?:[, ]+([a-z_]{6,}|36\d_day))?\s*$/.exec(text) ?? [];
  const calendar = new Map(Object.entries(CALENDARS)).get(name);
  const clock = { unit, origin: instantOf(date, undefined, { calendar }), calendar };
  if (calendar && isClock(clock)) return clock;
  throw badOption(
    "clock",
    text,
    "ms, s, min, h or d since a date, and then any calendar, as in d since 2000-01-01 noleap",
  );
}

const NAMES = {
  takes: "names",
  read: (text: string) => (text.includes(",") ? listIn(text) : text),
  isList: true,
  mayBeName: true,
};

const NAME_OR_NUMBER = { read: (text: string) => (/^\d{1,3}$/.test(text) ? Number(text) : text), mayBeName: true };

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
    block: {
      label: "Table in the file",
      takes: "title",
      help: "one of several tables in a text file, by its title or its number from 1",
      hint: "such as 2",
      ...NAME_OR_NUMBER,
    },
    path: {
      label: "Path in the JSON",
      takes: "keys",
      help: "the way to the table in JSON, such as hourly or series.0.values",
      hint: "auto",
    },
    sheet: {
      label: "Sheet",
      takes: "name",
      help: "a workbook's sheet, by its name or its number from 1",
      hint: "auto",
      ...NAME_OR_NUMBER,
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
    timeStart: {
      label: "First time",
      takes: "time",
      help: "for a file with no times: the date or number of its first row",
      hint: "such as 2015-02-01",
      read: numberOrText,
    },
    timeStep: {
      label: "Time step",
      takes: "length",
      help: "the step from row to row in such a file: a number, or a length such as 1d or 1mo",
      hint: "such as 1d",
      read: numberOrText,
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
    clock: {
      label: "Count on clock",
      takes: "clock",
      help: "count dates in another unit, origin and calendar, such as 'd since 2000-01-01 noleap'",
      hint: "such as d since 2000-01-01 noleap",
      read: clockIn,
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

export const READ_OPTIONS = entriesOf(READ_GROUPS);
