import { ForcingsError, show, showList } from "../errors.js";
import { type Phrase, say } from "../message.js";
import { isList } from "../options.js";
import type { Clock, Table } from "./table.js";

/** One entry of a frame. NaN and null are missing, and a date is its milliseconds. */
type Cell = number | Date | null;

/**
 * Columns over time, with time first: a {@link Table}, an object of columns, an array of records, or a matrix as an
 * array of rows. Cells are checked when they are used, so columns that are left out may hold anything.
 */
export type Frame = Table | object | readonly object[] | readonly ArrayLike<Cell>[];

type FrameKind = "table" | "columns" | "records" | "matrix";

/** Any kind of frame, read in place. Column 0 is time. */
export interface FrameView {
  kind: FrameKind;
  names: string[];
  rowCount: number;
  clock: Clock | null;
  /** What the reader said of a table. */
  notes?: readonly string[];
  cell(row: number, column: number): unknown;
  column(column: number): ArrayLike<unknown>;
}

type Fields = Record<string, unknown>;

function badFrame(problem: string, remedy: string): ForcingsError {
  return new ForcingsError("bad-data", `${problem}; ${remedy}`);
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !isList(value);
}

export function isTable(frame: Fields): frame is Fields & Table {
  return Array.isArray(frame.names) && Array.isArray(frame.columns) && isList(frame.columns[0]);
}

/** JavaScript moves integer-like keys to the front of an object, so time is the first key that is not one. */
export function canBeTime(key: string): boolean {
  return !(key.charCodeAt(0) <= 57 && /^(0|[1-9]\d{0,9})$/.test(key));
}

function timeFirst(keys: string[]): string[] {
  const time = keys.findIndex(canBeTime);
  if (time < 0) throw badFrame("the frame has no time column", 'put one first, under a name such as "time"');
  return time === 0 ? keys : [keys[time], ...keys.slice(0, time), ...keys.slice(time + 1)];
}

function viewOfColumns(kind: FrameKind, names: string[], given: unknown[], clock: Clock | null): FrameView {
  if (names.length !== given.length) {
    throw badFrame(`the table has ${names.length} names but ${given.length} columns`, "give each column one name");
  }
  const columns = given as ArrayLike<unknown>[];
  for (let j = 0; j < columns.length; j++) {
    if (!isList(columns[j]))
      throw badFrame(`column ${show(names[j])} is ${show(given[j])}`, "pass an array of numbers");
    if (columns[j].length === columns[0].length) continue;
    const problem = `column ${show(names[j])} has ${columns[j].length} entries, but there are ${columns[0].length} times`;
    throw badFrame(problem, "give every column one entry for each time");
  }
  const cell = (row: number, j: number): unknown => columns[j][row];
  return { kind, names, rowCount: columns[0].length, clock, cell, column: (j) => columns[j] };
}

function viewOfRows(kind: FrameKind, names: string[], rowCount: number, cell: FrameView["cell"]): FrameView {
  const column = (j: number): unknown[] => {
    const cells: unknown[] = new Array(rowCount);
    for (let row = 0; row < rowCount; row++) cells[row] = cell(row, j);
    return cells;
  };
  return { kind, names, rowCount, clock: null, cell, column };
}

function viewOfMatrix(rows: unknown[], width: number): FrameView {
  const names = Array.from({ length: width }, (_, j) => `V${j + 1}`);
  return viewOfRows("matrix", names, rows.length, (row, j) => {
    const cells = rows[row];
    if (isList(cells) && cells.length === width) return cells[j];
    throw badFrame(`the row at index ${row} is ${show(cells)}`, `give every row ${width} entries, as the first has`);
  });
}

/** A field that a record lacks is missing. */
function viewOfRecords(rows: unknown[], keys: string[]): FrameView {
  const names = timeFirst(keys);
  return viewOfRows("records", names, rows.length, (row, j) => {
    const record = rows[row];
    if (isRecord(record)) return record[names[j]] ?? null;
    throw badFrame(`the row at index ${row} is ${show(record)}`, "make every row a record, as the first is");
  });
}

/** A view that takes no time to make, whatever the number of rows. The first record names the columns. */
export function peekFrame(frame: unknown): FrameView {
  if (isRecord(frame)) {
    if (isTable(frame)) return viewOfColumns("table", frame.names, frame.columns, frame.clock ?? null);
    if (frame instanceof Promise) throw badFrame("the frame is a Promise", "put await before loadTable");
    const names = timeFirst(Object.keys(frame));
    const columns = names.map((name) => frame[name]);
    return viewOfColumns("columns", names, columns, null);
  }
  if (Array.isArray(frame)) {
    if (frame.length === 0) throw badFrame("the frame has no rows", "pass at least one");
    if (isList(frame[0]) && frame[0].length > 0) return viewOfMatrix(frame, frame[0].length);
    if (isRecord(frame[0])) return viewOfRecords(frame, Object.keys(frame[0]));
  }
  throw badFrame(`the frame is ${show(frame)}`, "pass a table, an object of columns, or an array of records or rows");
}

/** A view of all columns, including those that the first record lacks. */
export function viewFrame(frame: unknown): FrameView {
  const view = peekFrame(frame);
  const { notes } = frame as Fields;
  if (view.kind === "table" && Array.isArray(notes)) return { ...view, notes };
  if (view.kind !== "records") return view;
  const keys = new Set(view.names);
  for (const record of frame as Fields[]) {
    if (!isRecord(record)) continue;
    // Most records have the keys of the first, and comparing is quicker than adding.
    const own = Object.keys(record);
    for (let j = 0; j < own.length; j++) if (own[j] !== view.names[j]) keys.add(own[j]);
  }
  return viewOfRecords(frame as Fields[], [...keys]);
}

/** A cell as a number, or undefined where it is none. */
export function numberOf(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (cell === null) return NaN;
  return cell instanceof Date ? cell.getTime() : undefined;
}

/** A table's clock, or that of a column of `Date` objects, as its first cell shows. */
export function clockOfFrame(view: FrameView): Clock | null {
  return view.clock ?? (view.cell(0, 0) instanceof Date ? { unit: "ms", origin: 0 } : null);
}

/** The index of a named column among `names`. `asker` says where the name was given, such as `option select`. */
export function columnIndex(names: readonly string[], name: unknown, asker: Phrase): number {
  const index = names.indexOf(name as string);
  if (index >= 0) return index;
  throw new ForcingsError("bad-option", say`${asker} names no column ${show(name)}; use one of ${showList(names)}`);
}

/**
 * Any frame's columns, by name. A column of numbers is a `Float64Array`, with NaN where a value is missing; a table's
 * own arrays are not copied. Any other column, such as one of text, keeps its cells.
 *
 * @example
 * const { time, flow } = columnsOf(table);
 */
export function columnsOf(frame: Frame): Record<string, Float64Array> {
  const view = viewFrame(frame);
  const twice =
    view.names.length > new Set(view.names).size && view.names.find((name, j) => view.names.indexOf(name) < j);
  if (twice !== false) throw badFrame(`the frame has two columns named ${show(twice)}`, "give each its own name");
  const numbersIn = (cells: ArrayLike<unknown>): ArrayLike<unknown> => {
    if (cells instanceof Float64Array) return cells;
    const numbers = Array.from(cells, numberOf);
    return numbers.includes(undefined) ? cells : Float64Array.from(numbers as number[]);
  };
  return Object.fromEntries(view.names.map((name, j) => [name, numbersIn(view.column(j)) as Float64Array]));
}
