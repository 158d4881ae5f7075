import { isTimeOfDay, parseStamp, type Stamp } from "../../frames/stamps.js";
import type { Row } from "../raw/raw-table.js";
import { type Markers, parseNumber } from "./number-text.js";

/** What a cell holds. A "time" is a time of day. */
export type Kind = "missing" | "number" | "date" | "time" | "word";

/** What the options say of cells. */
export interface CellRules {
  markers: Markers;
  /** Reads a date as the options say that it is written. */
  readStamp(cell: string): Stamp | null;
  /** Whether a date may be a word alone, such as a month's name. */
  hasWordDates: boolean;
}

/** What a cell holds. */
export function kindOf(cell: string, { markers, readStamp, hasWordDates }: CellRules): Kind {
  if (markers.has(cell) || isMissingMark(cell)) return "missing";
  if (!/\d/.test(cell)) return /^[-+]?inf$/i.test(cell) ? "number" : hasWordDates && readStamp(cell) ? "date" : "word";
  if (!Number.isNaN(parseNumber(cell)) || withoutFlag(cell) !== cell) return "number";
  if (isTimeOfDay(cell)) return "time";
  return readStamp(cell) || parseStamp(cell) ? "date" : "word";
}

/** The "." of SAS, Stata and NONMEM, the World Bank's "..", and Eurostat's ":" with any flag. A dash may mean zero. */
export function isMissingMark(cell: string): boolean {
  return cell.length <= 4 && /^(?:\.{1,3}|:(?: ?[cuz])?)$/.test(cell);
}

/** The letters of Eurostat and of water agencies. Multipliers such as k and M, and points of the compass, are none. */
const LETTER_FLAGGED = /^([-+]?[\d.,]{0,30}\d) ?(?:[bcdefprsuz]{1,3}|[AEPR])$/;
const CUT_EXPONENT = /^[-+]?\d(?:\.\d{4,})?e$/i;

/** The number in a cell such as "12.5p" or "7 e". It may also be a code such as "20d", so only a column can tell. */
export function beforeFlagLetter(cell: string): string | undefined {
  const number = CUT_EXPONENT.test(cell) ? undefined : LETTER_FLAGGED.exec(cell)?.[1];
  return number === undefined || Number.isNaN(parseNumber(number)) ? undefined : number;
}

/** Whether a cell has a number or a date in it, which would be lost if it were taken for missing. */
export function holdsValue(cell: string): boolean {
  return /\p{Nd}/u.test(cell) && cell[0] !== "#";
}

const FLAGGED = /^([-+]?[\d.,]{1,30}) ?[*#]{1,3}(?:\s+\D.*)?$/s;

/** The number in a cell such as "25.9*" or "36.5# Provisional", and any other cell as it is. */
export function withoutFlag(cell: string): string {
  const number = FLAGGED.exec(cell)?.[1];
  return number === undefined || Number.isNaN(parseNumber(number)) ? cell : number;
}

/** A row with the kind of each cell. */
export interface SampleRow extends Row {
  kinds: Kind[];
}

/** Tells the kind of each cell of a row. */
export function withKinds(row: Row, rules: CellRules): SampleRow {
  // If the splitter's own arrays lived long, V8 would allocate all later ones in the old generation, so they are copied.
  return { ...row, cells: row.cells.slice(), kinds: row.cells.map((cell) => kindOf(cell, rules)) };
}

/** Whether a cell is the first half of "Latitude:" and "52.1". */
export function isLabel(cell: string): boolean {
  return cell.endsWith(":") || cell.endsWith("=");
}

/** Whether a cell is a spoilt number or date rather than a word: it starts with a digit and spells nothing. */
export function isSpoiltValue(cell = ""): boolean {
  return /^[-+.]?\d/.test(cell) && !/\s\p{L}{4}/u.test(cell);
}

/** Whether a word has the digits of a date or time, in a spelling that cannot be read. */
export function isDateLike(cell = ""): boolean {
  return /\d[-/.]\d\d?[-/.]\d|\d:\d\d|^\d{4}\D{1,2}\d/.test(cell);
}
