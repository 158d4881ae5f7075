import { parse } from "csv-parse/sync";
import { monthOf } from "./dates.js";
import { parseNumber } from "./numbers.js";

/** The delimiter that stands for any run of blanks and tabs. */
export const BLANKS = " ";
/** The delimiter of R's rodeo: a run of white space, or one comma with any white space around it. */
export const BLANKS_OR_COMMA = "\n";

/** Whether a delimiter is one under which white space collapses. */
export function collapses(delimiter: string): boolean {
  return delimiter === BLANKS || delimiter === BLANKS_OR_COMMA;
}

/** The cells of each line, trimmed and without their quotes or a closing comment. */
export function splitLines(lines: readonly string[], delimiter: string): string[][] {
  let rows: string[][];
  if (collapses(delimiter)) rows = lines.map((line) => splitAtBlanks(line, delimiter));
  else if (lines.some((line) => line.includes('"'))) rows = splitQuoted(lines, delimiter);
  else rows = lines.map((line) => splitPlain(line, delimiter));
  for (let i = 0; i < rows.length; i++) if (lines[i].includes("#")) dropComment(rows[i], delimiter);
  return rows;
}

/** Without quotes there is nothing to parse, and this is several times faster. */
function splitPlain(line: string, delimiter: string): string[] {
  const cells = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end).trim());
    start = end + delimiter.length;
  }
  cells.push(line.slice(start).trim());
  return cells;
}

function splitQuoted(lines: readonly string[], delimiter: string): string[][] {
  const rows = tryParse(lines.join("\n"), delimiter);
  if (rows?.length === lines.length) return rows;
  // A quote that is out of place stays in its cell, and so spoils no other line.
  return lines.map((line) => (line.includes('"') && tryParse(line, delimiter)?.[0]) || splitPlain(line, delimiter));
}

function tryParse(text: string, delimiter: string): string[][] | null {
  try {
    // Trimming costs a third more, and csv-parse needs it only to find a quote behind padding.
    const trim = /" | "/.test(text) || (delimiter !== "\t" && /"\t|\t"/.test(text));
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, trim };
    const rows = parse(text, options);
    for (const cells of rows) for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    return rows;
  } catch {
    return null;
  }
}

const WORD = /"(?:[^"\\]|\\.|""){0,1000}"(?!\S)|[^ \t]+/g;
const WORD_OR_GAP = /"(?:[^"\\]|\\.|""){0,1000}"(?![^\s,])|[^ \t,]+|(?<=^|,)[ \t]{0,100}(?=,|$)/g;

function splitAtBlanks(line: string, delimiter: string): string[] {
  const cells: string[] = line.trim().match(delimiter === BLANKS ? WORD : WORD_OR_GAP) ?? [];
  if (/[a-z]{2}|:/i.test(line)) joinDateWords(cells);
  return line.includes('"') || delimiter !== BLANKS ? cells.map(unquote) : cells;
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

function endsTime(time: string, cell: string): boolean {
  return /^(?:[ap]m|[-+]\d\d:\d\d|[-+]0\d[03]0|\+1[0-4][03]0)$/i.test(cell) && /^\d\d?:\d\d/.test(time);
}

/** Whether a text starts like a spreadsheet's #N/A or #DIV/0!, which is a cell and not a comment. */
export function isSpreadsheetError(text: string): boolean {
  return /^#(?:n\/a\b|[a-z/0]{3,8}[!?](?:$|[\s,;|]))/i.test(text);
}

/** A # also stands in names and labels ("Probe #2"), so it starts a comment only after a number or between blanks. */
function dropComment(cells: string[], delimiter: string): void {
  const isNumber = (cell: string) => !Number.isNaN(parseNumber(cell));
  for (let i = 1; i < cells.length; i++) {
    const at = cells[i].indexOf("#");
    if (at < 0 || isSpreadsheetError(cells[i])) continue;
    const before = cells[i].slice(0, at).trim();
    if (at > 0 && !before.endsWith(".") && (isNumber(before) || before === "NA")) {
      cells.splice(i, cells.length, before);
    } else if (at === 0 && collapses(delimiter)) {
      if (cells[i] === "#" || isNumber(cells[i - 1])) cells.length = i;
    } else if (at === 0 && delimiter === "\t" && cells[i].startsWith("# ") && isNumber(cells[i - 1])) cells.length = i;
  }
}
