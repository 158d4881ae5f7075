import { ForcingsError, show } from "../errors.js";
import { type Phrase, say } from "../message.js";

/** A file's text or bytes. */
export type Content = string | ArrayBuffer | ArrayBufferView;

/** A file's content, with the name that messages call it by. */
export interface Source {
  content: Content;
  name?: string;
}

/** One cell of a file, kept for a message. */
export interface CellInFile {
  line: number;
  cell: string;
}

/** The largest file, in bytes. V8 holds no string much longer. */
export const MAX_BYTES = 500_000_000;
/** The longest line, in characters. */
export const MAX_LINE_LENGTH = 4_000_000;
/** The most columns. */
export const MAX_COLUMNS = 100_000;

/** The most cells of a table that is larger than its file, as one is after a pivot. They take 8 bytes each. */
const MAX_CELLS = 50_000_000;

/** Refuses to make more than {@link MAX_CELLS}. `subject` says what would have them. */
export function checkCells(count: number, subject: Phrase, remedy: Phrase): void {
  if (count <= MAX_CELLS) return;
  throw new ForcingsError("too-large", say`${subject} would have more than the limit of ${MAX_CELLS} cells; ${remedy}`);
}

/** Where a format stores numbers, {@link MAX_BYTES} is on them as a table holds them. */
export const BYTES_PER_VALUE = 8;

/** Refuses a file, or what a small file unpacks to, of more than {@link MAX_BYTES}. */
export function checkSize(size: number, subject = "the file"): void {
  if (size > MAX_BYTES) {
    throw new ForcingsError("too-large", `${subject} is larger than the limit of ${MAX_BYTES / 1e6} MB; split it`);
  }
}

/** Refuses a line, or a table, of more than {@link MAX_COLUMNS}. */
export function checkWidth(width: number, line?: number): void {
  if (width <= MAX_COLUMNS) return;
  const place = line === undefined ? "the table" : `line ${line}`;
  throw new ForcingsError("too-large", `${place} has more than the limit of ${MAX_COLUMNS} columns; split the file`);
}

/** The error for a file that cannot be read as a table. */
export function badFile(message: Phrase): ForcingsError {
  return new ForcingsError("bad-file", message);
}

/** The error for one cell. `problem` goes on from the quoted cell. */
export function badCell({ line, cell }: CellInFile, column: string, problem: Phrase): ForcingsError {
  return badFile(say`line ${line}, column ${show(column)}: ${show(cell)} ${problem}`);
}

/** A count with its noun, such as "1 row" or "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
