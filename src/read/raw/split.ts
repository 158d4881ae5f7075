import { parse } from "csv-parse/sync";
import { monthOf } from "../../frames/stamps.js";
import { withoutFlag } from "../cells/kinds.js";
import { type Markers, parseNumber } from "../cells/number-text.js";
import { canSplitPlain, PlainRows } from "./plain-rows.js";

/** The delimiter that stands for any run of blanks and tabs. */
export const BLANKS = " ";
/** The delimiter of R's rodeo: a run of white space, or one comma with any white space around it. */
export const BLANKS_OR_COMMA = "\n";

/** Whether a delimiter is one under which white space collapses. */
export function collapses(delimiter: string): boolean {
  return delimiter === BLANKS || delimiter === BLANKS_OR_COMMA;
}

/** The cells of each line, trimmed and without their quotes or a closing comment. */
export function splitLines(lines: readonly string[], delimiter: string, markers?: Markers): string[][] {
  const rows = collapses(delimiter)
    ? lines.map((line) => splitAtBlanks(line, delimiter))
    : splitDelimited(lines, delimiter);
  for (let i = 0; i < rows.length; i++) if (lines[i].includes("#")) dropComment(rows[i], delimiter, markers);
  return rows;
}

/** The cells of a line at fixed widths, of which the last repeats. */
export function splitAtWidths(line: string, widths: readonly number[]): string[] {
  const cells: string[] = [];
  for (let start = 0, end = line.trimEnd().length; start < end; ) {
    const width = widths[Math.min(cells.length, widths.length - 1)];
    cells.push(line.slice(start, start + width).trim());
    start += width;
  }
  return cells;
}

/** A line up to where one of the user's marks starts a word outside quotes, or, if it is long, follows a digit. */
export function beforeComment(line: string, marks: readonly string[], markers: Markers): string {
  if (!marks.some((mark) => line.includes(mark))) return line;
  let isQuoted = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') isQuoted = !isQuoted;
    const mark = isQuoted ? undefined : marks.find((each) => line.startsWith(each, at));
    if (!mark || !(mark.length > 1 ? /[\s,;|\d]/ : /[\s,;|]/).test(line[at - 1] ?? "")) continue;
    if (!markers.has(line.slice(at, at + 100).split(/[\s,;|]/, 1)[0] || mark)) return line.slice(0, at);
  }
  return line;
}

function splitDelimited(lines: readonly string[], delimiter: string): string[][] {
  // With csv-parse alone, a file takes five times as long in browsers, where it has to imitate Node's Buffer.
  const plain = canSplitPlain(delimiter) ? new PlainRows(delimiter) : undefined;
  const rows = lines.map((line) =>
    line.includes('"') ? plainCells(line, plain) : line.split(delimiter).map((cell) => cell.trim()),
  );
  if (!rows.includes(null)) return rows as string[][];
  const others = lines.filter((_, i) => !rows[i]);
  const parsed = parseLines(others, delimiter);
  let next = 0;
  return rows.map((cells) => cells ?? parsed[next++]);
}

/** Null for a line that is not plain. */
function plainCells(line: string, plain: PlainRows | undefined): string[] | null {
  plain?.split(line, 0, line.length);
  if (plain?.count !== 1 || plain.startOf(1) <= line.length) return null;
  return Array.from({ length: plain.width }, (_, i) => plain.cellAt(i));
}

function parseLines(lines: readonly string[], delimiter: string): string[][] {
  const all = tryParse(lines, delimiter);
  if (all) return all;
  // A quote that is out of place stays in its cell, and so spoils no other line.
  const isSound = lines.map((line) => hasSoundQuotes(line, delimiter));
  const sound = tryParse(
    lines.filter((_, i) => isSound[i]),
    delimiter,
  );
  let next = 0;
  return lines.map((line, i) =>
    sound && isSound[i] ? sound[next++] : line.split(delimiter).map((cell) => cell.trim()),
  );
}

/** Whether each opening quote is closed, with nothing after it in its cell. */
function hasSoundQuotes(line: string, delimiter: string): boolean {
  const parts = line.split('"');
  const endsCell = (after: string) => after.split(delimiter, 1)[0].trim() === "";
  return parts.length % 2 === 1 && parts.every((part, i) => i === 0 || i % 2 === 1 || endsCell(part));
}

function tryParse(lines: readonly string[], delimiter: string): string[][] | null {
  const text = lines.join("\n");
  try {
    // Trimming costs a third more, and csv-parse needs it only to find a quote behind padding.
    const trim = /" | "/.test(text) || (delimiter !== "\t" && /"\t|\t"/.test(text));
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, trim };
    const rows = parse(text, options);
    for (const cells of rows) for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    return rows.length === lines.length ? rows : null;
  } catch {
    return null;
  }
}

const WORD = /"(?:[^"\\]|\\.|""){0,1000}"(?!\S)|[^ \t]+/g;
const WORD_OR_GAP = /"(?:[^"\\]|\\.|""){0,1000}"(?![^\s,])|[^ \t,]+|(?<=^|,)[ \t]{0,100}(?=,|$)/g;

function splitAtBlanks(line: string, delimiter: string): string[] {
  const cells = line.trim().match(delimiter === BLANKS ? WORD : WORD_OR_GAP) ?? [];
  if (/[a-z]{2}|:/i.test(line)) joinDateWords(cells);
  return delimiter === BLANKS && !line.includes('"') ? cells : cells.map(unquote);
}

function unquote(cell: string): string {
  return (/^".*"$/s.test(cell) ? cell.slice(1, -1).replace(/["\\]"/g, '"') : cell).trim();
}

/** Puts "1 Feb 2015", "6:00 PM" and "06:00 +01:00" together again. */
function joinDateWords(cells: string[]): void {
  let kept = 0;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (isSpeltDate(cell, cells[i + 1], cells[i + 2])) cells[kept++] = `${cell} ${cells[++i]} ${cells[++i]}`;
    else if (kept > 0 && endsTime(cells[kept - 1], cell)) cells[kept - 1] += ` ${cell}`;
    else cells[kept++] = cell;
  }
  cells.length = kept;
}

function isSpeltDate(first: string, second: string, year: string | undefined): boolean {
  if (year?.length !== 4 || !/^[12]\d{3}$/.test(year)) return false;
  const isDay = (cell: string) => /^\d\d?[.,]?$/.test(cell);
  return (isDay(first) && monthOf(second) > 0) || (isDay(second) && monthOf(first) > 0);
}

const END_OF_TIME = /^(?:[ap]m|[-+]\d\d:\d\d|[-+]0\d[03]0|\+1[0-4][03]0)$/i;

function endsTime(time: string, cell: string): boolean {
  return END_OF_TIME.test(cell) && /^\d\d?:\d\d/.test(time);
}

/** Whether a word between blanks may be only a part of a date or a time. */
export function mayJoinNeighbours(cell: string): boolean {
  return END_OF_TIME.test(cell) || monthOf(cell) > 0;
}

/** Whether a text starts like a spreadsheet's #N/A or #DIV/0!, which is a cell and not a comment. */
export function isSpreadsheetError(text: string): boolean {
  return /^#(?:n\/a\b|[a-z/0]{3,8}[!?](?:$|[\s,;|]))/i.test(text);
}

/** A # also stands in names and labels ("Probe #2"), so it starts a comment only after a number or between blanks. */
function dropComment(cells: string[], delimiter: string, markers: Markers | undefined): void {
  const isNumber = (cell: string) => !Number.isNaN(parseNumber(cell));
  for (let i = 1; i < cells.length; i++) {
    const at = cells[i].indexOf("#");
    if (at < 0 || isSpreadsheetError(cells[i]) || markers?.has(cells[i])) continue;
    // A # that touches its number and no word is a flag.
    if (/\d#(?:\s|$)/.test(cells[i]) && withoutFlag(cells[i]) !== cells[i]) continue;
    const before = cells[i].slice(0, at).trim();
    if (at > 0 && !before.endsWith(".") && (isNumber(before) || before === "NA")) {
      cells.splice(i, cells.length, before);
    } else if (at === 0 && collapses(delimiter)) {
      if (cells[i] === "#" || isNumber(cells[i - 1])) cells.length = i;
    } else if (at === 0 && delimiter === "\t" && cells[i].startsWith("# ") && isNumber(cells[i - 1])) cells.length = i;
  }
}
