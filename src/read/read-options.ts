import { ForcingsError } from "../errors.js";
import { CALENDARS } from "../frames/calendar.js";
import { instantOf, isClock, showReckoning } from "../frames/clock.js";
import { type Calendar, type Clock, MS_PER_UNIT, type Table, type TimeUnit } from "../frames/table.js";
import { isTimeZone } from "../frames/zone.js";
import { notation, option, type Phrase, say } from "../message.js";
import { badOption, checkOptionNames, oneOf } from "../options.js";
import type { CellRules } from "./cells/kinds.js";
import { Markers } from "./cells/number-text.js";
import { type ReadStamp, readWithOrWithoutYear, readWithZoneLabel } from "./time/stamp-making.js";
import { formatReader } from "./time/time-format.js";

/** Options of `readTable` and `loadTable`. What is left out is worked out from the file. */
export interface ReadOptions {
  /** The name of the time column, or the names of its parts, such as `["year", "month", "day"]`. */
  timeColumn?: string | readonly string[];
  /** For a file with no times: the date or number of its first row. Every column is then a value. */
  timeStart?: string | Date | number;
  /** The step from row to row in such a file: a number, or a length such as `"1d"` or `"1mo"`. */
  timeStep?: string | number;
  /** The unit in which dates are counted. Default: `"ms"`. */
  timeUnit?: TimeUnit;
  /** The date at time 0, or `"start"` for the earliest row. Default: 1970-01-01 UTC. */
  origin?: string | Date | number;
  /** The clock of another table. Dates are then counted as its are: in the same unit, origin and calendar. */
  clock?: Clock | null;
  /** Further markers of a missing value, such as `[-99.99, "n.d."]`. */
  missingValues?: readonly (number | string)[];
  /** What stands between cells. `" "` means any run of blanks and tabs. */
  delimiter?: string;
  /** The decimal mark. */
  decimal?: "." | ",";
  /** Whether a row of names stands above the data. */
  header?: boolean;
  /** How many lines to pass over at the top, blank lines and comments included. */
  skip?: number;
  /** The encoding of bytes, by a name that `TextDecoder` knows. */
  encoding?: string;
  /** The order of day, month and year in dates such as 01/02/03. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** How the time is written: a `strptime` pattern such as `"%y%j"`, or a count such as `"days since 1899-12-30"`. */
  timeFormat?: string;
  /** The zone of dates that name none, such as `"Europe/Berlin"` or `"+09:00"`. Default: UTC. */
  timeZone?: string;
  /** The calendar of the dates, by its CF name. Default: `"standard"`. */
  calendar?: keyof typeof CALENDARS;
  /** Lays the rows' months, days and hours on this year, or on each year from a first to a last. */
  year?: number | readonly [first: number, last: number];
  /** Keeps the rows that have these values, such as `{ ID: 2, station: "A" }`. */
  where?: Readonly<Record<string, number | string>>;
  /** A column of keys, or several. The table gets one column for each key, and one row for each time. */
  pivot?: string | readonly string[];
  /** What runs along the header: times, with a series in each row, or the twelve months, with a year in each row. */
  across?: "time" | "months";
  /** Further marks that start a comment, such as `["//", "*"]`. */
  comment?: string | readonly string[];
  /** The widths of cells that have no delimiter, in characters. The last width repeats. */
  widths?: readonly number[];
  /** One of several tables in a text file, by its number from 1 or by its title line. */
  block?: string | number;
  /** In JSON, the way to the table, such as `"hourly"` or `"series.0.values"`. Default: the table with most cells. */
  path?: string;
  /** A workbook's sheet, by its name or its number from 1. Default: the first that holds a table. */
  sheet?: string | number;
  /** The name of a file in a zip archive. Default: the only text file. */
  entry?: string;
}

/** Options of `loadTable`. */
export interface LoadOptions extends ReadOptions {
  /** Stops the loading. */
  signal?: AbortSignal;
}

/** The names of all {@link ReadOptions}. */
export const READ_OPTION_NAMES: readonly (keyof ReadOptions)[] = [
  "timeColumn",
  "timeStart",
  "timeStep",
  "timeUnit",
  "origin",
  "clock",
  "missingValues",
  "delimiter",
  "decimal",
  "header",
  "skip",
  "encoding",
  "dateOrder",
  "timeFormat",
  "timeZone",
  "calendar",
  "year",
  "where",
  "pivot",
  "across",
  "comment",
  "widths",
  "block",
  "path",
  "sheet",
  "entry",
];

/** {@link LoadOptions} once they are checked, with one form for each. */
export interface ReadSettings extends Omit<LoadOptions, "calendar" | "year" | "pivot" | "comment">, CellRules {
  calendar?: Calendar;
  year?: readonly [first: number, last: number];
  pivot: readonly string[];
  comment: readonly string[];
  /** Reads the same file with these options changed, to try out advice. Gives nothing if it is then refused. */
  tryWith(options: ReadOptions): Table | undefined;
}

const MOST_TIME_PARTS = 6;
const LONGEST_TIME_FORMAT = 200;

type Rule = readonly [isValid: (value: unknown) => boolean, wanted: Phrase];

const RULES: Partial<Record<keyof LoadOptions, Rule>> = {
  timeColumn: [
    (value) => isNameOrNames(value) && [value].flat().length <= MOST_TIME_PARTS,
    `a column's name, or a list of up to ${MOST_TIME_PARTS} different names`,
  ],
  timeStart: [
    (value) => isText(value, /\S/) || Number.isFinite(value) || value instanceof Date,
    'a number, or a date such as "2015-02-01"',
  ],
  timeStep: [(value) => isText(value, /\S/) || Number.isFinite(value), 'a number, or a length such as "1d" or "1mo"'],
  block: [(value) => isText(value, /\S/) || isWhole(value, 1), "a table's title, or its number from 1"],
  clock: [
    (value) => value === null || (isClock(value) && Object.values(CALENDARS).includes(value.calendar ?? "standard")),
    "the clock of another table, as in other.clock",
  ],
  missingValues: [(value) => isListOf(value, isNumberOrText), 'a list of numbers and texts, such as [-99.99, "n.d."]'],
  delimiter: [(value) => isText(value, /^[^"\r\n\d]*$/), 'a text such as ";" or "\\t"'],
  header: [(value) => typeof value === "boolean", "true or false"],
  skip: [(value) => isWhole(value, 0), "a whole number of lines, 0 or more"],
  encoding: [isEncoding, 'a name such as "utf-8", "utf-16le" or "windows-1252"'],
  timeFormat: [
    (value) => isText(value, /%| since /) && value.length <= LONGEST_TIME_FORMAT,
    'a pattern such as "%d/%m/%Y %H:%M", or a count such as "days since 1899-12-30"',
  ],
  timeZone: [isTimeZone, 'a name such as "Europe/Berlin", or an offset such as "+09:00"'],
  year: [
    isYearOrYears,
    say`a year from 1 to 9999, or a first and a last such as ${notation("[2021, 2030]", "2021,2030")}`,
  ],
  where: [isSelection, "a number or a text for each column's name"],
  pivot: [isNameOrNames, "a column's name, or a list of different names"],
  comment: [
    (value) => isListOf([value].flat(), (mark) => isText(mark, /^[^\s\d][^\r\n]*$/)),
    'a list of marks that start with neither a digit nor a blank, such as ["//", "*"]',
  ],
  widths: [
    (value) => isListOf(value, (width) => isWhole(width, 1)) && value.length > 0,
    "a list of whole numbers of characters, such as [4, 2, 6]",
  ],
  sheet: [(value) => isText(value, /./) || isWhole(value, 1), "a sheet's name, or its number from 1"],
  path: [(value) => typeof value === "string", 'keys and indexes with dots between, such as "series.0.values"'],
  entry: [(value) => isText(value, /./), "the name of a file in the archive"],
  signal: [(value) => typeof (value as AbortSignal)?.throwIfAborted === "function", "an AbortSignal"],
};

/** Options that leave no room for some others. */
const CLASHES: readonly (readonly [keyof ReadOptions, readonly (keyof ReadOptions)[]])[] = [
  ["widths", ["delimiter"]],
  ["clock", ["timeUnit", "origin"]],
  ["timeStart", ["timeColumn", "timeFormat", "across", "year"]],
];

/** Checks the options that were given to the function called `owner`. */
export function settingsOf(options: LoadOptions | undefined, owner: string): ReadSettings {
  checkOptionNames(options, owner === "loadTable" ? [...READ_OPTION_NAMES, "signal"] : READ_OPTION_NAMES, owner);
  for (const [name, [isValid, wanted]] of Object.entries(RULES)) {
    const value = options?.[name as keyof LoadOptions];
    if (value !== undefined && !isValid(value)) throw badOption(name, value, wanted);
  }
  const given = options ?? {};
  oneOf("timeUnit", given.timeUnit, Object.keys(MS_PER_UNIT));
  oneOf("decimal", given.decimal, [".", ","]);
  oneOf("dateOrder", given.dateOrder, ["dmy", "mdy", "ymd"]);
  oneOf("across", given.across, ["time", "months"]);
  oneOf("calendar", given.calendar, Object.keys(CALENDARS));
  for (const [name, rivals] of CLASHES) {
    const rival = options?.[name] === undefined ? undefined : rivals.find((each) => options[each] !== undefined);
    if (rival) throw badOption(rival, options?.[rival], say`either that or ${option(name)}`);
  }
  if ((given.timeStart === undefined) !== (given.timeStep === undefined)) {
    throw new ForcingsError("bad-option", say`${option("timeStart")} and ${option("timeStep")} go together; give both`);
  }
  const settings = inOneForm(given);
  // The file may yet tell of a calendar that has the origin's date, such as 30 February.
  if (Number.isNaN(instantOfOrigin({ ...settings, calendar: settings.calendar ?? "360_day" }))) originOf(settings);
  return settings;
}

/** The settings of a trial. */
export function changedSettings(settings: ReadSettings, options: ReadOptions): ReadSettings {
  return inOneForm({ ...settings, ...options });
}

function inOneForm({ calendar, year, pivot = [], comment = [], ...given }: LoadOptions): ReadSettings {
  return {
    ...given,
    markers: new Markers(given.missingValues ?? []),
    readStamp: stampReaderOf(given.timeFormat, year !== undefined),
    hasWordDates: year !== undefined,
    calendar: calendar && CALENDARS[calendar],
    year: typeof year === "number" ? [year, year] : year,
    pivot: [pivot].flat(),
    comment: [comment].flat(),
    tryWith: () => undefined,
  };
}

function stampReaderOf(timeFormat: string | undefined, hasYear: boolean): ReadStamp {
  if (timeFormat !== undefined) return formatReader(timeFormat, hasYear);
  return hasYear ? readWithOrWithoutYear : readWithZoneLabel;
}

function isText(value: unknown, pattern: RegExp): value is string {
  return typeof value === "string" && pattern.test(value);
}

function isWhole(value: unknown, least: number): value is number {
  return Number.isInteger(value) && (value as number) >= least;
}

function isNumberOrText(value: unknown): boolean {
  return typeof value === "number" || typeof value === "string";
}

function isListOf(value: unknown, isEntry: (entry: unknown) => boolean): value is unknown[] {
  return Array.isArray(value) && [...value].every(isEntry);
}

function isNameOrNames(value: unknown): boolean {
  const names = [value].flat();
  return names.length > 0 && new Set(names).size === names.length && names.every((name) => typeof name === "string");
}

function isYearOrYears(value: unknown): boolean {
  const [first, last, ...more] = Array.isArray(value) ? value : [value, value];
  return isWhole(first, 1) && isWhole(last, first) && last <= 9999 && more.length === 0;
}

function isSelection(value: unknown): boolean {
  const isRecord = Object.prototype.toString.call(value) === "[object Object]";
  return isRecord && Object.values(value as object).every((each) => isNumberOrText(each) && !Number.isNaN(each));
}

function isEncoding(value: unknown): boolean {
  try {
    return typeof value === "string" && new TextDecoder(value).encoding !== "";
  } catch {
    return false;
  }
}

/** The instant of a date that an option gives, in the zone and calendar of the settings, or NaN. */
export function instantOfDate(date: string | Date | number, settings: ReadSettings): number {
  // A bare year is far likelier than a date two seconds after 1970.
  return instantOf(/^\d{4}$/.test(String(date)) ? `${date}-01-01` : date, settings.dateOrder, settings);
}

function instantOfOrigin(settings: ReadSettings): number | "start" {
  const { origin } = settings;
  return origin === undefined || origin === "start" ? (origin ?? 0) : instantOfDate(origin, settings);
}

/** The instant at time 0, in the zone and calendar of the settings. */
export function originOf(settings: ReadSettings): number | "start" {
  const instant = instantOfOrigin(settings);
  if (!Number.isNaN(instant)) return instant;
  throw badOption("origin", settings.origin, `"start", or a date${showReckoning(settings)} such as "2015-02-01 06:00"`);
}
