import { show } from "../../errors.js";
import { option, say } from "../../message.js";
import { trimmed } from "../parsed-rows.js";
import { type PlainRows, TEXT } from "../raw/plain-rows.js";
import type { Cell } from "../records.js";
import { badCell, type CellInFile } from "../source.js";
import { beforeFlagLetter, isMissingMark } from "./kinds.js";
import {
  COMMA,
  type Decimal,
  DOUBTFUL_COMMA,
  DOUBTFUL_POINT,
  type Markers,
  NO_MARK,
  POINT,
  parseNumber,
  type Spelling,
} from "./number-text.js";

/** A column with more different words than this, and more words than numbers, is text. */
const MOST_STRAY_WORDS = 2;
/** So many different words, in a tenth of the rows, are codes. Others of them may well be all digits. */
const WORDS_OF_CODES = 20;
/** "<0.1", "(2.5)", "3?" and "5 mm" are spoilt numbers, so they all count as one word. */
const SPOILT_NUMBER = /^[<>≤≥~(] ?-?[\d.,]|^-?[\d.,]+(?:[-*%#?]| \S{1,8})$/;

/** A column with more different words than this is not one of keys. */
const MOST_KEYS = 5000;

/** Collects one column as numbers. Whether it is text, and what its decimal mark is, shows only at its end. */
export class NumberColumn implements Spelling {
  /** The spelling of the latest cell. */
  mark = NO_MARK;
  numbers = 0;
  words = 0;
  firstWord: CellInFile | undefined;
  firstInfinite: CellInFile | undefined;
  /** The first cell such as ".", and the first such as "12.5p". They are text, unless the column has plain numbers. */
  firstMissingMark: CellInFile | undefined;
  firstFlagged: CellInFile | undefined;
  private flagged = 0;
  /** The first cell such as "+0106,5", whose zeros speak against a decimal comma. */
  firstPadded: CellInFile | undefined;
  /** The first cell with each spelling. */
  private readonly firstWith: (CellInFile | undefined)[] = [undefined, undefined, undefined, undefined, undefined];
  private readonly differentWords = new Set<string>();
  /** Each word's number from 1, and that of each row's word, in case the column tells series apart. */
  private readonly wordNumbers = new Map<string, number>();
  private rowWords: Uint16Array | undefined;
  private wordList: string[] | undefined;
  /** Made with the first number, so that a column of text costs nothing. */
  private values: Float64Array | undefined;
  /** The spelling in each row where it is doubtful. */
  private doubts: Uint8Array | undefined;

  constructor(
    readonly name: string,
    /** Which cell of a row it reads. */
    readonly index: number,
    private readonly capacity: number,
    private readonly markers: Markers,
  ) {}

  /** Takes the cell of one row. */
  add(row: number, cell: Cell, line: number): void {
    if (typeof cell === "number") this.addNumber(row, cell, line);
    else if (cell !== "") this.addText(row, cell, line);
  }

  /** Takes the cells of some plain rows, the first as row `start`. Whatever may need a message goes the way of text. */
  addPlain(start: number, rows: PlainRows, from: number, to: number): void {
    const { marks, values, width } = rows;
    const hasMarkers = this.markers.numbers.size > 0;
    for (let i = from, row = start; i < to; i++, row++) {
      const cell = i * width + this.index;
      const mark = marks[cell];
      const isKnown = mark === NO_MARK || (mark < TEXT && this.firstWith[mark] !== undefined);
      if (!isKnown || this.values === undefined || (hasMarkers && mark >= DOUBTFUL_POINT)) {
        this.add(row, rows.cellAt(cell), rows.line + i);
        continue;
      }
      this.numbers++;
      this.values[row] = values[cell];
      if (mark >= DOUBTFUL_POINT) (this.doubts as Uint8Array)[row] = mark;
    }
  }

  private addNumber(row: number, value: number, line: number): void {
    if (Number.isNaN(value)) return;
    if (!Number.isFinite(value) && !this.markers.numbers.has(value))
      this.firstInfinite ??= { line, cell: String(value) };
    this.numbers++;
    this.values ??= new Float64Array(this.capacity).fill(NaN);
    this.values[row] = value;
  }

  private addText(row: number, cell: string, line: number): void {
    const value = this.numbers === 0 && this.wordNumbers.has(cell) ? NaN : parseNumber(cell, this);
    if (Number.isNaN(value)) {
      this.addOther(row, cell, line);
      return;
    }
    this.addNumber(row, value, line);
    // A marker such as -99.9 is often written the same way whatever the decimal mark.
    if (this.mark === NO_MARK || (this.markers.numbers.size > 0 && this.markers.numbers.has(value))) return;
    this.firstWith[this.mark] ??= { line, cell };
    if (this.mark === COMMA && isPadded(cell)) this.firstPadded ??= { line, cell };
    if (this.mark >= DOUBTFUL_POINT) {
      this.doubts ??= new Uint8Array(this.capacity);
      this.doubts[row] = this.mark;
    }
  }

  private addOther(row: number, cell: string, line: number): void {
    if (this.markers.has(cell)) return;
    const isKnownWord = this.wordNumbers.has(cell);
    const number = isKnownWord ? undefined : beforeFlagLetter(cell);
    if (number !== undefined) {
      this.firstFlagged ??= { line, cell };
      this.flagged++;
      if (this.differentWords.size < WORDS_OF_CODES) this.differentWords.add(cell);
      this.addText(row, number, line);
    } else if (!isKnownWord && isMissingMark(cell)) this.firstMissingMark ??= { line, cell };
    else this.addWord(row, cell, line);
  }

  private addWord(row: number, cell: string, line: number): void {
    this.words++;
    let number = this.wordNumbers.get(cell);
    if (number === undefined) {
      this.firstWord ??= { line, cell };
      if (this.differentWords.size < WORDS_OF_CODES) this.differentWords.add(SPOILT_NUMBER.test(cell) ? "" : cell);
      if (this.wordNumbers.size === MOST_KEYS) return;
      number = this.wordNumbers.size + 1;
      this.wordNumbers.set(cell, number);
    }
    this.rowWords ??= new Uint16Array(this.capacity);
    this.rowWords[row] = number;
  }

  /** A row's word or number, once all rows are in. */
  keyAt(row: number): string | number {
    this.wordList ??= ["", ...this.wordNumbers.keys()];
    const value = this.values?.[row] ?? NaN;
    return Number.isNaN(value) ? this.wordList[this.rowWords?.[row] ?? 0] : value;
  }

  /** The numbers that have no letter after them. */
  get plainNumbers(): number {
    return this.numbers - this.flagged;
  }

  /** Whether this is a column of text, rather than one of numbers with stray words. */
  get isText(): boolean {
    if (this.plainNumbers === 0) return (this.firstWord ?? this.firstFlagged ?? this.firstMissingMark) !== undefined;
    if (this.differentWords.size === WORDS_OF_CODES && this.words * 10 > this.numbers) return true;
    return (
      this.words > 0 && this.words + this.flagged > this.plainNumbers && this.differentWords.size > MOST_STRAY_WORDS
    );
  }

  /** The different words among the numbers. */
  get strayWords(): string[] {
    return [...this.wordNumbers.keys()];
  }

  /** The decimal mark that some cell proves. */
  get provenDecimal(): Decimal | undefined {
    const [point, comma] = [this.firstWith[POINT], this.firstWith[COMMA]];
    if (point && comma) return point.line < comma.line ? "." : ",";
    return point ? "." : comma && ",";
  }

  /** The first cell that can only have a decimal comma. */
  get firstComma(): CellInFile | undefined {
    return this.firstWith[COMMA];
  }

  /** The first cell in which the given mark could be the decimal mark or set off thousands. */
  doubtful(mark: Decimal): CellInFile | undefined {
    return this.firstWith[mark === "." ? DOUBTFUL_POINT : DOUBTFUL_COMMA];
  }

  /** The column's numbers under the given decimal mark. Refuses a number with the other mark. */
  finish(rows: number, decimal: Decimal): Float64Array {
    const other = this.firstWith[decimal === "." ? COMMA : POINT];
    if (other) {
      const remedy = say`write the whole column one way, and check ${option("decimal")}`;
      throw badCell(other, this.name, say`is not a number where the decimal mark is ${show(decimal)}; ${remedy}`);
    }
    const values = trimmed(this.values ?? new Float64Array(rows).fill(NaN), rows);
    this.values = values;
    const thousands = decimal === "." ? DOUBTFUL_COMMA : DOUBTFUL_POINT;
    if (this.doubts && this.firstWith[thousands]) {
      for (let i = 0; i < rows; i++) if (this.doubts[i] === thousands) values[i] = Math.round(values[i] * 1000);
    }
    return values;
  }
}

function isPadded(cell: string): boolean {
  const start = cell.charCodeAt(0) < 48 ? 1 : 0;
  return cell.charCodeAt(start) === 48 /* 0 */ && cell.charCodeAt(start + 1) >= 48;
}
