import { isTimeOfDay, parseStamp } from "../../frames/stamps.js";
import type { Row } from "../grid/grid.js";
import { type Markers, parseNumber } from "./number-text.js";

/** What a cell holds. A "time" is a time of day. */
export type Kind = "missing" | "number" | "date" | "time" | "word";

/** What the options say of cells. */
export interface CellRules {
  markers: Markers;
}

/** What a cell holds. */
export function kindOf(cell: string, { markers }: CellRules): Kind {
  if (markers.has(cell)) return "missing";
  if (!/\d/.test(cell)) return /^[-+]?inf$/i.test(cell) ? "number" : "word";
  if (!Number.isNaN(parseNumber(cell))) return "number";
  if (isTimeOfDay(cell)) return "time";
  return parseStamp(cell) ? "date" : "word";
}

/** A row with the kind of each cell. */
export interface SampleRow extends Row {
  kinds: Kind[];
}

/** Tells the kind of each cell of a row. */
export function withKinds(row: Row, rules: CellRules): SampleRow {
  return { ...row, kinds: row.cells.map((cell) => kindOf(cell, rules)) };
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
