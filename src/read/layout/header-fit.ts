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
  /** The name that has no cells, where the line has one too many. If it is the last, it stays among the names. */
  surplus?: string;
}

/** The cells that the fullest row of data fills. */
export function filledWidthOf({ rows }: RowShape): number {
  return rows.reduce((most, row) => Math.max(most, filledWidth(row.cells)), 0);
}

/** An array's name and size, as in Modelica's "double rain(24, 2)". */
export const DECLARED_ARRAY = /^\s*\w+\s+(\w+)\(\d+, *\d+\)/;

const PROSE = / (?:the|of|from|for|and|with) |(?<![Cc]olumns?|[Ff]ields|[Vv]ariables): /;

/** Names of last columns that a file may never fill. */
const OPTIONAL = /flag|remark|comment|note|qual|status|bemerk/i;

/** A line's names for data of the given shape, or null if it cannot be their header. Some rows have the other `widths`. */
export function namesIn(line: Line, raw: RawTable, shape: RowShape, widths: readonly number[]): Names | null {
  const [{ text }, { delimiter }] = [line, raw];
  if (isTitle(text, delimiter)) return null;
  // A spreadsheet pads a title with empty cells.
  const isFull = (names: string[]) =>
    filledWidth(names) > 1 || (shape.width === 1 && !(shape.isTimeless && /\S,\S/.test(text)));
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
    (names) =>
      isLoose(names) && (shape.isTimeless || names.some((name) => isTimeName(name)) || widths.includes(names.length)),
  );
  return loose ? { names: loose, isShort: false } : null;
}

/** A title has some number of words, which may happen to fit. */
function isTitle(text: string, delimiter: string): boolean {
  return DECLARED_ARRAY.test(text) || (collapses(delimiter) && PROSE.test(text) && !/["\t]| {2}/.test(text.trim()));
}

/** The names in a line that has one more than the rows have cells. `isSure` tells that the file has a header. */
export function surplusNamesIn(line: Line, raw: RawTable, shape: RowShape, isSure: boolean): Names | null {
  const { text } = line;
  const { width, key, keyKind, rows } = shape;
  const isName = (name: string) => name !== "" && name !== "=" && Number.isNaN(parseNumber(name));
  const names = raw.namesOf(line).find((each) => each.length === width + 1 && each.every(isName));
  if (!names || isTitle(text, raw.delimiter)) return null;
  const without = (at: number) => ({ names: names.filter((_, i) => i !== at), isShort: false, surplus: names[at] });
  // A keyword, as in ":Parameters RAIN SNOW".
  if (/^[:@$&*]\p{L}*$/u.test(names[0])) return without(0);
  const [isTime, isNextTime] = [names[key], names[key + 1]].map((name) => isTimeName(name));
  // Words that start with a capital and have single blanks between them are more often a title.
  const isProse = collapses(raw.delimiter) ? /^\s*\p{Lu}(?:\S| (?! ))*$/u.test(text.trimEnd()) : /, /.test(text);
  if (isProse && !isTime && !isSure) return null;
  if (keyKind === "date" && isNextTime && !isTime) return without(key);
  if (keyKind === "date" && isNextTime && /\d:\d/.test(rows[0].cells[key])) return without(key + 1);
  // A last cell that stands under the last name shows that the hole is further left.
  const [row, header] = [rows[0].text, text].map((each) => each.trimEnd());
  const isUnderLast = row.length > header.lastIndexOf(" ") + 1 && row.lastIndexOf(" ") + 1 < header.length;
  if (collapses(raw.delimiter) && /\S {2}/.test(row) && isUnderLast) return null;
  return { names, isShort: false, surplus: names[width] };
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
