import { instantOf, MS_PER_UNIT } from "../frames/clock.js";
import type { DateOrder } from "../frames/stamps.js";
import type { TimeUnit } from "../frames/table.js";
import { badOption, checkOptionNames, oneOf } from "../options.js";
import { Markers } from "./numbers.js";

/** Options of `readTable` and `loadTable`. What is left out is worked out from the file. */
export interface ReadOptions {
  /** The name of the time column, or the names of its parts, such as `["year", "month", "day"]`. */
  timeColumn?: string | readonly string[];
  /** The unit in which dates are counted. Default: `"ms"`. */
  timeUnit?: TimeUnit;
  /** The date at time 0, or `"start"` for the earliest row. Default: 1970-01-01 UTC. */
  origin?: string | Date | number;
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
}

/** The names of all {@link ReadOptions}. */
export const READ_OPTION_NAMES: readonly (keyof ReadOptions)[] = [
  "timeColumn",
  "timeUnit",
  "origin",
  "missingValues",
  "delimiter",
  "decimal",
  "header",
  "skip",
  "encoding",
  "dateOrder",
];

/** {@link ReadOptions} once they are checked. */
export interface Settings extends Omit<ReadOptions, "origin" | "missingValues"> {
  origin?: number | "start";
  markers: Markers;
}

/** Checks the options that were given to the function called `owner`. */
export function settingsOf(options: ReadOptions | undefined, owner: string): Settings {
  checkOptionNames(options, READ_OPTION_NAMES, owner);
  const { origin, missingValues = [], ...given } = options ?? {};
  const check = (name: keyof typeof given, isValid: (value: unknown) => boolean, wanted: string) => {
    if (given[name] !== undefined && !isValid(given[name])) throw badOption(name, given[name], wanted);
  };
  check("timeColumn", isNameOrNames, "a column's name, or a list of up to 6 different names");
  check(
    "delimiter",
    (value) => typeof value === "string" && /^[^"\r\n\d]*$/.test(value),
    'a text such as ";" or "\\t"',
  );
  check("header", (value) => typeof value === "boolean", "true or false");
  check("skip", (value) => Number.isInteger(value) && (value as number) >= 0, "a whole number of lines, 0 or more");
  check("encoding", isEncoding, 'a name such as "utf-8", "utf-16le" or "windows-1252"');
  oneOf("timeUnit", given.timeUnit, Object.keys(MS_PER_UNIT));
  oneOf("decimal", given.decimal, [".", ","]);
  oneOf("dateOrder", given.dateOrder, ["dmy", "mdy", "ymd"]);
  if (!Array.isArray(missingValues) || ![...missingValues].every((v) => ["number", "string"].includes(typeof v))) {
    throw badOption("missingValues", missingValues, 'a list of numbers and texts, such as [-99.99, "n.d."]');
  }
  return { ...given, origin: originOf(origin, given.dateOrder), markers: new Markers(missingValues) };
}

function isNameOrNames(value: unknown): boolean {
  const names = [value].flat();
  const isList = names.length >= 1 && names.length <= 6 && new Set(names).size === names.length;
  return isList && names.every((name) => typeof name === "string");
}

function isEncoding(value: unknown): boolean {
  try {
    return typeof value === "string" && new TextDecoder(value).encoding !== "";
  } catch {
    return false;
  }
}

function originOf(origin: ReadOptions["origin"], dateOrder: DateOrder | undefined): Settings["origin"] {
  if (origin === undefined || origin === "start") return origin;
  // A bare year is far likelier than an origin two seconds after 1970.
  const instant = instantOf(/^\d{4}$/.test(String(origin)) ? `${origin}-01-01` : origin, dateOrder);
  if (Number.isNaN(instant)) throw badOption("origin", origin, '"start", or a date such as "2015-02-01 06:00"');
  return instant;
}
