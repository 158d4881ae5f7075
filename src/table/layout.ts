import { isTimeName, type Names, nameScore, namesIn } from "./header.js";
import type { Settings } from "./read-options.js";
import { isComment, type Line, type Place, rowsOf } from "./rows.js";
import { commonShape, hasKey, hasNumbers, isSpoiltValue, kindOf, type SampleRow, type Shape } from "./shape.js";
import { collapses } from "./split.js";

/** The top of a file. */
export interface Sample {
  text: string;
  /** Where reading starts. */
  start: Place;
  lines: Line[];
}

/** A line of names. */
export interface Header extends Names {
  line: number;
  text: string;
}

/** Where a file's header and data are, under one delimiter. */
export interface Layout {
  delimiter: string;
  shape: Shape;
  header: Header | null;
  /** The rows above the data, the header among them unless it is a comment. */
  above: SampleRow[];
  /** The sample's rows from the first row of data on. */
  data: SampleRow[];
}

/** Finds the data and their header, or gives null if no row has a value under this delimiter. */
export function layoutOf(sample: Sample, delimiter: string, settings: Settings): Layout | null {
  const rows = rowsOf(sample.lines, delimiter).map((row) => ({
    ...row,
    kinds: row.cells.map((cell) => kindOf(cell, settings.markers)),
  }));
  const shape = commonShape(rows);
  if (!shape) return null;

  // Damaged rows belong to the data, where they are refused, and not to the titles, which are skipped.
  const isData = ({ kinds, cells }: SampleRow) =>
    hasKey(kinds, shape) || (hasNumbers(kinds, shape) && isSpoiltValue(cells[shape.key]));
  let first = rows.indexOf(shape.rows[0]);
  while (first > 0 && isData(rows[first - 1])) first--;

  const firstWidth = rows[first].cells.length;
  const asHeader = ({ line, text }: Omit<Line, "offset">): Header | null => {
    const names = namesIn(text, delimiter, shape, firstWidth);
    return names && { ...names, line, text };
  };
  let header: Header | null = null;
  if (settings.header !== false) {
    const isFirstNamed = settings.skip !== undefined && (first > 0 || settings.header);
    header = (isFirstNamed && asHeader(rows[0])) || bestHeader(rows.slice(0, first), shape, asHeader);
    header ??= commentedHeader(sample, rows[first], delimiter, asHeader);
    if (settings.header) header ??= asHeader(rows[first]);
  }

  const isBelowHeader = (row: SampleRow) => row.line > (header?.line ?? 0);
  const isNumeric = (row: SampleRow) => isData(row) || hasNumbers(row.kinds, shape);
  if (header) first = rows.findIndex((row) => isBelowHeader(row) && isNumeric(row));
  else while (first > 0 && isNumeric(rows[first - 1])) first--;
  return first < 0 ? null : { delimiter, shape, header, above: rows.slice(0, first), data: rows.slice(first) };
}

type AsHeader = (line: Omit<Line, "offset">) => Header | null;

/** The most rows that a header may stand above its data. */
const HEADER_REACH = 12;

/** Of the rows that fit the data, the one most like names. Of equals it is the lowest, as titles come first. */
function bestHeader(above: readonly SampleRow[], shape: Shape, asHeader: AsHeader): Header | null {
  let best: Header | null = null;
  let bestScore = 0;
  for (const row of above.slice(-HEADER_REACH).reverse()) {
    // Names further up belong to a table of metadata.
    if (best && row.kinds.includes("date")) break;
    const header = hasKey(row.kinds, shape) ? null : asHeader(row);
    if (!header) continue;
    const isNumbered = hasNumbers(row.kinds, shape);
    // Depths or station numbers can be names, but only a word for time tells them from a damaged row.
    const numberedScore = isTimeName(header.names[shape.key]) ? 1.6 : 0.01;
    const score = (isNumbered ? numberedScore : nameScore(header.names, shape.key)) - (header.isShort ? 0.2 : 0);
    if (!best || score > bestScore) [best, bestScore] = [header, score];
    if (row.kinds.includes("number") && !isNumbered && best !== header) break;
  }
  return best;
}

/** The most comments that are looked at for a header; below it may come units and a rule. */
const COMMENT_REACH = 3;

/** A header among the last comments above the data, as NumPy and gnuplot users write it. */
function commentedHeader(sample: Sample, first: Line, delimiter: string, asHeader: AsHeader): Header | null {
  const lines = sample.text.slice(sample.start.offset, first.offset).split("\n");
  const comments = lines
    .map((text, i) => ({ text: text.replace(/\r$/, ""), line: sample.start.line + i }))
    .filter(({ text }) => isComment(text) && /\p{L}/u.test(text));
  let best: Header | null = null;
  for (const comment of comments.slice(-COMMENT_REACH)) {
    const header = asHeader(comment);
    if (
      !header ||
      header.isShort ||
      header.names.some((name) => /:$|^[-+]?[\d.]+$/.test(name) && !isTimeName(header.names[0]))
    )
      continue;
    // Any remark has some number of words, so it takes more than the right number to make a header.
    const isProse = collapses(delimiter) || /, /.test(comment.text);
    if (isProse && !header.names.some((name) => isTimeName(name))) continue;
    if (!best || nameScore(header.names, 0) >= nameScore(best.names, 0)) best = header;
  }
  return best;
}
