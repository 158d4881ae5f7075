// A worksheet's cells (ECMA-376, 18.3.1.4) and the strings that they share (18.4).
import type { Phrase } from "../../../message.js";
import type { Sheet } from "../../raw/sheet-table.js";
import { BYTES_PER_VALUE, checkSize, counted } from "../../source.js";
import { CellFormatter, type DateSystem, type Style } from "./cell-styles.js";
import { type Cells, fillMerges, type Merge } from "./merged-cells.js";
import { type Attributes, readXml } from "./xml.js";

/** What all the sheets of a workbook refer to. */
export interface Shared {
  strings: string[];
  styles: Style[];
  system: DateSystem;
}

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
export const XLSX_CONTENT = "the xlsx file's content";
/** A longer run of empty columns is closed up to one. */
const MOST_EMPTY_COLUMNS = 20;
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
      if (name === "si") checkSize(BYTES_PER_STRING * strings.push(collector.take()), XLSX_CONTENT);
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

/** Collects the cells that hold something. The size that a sheet states is often wrong, and is ignored. */
class CellCollector extends TextCollector {
  readonly rows: Cells[] = [];
  /** Marks the columns that hold something. */
  readonly isUsed = new Uint8Array(MOST_COLUMNS);
  readonly merges: Merge[] = [];
  /** Formulas that were never computed, as some libraries write them. */
  uncomputed = 0;
  private readonly formatter: CellFormatter;
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private value = "";
  private inline = "";
  private hasFormula = false;
  private bytes = 0;

  constructor(private readonly shared: Shared) {
    super();
    this.formatter = new CellFormatter(shared.system);
  }

  override open(name: string, attributes?: () => Attributes): void {
    super.open(name);
    if (name === "row") {
      this.row = Number(attributes?.().r ?? this.row + 2) - 1;
      if (this.row >= MOST_ROWS) throw new Error("a row lies outside its sheet");
      this.column = -1;
      this.formatter.startRow();
    } else if (name === "c") {
      this.cell = attributes?.() ?? {};
      this.column = this.cell.r === undefined ? this.column + 1 : columnOf(this.cell.r);
      this.hasFormula = false;
      this.value = this.inline = "";
      this.take();
    } else if (name === "f") this.hasFormula = true;
    else if (name === "mergeCell") this.addMerge(attributes?.().ref ?? "");
  }

  override close(name: string): void {
    super.close(name);
    if (name === "v") this.value = this.take();
    else if (name === "is") this.inline = this.take();
    if (name !== "c") return;
    // A cell may have both a value and an inline text. Its type tells which counts.
    const isInline = this.inline !== "" && (this.cell.t === "inlineStr" || this.value === "");
    const cell = isInline ? this.inline : this.value && this.cellOf(this.value);
    if (cell !== "") this.put(cell);
    else if (this.hasFormula && this.cell.t !== "str") this.uncomputed++;
  }

  private addMerge(reference: string): void {
    const [top, bottom] = (reference.match(/\d+/g) ?? []).map((row) => Number(row) - 1);
    if (bottom > top) this.merges.push({ reference, column: columnOf(reference), top, bottom });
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
    return Number.isNaN(number) ? text : this.formatter.format(number, this.shared.styles[Number(index)], this.column);
  }

  private put(cell: string | number): void {
    const { row, column, rows } = this;
    if (!(row >= 0 && row < MOST_ROWS && column >= 0 && column < MOST_COLUMNS)) {
      throw new Error("a cell lies outside its sheet");
    }
    while (rows.length <= row) rows.push([]);
    // A few bytes can name a far cell or a long shared string, so the limit is also on the cells in memory.
    this.bytes +=
      BYTES_PER_VALUE * Math.max(0, column + 1 - rows[row].length) + (typeof cell === "string" ? cell.length : 0);
    checkSize(this.bytes, XLSX_CONTENT);
    this.isUsed[column] = 1;
    rows[row][column] = cell;
  }
}

/** Brings far cells near. Every row is read at the sheet's full width, which one stray cell would otherwise set. */
function closeGaps(rows: Cells[], isUsed: Uint8Array): void {
  const used = [...isUsed.keys()].filter((column) => isUsed[column]);
  const places: number[] = [];
  for (const [i, column] of used.entries()) {
    const step = column - (used[i - 1] ?? 0);
    places.push((places[i - 1] ?? 0) + (step > MOST_EMPTY_COLUMNS ? 2 : step));
  }
  const filled = rows.reduce((count, cells) => count + Math.sign(cells.length), 0);
  checkSize(filled * (places.at(-1) ?? 0), XLSX_CONTENT);
  const first = used.findIndex((column, i) => column !== places[i]);
  for (const cells of first < 0 ? [] : rows) {
    if (cells.length <= used[first]) continue;
    const far = used.slice(first).map((column) => cells[column] ?? "");
    cells.length = Math.min(used[first], places[first]);
    for (const [i, cell] of far.entries()) cells[places[first + i]] = cell;
  }
}

export function sheetOf(
  chunks: Iterable<Uint8Array>,
  shared: Shared,
  keyNames: readonly string[],
  notes: Phrase[],
): Sheet {
  const collector = new CellCollector(shared);
  readXml(chunks, collector);
  const { rows, merges, isUsed, uncomputed } = collector;
  if (uncomputed > 0) {
    const remedy = "to compute them, open the workbook in a spreadsheet program and save it";
    notes.push(`read ${counted(uncomputed, "formula")} with no stored value as missing; ${remedy}`);
  }
  fillMerges(rows, merges, keyNames, notes);
  closeGaps(rows, isUsed);
  return rows;
}
