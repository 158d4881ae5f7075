import { isLabel, type Kind, type SampleRow } from "../cells/kinds.js";

/** Whether a kind is a number, a date or a time. */
export function isValue(kind: Kind | undefined): boolean {
  return kind === "number" || kind === "date" || kind === "time";
}

/** What the rows of data have in common. */
export interface RowShape {
  /** The number of cells. */
  width: number;
  /** The cell that marks a row as data: its first date, or else its first value. */
  key: number;
  keyKind: Kind;
  /** Whether the rows have no times, so that each counts, even one whose key is missing. */
  isTimeless: boolean;
  /** The rows of the sample that have just this shape. */
  rows: SampleRow[];
}

/** The shape that holds the most values, or null if no row has any. */
export function commonShape(rows: readonly SampleRow[], isTimeless: boolean): RowShape | null {
  const shapes = new Map<string, RowShape & { votes: number }>();
  let best: (RowShape & { votes: number }) | null = null;
  for (const row of rows) {
    const { kinds } = row;
    const key = kinds.includes("date") ? kinds.indexOf("date") : kinds.findIndex(isValue);
    if (key < 0 || row.cells.slice(0, key).some(isLabel)) continue;
    const id = `${kinds.length} ${key} ${kinds[key]}`;
    const shape = shapes.get(id) ?? { width: kinds.length, key, keyKind: kinds[key], isTimeless, rows: [], votes: 0 };
    shapes.set(id, shape);
    shape.rows.push(row);
    // Metadata can outnumber a short table. It tends to be a word and then one value, so a row's first value counts
    // only a tenth. A row that starts with a value counts four times, and one that starts with a date four times that.
    const votes = (kinds.filter(isValue).length - 0.9) * (key > 0 ? 1 : kinds[key] === "date" ? 16 : 4);
    // With no times, a row may well be one value, and a date belongs to the metadata.
    shape.votes += !isTimeless ? votes : kinds.includes("word") || kinds.includes("date") ? 0.25 : 1;
    if (!best || shape.votes >= best.votes) best = shape;
  }
  return best;
}

/** Whether a row has a value where the data have their key. Such a row is never passed over as text. */
export function hasKey(kinds: readonly Kind[], shape: RowShape): boolean {
  if (kinds[shape.key] === shape.keyKind) return true;
  if (!shape.isTimeless || kinds[shape.key] !== "missing" || kinds.length !== shape.width) return false;
  return kinds.every((kind, i) => kind !== "word" || shape.rows[0].kinds[i] === "word");
}

/** Whether a row is as wide as the data and has numbers in at least half of the places where they do. */
export function hasNumbers(kinds: readonly Kind[], shape: RowShape): boolean {
  if (kinds.length !== shape.width) return false;
  const model = shape.rows[0].kinds;
  const places = kinds.filter((_, i) => i !== shape.key && model[i] === "number");
  const numbers = places.filter((kind) => kind === "number").length;
  return numbers > 0 && numbers >= places.filter((kind) => kind === "word").length;
}
