// Finds the tables in a parsed value. Each list and record is tried in the few shapes that a table can have.
import { show } from "../../../errors.js";
import { option, say } from "../../../message.js";
import type { Sheet } from "../../raw/sheet-table.js";
import { badFile, counted } from "../../source.js";
import {
  columnsOfRows,
  type JsonColumn,
  type JsonColumns,
  joinedByKey,
  namesBeside,
  notesOnLeftOut,
} from "./fields.js";
import { checkDepth } from "./parse.js";
import {
  cellOf,
  firstOf,
  isDate,
  isList,
  isNumber,
  isRecord,
  isScalar,
  isSeries,
  type JsonList,
  type JsonRecord,
  KEYS,
  labelsOf,
  mayBeTime,
  rankOfKeys,
} from "./values.js";

/** A way to read a list or a record as a table. */
interface TableShape {
  rows: number;
  /** The first so many rows, as columns with names, or as a sheet whose header is yet to be found. */
  read(count: number): JsonColumns | { sheet: Sheet };
}

export interface JsonTable extends TableShape {
  path: readonly string[];
  /** How many cells of a row are numbers or dates, judged by the first rows. Words make no columns. */
  width: number;
  isSeries: boolean;
}

/** The entries of a list are alike, so only so many are searched for tables within them. */
const ENTRIES_SEARCHED = 100;
const ROWS_JUDGED = 10;

/** The tables at and below a node. `holder` is the record that the node stands in. */
export function tablesIn(start: unknown, startPath: readonly string[], startHolder?: JsonRecord): JsonTable[] {
  const tables: JsonTable[] = [];

  /** Gives the lists of scalars below a node that have no times yet. A record further up may have those. */
  function search(value: unknown, path: readonly string[], holder?: JsonRecord): JsonColumn[] {
    if (isScalar(value)) return [];
    checkDepth(path.length + 1);
    const node = value as JsonList | JsonRecord;
    const add = (shape: TableShape | undefined) => {
      if (shape) tables.push({ ...shape, path, width: widthOf(shape), isSeries: isSeries(node) });
    };
    const below = (key: string, name = key) =>
      search((node as JsonRecord)[key], [...path, key], isRecord(node) ? node : undefined).map((list) => ({
        name: list.name === "" ? name : `${name}.${list.name}`,
        values: list.values,
      }));

    if (isList(node)) {
      if (node.length === 0) return [];
      if (node.every(isScalar)) {
        if (node === start) add(ofRecords(node));
        return [{ name: "", values: node }];
      }
      const isRows = node.every((entry) => isList(entry) || isScalar(entry)) && isFlat(firstOf(node));
      if (isRows) add(ofRows(node, holder));
      else if (!node.some(isList)) add(ofRecords(node));
      const labels = node.length <= ENTRIES_SEARCHED ? labelsOf(node) : undefined;
      const lists = node.slice(0, isRows ? 0 : ENTRIES_SEARCHED).flatMap((_, i) => below(String(i), labels?.[i]));
      return node.length <= ENTRIES_SEARCHED ? lists : [];
    }

    const keys = Object.keys(node);
    const rank = rankOfKeys(node);
    const keyed = keys.filter((key) => isKeyedSeries(node[key], rank));
    if (keyed.length > 0) add(ofKeyedColumns(node, keyed));
    else if (rank > KEYS.names) add(ofKeyedRows(node));
    else if (keys.length > 1 && holdsRows(node)) add(ofRecords(Object.values(node)));
    const searched = keys.filter((key) => !isKeyedSeries(node[key], rank));
    const isCut = rank > KEYS.numbers && keys.length > ENTRIES_SEARCHED;
    const lists = searched.slice(0, isCut ? ENTRIES_SEARCHED : undefined).flatMap((key) => below(key));
    const own = lists.filter(({ name }) => Object.hasOwn(node, name));
    const length = isCut ? undefined : lengthWithTimes(lists);
    if (length !== undefined) add(ofColumns(lists, own, length));
    else if (own.length > 0 && rank <= KEYS.numbers) add(ofColumns(own, own, commonestLength(own)));
    return length === undefined && !isCut ? lists : [];
  }

  search(start, startPath, startHolder);
  // JSON Lines with one line.
  if (tables.length === 0 && isRecord(start) && isSeries([start])) search([start], startPath);
  return tables;
}

/** Whether a record holds rows under keys that mean nothing, as Firebase's do. Each row then has the same time field. */
function holdsRows(record: JsonRecord): boolean {
  const rows = Object.values(record);
  const [first] = rows;
  const time = isRecord(first) ? Object.keys(first).find((key) => mayBeTime(key, first[key])) : undefined;
  return time !== undefined && rows.every((row) => isRecord(row) && Object.hasOwn(row, time));
}

function isFlat(list: unknown): boolean {
  return isList(list) && list.some(isScalar);
}

function widthOf({ read }: TableShape): number {
  const top = read(ROWS_JUDGED);
  const isValue = (cell: unknown) => isNumber(cell) || isDate(cell);
  if ("sheet" in top) return Math.max(...top.sheet.map((row) => row.filter(isValue).length));
  return top.columns.filter(({ values }) => firstOf(values) === undefined || values.some(isValue)).length;
}

function headOf(columns: readonly JsonColumn[], count: number): JsonColumn[] {
  return columns.map(({ name, values }) => ({ name, values: values.length > count ? values.slice(0, count) : values }));
}

/** [{ "t": 0, "v": 5 }, …] */
function ofRecords(list: JsonList): TableShape {
  return { rows: list.length, read: (count) => columnsOfRows(list.slice(0, count)) };
}

/** [[0, 5], …], whose names stand in its first row, beside it, or nowhere. An "index" beside it is pandas'. */
function ofRows(list: JsonList, holder: JsonRecord | undefined): TableShape {
  const rows = list.map((row) => (isList(row) ? row : []));
  const { length } = firstOf(list) as JsonList;
  const names = namesBeside(holder, length);
  if (!names) {
    const lists = namesBeside(holder, rows.length)?.map((name, i) => ({ name, values: rows[i] }));
    if (lists) return ofColumns(lists, lists, length);
    const read = (count: number) => ({ sheet: rows.slice(0, count).map((row) => Array.from(row, cellOf)) });
    return { rows: rows.length, read };
  }
  const keys = isList(holder?.index) && holder.index.length === rows.length ? holder.index : undefined;
  return {
    rows: rows.length,
    read(count) {
      const top = rows.slice(0, count);
      const odd = top.findIndex((row) => row.length !== length);
      if (odd >= 0 && count === Infinity) {
        const sizes = `${counted(top[odd].length, "cell")} for ${counted(length, "name")}`;
        throw badFile(`row ${odd + 1} has ${sizes}; give each row one cell for each name`);
      }
      const columns = names.map((name, j) => ({ name, values: top.map((row) => row[j]) }));
      return withKeys(keys?.slice(0, count), { columns, notes: [] });
    },
  };
}

/** The length of a list of times that has another list to go with it. */
function lengthWithTimes(lists: readonly JsonColumn[]): number | undefined {
  const alike = (length: number) => lists.filter(({ values }) => values.length === length);
  const times = lists.filter(({ name, values }) => mayBeTime(name, firstOf(values)));
  const lengths = [...new Set(times.map(({ values }) => values.length))].filter((length) => alike(length).length > 1);
  return lengths.length > 0 ? commonestLength(lengths.flatMap(alike)) : undefined;
}

/** The length that the most cells are in lists of. */
function commonestLength(lists: readonly JsonColumn[]): number {
  const cells = new Map<number, number>();
  for (const { values } of lists) cells.set(values.length, (cells.get(values.length) ?? 0) + values.length);
  return [...cells].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}

/** { "t": [0, …], "v": [5, …] }. Of the lists that have another length, the record's `own` are worth a word. */
function ofColumns(lists: readonly JsonColumn[], own: readonly JsonColumn[], rows: number): TableShape {
  const columns = lists.filter(({ values }) => values.length === rows);
  const others = own.filter(({ values }) => values.length !== rows);
  return {
    rows,
    read(count) {
      const odd = others.find(({ values }) => isNumber(firstOf(values)) || isDate(firstOf(values)));
      if (odd && columns.length === 1 && count === Infinity) {
        const sizes = `${show(odd.name)} has ${counted(odd.values.length, "value")} and ${show(columns[0].name)} has ${rows}`;
        throw badFile(`${sizes}; give the lists one length, with null where a value is missing`);
      }
      return { columns: headOf(columns, count), notes: notesOnLeftOut(others.map(({ name }) => name)) };
    },
  };
}

/** { "2020-01-01": { "v": 5 }, … } */
function ofKeyedRows(record: JsonRecord): TableShape {
  const [keys, rows] = [Object.keys(record), Object.values(record)];
  return { rows: keys.length, read: (count) => withKeys(keys.slice(0, count), columnsOfRows(rows.slice(0, count))) };
}

/** Whether a value has scalars under keys that are more surely times than those of its holder. */
function isKeyedSeries(value: unknown, rankOfHolder: number): boolean {
  return isRecord(value) && rankOfKeys(value) > rankOfHolder && Object.values(value).every(isScalar);
}

/** { "v": { "2020-01-01": 5, … }, … } */
function ofKeyedColumns(record: JsonRecord, names: readonly string[]): TableShape {
  const [keys, columns] = joinedByKey(names.map((name) => [name, record[name] as JsonRecord]));
  const read = (count: number) => withKeys(keys.slice(0, count), { columns: headOf(columns, count), notes: [] });
  return { rows: keys.length, read };
}

/** Keys are the time, unless they are short numbers beside a field that may be. Then they only count the rows. */
function withKeys(keys: JsonList | undefined, { columns, notes }: JsonColumns): JsonColumns {
  const hasTime = columns.some(({ name, values }) => mayBeTime(name, firstOf(values)));
  const isCount = /^\d{1,3}$/.test(String(keys?.[0]));
  if (!keys || (hasTime && isCount)) return { columns, notes };
  const name = columns.some((column) => column.name === "time") ? "index" : "time";
  const doubt = say`the rows' keys are column ${show(name)}; if they only count the rows, name the time with ${option("timeColumn")}`;
  return {
    columns: [{ name, values: keys }, ...columns],
    notes: isCount && columns.length > 1 ? [doubt, ...notes] : notes,
  };
}
