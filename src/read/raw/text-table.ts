import type { ReadSettings } from "../read-options.js";
import { checkWidth } from "../source.js";
import { countLines, isComment, LineReader, type LineStart, lineEnd } from "./lines.js";
import { canSplitPlain, PlainRows, TEXT } from "./plain-rows.js";
import type { Line, NextRows, PlainRequest, RawTable, Row, Walk } from "./raw-table.js";
import { findRuler, type Ruler, splitAtRuler } from "./ruler.js";
import {
  BLANKS,
  BLANKS_OR_COMMA,
  beforeComment,
  collapses,
  mayJoinNeighbours,
  splitAtWidths,
  splitLines,
} from "./split.js";

/** The delimiters to try. Of two that do equally well the earlier wins, as it is the less likely within a cell. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS, BLANKS_OR_COMMA];

/** A delimiter that has not come up within so many characters is not tried. */
const DELIMITER_REACH = 12_000_000;

/** One raw table for each delimiter that the text, the options and a `sep=` line leave open. */
export function rawTablesOf(text: string, settings: ReadSettings): RawTable[] {
  const { skip = 0, delimiter, widths } = settings;
  const lineCount = countLines(text);
  const declared = /^"?sep=([^\r\n"\d])"?[,;\t]*\r?\n/i.exec(text.slice(0, 1000))?.[1];
  const start = { offset: 0, line: 1 };
  for (; start.line <= Math.max(skip, declared ? 1 : 0) && start.offset < text.length; start.line++) {
    start.offset = lineEnd(text, start.offset) + 1;
  }
  const splitAt = (each: string) => new TextTable({ text, start, lineCount }, each, settings);
  if (widths) return [splitAt("")];
  // R's read.table calls white space "".
  const given = delimiter === "" ? BLANKS : (delimiter ?? declared);
  const ruler = given ? undefined : findRuler(text, start.offset);
  if (ruler) return [new TextTable({ text, start, lineCount, ruler }, "", settings)];
  const top = text.slice(start.offset, start.offset + DELIMITER_REACH);
  const isPresent = (each: string) => each === BLANKS || top.includes(each === BLANKS_OR_COMMA ? "," : each);
  // With no time beside it, a single column with decimal commas looks like two.
  const mayBeOne = settings.timeStart !== undefined && settings.decimal === "," && !top.includes('"');
  return (given ? [given] : DELIMITERS.filter((each) => isPresent(each) && !(mayBeOne && each === ","))).map(splitAt);
}

const COMMENT_MARK = /^ *(?:#+|!|%(?!\p{L})|\/\/)(?![,;|]) */u;
/** As in "# Columns: time temp". */
const NAMES_LABEL = /^ *(?:columns?|fields|variables) *[:=] +(?=\p{L})/iu;

interface TextFile {
  text: string;
  /** Where reading starts. */
  start: LineStart;
  lineCount: number;
  ruler?: Ruler;
}

/** So many lines go the general way after one that is not plain, and more while the fast path gains little. */
const FEWEST_AFTER_DOUBT = 16;
const MOST_AFTER_DOUBT = 1024;

/** A text as it splits at one delimiter. Only the rows that are asked for are ever held as cells. */
class TextTable implements RawTable {
  constructor(
    private readonly file: TextFile,
    readonly delimiter: string,
    private readonly settings: ReadSettings,
  ) {}

  open(onComment: (comment: Line) => void, { plain, keepsEmpty }: Walk = {}): NextRows {
    const reader = new LineReader(this.file.text, this.file.start, this.settings.comment, onComment);
    const rows = new PlainRows(this.delimiter);
    const request = plain && canSplitPlain(this.delimiter) ? this.withWholeDates(plain) : undefined;
    let afterDoubt = request ? FEWEST_AFTER_DOUBT / 2 : Infinity;
    return (maxLines, maxLength) => {
      if (request) {
        const gains = reader.offer(rows, request) > FEWEST_AFTER_DOUBT;
        afterDoubt = gains ? FEWEST_AFTER_DOUBT : Math.min(2 * afterDoubt, MOST_AFTER_DOUBT);
      }
      const lines = reader.take(Math.min(maxLines, afterDoubt), maxLength, keepsEmpty);
      return lines.length > 0 ? this.rowsOf(lines, keepsEmpty) : null;
    };
  }

  /** Between blanks, a row is not plain if it has a word that may belong to its neighbour, as "PM" does. */
  private withWholeDates(plain: PlainRequest): PlainRequest {
    if (this.delimiter !== BLANKS) return plain;
    const take = (rows: PlainRows) => {
      const { marks, width } = rows;
      for (let i = 0; i < rows.count * width; i++) {
        if (marks[i] >= TEXT && !rows.startsWithDigit(i) && mayJoinNeighbours(rows.cellAt(i)))
          rows.count = Math.floor(i / width);
      }
      return plain.take(rows);
    };
    return { ...plain, take };
  }

  spread(line: number, count: number): Row[] {
    const { text, lineCount } = this.file;
    let start = 0;
    for (let passed = 0; passed < line && start < text.length; passed++) start = lineEnd(text, start) + 1;
    const end = text.trimEnd().length;
    if (line >= lineCount || start >= end) return [];
    const places = Array.from({ length: count }, (_, i) => start + Math.floor(((i + 1) * (end - 1 - start)) / count));
    const offsets = new Set(places.map((place) => Math.max(start, text.lastIndexOf("\n", place - 1) + 1)));
    const lines = [...offsets].map((offset) => ({
      line: 0,
      text: text.slice(offset, lineEnd(text, offset)).replace(/\r$/, ""),
    }));
    return this.rowsOf(lines.filter((each) => !isComment(each.text, this.settings.comment)));
  }

  private split(texts: readonly string[]): string[][] {
    const { widths, comment, markers } = this.settings;
    const bare = comment.length > 0 ? texts.map((text) => beforeComment(text, comment, markers)) : texts;
    const { ruler } = this.file;
    if (ruler) return bare.map((text) => splitAtRuler(text, ruler));
    return widths ? bare.map((text) => splitAtWidths(text, widths)) : splitLines(bare, this.delimiter, markers);
  }

  private rowsOf(lines: readonly Line[], keepsEmpty = false): Row[] {
    const rows: Row[] = [];
    this.split(lines.map((line) => line.text)).forEach((cells, i) => {
      const { line, text } = lines[i];
      checkWidth(cells.length, line);
      if (keepsEmpty || cells[0] || cells.some((cell) => cell !== "")) rows.push({ line, text, cells });
    });
    return rows;
  }

  cellsOf({ text }: Line): string[] {
    return this.split([text])[0];
  }

  /** A line of names may be marked as a comment, and may have blanks within names. */
  namesOf({ text }: Line): string[][] {
    const mark = this.settings.comment.find((each) => text.trimStart().startsWith(each));
    const [marked] = mark ? [text.slice(0, text.indexOf(mark) + mark.length)] : (COMMENT_MARK.exec(text) ?? [""]);
    // Names at fixed widths seldom keep to them.
    if (this.delimiter === "") {
      const unmarked = " ".repeat(marked.length) + text.slice(marked.length);
      const [words, cells] = [splitLines([unmarked], BLANKS)[0], this.split([unmarked])[0]];
      if (this.file.ruler) return words.length === cells.length && cells.includes("") ? [words] : [cells];
      const cutsWord = cells.some(
        (cell, i) =>
          /^\p{Ll}/u.test(cell) && i > 0 && /\p{Ll}$/u.test(cells[i - 1]) && unmarked.includes(cells[i - 1] + cell),
      );
      return cutsWord && words.length < cells.length ? [words] : [words, cells];
    }
    const bare = text.slice(marked.length).replace(NAMES_LABEL, "");
    const texts = [bare.replace(/\s#\s\p{L}.*/u, ""), bare];
    // "#" can be the name of a column of row numbers.
    if (/^ *#\t/.test(text)) texts.unshift(text);
    const ways = this.split(texts);
    if (!collapses(this.delimiter)) return ways;
    const aligned = bare.trim().split(/\s{2,}|\t/);
    // Names may be listed with commas above cells that have none, and a frame may close their line.
    if (/^\s*(?:[^\s,"]+,\s+)+[^\s,"]+\s*$/.test(bare.slice(0, 10_000))) ways.unshift(bare.trim().split(/,\s+/));
    if (ways[0].at(-1) === "|") ways.unshift(ways[0].slice(0, -1));
    if (bare.includes('"') || !/\s[[(]/.test(bare)) return [...ways, aligned];
    return [aligned, bare.match(/[^\s[(]+(?: ?[[(][^\])]{0,40}[\])])?/g) ?? []];
  }

  /** Every cell takes a character, so many blank lines cannot make a wide table ask for too much memory. */
  mostRows(from: number, width: number): number {
    return Math.min(this.file.lineCount - from + 1, Math.ceil((this.file.text.length + 1) / (width || 1)));
  }
}
