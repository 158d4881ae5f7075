import { ForcingsError, show } from "../errors.js";

/** A file's text or bytes. */
export type Content = string | ArrayBuffer | ArrayBufferView;

/** A file's content, with the name that messages call it by. */
export interface Source {
  content: Content;
  name?: string;
}

/** One cell of a file, kept for a message. */
export interface Sighting {
  line: number;
  cell: string;
}

/** The largest file, in bytes. V8 holds no string much longer. */
export const MAX_BYTES = 500_000_000;
/** The longest line, in characters. */
export const MAX_LINE_LENGTH = 4_000_000;
/** The most columns. */
export const MAX_COLUMNS = 100_000;

/** Refuses a file of more than {@link MAX_BYTES}. */
export function checkSize(size: number): void {
  if (size > MAX_BYTES) {
    throw new ForcingsError("too-large", `the file is larger than the limit of ${MAX_BYTES / 1e6} MB; split it`);
  }
}

/** Refuses a line, or a table, of more than {@link MAX_COLUMNS}. */
export function checkWidth(width: number, line?: number): void {
  if (width <= MAX_COLUMNS) return;
  const place = line === undefined ? "the table" : `line ${line}`;
  throw new ForcingsError("too-large", `${place} has more than the limit of ${MAX_COLUMNS} columns; split the file`);
}

/** The error for a file that cannot be read as a table. */
export function badFile(message: string): ForcingsError {
  return new ForcingsError("bad-file", message);
}

/** The error for one cell. `problem` goes on from the quoted cell. */
export function badCell({ line, cell }: Sighting, column: string, problem: string): ForcingsError {
  return badFile(`line ${line}, column ${show(column)}: ${show(cell)} ${problem}`);
}

/** A count with its noun, such as "1 row" or "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
