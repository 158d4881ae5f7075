// Gets each row's table. Rows with the same file and reading options share one reading of it.
import { ForcingsError, naming } from "../errors.js";
import type { Table } from "../frames/table.js";
import { formatsStarting } from "../read/formats/known-formats.js";
import { namingLater } from "../read/formats/sources/streams.js";
import { fileSource } from "../read/load.js";
import { readSource } from "../read/read.js";
import type { ReadOptions } from "../read/read-options.js";
import { agreementCheck } from "./agreement.js";
import type { CheckedRow } from "./rows.js";

export type TableOf = (row: CheckedRow) => Table;

export type TableLoader = (file: string, options: ReadOptions) => Promise<Table>;

function keyOf(file: string, options: ReadOptions): string {
  return JSON.stringify([file, options]);
}

/** Other formats load their libraries first, which these functions cannot wait for. */
function readText(file: string, options: ReadOptions): Table {
  const source = fileSource(file);
  if (formatsStarting(source.content).length === 0) return readSource(source, options).table;
  const remedy = "read it with loadTable, which takes the reading options, and give that table as the row's file";
  throw new ForcingsError("bad-file", `${file} is not plain text; ${remedy}`);
}

/** Reads text files as they are asked for, unless `tables` has them. */
export function readTables(rows: readonly CheckedRow[], tables = new Map<string, Table>()): TableOf {
  const checkAgreement = agreementCheck(rows);
  return (row) =>
    naming(row.place, () => {
      const { file, readOptions } = row;
      if (typeof file !== "string") return file;
      const key = keyOf(file, readOptions);
      const table = tables.get(key) ?? readText(file, readOptions);
      tables.set(key, table);
      checkAgreement(row, file, table);
      return table;
    });
}

/** Loads all files beforehand, and so takes every format. */
export async function loadTables(rows: readonly CheckedRow[], load: TableLoader): Promise<TableOf> {
  const tables = new Map<string, Table>();
  for (const { place, file, readOptions } of rows) {
    if (typeof file !== "string" || tables.has(keyOf(file, readOptions))) continue;
    tables.set(keyOf(file, readOptions), await namingLater(place, () => load(file, readOptions)));
  }
  return readTables(rows, tables);
}
