// What a parsed value is. It may come from a program, and then hold typed arrays, Dates and bigints too.
import { monthOf, parseStamp } from "../../../frames/stamps.js";
import { isList as isArrayOrTyped } from "../../../options.js";
import { isPlainTimeName, isTimeName } from "../../cells/name-clues.js";
import { parseNumber } from "../../cells/number-text.js";

export type JsonRecord = Readonly<Record<string, unknown>>;
export type JsonList = readonly unknown[];

const tagOf = (value: unknown) => Object.prototype.toString.call(value);

/** The package's test, typed so that the methods which arrays and typed arrays share can be called. */
export const isList = isArrayOrTyped as (value: unknown) => value is JsonList;

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === "object" && tagOf(value) === "[object Object]";
}

export function isScalar(value: unknown): boolean {
  return typeof value !== "object" || !(isRecord(value) || isList(value));
}

/** A scalar as a cell. Anything else is missing. */
export function cellOf(value: unknown): string | number {
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  return tagOf(value) === "[object Date]" ? ((value as Date).toJSON() ?? "") : "";
}

/** The first entry that is not null, which tells what a list holds. */
export function firstOf(list: JsonList): unknown {
  return list.find((entry) => entry !== null && entry !== undefined);
}

export function isNumber(value: unknown): boolean {
  const cell = cellOf(value);
  return typeof cell === "number" || !Number.isNaN(parseNumber(cell));
}

export function isDate(value: unknown): boolean {
  return !isNumber(value) && parseStamp(cellOf(value) as string) !== null;
}

/** Whether a key is that of a time and nothing else. Services shorten it to "dt" or "ts". */
export function isTimeKey(key: string): boolean {
  return isPlainTimeName(key) || key === "dt" || key === "ts";
}

/** Whether a field may be a time, by its value or by its name. */
export function mayBeTime(name: string, value: unknown): boolean {
  return isDate(value) || (isNumber(value) && (isTimeName(name) || name.split(".").some(isTimeKey)));
}

export const KEYS = { names: 0, numbers: 1, longNumbers: 2, dates: 3 };

/** What a record's keys are, ranked by how surely they are times. Years and compact dates are long numbers. */
export function rankOfKeys(record: JsonRecord): number {
  const keys = Object.keys(record);
  if (keys.length >= 12 && keys.slice(0, 12).every((key) => monthOf(key) > 0)) return KEYS.dates;
  if (keys.length === 0 || !keys.every((key) => /\d/.test(key))) return KEYS.names;
  if (keys.every(isNumber)) return keys.every((key) => /^-?\d{4}/.test(key)) ? KEYS.longNumbers : KEYS.numbers;
  return isDate(keys[0]) ? KEYS.dates : KEYS.names;
}

/** Whether a list or a record runs over time by itself, so that it is no part of one row. */
export function isSeries(node: JsonList | JsonRecord): boolean {
  if (isRecord(node)) {
    const holdsTimes = (key: string) => isList(node[key]) && mayBeTime(key, firstOf(node[key]));
    return rankOfKeys(node) > KEYS.numbers || Object.keys(node).some(holdsTimes);
  }
  const first = firstOf(node);
  if (isRecord(first)) return Object.keys(first).some((key) => mayBeTime(key, first[key]));
  return isList(first) || isDate(first);
}

const LABEL_KEY = /(?:name|id|type|code|key|label|param(?:eter)?|variable|element)$/i;

/** What each record of a list calls itself, if those names all differ. Their order may change from row to row. */
export function labelsOf(list: JsonList): string[] | undefined {
  const [first] = list;
  if (!isRecord(first) || !list.every(isRecord)) return undefined;
  return Object.keys(first)
    .filter((key) => LABEL_KEY.test(key))
    .map((key) => list.map((record) => record[key]))
    .find((labels): labels is string[] => {
      return labels.every((label) => typeof label === "string") && new Set(labels).size === list.length;
    });
}
