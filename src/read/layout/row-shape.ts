import { isTimeOfDay, parseStamp } from "../../frames/stamps.js";
import { type Markers, parseNumber } from "../cells/number-text.js";
import type { Row } from "../grid/lines.js";

/** What a cell holds. A "time" is a time of day. */
export type Kind = "missing" | "number" | "date" | "time" | "word";

/** What a cell holds. */
export function kindOf(cell: string, markers: Markers): Kind {
  if (markers.has(cell)) return "missing";
  if (!/\d/.test(cell)) return /^[-+]?inf$/i.test(cell) ? "number" : "word";
  if (!Number.isNaN(parseNumber(cell))) return "number";
  if (isTimeOfDay(cell)) return "time";
  return parseStamp(cell) ? "date" : "word";
}

/** Whether a kind is a number, a date or a time. */
function isValue(kind: Kind | undefined): boolean {
  return kind === "number" || kind === "date" || kind === "time";
}

/** A row with the kind of each cell. */
export interface SampleRow extends Row {
  kinds: Kind[];
}

/** What the rows of data have in common. */
export interface Shape {
  /** The number of cells. */
  width: number;
  /** The cell that marks a row as data: its first date, or else its first value. */
  key: number;
  keyKind: Kind;
  /** The rows of the sample that have just this shape. */
  rows: SampleRow[];
}

/** Whether a cell is the first half of "Latitude:" and "52.1". */
export function isLabel(cell: string): boolean {
  return cell.endsWith(":") || cell.endsWith("=");
}

/** The shape that holds the most values, or null if no row has any. */
export function commonShape(rows: readonly SampleRow[]): Shape | null {
  const shapes = new Map<string, Shape & { votes: number }>();
  let best: (Shape & { votes: number }) | null = null;
  for (const row of rows) {
    const { kinds } = row;
    const key = kinds.includes("date") ? kinds.indexOf("date") : kinds.findIndex(isValue);
    if (key < 0 || row.cells.slice(0, key).some(isLabel)) continue;
    const id = `${kinds.length} ${key} ${kinds[key]}`;
    const shape = shapes.get(id) ?? { width: kinds.length, key, keyKind: kinds[key], rows: [], votes: 0 };
    shapes.set(id, shape);
    shape.rows.push(row);
    // Metadata can outnumber a short table, but it tends to be a word and then one value, and seldom starts with a date.
    shape.votes += (kinds.filter(isValue).length - 0.9) * (key > 0 ? 1 : kinds[key] === "date" ? 16 : 4);
    if (!best || shape.votes >= best.votes) best = shape;
  }
  return best;
}

/** Whether a row has a value where the data have their key. Such a row is never passed over as text. */
export function hasKey(kinds: readonly Kind[], shape: Shape): boolean {
  return kinds[shape.key] === shape.keyKind;
}

/** Whether a row is as wide as the data and has numbers in at least half of the places where they do. */
export function hasNumbers(kinds: readonly Kind[], shape: Shape): boolean {
  if (kinds.length !== shape.width) return false;
  const model = shape.rows[0].kinds;
  const places = kinds.filter((_, i) => i !== shape.key && model[i] === "number");
  const numbers = places.filter((kind) => kind === "number").length;
  return numbers > 0 && numbers >= places.filter((kind) => kind === "word").length;
}

/** Whether a cell is a spoilt number or date rather than a word: it starts with a digit and spells nothing. */
export function isSpoiltValue(cell = ""): boolean {
  return /^[-+.]?\d/.test(cell) && !/\s\p{L}{4}/u.test(cell);
}

/** Whether a word has the digits of a date or time, in a spelling that cannot be read. */
export function isDateLike(cell = ""): boolean {
  return /\d[-/.]\d\d?[-/.]\d|\d:\d\d|^\d{4}\D{1,2}\d/.test(cell);
}
