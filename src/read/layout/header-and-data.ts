import { parseStamp, wallTimeOfStamp } from "../../frames/stamps.js";
import { isLabel, isSpoiltValue, type SampleRow } from "../cells/kinds.js";
import { isPlainTimeName, isTimeName, nameScore, unitScore } from "../cells/name-clues.js";
import { filledWidth, type Line, type RawTable } from "../raw/raw-table.js";
import { collapses } from "../raw/split.js";
import type { ReadSettings } from "../read-options.js";
import { isNames, isNumbering, mayBeData, startOfData, startWithoutHeader } from "./data-start.js";
import { filledWidthOf, type Names, namesIn, surplusNamesIn } from "./header-fit.js";
import { commonShape, hasKey, hasNumbers, type RowShape } from "./row-shape.js";

/** The top of a raw table. */
export interface Sample {
  raw: RawTable;
  rows: SampleRow[];
  comments: Line[];
}

/** A line of names. */
interface Header extends Names {
  line: number;
  text: string;
}

/** Where a file's header and data are in one of its raw tables. */
export interface Layout {
  raw: RawTable;
  shape: RowShape;
  header: Header | null;
  /** The rows above the data, the header among them unless it is a comment. */
  above: SampleRow[];
  /** The sample's rows from the first row of data on. */
  data: SampleRow[];
}

/** Finds the data and their header, or gives null if no row has a value. */
export function layoutOf(sample: Sample, settings: ReadSettings): Layout | null {
  const { raw, rows } = sample;
  const shape = commonShape(rows, settings.timeStart !== undefined);
  if (!shape) return null;

  let first = startOfData(rows, shape);
  const keyed = rows.slice(first).filter(({ kinds }) => hasKey(kinds, shape));
  const widths = [rows[first], ...keyed.filter(({ cells }) => cells.length > shape.width)].map(
    ({ cells }) => cells.length,
  );
  const asHeader: AsHeader = ({ line, text }) => {
    const names = namesIn({ line, text }, raw, shape, widths);
    return names && { ...names, line, text };
  };
  let header: Header | null = null;
  if (settings.header !== false) {
    const isFirstNamed = settings.skip !== undefined && (first > 0 || settings.header);
    header = (isFirstNamed && asHeader(rows[0])) || bestHeader(rows.slice(0, first), shape, asHeader);
    const commented = commentedHeader(sample, rows[first], asHeader);
    if (!header || (commented && outranks(commented, header, shape.key))) header = commented;
    if (hasNumberedNames(rows[first], shape)) header ??= asHeader(rows[first]);
    const nearest = rows.slice(Math.max(0, first - SURPLUS_REACH), first);
    header ??= bestHeader(nearest, shape, ({ line, text }) => {
      const names = surplusNamesIn({ line, text }, raw, shape, settings.header === true);
      return names && { ...names, line, text };
    });
    // A row of numbers is the header only on request, and never below a row of names that does not fit.
    if (settings.header && !(first > 0 && isNames(rows[first - 1], shape))) header ??= asHeader(rows[first]);
  }

  const headerLine = header?.line;
  // Between the header and the data, a row of values is data, and a numbered remark is not.
  const isData = (row: SampleRow, i: number) =>
    mayBeData(row, shape) && (i >= first || hasNumbers(row.kinds, shape) || !row.kinds.includes("word"));
  first = headerLine
    ? rows.findIndex((row, i) => row.line > headerLine && isData(row, i))
    : startWithoutHeader(rows, first, shape);
  if (first < 0) return null;
  if (shape.isTimeless && isStartDate(rows[first], rows[first + 1])) first++;
  const regular = shape.rows.filter(({ line }) => line >= rows[first].line);
  const [above, data] = [rows.slice(0, first), rows.slice(first)];
  return { raw, shape: regular.length > 0 ? { ...shape, rows: regular } : shape, header, above, data };
}

/** A header with a name too many must be among so many rows above the data, the others being its units. */
const SURPLUS_REACH = 2;

/** Whether a column of values starts with the date of the first, such as 19790101, which is far larger than the next. */
function isStartDate({ cells }: SampleRow, next: SampleRow | undefined): boolean {
  const stamp = cells.length === 1 && next && next.cells[0].split(".")[0].length < 7 && parseStamp(cells[0]);
  return Boolean(stamp && !Number.isNaN(wallTimeOfStamp(stamp, "ymd")));
}

type AsHeader = (line: Line) => Header | null;

/** Whether a top row is like "depth,0.5,1,2", or the same with no first name. */
function hasNumberedNames({ kinds, cells }: SampleRow, { key, isTimeless }: RowShape): boolean {
  return (cells[key] === "" && !isTimeless) || (kinds[key] === "word" && !isSpoiltValue(cells[key]));
}

/** Neither a row of data, even one split at the wrong delimiter, nor a label with its value. */
function mayBeHeader({ kinds, cells }: SampleRow, shape: RowShape): boolean {
  const isUnsplit = (cell: string, i: number) => kinds[i] === "word" && /^-?\d[-+\d.,/:e]*[\s;|]+-?\d/i.test(cell);
  if (shape.isTimeless && !kinds.includes("word")) return false;
  return !hasKey(kinds, shape) && !cells.some(isUnsplit) && !(isLabel(cells[0]) && kinds.includes("number"));
}

/** Whether a row is a label and its value, such as "Unit:" and "m³/s". The row right above the data must be just that. */
function isLabelled({ cells }: SampleRow, isLowest: boolean): boolean {
  if (!isLabel(cells[0]) || isTimeName(cells[0])) return false;
  return !isLowest || (filledWidth(cells) === 2 && !isLabel(cells[1]));
}

/** The most rows that a header may stand above its data. */
const HEADER_REACH = 20;

/** A title fits more easily if it may be a name short, so such a row loses a tie. */
const SHORT_HEADER_PENALTY = 0.2;

/** The score of a row in which nearly every cell is a name. */
const SURE_NAMES = 0.9;

/** Of the rows that fit the data, the one most like names. Of equals it is the lowest, as titles come first. */
function bestHeader(above: readonly SampleRow[], shape: RowShape, asHeader: AsHeader): Header | null {
  let best: Header | null = null;
  let bestScore = -Infinity;
  const filled = filledWidthOf(shape);
  let [hasPassedLabel, hasPassedTime, hasPassedDate] = [false, false, false];
  for (const row of above.slice(-HEADER_REACH).reverse()) {
    if (isNumbering(row.cells, shape)) continue;
    // The search goes upwards and stops at a row of values, since names above that head a table of metadata.
    const isValues = row.kinds.includes("date") || hasKey(row.kinds, shape);
    if (best && (isValues || (bestScore >= SURE_NAMES && row.kinds.includes("number")))) break;
    if ((hasPassedLabel && hasKey(row.kinds, shape)) || (hasPassedTime && row.kinds.includes("number"))) break;
    hasPassedLabel ||= isLabel(row.cells[0]);
    hasPassedTime ||= isNames(row, shape) && isPlainTimeName(row.cells[shape.key] ?? "");
    // A row such as "last day,2015-02-01" is metadata, and so is any above it that has no word for time.
    hasPassedDate ||= shape.keyKind === "date" && row.kinds.includes("date") && !hasKey(row.kinds, shape);
    if (hasPassedDate && !row.cells.some((cell) => isTimeName(cell))) continue;
    const header = mayBeHeader(row, shape) && !isLabelled(row, row === above.at(-1)) ? asHeader(row) : null;
    if (!header) continue;
    // Depths or station numbers are names when a word for time leads them.
    const isNumbered = hasNumbers(row.kinds, shape) && isTimeName(row.cells[shape.key]) && bestScore === -Infinity;
    const names = isNumbered ? header.names.map((name, i) => (i === shape.key ? name : `n${name}`)) : header.names;
    const score =
      nameScore(names.slice(0, Math.max(filledWidth(names), filled)), shape.isTimeless ? -1 : shape.key) -
      (header.isShort ? SHORT_HEADER_PENALTY : 0);
    if (score <= bestScore) continue;
    best = header;
    bestScore = score;
  }
  return best;
}

/** A comment beats a plain line only if that is its units, or if its "#" is the name of a column. */
function outranks(commented: Header, plain: Header, key: number): boolean {
  if (!isTimeName(commented.names[key]) || isTimeName(plain.names[key])) return false;
  const units = plain.names.filter((name) => name === "" || unitScore(name) > 0.5).length;
  return commented.names[0] === "#" || units * 2 >= plain.names.length;
}

/** The most comments that are looked at for a header; below it may come its units. */
const COMMENT_REACH = 3;

/** A header among the last comments above the data, as NumPy and gnuplot users write it. */
function commentedHeader(sample: Sample, first: Line, asHeader: AsHeader): Header | null {
  const { delimiter } = sample.raw;
  const comments = sample.comments.filter(({ line, text }) => line < first.line && /\p{L}/u.test(text));
  let best: Header | null = null;
  for (const comment of comments.slice(-COMMENT_REACH)) {
    const header = asHeader(comment);
    if (!header || header.isShort || /[:=](?: |$)/.test(header.names[0])) continue;
    // Any remark has some number of words, so it takes more than the right number to make a header.
    const mayBeProse = collapses(delimiter) || (delimiter === "," && /, /.test(comment.text));
    if (mayBeProse && !header.names.some((name) => isTimeName(name))) continue;
    if (!best || nameScore(header.names, 0) >= nameScore(best.names, 0)) best = header;
  }
  return best;
}
