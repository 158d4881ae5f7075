// Gets each row's table. Rows with the same file and reading options share one reading of it.
import { naming } from "../errors.js";
import type { Table } from "../frames/table.js";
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

/** Reads text files as they are asked for, unless `tables` has them. */
export function readTables(rows: readonly CheckedRow[], tables = new Map<string, Table>()): TableOf {
  const checkAgreement = agreementCheck(rows);
  return (row) =>
    naming(row.place, () => {
      const { file, readOptions } = row;
      if (typeof file !== "string") return file;
      const key = keyOf(file, readOptions);
      const table = tables.get(key) ?? readSource(fileSource(file), readOptions).table;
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
    const table = await load(file, readOptions).catch((error) =>
      naming(place, () => {
        throw error;
      }),
    );
    tables.set(keyOf(file, readOptions), table);
  }
  return readTables(rows, tables);
}
