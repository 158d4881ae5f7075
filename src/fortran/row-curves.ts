// Reads and fits the rows' data in JavaScript.
import { buildCurve, type Curve } from "../engine/curve.js";
import { ForcingsError, naming, show, showList } from "../errors.js";
import type { Table } from "../frames/table.js";
import { fileSource } from "../read/load.js";
import { readSource } from "../read/read.js";
import { readTimes, readValues } from "../series/numbers.js";
import type { CheckedRow } from "./rows.js";

/** A row's curve, and the table that it came from. */
export type RowFitter = (row: CheckedRow) => { curve: Curve; table: Table };

/** What messages call a row's data. The path is whole, since its end tells the most. */
export function labelOf({ column, file }: CheckedRow): string {
  return `column ${show(column)} of file "${file}"`;
}

function fit(row: CheckedRow, table: Table): Curve {
  const index = table.names.indexOf(row.column.normalize(), 1);
  const label = labelOf(row);
  if (index < 0) {
    const notes = table.notes.map((note) => ` (${note})`).join("");
    const choices = table.names.length > 1 ? `use one of ${showList(table.names.slice(1))}` : "add one";
    throw new ForcingsError("bad-file", `there is no numeric ${label}; ${choices}${notes}`);
  }
  const times = readTimes(table.columns[0], `the times of ${label}`);
  return buildCurve({ times, values: readValues(table.columns[index], label), label }, row.settings);
}

/** Fits rows one by one. Those with the same file and reading options share one reading of it. */
export function rowFitter(): RowFitter {
  const tables = new Map<string, Table>();
  return (row) =>
    naming(row.place, () => {
      const key = JSON.stringify([row.file, row.readOptions]);
      const table = tables.get(key) ?? readSource(fileSource(row.file), row.readOptions).table;
      tables.set(key, table);
      return { curve: fit(row, table), table };
    });
}
