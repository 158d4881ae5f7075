// A merged cell is stored in its first row only, though it holds for all of them (ECMA-376, 18.3.1.55).
import type { Phrase } from "../../../message.js";
import { parseNumber } from "../../cells/number-text.js";
import { checkCells } from "../../source.js";

export type Cells = (string | number)[];

/** A range of cells that spans rows. Rows and columns count from 0. */
export interface Merge {
  reference: string;
  column: number;
  top: number;
  bottom: number;
}

/** A column's name is sought in so many rows from the top. */
const HEADER_ROWS = 100;

const isNumber = (cell: string | number) => typeof cell === "number" || !Number.isNaN(parseNumber(cell.trim()));

/**
 * Repeats merged keys in each of their rows. A merged number may instead be one measurement for several rows, such as a
 * total. It counts as a key where an option names its column, or where the columns before it are merged too.
 */
export function fillMerges(
  rows: Cells[],
  merges: readonly Merge[],
  keyNames: readonly string[],
  notes: Phrase[],
): void {
  if (merges.length === 0) return;
  const covered = merges.reduce((sum, { top, bottom }) => sum + Math.max(0, Math.min(bottom, rows.length) - top), 0);
  checkCells(covered, "with its merged cells filled in the sheet", "unmerge them");
  // A header may be merged over its row of units, which is to stay as it is.
  const isData = rows.map((cells) => cells.some(isNumber));
  const merged = new Set(
    merges.filter(({ bottom }) => isData[Math.min(bottom, rows.length - 1)]).map(({ column }) => column),
  );

  const keys = new Set<number>();
  const firstColumn = rows.reduce(
    (least, cells, i) =>
      isData[i]
        ? Math.min(
            least,
            cells.findIndex((cell) => cell !== undefined),
          )
        : least,
    Infinity,
  );
  for (let column = firstColumn; merged.has(column); column++) keys.add(column);
  for (const cells of rows.slice(0, HEADER_ROWS)) {
    cells.forEach((cell, column) => {
      if (keyNames.includes(String(cell).trim())) keys.add(column);
    });
  }

  const measured: string[] = [];
  for (const { reference, column, top, bottom } of merges) {
    const value = rows[top]?.[column];
    if (value === undefined) continue;
    if (isNumber(value) && !keys.has(column)) measured.push(reference);
    else for (let row = top + 1; row <= bottom && row < rows.length; row++) if (isData[row]) rows[row][column] = value;
  }
  if (measured.length === 0) return;
  notes.push(
    `a number in merged cells, as in ${measured[0]}, was read in their first row only; unmerge them to repeat it`,
  );
}
