// Records to columns. A field within a field is named by its path, such as "main.temp".
import { showList } from "../../../errors.js";
import { option, type Phrase, say } from "../../../message.js";
import { checkCells, checkWidth } from "../../source.js";
import { checkDepth } from "./parse.js";
import { isList, isRecord, isScalar, isSeries, type JsonList, type JsonRecord, labelsOf } from "./values.js";

export interface JsonColumn {
  name: string;
  /** Scalars. A hole is missing. */
  values: JsonList;
}

/** A table's columns, with what a user should know of how they were made. */
export interface JsonColumns {
  columns: JsonColumn[];
  notes: Phrase[];
}

/** A list of up to so many, such as a position or a profile, gets a column for each entry. */
const LONGEST_LIST_IN_ROW = 100;

interface Field {
  name: string;
  children: Map<string, Field>;
  values?: unknown[];
  /** Undefined until the field has held a list or a record. */
  isLeftOut?: boolean;
}

/** The columns of some rows, in the order in which their fields first occur. A row that is a scalar is called "value". */
export function columnsOfRows(rows: JsonList): JsonColumns {
  let width = 0;

  function childOf({ name, children }: Field, key: string): Field {
    let child = children.get(key);
    if (!child) {
      child = { name: name === "" ? key : `${name}.${key}`, children: new Map() };
      children.set(key, child);
    }
    return child;
  }

  function put(field: Field, row: number, value: unknown, depth: number): void {
    if (isScalar(value)) {
      if (!field.values) {
        checkWidth(++width);
        checkCells(
          width * rows.length,
          "with its absent fields filled in the table",
          "remove those that most rows lack",
        );
        field.values = Array(rows.length);
      }
      field.values[row] = value;
      return;
    }
    checkDepth(depth);
    const node = value as JsonList | JsonRecord;
    field.isLeftOut ??= depth > 0 && isSeries(node);
    if (field.isLeftOut) return;
    if (isRecord(node)) {
      for (const key of Object.keys(node)) put(childOf(field, key), row, node[key], depth + 1);
      return;
    }
    const isShort = node.length <= LONGEST_LIST_IN_ROW;
    const labels = isShort ? labelsOf(node) : undefined;
    // The place of a record among several with no names need not mean the same in each row.
    field.isLeftOut = depth > 0 && !(labels || node.length === 1 || (isShort && node.every(isScalar)));
    if (field.isLeftOut) return;
    for (let i = 0; i < node.length; i++) put(childOf(field, labels?.[i] ?? String(i)), row, node[i], depth + 1);
  }

  const root: Field = { name: "", children: new Map() };
  for (let row = 0; row < rows.length; row++) put(root, row, rows[row], 0);

  const columns: JsonColumn[] = [];
  const leftOut: string[] = [];
  function collect({ name, values, children, isLeftOut }: Field): void {
    if (isLeftOut) return void leftOut.push(name);
    // A null may stand for a whole record.
    const isOnlyNull = children.size > 0 && values?.every((value) => value === null || value === undefined);
    if (values && !isOnlyNull) columns.push({ name: name || "value", values });
    children.forEach(collect);
  }
  collect(root);
  return { columns, notes: notesOnLeftOut(leftOut) };
}

export function notesOnLeftOut(names: readonly string[]): Phrase[] {
  return names.length > 0 ? [`left out ${showList(names)}, where there is not one value for each row`] : [];
}

/** Columns that each have keys of their own, such as dates, on the keys of them all. */
export function joinedByKey(series: readonly (readonly [name: string, JsonRecord])[]): [string[], JsonColumn[]] {
  const keys = [...new Set(series.flatMap(([, record]) => Object.keys(record)))];
  checkCells(keys.length * series.length, "joined by their keys the series", say`choose one with ${option("path")}`);
  const valuesOf = (record: JsonRecord) => keys.map((key) => (Object.hasOwn(record, key) ? record[key] : null));
  return [keys, series.map(([name, record]) => ({ name, values: valuesOf(record) }))];
}

const NAMES_KEY = /col|field|head|name|label|key|param|var/i;

/** The names that stand beside rows of `width` cells: a list of texts or of records, or one text with commas. */
export function namesBeside(holder: JsonRecord | undefined, width: number): string[] | undefined {
  const keys = Object.keys(holder ?? {}).filter((key) => NAMES_KEY.test(key) && !/type|unit/i.test(key));
  for (const key of keys) {
    const value = holder?.[key];
    const list = typeof value === "string" ? value.split(",") : value;
    if (!isList(list) || list.length !== width) continue;
    const names = list.every(isScalar) ? Array.from(list, String) : labelsOf(list);
    if (names) return names;
  }
  return undefined;
}
