// The table of forcings that the user gives: one row for each function.

import { ForcingsError, naming, show, showList } from "../errors.js";
import {
  type CurveSettings,
  INTERPOLATE_OPTION_NAMES,
  type InterpolateOptions,
  readSettings,
} from "../fitting/settings.js";
import { isRecord, isTable } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { option, pass, say } from "../message.js";
import type { MethodName } from "../methods/index.js";
import { isList } from "../options.js";
import { READ_OPTION_NAMES, type ReadOptions, settingsOf } from "../read/read-options.js";
import { isAmount, type Measured } from "../series/meaning.js";
import { checkNames } from "./names.js";

/**
 * One forcing function. Without `embed`, `forcingFunctions` takes only `outside`, `period` and the methods of the three
 * modes among the options.
 */
export interface ForcingRow extends Omit<InterpolateOptions, "backend">, ReadOptions {
  /** The function's name. */
  name: string;
  /** An absolute or relative path; or a table, for `embed` and `loadForcings`. */
  file: string | Table;
  /** The name of a column in that file. */
  column: string;
  /** 0: the value at the end of the interval. 1: at its beginning. Any other integer: linear. `method` replaces it. */
  mode?: number;
  /** False: `f(time)`. True: `f(time, z)`, which returns `z` unless that is NaN. */
  default: boolean;
}

/** Rows as records, or as an object of columns where null leaves a field out and a lone value serves every row. */
export type ForcingRows =
  | readonly ForcingRow[]
  | { [Field in keyof ForcingRow]: ArrayLike<ForcingRow[Field] | null> | Lone<ForcingRow[Field]> };

/** In an object of columns, a list is always a column. */
type Lone<Value> = Exclude<Value, ArrayLike<unknown> & object>;

/** A row once it is checked. */
export interface CheckedRow {
  /** What messages call the row. */
  place: string;
  name: string;
  file: string | Table;
  column: string;
  hasDefault: boolean;
  method: MethodName | undefined;
  settings: CurveSettings;
  /** Only those that were given. */
  readOptions: ReadOptions;
  /** The fields given that only JavaScript can act on. */
  engineFields: string[];
}

type Fields = Record<string, unknown>;

const COMMON_FIELDS = ["name", "file", "column", "mode", "default", "outside", "period", "method"];

function knownFields(): string[] {
  const ofCurves = INTERPOLATE_OPTION_NAMES.filter((name) => name !== "backend");
  return [...new Set([...COMMON_FIELDS, ...ofCurves, ...READ_OPTION_NAMES])];
}

function recordsOf(rows: unknown): unknown[] {
  if (Array.isArray(rows)) return Array.from(rows);
  if (!isRecord(rows)) {
    throw new ForcingsError("bad-data", `the rows are ${show(rows)}; pass an array of records or an object of columns`);
  }
  if (!isList(rows.name)) return [rows];
  const { length } = rows.name;
  const columns = Object.entries(rows);
  for (const [field, column] of columns) {
    if (!isList(column) || column.length === length) continue;
    const problem = `field ${show(field)} has ${column.length} entries, but there are ${length} names`;
    throw new ForcingsError("bad-data", `${problem}; give it one for each row`);
  }
  return Array.from({ length }, (_, i) =>
    Object.fromEntries(columns.map(([field, column]) => [field, isList(column) ? column[i] : column])),
  );
}

function badField(field: string, value: unknown, wanted: string): ForcingsError {
  return new ForcingsError("bad-data", `${field} is ${value === undefined ? "missing" : show(value)}; give ${wanted}`);
}

function textField(fields: Fields, field: string, wanted: string): string {
  const text = fields[field];
  if (typeof text !== "string" || text.trim() === "") throw badField(field, text, `${wanted} as text`);
  if (/\p{Cc}/u.test(text)) throw badField(field, text, `${wanted} without control characters`);
  return text;
}

function fileOf(fields: Fields, readOptions: ReadOptions): string | Table {
  const { file } = fields;
  if (!isRecord(file)) return textField(fields, "file", "a path");
  if (!isTable(file)) throw badField("file", file, "a path, or a table as from loadTable");
  const [unused] = Object.keys(readOptions);
  if (unused === undefined) return file;
  const problem = `field ${show(unused)} says how to read a file, but file is a table that is already read`;
  throw new ForcingsError("bad-option", `${problem}; pass it to loadTable instead`);
}

function methodOf({ mode, method, measured }: Fields): MethodName | undefined {
  // Means and totals have a method of their own.
  if (mode === undefined && method === undefined && measured !== undefined) return undefined;
  if (!Number.isInteger(mode) && (mode !== undefined || method === undefined)) {
    throw badField("mode", mode, "an integer: 0 for the next value, 1 for the previous one, any other for linear");
  }
  if (method === undefined && mode !== 1 && (measured === "mean" || isAmount(measured as Measured))) {
    const problem = say`mode ${Number(mode)} joins readings, and does not suit ${option("measured", measured)}`;
    throw new ForcingsError(
      "bad-option",
      say`${problem}; leave mode out, or ${pass("method", "constant", "mean-preserving")}`,
    );
  }
  return (method as MethodName | undefined) ?? (mode === 0 ? "next" : mode === 1 ? "constant" : "linear");
}

function checkRow(record: unknown, place: string): CheckedRow {
  if (!isRecord(record)) throw badField("the row", record, "a record with name, file, column, mode and default");
  const given = Object.entries(record).filter(([, value]) => value !== undefined && value !== null);
  const known = knownFields();
  const unknown = Object.keys(record).find((field) => !known.includes(field));
  if (unknown !== undefined) {
    throw new ForcingsError("bad-option", `there is no field ${show(unknown)}; use one of ${showList(known)}`);
  }
  const fields = Object.fromEntries(given);
  const name = textField(fields, "name", "the function's name");
  const readOptions = Object.fromEntries(given.filter(([field]) => READ_OPTION_NAMES.some((known) => known === field)));
  const file = fileOf(fields, readOptions);
  const column = textField(fields, "column", "a column's name");
  const method = methodOf(fields);
  const hasDefault = fields.default;
  if (typeof hasDefault !== "boolean")
    throw badField("default", hasDefault, "false for f(time) or true for f(time, z)");
  settingsOf(readOptions, place);
  const settings = readSettings({ ...fields, method });
  const engineFields = Object.keys(fields).filter((field) => !COMMON_FIELDS.includes(field));
  return { place, name, file, column, hasDefault, method, settings, readOptions, engineFields };
}

/** Checks all that can be checked without opening a file. */
export function checkRows(rows: unknown): CheckedRow[] {
  const checked = recordsOf(rows).map((record, index) => {
    const name = isRecord(record) && typeof record.name === "string" ? ` (${show(record.name)})` : "";
    const place = `row ${index + 1}${name}`;
    return naming(place, () => checkRow(record, place));
  });
  checkNames(checked.map(({ name }) => name));
  return checked;
}
