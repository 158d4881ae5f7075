// A worksheet's cells (ECMA-376, 18.3.1.4) and the strings that they share (18.4).
import type { Phrase } from "../../../message.js";
import type { Sheet } from "../../raw/sheet-table.js";
import { checkSize, counted } from "../../source.js";
import { type DateSystem, type Style, styled } from "./cell-styles.js";
import { type Attributes, readXml } from "./xml.js";

/** What all the sheets of a workbook refer to. */
export interface Shared {
  strings: string[];
  styles: Style[];
  system: DateSystem;
}

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
const BYTES_PER_CELL = 8;
const BYTES_PER_STRING = 32;

/** Joins the runs of a text or a value. A phonetic guide (`rPh`) is no part of it. */
class TextCollector {
  private collected: string | undefined;
  private isWithin = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
    this.isWithin = (name === "t" || name === "v") && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isWithin) this.collected = (this.collected ?? "") + text;
  }

  close(name: string): void {
    if (name === "rPh") this.isPhonetic = false;
    this.isWithin = false;
  }

  take(): string {
    const text = this.collected ?? "";
    this.collected = undefined;
    // Characters that XML cannot hold are written like _x000D_.
    return text.includes("_x") ? text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(+`0x${hex}`)) : text;
  }
}

export function sharedStringsOf(chunks: Iterable<Uint8Array>): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  readXml(chunks, {
    open: (name) => collector.open(name),
    text: (text) => collector.text(text),
    close(name) {
      collector.close(name);
      if (name === "si") checkSize(BYTES_PER_STRING * strings.push(collector.take()));
    },
  });
  return strings;
}

/** The column of a reference such as "AB12", from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** Collects the cells that hold something. A sheet's own word on its size is not trusted. */
class CellCollector extends TextCollector {
  readonly rows: (string | number)[][] = [];
  /** Formulas that were never computed, as some libraries write them. */
  uncomputed = 0;
  private row = -1;
  private column = -1;
  private rowHasDate = false;
  private cell: Attributes = {};
  private hasFormula = false;
  private readonly used = { rows: 0, width: 0, bytes: 0 };

  constructor(private readonly shared: Shared) {
    super();
  }

  override open(name: string, attributes?: () => Attributes): void {
    super.open(name);
    if (name === "row") {
      this.row = Number(attributes?.().r ?? this.row + 2) - 1;
      if (this.row >= MOST_ROWS) throw new Error("a row lies outside its sheet");
      [this.column, this.rowHasDate] = [-1, false];
    } else if (name === "c") {
      this.cell = attributes?.() ?? {};
      this.column = this.cell.r === undefined ? this.column + 1 : columnOf(this.cell.r);
      this.hasFormula = false;
      this.take();
    } else if (name === "f") this.hasFormula = true;
  }

  override close(name: string): void {
    super.close(name);
    if (name !== "c") return;
    const text = this.take();
    if (text === "" && this.hasFormula && this.cell.t !== "str") this.uncomputed++;
    const value = text === "" ? "" : this.cellOf(text);
    if (value !== "") this.put(value);
  }

  private cellOf(text: string): string | number {
    const { t: type = "n", s: index = 0 } = this.cell;
    if (type === "b") return text === "0" || text === "false" ? "FALSE" : "TRUE";
    if (type === "s") {
      const string = this.shared.strings[Number(text)];
      if (string === undefined) throw new Error("a cell's text is missing");
      return string;
    }
    const number = type === "n" && text.trim() !== "" ? Number(text) : NaN;
    if (Number.isNaN(number)) return text;
    const style = this.shared.styles[Number(index)];
    const value = styled(number, style, this.shared.system, this.rowHasDate);
    if (style === "date" || style === "date and time") this.rowHasDate = true;
    return value;
  }

  private put(value: string | number): void {
    const { row, column, rows, used } = this;
    if (!(row >= 0 && row < MOST_ROWS && column >= 0 && column < MOST_COLUMNS)) {
      throw new Error("a cell lies outside its sheet");
    }
    while (rows.length <= row) rows.push([]);
    const cells = rows[row];
    if (cells.length === 0) used.rows++;
    used.width = Math.max(used.width, column + 1);
    // A few bytes can name a far cell or a long shared string, so the limit is also on the sheet as a text file.
    used.bytes +=
      BYTES_PER_CELL * Math.max(0, column + 1 - cells.length) + (typeof value === "string" ? value.length : 0);
    checkSize(Math.max(used.bytes, used.rows * used.width));
    cells[column] = value;
  }
}

export function sheetOf(chunks: Iterable<Uint8Array>, shared: Shared, notes: Phrase[]): Sheet {
  const collector = new CellCollector(shared);
  readXml(chunks, collector);
  if (collector.uncomputed > 0) {
    const remedy = "to compute them, open the workbook in a spreadsheet program and save it";
    notes.push(`read ${counted(collector.uncomputed, "formula")} with no stored value as missing; ${remedy}`);
  }
  return collector.rows;
}
