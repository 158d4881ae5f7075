import type { Phrase } from "../../message.js";
import { filledWidth, type Row } from "../raw/raw-table.js";
import { Skipped } from "../skipped.js";
import type { Layout } from "./header-and-data.js";

/** In a file with no times, an empty row takes a step, or every later value would come too early. */
export class EmptyRows {
  /** They count only if data follow. */
  private waiting: Row[] = [];
  private readonly counted = new Skipped();
  private readonly passedOver = new Skipped();
  private readonly firstLine: number;
  /** In a single column, a blank line is an empty cell, unless one follows every row. */
  private readonly countsBlankLines: boolean;

  constructor(
    { data }: Layout,
    private readonly width: number,
  ) {
    this.firstLine = data[0].line;
    const isDoubleSpaced = data.length > 2 && data.every(({ line }, i) => i === 0 || line > data[i - 1].line + 1);
    this.countsBlankLines = width === 1 && !isDoubleSpaced;
  }

  get isWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** Tells whether a row is empty, and keeps it if so. */
  holdsBack(row: Row): boolean {
    if (filledWidth(row.cells) > 0) return false;
    // A blank line above the first row only sets off the header.
    if (row.line > this.firstLine || row.text.trim() !== "") this.waiting.push(row);
    return true;
  }

  /** Hands over the empty rows before a row of data. */
  release(take: (row: Row) => void): void {
    for (const row of this.waiting) {
      const counts = this.countsBlankLines || row.cells.length > 1 || row.text.trim() !== "";
      (counts ? this.counted : this.passedOver).add(row);
      if (counts) take({ ...row, cells: Array(this.width).fill("") });
    }
    this.waiting = [];
  }

  note(notes: Phrase[]): void {
    this.counted.tell("counted a step with missing values for", "with no cell filled", notes);
    this.passedOver.tell("counted no step for", "left blank", notes);
  }
}
