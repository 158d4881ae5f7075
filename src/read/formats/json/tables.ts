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
import { ofJsonStat } from "./json-stat.js";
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

/** A value, the way to it, and the record that it stands in. */
export interface JsonNode {
  value: unknown;
  path: readonly string[];
  holder?: JsonRecord;
}

/** The tables at and below a node. */
export function tablesIn(start: JsonNode): JsonTable[] {
  const tables: JsonTable[] = [];

  function add({ value, path }: JsonNode, shape: TableShape): void {
    tables.push({ ...shape, path, width: widthOf(shape), isSeries: isSeries(value as JsonList | JsonRecord) });
  }

  /** Adds the tables below a node. It gives back the lists of scalars that have no times yet, as a record further up may. */
  function search(node: JsonNode): JsonColumn[] {
    const { value, path } = node;
    if (isScalar(value)) return [];
    checkDepth(path.length + 1);
    return isList(value) ? searchList(node, value) : searchRecord(node, value as JsonRecord);
  }

  function searchChild({ value, path }: JsonNode, key: string, label = key): JsonColumn[] {
    const child = {
      value: (value as JsonRecord)[key],
      path: [...path, key],
      holder: isRecord(value) ? value : undefined,
    };
    return search(child).map(({ name, values }) => ({ name: name === "" ? label : `${label}.${name}`, values }));
  }

  function searchList(node: JsonNode, list: JsonList): JsonColumn[] {
    if (list.length === 0) return [];
    if (list.every(isScalar)) {
      if (list === start.value) add(node, ofRecords(list));
      return [{ name: "", values: list }];
    }
    const first = firstOf(list);
    if (isList(first) && first.some(isScalar) && !list.some(isRecord)) {
      add(node, ofRows(list, node.holder));
      return [];
    }
    if (!list.some(isList)) add(node, ofRecords(list));
    const isWhole = list.length <= ENTRIES_SEARCHED;
    const labels = isWhole ? labelsOf(list) : undefined;
    const lists = list.slice(0, ENTRIES_SEARCHED).flatMap((_, i) => searchChild(node, String(i), labels?.[i]));
    return isWhole ? lists : [];
  }

  function searchRecord(node: JsonNode, record: JsonRecord): JsonColumn[] {
    const dataset = ofJsonStat(record);
    if (dataset) {
      add(node, dataset);
      return [];
    }
    const keys = Object.keys(record);
    const rank = rankOfKeys(record);
    const keyed = new Set(keys.filter((key) => isKeyedSeries(record[key], rank)));
    if (keyed.size > 0) add(node, ofKeyedColumns(record, [...keyed]));
    else if (rank > KEYS.names) add(node, ofKeyedRows(record));
    else if (keys.length > 1 && holdsRows(record)) add(node, ofRecords(Object.values(record)));

    // Under keys that are times, the entries are as alike as those of a list.
    const isWhole = rank <= KEYS.numbers || keys.length <= ENTRIES_SEARCHED;
    const searched = keys.filter((key) => !keyed.has(key)).slice(0, isWhole ? undefined : ENTRIES_SEARCHED);
    const lists = searched.flatMap((key) => searchChild(node, key));
    if (!isWhole) return [];
    const own = lists.filter(({ name }) => Object.hasOwn(record, name));
    const length = lengthWithTimes(lists);
    if (length !== undefined) add(node, ofColumns(lists, own, length));
    else if (own.length > 0 && rank <= KEYS.numbers) add(node, ofColumns(own, own, commonestLength(own)));
    return length === undefined ? lists : [];
  }

  search(start);
  // JSON Lines with one line.
  if (tables.length === 0 && isRecord(start.value) && isSeries([start.value])) add(start, ofRecords([start.value]));
  return tables;
}

/** Whether a record holds rows under keys that mean nothing, as Firebase's do. Each row then has the same time field. */
function holdsRows(record: JsonRecord): boolean {
  const rows = Object.values(record);
  const [first] = rows;
  const time = isRecord(first) ? Object.keys(first).find((key) => mayBeTime(key, first[key])) : undefined;
  return time !== undefined && rows.every((row) => isRecord(row) && Object.hasOwn(row, time));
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
