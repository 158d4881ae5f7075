// The fast path: plain rows go from characters to numbers, with no string for each cell. On any doubt a line is left
// to the general splitter, in which csv-parse decides what quotes mean.
import { ScannedNumber } from "../cells/number-text.js";
import type { Cell } from "../records.js";

const [TAB, SPACE, QUOTE, COMMA] = [9, 32, 34, 44];

/** What {@link PlainSplitter.split} gives for a line that is not plain. */
export const IN_DOUBT = -1;

/** Splits lines whose quotes, if any, stand at both ends of a cell or doubled within it. */
export class PlainSplitter {
  /** The cells of the latest line, trimmed and without their quotes. The next line overwrites them. */
  readonly cells: Cell[] = [];
  private readonly delimiter: number;
  private readonly numbers: (ScannedNumber | undefined)[];

  /** The delimiter is one character, and a blank stands for any run of blanks and tabs. `isText` tells which cells stay text. */
  constructor(delimiter: string, isText: readonly boolean[] = []) {
    this.delimiter = delimiter.charCodeAt(0);
    this.numbers = isText.map((each) => (each ? undefined : new ScannedNumber()));
  }

  /** Splits the line from `start` to `end` of a text, and gives the number of its cells. */
  split(text: string, start: number, end: number): number {
    const { cells, delimiter, numbers } = this;
    const isBlanks = delimiter === SPACE;
    let count = 0;
    for (let at = start; at <= end; at++) {
      const from = at;
      while (at < end && this.isPadding(text.charCodeAt(at))) at++;
      if (isBlanks && at === end) break;
      const number = count < numbers.length ? numbers[count] : undefined;
      const stop = number ? number.scan(text, at, end, delimiter !== COMMA) : IN_DOUBT;
      if (number && stop !== IN_DOUBT && !number.isPadded && this.endsCell(text, stop, end)) {
        cells[count] = number;
        at = stop;
      } else at = this.takeText(text, isBlanks ? at : from, end, count);
      if (at === IN_DOUBT) return IN_DOUBT;
      count++;
    }
    return count;
  }

  private isPadding(code: number): boolean {
    return code === SPACE || (code === TAB && this.delimiter === SPACE);
  }

  private endsCell(text: string, at: number, end: number): boolean {
    if (at === end) return true;
    const code = text.charCodeAt(at);
    return code === this.delimiter || (code === TAB && this.delimiter === SPACE);
  }

  /** Makes a string of the cell at `start`, and gives its end. */
  private takeText(text: string, start: number, end: number, index: number): number {
    if (start < end && text.charCodeAt(start) === QUOTE) return this.takeQuoted(text, start, end, index);
    let at = start;
    for (; !this.endsCell(text, at, end); at++) if (text.charCodeAt(at) === QUOTE) return IN_DOUBT;
    this.cells[index] = trimmedSlice(text, start, at);
    // Between blanks, white space of another kind is no empty cell.
    return this.delimiter === SPACE && this.cells[index] === "" ? IN_DOUBT : at;
  }

  private takeQuoted(text: string, start: number, end: number, index: number): number {
    // Between blanks a backslash escapes a quote, as R writes it.
    if (this.delimiter === SPACE) return IN_DOUBT;
    let cell = "";
    for (let from = start + 1; ; ) {
      const quote = text.indexOf('"', from);
      if (quote < 0 || quote >= end) return IN_DOUBT;
      if (this.endsCell(text, quote + 1, end)) {
        this.cells[index] = cell === "" ? trimmedSlice(text, from, quote) : (cell + text.slice(from, quote)).trim();
        return quote + 1;
      }
      if (text.charCodeAt(quote + 1) !== QUOTE) return IN_DOUBT;
      cell += text.slice(from, quote + 1);
      from = quote + 2;
    }
  }
}

/** Few cells are padded, and looking at both ends costs less than `trim`. */
function trimmedSlice(text: string, start: number, end: number): string {
  if (start === end) return "";
  const cell = text.slice(start, end);
  return isVisible(text.charCodeAt(start)) && isVisible(text.charCodeAt(end - 1)) ? cell : cell.trim();
}

function isVisible(code: number): boolean {
  return code > 32 && code < 127;
}
