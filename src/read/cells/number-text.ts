/** A decimal mark. */
export type Decimal = "." | ",";

/** What the spelling of a number tells of the decimal mark. */
export const NO_MARK = 0;
/** Such as 1.5 or 1,234.5. */
export const POINT = 1;
/** Such as 1,5 or 1.234,5. */
export const COMMA = 2;
/** Such as 1.234, where the point may set off thousands. */
export const DOUBTFUL_POINT = 3;
/** Such as 1,234. */
export const DOUBTFUL_COMMA = 4;

/** Where {@link parseNumber} leaves one of the constants above, so that it need not allocate. */
export interface Spelling {
  mark: number;
}

const LONGEST_NUMBER = 400;
/** So many digits and these powers are exact, so their quotient is correctly rounded (Clinger 1990). */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** What a number with one point or comma, and so many digits before and after it, tells of the decimal mark. */
export function markOf(isPoint: boolean, wholeDigits: number, places: number, startsWithZero: boolean): number {
  if (places === 3 && wholeDigits > 0 && wholeDigits <= 3 && !startsWithZero)
    return isPoint ? DOUBTFUL_POINT : DOUBTFUL_COMMA;
  return isPoint ? POINT : COMMA;
}

/** A cell's number, or NaN if it has none. A doubtful mark is read as the decimal mark. */
export function parseNumber(cell: string, spelling: Spelling = { mark: NO_MARK }): number {
  const start = cell.charCodeAt(0) === 45 /* - */ ? 1 : 0;
  let whole = 0;
  let markAt = -1;
  for (let i = start; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if ((code === 46 /* . */ || code === 44) /* , */ && markAt < 0) markAt = i;
    else return parseRareNumber(cell, spelling);
  }
  const digits = cell.length - start - (markAt < 0 ? 0 : 1);
  if (digits === 0 || digits > EXACT_DIGITS || markAt === cell.length - 1) return parseRareNumber(cell, spelling);
  const places = markAt < 0 ? 0 : cell.length - markAt - 1;
  spelling.mark = markAt < 0 ? NO_MARK : markOf(cell[markAt] === ".", digits - places, places, cell[start] === "0");
  return (start ? -whole : whole) / POWERS_OF_TEN[places];
}

const UNGROUPED = /^-?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[ed][-+]?\d+)?$/i;
const GROUPED = /^(-?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;
/** Fortran drops the letter before an exponent of three digits. */
const BARE_EXPONENT = /^(-?\d?\.\d+)([-+]\d{3})$/;

function parseRareNumber(cell: string, spelling: Spelling): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (UNGROUPED.test(cell)) {
    spelling.mark = cell.includes(".") ? POINT : cell.includes(",") ? COMMA : NO_MARK;
    const value = Number(cell);
    return Number.isNaN(value) ? Number(cell.replace(",", ".").replace(/d/i, "e")) : value;
  }
  if (/^\+[\d.,i]/i.test(cell)) return parseNumber(cell.slice(1), spelling);
  if (/[−–]/.test(cell)) return parseNumber(cell.replace(/[−–]/g, "-"), spelling);
  if (BARE_EXPONENT.test(cell)) return parseRareNumber(cell.replace(BARE_EXPONENT, "$1e$2"), spelling);
  spelling.mark = NO_MARK;
  if (/^-?inf(?:inity)?$/i.test(cell)) return cell[0] === "-" ? -Infinity : Infinity;
  const grouped = GROUPED.exec(cell);
  if (!grouped) return NaN;
  const [, whole, separator, mark, fraction = "0"] = grouped;
  if (mark === "." || separator === ",") spelling.mark = POINT;
  if (mark === "," || separator === ".") spelling.mark = COMMA;
  return Number(`${whole.replaceAll(separator, "")}.${fraction}`);
}

/** The cells that stand for a missing value. */
export class Markers {
  private readonly words = new Set(["", "na", "nan", "-nan", "+nan", "n/a", "#n/a", "null", "<na>", "nat"]);
  /** Numbers go by value, so that -99 also matches -99.0. */
  readonly numbers = new Set<number>();
  private readonly longest: number;

  constructor(further: readonly (number | string)[]) {
    for (const marker of further) {
      const value = typeof marker === "number" ? marker : parseNumber(marker.trim());
      if (!Number.isNaN(value)) this.numbers.add(value);
      else this.words.add(String(marker).trim().toLowerCase());
    }
    this.longest = [...this.words].reduce((longest, word) => Math.max(longest, word.length), 0);
  }

  /** Whether a cell is empty or a word for "missing". */
  has(cell: string): boolean {
    return cell.length <= this.longest && this.words.has(cell.toLowerCase());
  }
}
