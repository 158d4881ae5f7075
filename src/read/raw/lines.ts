import { ForcingsError } from "../../errors.js";
import { MAX_LINE_LENGTH } from "../source.js";
import type { PlainRows } from "./plain-rows.js";
import type { Line, PlainRequest } from "./raw-table.js";
import { isSpreadsheetError } from "./split.js";

/** Where a line starts. Lines count from 1. */
export interface LineStart {
  offset: number;
  line: number;
}

/** Where the line that holds `offset` ends. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** The number of lines. Refuses one that is over the limit. */
export function countLines(text: string): number {
  let count = 0;
  for (let offset = 0; offset < text.length; ) {
    const end = lineEnd(text, offset);
    count++;
    if (end - offset > MAX_LINE_LENGTH) {
      const limit = `the limit of ${MAX_LINE_LENGTH} characters`;
      throw new ForcingsError("too-large", `line ${count} is longer than ${limit}; write one row to a line`);
    }
    offset = end + 1;
  }
  return count;
}

/** Whether a line is a comment, by a # or by one of the further marks. */
export function isComment(text: string, marks: readonly string[]): boolean {
  const start = text.trimStart();
  if (start[0] === "#") return !isSpreadsheetError(start);
  return marks.length > 0 && marks.some((mark) => start.startsWith(mark));
}

/** Walks through the lines that are neither blank nor comments, a batch at a time. A quoted cell may join several. */
export class LineReader {
  private offset: number;
  private line: number;
  /** Where each sign of a comment or a flag comes next. */
  private readonly nextSigns: Map<string, number>;

  constructor(
    private readonly text: string,
    start: LineStart,
    private readonly marks: readonly string[],
    private readonly onComment: (comment: Line) => void,
  ) {
    this.offset = start.offset;
    this.line = start.line;
    this.nextSigns = new Map(["#", "*", ...marks].map((sign) => [sign, -1]));
  }

  /** The next lines, up to the first of the two limits. None at the end of the text. */
  take(maxLines: number, maxLength: number, keepsBlank = false): Line[] {
    const lines: Line[] = [];
    let length = 0;
    while (this.offset < this.text.length && lines.length < maxLines && length < maxLength) {
      const { offset, line } = this;
      let end = lineEnd(this.text, offset);
      let text = this.text.slice(offset, end);
      // No comment starts with a digit, and most rows do.
      const isRow = text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;
      if (!isRow && isComment(text, this.marks)) this.onComment({ line, text: text.replace(/\r$/, "") });
      else if (isRow || keepsBlank || text.trim() !== "") {
        if (hasOpenQuote(text)) {
          end = this.passQuotedLines(text, end);
          text = this.text.slice(offset, end);
        }
        lines.push({ line, text: text[text.length - 1] === "\r" ? text.slice(0, -1) : text });
        length += text.length + 1;
      }
      this.offset = end + 1;
      this.line++;
    }
    return lines;
  }

  /** Offers lines as plain rows, up to one that is declined, is not plain, or may have a comment or flag. Gives how many. */
  offer(rows: PlainRows, { width, take }: PlainRequest): number {
    const { text, line } = this;
    const limit = this.endBeforeSign();
    for (let length = SHORTEST_BATCH; this.offset < limit; length = Math.min(2 * length, LONGEST_BATCH)) {
      const end = Math.min(lineEnd(text, this.offset + length), limit);
      rows.split(text, this.offset, end, width);
      rows.line = this.line;
      const taken = take(rows);
      this.offset = rows.startOf(taken);
      this.line += taken;
      if (this.offset <= end) break;
    }
    return this.line - line;
  }

  /** The end of the last line before the next sign of a comment or a flag. */
  private endBeforeSign(): number {
    const { text, offset } = this;
    for (const [sign, at] of this.nextSigns) {
      const next = at < offset ? text.indexOf(sign, offset) : at;
      this.nextSigns.set(sign, next < 0 ? Infinity : next);
    }
    const next = Math.min(...this.nextSigns.values());
    return next === Infinity ? text.length : text.lastIndexOf("\n", next);
  }

  /** The end of a row whose first line has an open quote. Unless that soon closes a cell, the row is that line. */
  private passQuotedLines(first: string, firstEnd: number): number {
    if (!OPENS_CELL.test(first.slice(-LONGEST_QUOTED_CELL))) return firstEnd;
    let end = firstEnd;
    for (let lines = 1; lines < MOST_LINES_IN_ROW && end < this.text.length; lines++) {
      const start = end + 1;
      end = lineEnd(this.text, start);
      if (end - firstEnd > LONGEST_QUOTED_CELL) break;
      const text = this.text.slice(start, end);
      if (!hasOpenQuote(text)) continue;
      if (!CLOSES_CELL.test(text)) break;
      this.line += lines;
      return end;
    }
    return firstEnd;
  }
}

/** Batches of plain rows, in characters. They start short, so that little is split in vain where few rows are plain. */
const SHORTEST_BATCH = 512;
const LONGEST_BATCH = 32_768;

const MOST_LINES_IN_ROW = 200;
const LONGEST_QUOTED_CELL = 40_000;
const OPENS_CELL = /(?:^|[,;|\t ])"(?:[^"]|"")*$/;
const CLOSES_CELL = /^(?:[^"]|"")*"(?:[,;|\s]|$)/;

function hasOpenQuote(text: string): boolean {
  let isOpen = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) isOpen = !isOpen;
  return isOpen;
}
