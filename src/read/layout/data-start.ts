// Where the data start. Metadata can look like data, so the longest run of rows counts, and not the first.

import { beforeFlagLetter, isLabel, isSpoiltValue, type SampleRow } from "../cells/kinds.js";
import { isTimeName, unitScore } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { filledWidth } from "../raw/raw-table.js";
import { isSpreadsheetError } from "../raw/split.js";
import { hasKey, hasNumbers, isValue, type RowShape } from "./row-shape.js";

/** Whether a row has the key of the data, or has their numbers and no sign of being a header, units or metadata. */
export function mayBeData({ kinds, cells }: SampleRow, shape: RowShape): boolean {
  if (isNumbering(cells, shape)) return false;
  if (hasKey(kinds, shape)) return true;
  const key = cells[shape.key];
  // With no times, to pass over a damaged first row would move all the others.
  const isDamaged = () => isSpreadsheetError(key) || /^[<>]\d/.test(key) || beforeFlagLetter(key) !== undefined;
  if (shape.isTimeless && cells.length === shape.width && isDamaged()) return true;
  if (!hasNumbers(kinds, shape) || (shape.isTimeless && kinds[shape.key] === "date")) return false;
  return isSpoiltValue(key) || !(isTimeName(key) || isLabel(key) || isLabel(cells[0]) || unitScore(key) > 0);
}

/** A line that counts the characters, or one that numbers the columns of data which start with a date or a year. */
export function isNumbering(cells: readonly string[], { rows, key, keyKind, isTimeless }: RowShape): boolean {
  if (isTimeless && keyKind === "number") return false;
  if (cells.length === 1)
    return /^(?:0?123456789|[-.+\d]*[-.]{4}\+[-.]{4}1)/.test(cells[0]) && !/^\d{9,10}$/.test(cells[0]);
  if (cells.length < 3 || !cells.every((cell, i) => cell === String(i + 1) || cell === `(${i + 1})`)) return false;
  return keyKind === "date" || (rows.length > 2 && rows.slice(1).every((row) => parseNumber(row.cells[key]) >= 1000));
}

/** Whether a row is words alone, as many as the data have columns. */
export function isNames({ cells, kinds }: SampleRow, shape: RowShape): boolean {
  const width = filledWidth(cells);
  return width > 1 && width * 2 > filledWidth(shape.rows[0].cells) && !cells.some(isLabel) && !kinds.some(isValue);
}

interface RunOfRows {
  start: number;
  end: number;
  /** Its rows that have just the shape of the data. */
  rows: SampleRow[];
}

/** The index of the first row of data. Damaged rows belong to the data, where they are refused, and not to the titles. */
export function startOfData(rows: readonly SampleRow[], shape: RowShape): number {
  const regular = new Set(shape.rows);
  const runs: RunOfRows[] = [];
  rows.forEach((row, i) => {
    if (!mayBeData(row, shape)) return;
    if (runs.at(-1)?.end !== i) runs.push({ start: i, end: i, rows: [] });
    const run = runs[runs.length - 1];
    run.end++;
    if (regular.has(row)) run.rows.push(row);
  });
  if (runs.length === 0) return rows.indexOf(shape.rows[0]);
  const longest = runs.reduce((most, run) => (run.rows.length > most.rows.length ? run : most));
  const isData = (run: RunOfRows) => run === longest || (run.rows.length > 0 && !isMetadata(run, longest, rows, shape));
  return (runs.find(isData) as RunOfRows).start;
}

/** The most rows above a run that are searched for its header. */
const HEADER_REACH = 4;

/** Whether a run above the longest is metadata: a new header or a label comes between them, or its rows are unlike the data. */
function isMetadata(run: RunOfRows, data: RunOfRows, rows: readonly SampleRow[], shape: RowShape): boolean {
  const above = rows.slice(Math.max(0, run.start - HEADER_REACH), run.start).filter((row) => isNames(row, shape));
  const between = rows.slice(run.end, data.start);
  if (above.some((header) => between.some(({ text }) => text === header.text))) return false;
  const namesTime = ({ cells }: SampleRow) => cells.some((cell) => isTimeName(cell));
  const headers = between.filter((row) => isNames(row, shape) && row.cells.length === shape.width);
  if (above.some(namesTime)) return headers.some(namesTime);
  const isLike = (row: SampleRow) => row.kinds.every((kind, i) => kind !== "word" || data.rows[0].kinds[i] === "word");
  return headers.length > 0 || between.some(hasLabel) || !run.rows.some(isLike);
}

function hasLabel({ cells }: SampleRow): boolean {
  return cells.some(isLabel);
}

/**
 * The first row of data in a file with no header to mark it. A row of another width, or one above a line of text, is
 * data only if its time leads up to theirs. Otherwise it holds a site's position, a count of rows or the like.
 */
export function startWithoutHeader(rows: readonly SampleRow[], start: number, shape: RowShape): number {
  const regular = rows.slice(start).filter(({ cells, kinds }) => cells.length === shape.width && hasKey(kinds, shape));
  if (regular.length === 0) return start;
  if (shape.isTimeless) return rows.findIndex(({ cells }, i) => i >= start && cells.length === shape.width);
  const [first, second = first] = regular.map(({ cells }) => cells[shape.key]);
  const spelling = (cell: string) => cell.replace(/\d+/g, "0");
  const leadsUp = ({ cells, kinds }: SampleRow, distance: number) => {
    if (!hasKey(kinds, shape) || kinds.length < 2) return false;
    if (shape.keyKind !== "number") return spelling(cells[shape.key]) === spelling(first) && kinds.includes("number");
    const [gap, step] = [parseNumber(first) - parseNumber(cells[shape.key]), parseNumber(second) - parseNumber(first)];
    return regular.length < 3 || (step === 0 ? gap === 0 : gap / step > 0 && gap / step <= 2 * distance);
  };
  const end = rows.indexOf(regular[0]);
  const lastLabel = rows.slice(0, start).map(hasLabel).lastIndexOf(true);
  return rows.findIndex((row, i) => {
    if (i >= start) return row.cells.length === shape.width || leadsUp(row, end - i);
    return i > lastLabel && !row.kinds.includes("word") && leadsUp(row, end - i);
  });
}
