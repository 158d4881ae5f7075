// Raw tables and typed columns both become records, in which the time and the values are then found.

import { ForcingsError, show, showList } from "../errors.js";
import { type Phrase, say } from "../message.js";
import type { SampleRow } from "./cells/kinds.js";
import type { PlainRows } from "./raw/plain-rows.js";
import type { Line } from "./raw/raw-table.js";
import type { Advice } from "./trial.js";

/** A cell as it is written, or the number that a typed column holds. */
export type Cell = string | number;

/** What a file's columns are called. */
export interface Heading {
  /** One name for each cell of a row. */
  names: string[];
  /** Whether each name came from the file. */
  isNamed: boolean[];
  /** The index of the first column: 1 after R's row names, else 0. */
  firstColumn: number;
  /** The cells of a whole row. Any after them come from trailing delimiters. */
  leastWidth: number;
}

/** A row of data, with one cell for each name. It is valid only until the next one comes. */
export interface DataRow extends Line {
  cells: readonly Cell[];
}

/** Takes plain rows from `from` on. Gives `to`, or the first row that it declines, which then comes as a `DataRow`. */
export type TakePlain = (rows: PlainRows, from: number, to: number) => number;

/** Rows of data under their names, before it is known which columns are time, keys or values. */
export interface Records {
  heading: Heading;
  /** Rows from the top and from all over the file, in order and as text, to judge the columns by. */
  sample: SampleRow[];
  /** The number of rows to make room for. */
  capacity: number;
  /** What stood between the cells, which hints at the decimal mark. */
  delimiter: string;
  /** Option across, where the file's layout seems to call for it and it has been tried. */
  hint?: Phrase;
  /** Option block, if the file has several tables. Finding out takes a pass over it. */
  blockAdvice?(): Advice | undefined;
  /** A column's name, with any units or format below it. */
  captionOf(index: number): string;
  /** Hands each row to `take`, or in order with those to `takePlain`. The cells at the indexes in `asText` are text. */
  read(asText: readonly number[], take: (row: DataRow) => void, takePlain?: TakePlain): void;
}

/** The index of the column that an option names. `purpose` says in the error what it was wanted for. */
export function columnNamed(heading: Heading, name: string, purpose: Phrase): number {
  const index = heading.names.indexOf(name.normalize(), heading.firstColumn);
  if (index < 0) throw noColumn(heading, show(name), purpose);
  return index;
}

/** The index of the column at a position from 1. */
export function columnAt(heading: Heading, position: number, purpose: Phrase): number {
  const index = heading.firstColumn + position - 1;
  if (position < 1 || heading.names[index] === undefined) throw noColumn(heading, String(position), purpose);
  return index;
}

function noColumn({ names, firstColumn }: Heading, wanted: string, purpose: Phrase): Error {
  const known = showList(names.slice(firstColumn));
  return new ForcingsError("bad-option", say`there is no column ${wanted} ${purpose}; use one of ${known}`);
}
