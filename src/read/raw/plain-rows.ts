// The fast path: plain rows go from characters to numbers, with no string for each cell. A row is plain if its quotes,
// if any, stand at both ends of a cell or doubled within it. Any other is left to csv-parse.
import { type Stamp, usualStampIn } from "../../frames/stamps.js";
import { COMMA, EXACT_DIGITS, markOf, NO_MARK, POINT, POWERS_OF_TEN } from "../cells/number-text.js";

/** Beside the marks of a number's spelling: a cell that must be read as text, and one with doubled quotes in it. */
export const TEXT = 5;
const ESCAPED_TEXT = 6;

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const BACKSLASH = 92;

/** More characters than any double needs. */
const LONGEST_NUMBER = 40;

/** Whether the fast path knows a delimiter: one character that is no part of a number. */
export function canSplitPlain(delimiter: string): boolean {
  return /^[\t ,;|:]$/.test(delimiter);
}

/** A batch of plain rows that follow one another. Cell `j` of row `i` has the index `i * width + j`. */
export class PlainRows {
  count = 0;
  width = 0;
  /** The line of the first row. */
  line = 0;
  /** For each cell, the mark of its spelling, or {@link TEXT} and above. */
  marks = new Uint8Array(0);
  values = new Float64Array(0);
  /** Where each cell starts and ends in the text, without its quotes, and where each row starts. */
  private starts = new Int32Array(0);
  private ends = new Int32Array(0);
  private rowStarts = new Int32Array(0);
  private text = "";
  /** The lines in UTF-8, since V8 reads a typed array twice as fast as a string. */
  private bytes = new Uint8Array(0);
  /** What makes a place in the bytes so far a place in the text. */
  private shift = 0;
  private isAscii = true;
  private readonly delimiter: number;
  private readonly encoder = new TextEncoder();

  /** The delimiter " " stands for any run of blanks and tabs. */
  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** Splits the lines from `start` to `end`, up to one that is not plain or has another width. By default the first tells it. */
  split(text: string, start: number, end: number, width = 0): void {
    if (end - start + 2 > this.marks.length) this.makeRoom(2 * (end - start + 2));
    const { written } = this.encoder.encodeInto(text.slice(start, end), this.bytes);
    this.bytes[written] = LF;
    this.text = text;
    this.width = width;
    this.count = 0;
    this.shift = start;
    this.isAscii = written === end - start;
    this.rowStarts[0] = start;
    for (let at = 0; at >= 0 && at <= written; ) at = this.splitRow(at);
  }

  /** A cell as it is written, trimmed and without its quotes. */
  cellAt(index: number): string {
    const cell = this.text.slice(this.starts[index], this.ends[index]);
    if (this.marks[index] === ESCAPED_TEXT) return cell.replaceAll('""', '"').trim();
    // Few cells are padded, and looking at both ends costs less than `trim`.
    return this.isVisibleAt(this.starts[index]) && this.isVisibleAt(this.ends[index] - 1) ? cell : cell.trim();
  }

  /** A cell as a date in one of the usual spellings, or null. In ASCII alone do the bytes have the places of the text. */
  stampAt(index: number): Stamp | null {
    return this.isAscii
      ? usualStampIn(this.bytes, this.starts[index] - this.shift, this.ends[index] - this.shift)
      : null;
  }

  startsWithDigit(index: number): boolean {
    const code = this.text.charCodeAt(this.starts[index]);
    return code >= ZERO && code <= NINE;
  }

  /** Where a row starts in the text. After the last row, that is where the next would. */
  startOf(row: number): number {
    return this.rowStarts[row];
  }

  textOf(row: number): string {
    return this.text.slice(this.rowStarts[row], this.rowStarts[row + 1] - 1).replace(/\r$/, "");
  }

  private isVisibleAt(place: number): boolean {
    const code = this.text.charCodeAt(place);
    return code > SPACE && code < 127;
  }

  /** Every cell takes a character, and a character at most three bytes. */
  private makeRoom(length: number): void {
    this.bytes = new Uint8Array(3 * length);
    this.marks = new Uint8Array(length);
    this.values = new Float64Array(length);
    this.starts = new Int32Array(length);
    this.ends = new Int32Array(length);
    this.rowStarts = new Int32Array(length);
  }

  /** Adds the row whose bytes begin at `start`. Gives the place of the next, or -1 in doubt. */
  private splitRow(start: number): number {
    const { bytes, marks, values, starts, ends, delimiter } = this;
    const isBlanks = delimiter === SPACE;
    const first = this.count * this.width;
    let index = first;
    let at = start;
    for (; ; at++) {
      let code = bytes[at];
      while (code === SPACE || (isBlanks && code === TAB)) code = bytes[++at];
      if (isBlanks && (code === LF || code === CR)) break;
      const cellStart = at;
      const isQuoted = code === QUOTE;
      if (isQuoted) code = bytes[++at];
      const numberStart = at;

      // Signs change at random from row to row, so arithmetic is faster than a branch.
      const minus = +(code === MINUS);
      at += minus;
      code = bytes[at];
      const digitsStart = at;
      const startsWithZero = code === ZERO;
      let digits = 0;
      for (; code >= ZERO && code <= NINE; code = bytes[++at]) digits = digits * 10 + (code - ZERO);
      const wholeDigits = at - digitsStart;
      let places = 0;
      let mark = wholeDigits > 0 ? NO_MARK : TEXT;
      if (code === 46 /* . */ || (code === 44 /* , */ && code !== delimiter)) {
        const isPoint = code === 46;
        for (code = bytes[++at]; code >= ZERO && code <= NINE; code = bytes[++at]) digits = digits * 10 + (code - ZERO);
        places = at - digitsStart - wholeDigits - 1;
        mark = places > 0 ? markOf(isPoint, wholeDigits, places, startsWithZero) : TEXT;
      }
      // Needless zeros may be those of a code or a zone.
      if (startsWithZero && wholeDigits > 1) mark = TEXT;
      if (wholeDigits + places <= EXACT_DIGITS && code !== 101 /* e */ && code !== 69 /* E */) {
        values[index] = (digits / POWERS_OF_TEN[places]) * (1 - 2 * minus);
      } else if (mark !== TEXT) {
        const hasComma = places > 0 && bytes[at - places - 1] === 44;
        at = this.passExponent(at);
        code = bytes[at];
        values[index] = at - numberStart > LONGEST_NUMBER ? NaN : this.numberBetween(numberStart, at, hasComma);
        mark = !Number.isFinite(values[index]) ? TEXT : hasComma ? COMMA : places > 0 ? POINT : NO_MARK;
      }
      marks[index] = mark;
      starts[index] = numberStart + this.shift;
      ends[index] = at + this.shift;

      if (isQuoted) code = code === QUOTE ? bytes[++at] : 0;
      else while (code === SPACE && !isBlanks) code = bytes[++at];
      if (mark === TEXT || !this.endsCell(code)) {
        at = isQuoted ? this.passQuoted(cellStart + 1, index) : this.passText(cellStart, index);
        if (at < 0) return -1;
        code = bytes[at];
      }
      index++;
      if (code === LF || code === CR) break;
    }
    if (bytes[at] === CR) at++;
    this.width ||= index - first;
    if (index - first !== this.width || bytes[at] !== LF) return -1;
    this.rowStarts[++this.count] = at + 1 + this.shift;
    return at + 1;
  }

  private endsCell(code: number): boolean {
    return code === this.delimiter || code === LF || code === CR || (code === TAB && this.delimiter === SPACE);
  }

  private passExponent(start: number): number {
    const { bytes } = this;
    if (bytes[start] !== 101 /* e */ && bytes[start] !== 69 /* E */) return start;
    let at = bytes[start + 1] === MINUS || bytes[start + 1] === PLUS ? start + 2 : start + 1;
    while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
    return at;
  }

  private numberBetween(start: number, end: number, hasComma: boolean): number {
    const cell = this.text.slice(start + this.shift, end + this.shift);
    return Number(hasComma ? cell.replace(",", ".") : cell);
  }

  /** Gives the end of a cell of text, or -1 if a quote stands within it. */
  private passText(start: number, index: number): number {
    const { bytes, delimiter } = this;
    let at = start;
    for (let code = bytes[at]; (code > QUOTE && code !== delimiter) || !this.endsCell(code); code = bytes[++at]) {
      if (code === QUOTE || (code > 127 && !this.passWideByte(code))) return -1;
    }
    this.marks[index] = TEXT;
    this.ends[index] = at + this.shift;
    return at;
  }

  /** The same from just within a quote. Between blanks a backslash may escape a quote, as R writes it. */
  private passQuoted(start: number, index: number): number {
    const { bytes } = this;
    this.marks[index] = TEXT;
    for (let at = start; ; at++) {
      const code = bytes[at];
      if (code === LF || code === CR || (code === BACKSLASH && this.delimiter === SPACE)) return -1;
      if (code > 127 && !this.passWideByte(code)) return -1;
      if (code !== QUOTE) continue;
      this.ends[index] = at + this.shift;
      if (bytes[++at] !== QUOTE) return this.endsCell(bytes[at]) ? at : -1;
      this.marks[index] = ESCAPED_TEXT;
    }
  }

  /** Keeps count of the bytes that add no character. Between blanks they may be white space, and so are in doubt. */
  private passWideByte(code: number): boolean {
    if (code < 0xc0) this.shift--;
    // Four bytes make two units of UTF-16.
    else if (code >= 0xf0) this.shift++;
    return this.delimiter !== SPACE;
  }
}
