import { isDateLike, type SampleRow } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { filledWidth, type Line, type RawTable } from "../raw/raw-table.js";
import { collapses } from "../raw/split.js";
import { linesUp } from "./row-fitter.js";
import type { RowShape } from "./row-shape.js";

/** The names in a line, one for each column. */
export interface Names {
  names: string[];
  /** Whether the line was one name short, as R writes it above row names. The first name is then empty. */
  isShort: boolean;
}

/** The cells that the fullest row of data fills. */
export function filledWidthOf({ rows }: RowShape): number {
  return rows.reduce((most, row) => Math.max(most, filledWidth(row.cells)), 0);
}

const PROSE = / (?:the|of|from|for|and|with) |(?<![Cc]olumns?|[Ff]ields|[Vv]ariables): /;

/** Names of last columns that a file may never fill. */
const OPTIONAL = /flag|remark|comment|note|qual|status|bemerk/i;

/** A line's names for data of the given shape, or null if it cannot be their header. Some rows have the other `widths`. */
export function namesIn(line: Line, raw: RawTable, shape: RowShape, widths: readonly number[]): Names | null {
  const [{ text }, { delimiter }] = [line, raw];
  // An array's size, as in "double table(24, 2)".
  if (/^\s*\w+\s+\w+\(\d+, *\d+\)/.test(text)) return null;
  // A title has some number of words, which may happen to fit.
  if (collapses(delimiter) && PROSE.test(text) && !/["\t]| {2}/.test(text.trim())) return null;
  // A spreadsheet pads a title with empty cells.
  const isFull = (names: string[]) => filledWidth(names) > 1 || shape.width === 1;
  // "site = Davos" is a setting.
  const ways = raw.namesOf(line).filter((names) => isFull(names) && names[1] !== "=");
  const filled = filledWidthOf(shape);
  const fits = (names: string[]) => names.length >= filled && filledWidth(names) <= shape.width;
  const exact = ways.find(fits) ?? ways.find((names) => names.length === widths[0]);
  if (exact) return { names: exact, isShort: false };

  const { key } = shape;
  const isStampSplit = collapses(delimiter) && shape.keyKind === "date" && shape.rows[0].kinds[key + 1] === "time";
  const withClock = (names: string[]) => [...names.slice(0, key + 1), "", ...names.slice(key + 1)];
  for (const names of ways) {
    const shifted = ["", ...names];
    const isShifted = key > 0 && isTimeName(shifted[key]) && hasRowNames(shape);
    if (isStampSplit && isShifted && fits(withClock(shifted))) return { names: withClock(shifted), isShort: true };
    if (!fits(shifted)) continue;
    if (isStampSplit && !isShifted) return { names: withClock(names), isShort: false };
    const mayBeTime = shape.rows[0].kinds[0] === "date" || onlyFirstRises(shape);
    const canBeRowNames = shape.rows[0].kinds[0] === "date" || hasRowNames(shape);
    if (canBeRowNames && !(mayBeTime && isTimeName(names[0]))) return { names: shifted, isShort: true };
  }
  if (isStampSplit) return null;
  // Most rows may leave their last cells off, or may end in a remark that has no name.
  const endsInWords = (names: string[]) =>
    shape.rows.every(({ kinds }) => kinds[names.length - 1] !== "word" && kinds[names.length] === "word");
  // Where cells stand in columns, it shows which names have none.
  const isInColumns =
    delimiter === "" || (collapses(delimiter) && /\S {2}/.test(text) && linesUp(shape.rows[0].text, text));
  const isLoose = (names: string[]) =>
    names.length > shape.width
      ? isInColumns || widths.includes(names.length) || names.slice(shape.width).every((name) => OPTIONAL.test(name))
      : names.length > key + 1 && endsInWords(names);
  const loose = ways.find(
    (names) => isLoose(names) && (names.some((name) => isTimeName(name)) || widths.includes(names.length)),
  );
  return loose ? { names: loose, isShort: false } : null;
}

/** Whether the first cells could be R's row names: all different, and each a word or a count from `lowest`. */
export function hasRowNames({ rows }: RowShape, lowest = 1): boolean {
  const isRowName = ({ cells: [cell], kinds: [kind], text }: SampleRow) => {
    if (kind === "word") return !isDateLike(cell);
    // R quotes its row names, such as "3.1", and leaves numbers bare.
    return (/^\d{1,7}$/.test(cell) && +cell >= lowest) || (kind === "number" && /^".*[^"]$/s.test(text));
  };
  return new Set(rows.map((row) => row.cells[0])).size === rows.length && rows.every(isRowName);
}

/** Whether the first cells are bare numbers that rise as times do, while the numbers after them go up and down. */
export function onlyFirstRises({ rows, keyKind }: RowShape): boolean {
  const moves = (column: number, sign: number) =>
    rows.some(
      ({ cells }, i) => i > 0 && sign * (parseNumber(cells[column]) - parseNumber(rows[i - 1].cells[column])) > 0,
    );
  return keyKind === "number" && /^\s*\d/.test(rows[0].text) && !moves(0, -1) && moves(1, 1) && moves(1, -1);
}
