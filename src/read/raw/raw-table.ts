// Text and worksheets both become a raw table of cells, in which the layout is then found.
import type { PlainRows } from "./plain-rows.js";

/** One line of a file or one row of a sheet. Lines count from 1. */
export interface Line {
  line: number;
  /** For messages, and for telling lines apart. */
  text: string;
}

/** A line with its cells, which are trimmed. */
export interface Row extends Line {
  cells: string[];
}

/** Gives the next rows, up to a number of lines or of characters, and null at the end. Empty rows are as a rule left out. */
export type NextRows = (maxLines: number, maxLength: number) => Row[] | null;

/** Asks for plain rows by the fast path: those of one width, with no comment, flag or odd quote. */
export interface PlainRequest {
  width: number;
  /** Gives how many of the rows it took. The next then comes among the other rows. */
  take(rows: PlainRows): number;
}

/** What a walk through the data asks for beyond their rows. */
export interface Walk {
  /** Takes any plain rows before each batch of the others. */
  plain?: PlainRequest;
  /** Whether empty rows and blank lines come too. */
  keepsEmpty?: boolean;
}

/** Rows of cells, of which it is not yet known which are titles, names or data. */
export interface RawTable {
  /** What stands between cells: nothing, where they have fixed widths. */
  readonly delimiter: string;
  /** Starts a walk from the top. Comments are not rows, and go to `onComment`. */
  open(onComment: (comment: Line) => void, walk?: Walk): NextRows;
  /** Up to `count` rows from all over the lines after `line`, with the last among them. Their own lines are unknown. */
  spread(line: number, count: number): Row[];
  /** The cells that a comment would have as a row. */
  cellsOf(comment: Line): string[];
  /** The ways to read a row or a comment as names, the likeliest first. */
  namesOf(line: Line): string[][];
  /** A bound on the rows from a line on that have `width` cells. */
  mostRows(from: number, width: number): number;
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  return width;
}
