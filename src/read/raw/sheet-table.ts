import type { ReadSettings } from "../read-options.js";
import { checkWidth } from "../source.js";
import { isComment } from "./lines.js";
import { filledWidth, type Line, type NextRows, type RawTable, type Row, type Walk } from "./raw-table.js";

/** A worksheet's rows from its first. Dates are ISO text. Rows may be short, and may have holes. */
export type Sheet = readonly (readonly (string | number)[])[];

/** A worksheet, as the cells that it would have in a CSV file. */
export class SheetTable implements RawTable {
  readonly delimiter = ",";
  private readonly width: number;

  constructor(
    private readonly sheet: Sheet,
    private readonly settings: ReadSettings,
  ) {
    this.width = sheet.reduce((most, cells, i) => {
      checkWidth(cells.length, i + 1);
      return Math.max(most, cells.length);
    }, 0);
  }

  open(onComment: (comment: Line) => void, { keepsEmpty }: Walk = {}): NextRows {
    let line = this.settings.skip ?? 0;
    return (maxLines, maxLength) => {
      const rows: Row[] = [];
      for (let length = 0; line < this.sheet.length && rows.length < maxLines && length < maxLength; ) {
        if (!this.sheet[line++]?.length && !keepsEmpty) continue;
        const row = this.rowAt(line);
        if (isComment(row.text, this.settings.comment)) onComment(row);
        else if (row.text !== "" || keepsEmpty) rows.push(row);
        length += row.text.length + this.width;
      }
      return rows.length > 0 || line < this.sheet.length ? rows : null;
    };
  }

  spread(line: number, count: number): Row[] {
    const lines = Array.from(
      { length: count },
      (_, i) => line + Math.ceil(((i + 1) * (this.sheet.length - line)) / count),
    );
    return [...new Set(lines)].filter((each) => each > line && this.sheet[each - 1]).map((each) => this.rowAt(each));
  }

  private rowAt(line: number): Row {
    const cells = this.cellsOf({ line });
    return { line, cells, text: cells.slice(0, filledWidth(cells)).join(this.delimiter) };
  }

  cellsOf({ line }: Pick<Line, "line">): string[] {
    const cells: string[] = Array(this.width).fill("");
    this.sheet[line - 1]?.forEach((cell = "", i) => {
      // Option decimal tells of the numbers that are stored as text, so the others must be spelt like them.
      cells[i] = typeof cell === "string" ? cell.trim() : String(cell).replace(".", this.settings.decimal ?? ".");
    });
    return cells;
  }

  namesOf(line: Line): string[][] {
    const [first, ...others] = this.cellsOf(line);
    return [[first.replace(/^#+ *(?=[^#])/, ""), ...others]];
  }

  mostRows(from: number): number {
    return this.sheet.reduce((count, cells, i) => count + (i + 1 >= from && cells.length > 0 ? 1 : 0), 0);
  }
}
