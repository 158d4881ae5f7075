import { show } from "../../errors.js";
import { type Phrase, pass, say } from "../../message.js";
import { isLabel, isSpoiltValue, kindOf } from "../cells/kinds.js";
import { parseNumber } from "../cells/number-text.js";
import { type PlainRows, TEXT } from "../raw/plain-rows.js";
import type { Line, RawTable, Row, Walk } from "../raw/raw-table.js";
import { BLANKS, splitLines } from "../raw/split.js";
import type { ReadSettings } from "../read-options.js";
import type { Heading, TakePlain } from "../records.js";
import { Skipped } from "../skipped.js";
import { badCell } from "../source.js";
import { NO_TIMES } from "../time/stepped-times.js";
import { EmptyRows } from "./empty-rows.js";
import type { Layout } from "./header-and-data.js";
import { RowFitter } from "./row-fitter.js";
import { hasKey, hasNumbers } from "./row-shape.js";

/** Characters split at a time. Beside them, the reader holds only the bytes, their text and 8 bytes for each number. */
const BATCH_LENGTH = 32_768;

const SUMMARY =
  /^(?:grand |sub)?(?:totals?|sum(?:me)?|mean|average|avg|median|min|max|m(?:in|ax)imum|std|sd|count|gesamt|mittel\w*)\b/i;

/** Hands over each row of a raw table from a line on. */
export function forEachRow(
  raw: RawTable,
  from: number,
  take: (row: Row) => void,
  onComment = (_: Line) => {},
  walk?: Walk,
): void {
  const next = raw.open(onComment, walk);
  for (let rows = next(Infinity, BATCH_LENGTH); rows; rows = next(Infinity, BATCH_LENGTH)) {
    for (const row of rows) if (row.line >= from) take(row);
  }
}

/** Hands each row of data to `take`, with as many cells as there are names. Skips footers and repeated headers. */
export class Body {
  /** Text since the last row of data. It is a footer if no more data come. */
  private textRows = new Skipped<Row>();
  private isAfterHeader = false;
  private readonly headerCells: string | undefined;
  private readonly linesAbove: Set<string>;

  constructor(
    private readonly layout: Layout,
    private readonly heading: Heading,
    private readonly rules: ReadSettings,
    private readonly notes: Phrase[],
  ) {
    this.headerCells = layout.above.find((row) => row.line === layout.header?.line)?.cells.join("\n");
    this.linesAbove = new Set(layout.above.map((row) => row.text));
  }

  /** Reads from the first row of data to the end of the raw table. */
  read(take: (row: Row) => void, takePlain?: TakePlain): void {
    const { raw, above, data, shape, header } = this.layout;
    const repeats = new Skipped();
    const commented = new Skipped();
    const top = (above.at(-1) ?? data[0]).line;
    const onComment = (comment: Line) => {
      if (comment.line > top && this.isLikeData(comment)) commented.add(comment);
    };
    const width = this.heading.names.length;
    const fitter = new RowFitter(
      { heading: this.heading, sample: shape.rows, delimiter: raw.delimiter, header },
      this.rules,
    );
    let spanning: Row | undefined;
    const empties = shape.isTimeless ? new EmptyRows(this.layout, width) : undefined;
    const onRow = (row: Row) => {
      if (empties?.holdsBack(row) || row.line < data[0].line) return;
      if (row.cells.length !== width) this.collapseTabs(row);
      if (this.isText(row)) return this.addTextRow(row);
      if (this.textRows.first) {
        if (!this.isAfterHeader) throw this.interruption(this.textRows.first, row);
        repeats.add(this.textRows.first, this.textRows.count);
        this.textRows = new Skipped();
        this.isAfterHeader = false;
      }
      if (row.cells.length < this.heading.leastWidth && this.isCutInTime(row)) {
        // A date in the first row alone may be where the values start.
        const remedy = row.line === data[0].line + 1 ? say`${NO_TIMES}; otherwise complete it` : "complete it";
        throw fitter.ragged(row, "it ends before its time does", remedy);
      }
      if (!spanning && row.text.includes("\n")) spanning = row;
      empties?.release(take);
      take(fitter.fit(row));
    };
    const onPlain = (rows: PlainRows) => {
      if (!takePlain || rows.line < data[0].line || this.textRows.first || empties?.isWaiting) return 0;
      const taken = takePlain(rows, 0, this.countSureRows(rows));
      if (taken > 0) fitter.whole = { line: rows.line + taken - 1, text: rows.textOf(taken - 1) };
      return taken;
    };
    const plain = takePlain && width === shape.width ? { width, take: onPlain } : undefined;
    forEachRow(raw, (above.at(-1)?.line ?? 0) + 1, onRow, onComment, { plain, keepsEmpty: shape.isTimeless });
    empties?.note(this.notes);
    fitter.note(this.notes);
    repeats.note("where the header is repeated", this.notes);
    commented.note("with data after a #", this.notes);
    this.textRows.note("below the data", this.notes);
    if (spanning)
      this.notes.push(`a quoted cell runs over several lines from line ${spanning.line}: ${show(spanning.text)}`);
  }

  /** A row can start with # by chance: as sample "#1", or as the "####" of a spreadsheet's narrow column. */
  private isLikeData({ text, line }: Line): boolean {
    const { raw, shape, header } = this.layout;
    if (line === header?.line || /^\s*#+ +\p{L}/u.test(text)) return false;
    const kinds = raw.cellsOf({ text, line }).map((cell) => kindOf(cell, this.rules));
    return hasNumbers(kinds, shape);
  }

  /** How many plain rows from the first on are data by their key alone, as in {@link isText}. */
  private countSureRows(rows: PlainRows): number {
    const { key, keyKind } = this.layout.shape;
    const isNumeric = keyKind === "number";
    for (let row = 0, cell = key; row < rows.count; row++, cell += rows.width) {
      if (!(isNumeric && rows.marks[cell] < TEXT) && !rows.startsWithDigit(cell)) return row;
    }
    return rows.count;
  }

  /** Whether a row is text, such as a footer. A damaged row of data is not. */
  private isText({ cells }: Row): boolean {
    const { shape } = this.layout;
    const key = cells[shape.key];
    const isSure = /^\d/.test(key) || (shape.keyKind === "number" && !Number.isNaN(parseNumber(key ?? "")));
    if (cells.length === shape.width && isSure) return false;
    const kinds = cells.map((cell) => kindOf(cell, this.rules));
    // A footer may number its remarks, or give the marker of missing values on a line of its own.
    if (this.textRows.first && kinds.includes("word") && !hasNumbers(kinds, shape) && shape.keyKind === "number")
      return true;
    if (cells.length === 1 && shape.width > 2 && /^-9{2,}/.test(cells[0])) return true;
    if (hasKey(kinds, shape) || isSpoiltValue(key)) return false;
    if (SUMMARY.test(cells[0]) || isLabel(cells[0]) || cells.join("\n") === this.headerCells) return true;
    if (shape.key > 0 && cells[0] !== "" && cells[0] === shape.rows[0].cells[0]) return false;
    if (shape.key > 0 && kinds[0] === "number") return false;
    return kinds.includes("word") && !hasNumbers(kinds, shape);
  }

  /** A file that was cut off may end in half a date, which could pass for another. */
  private isCutInTime({ cells }: Row): boolean {
    const { key, keyKind, rows } = this.layout.shape;
    if (cells.length !== key + 1) return cells.length <= key;
    return keyKind === "date" && cells[key].length < rows[0].cells[key].length;
  }

  private addTextRow(row: Row): void {
    this.textRows.add(row);
    // Files that were joined end to end repeat their header, with or without the lines around it.
    this.isAfterHeader =
      row.cells.join("\n") === this.headerCells || (this.isAfterHeader && this.linesAbove.has(row.text));
  }

  private interruption(textRow: Row, next: Row): Error {
    const { key, keyKind } = this.layout.shape;
    const cell = textRow.cells[key] || textRow.text;
    const mark = /^\s*([^\p{L}\d\s"[(,;|]{1,3})/u.exec(textRow.text)?.[1];
    const comment = mark ? [...this.rules.comment, mark] : undefined;
    const isComment = comment && this.rules.tryWith({ comment });
    const remedy = say`remove the line or ${isComment ? pass("comment", comment) : "start it with #"}`;
    return badCell(
      { line: textRow.line, cell },
      this.heading.names[key] ?? "",
      say`is not a ${keyKind}, yet data go on in line ${next.line}; ${remedy}`,
    );
  }

  /** Two tabs enclose an empty cell if the row then has the right width. Otherwise they may only line up columns. */
  private collapseTabs(row: Row): void {
    if (this.layout.raw.delimiter !== "\t") return;
    const [cells] = splitLines([row.text], BLANKS);
    if (cells.length !== this.heading.names.length) return;
    const isNumbers = cells.every((cell, i) => kindOf(cell, this.rules) === this.layout.shape.rows[0].kinds[i]);
    if (isNumbers) row.cells = cells;
  }
}
