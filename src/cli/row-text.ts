import { CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import { flagOrText, numberOrText } from "../app-shared/option-text.js";
import { READ_OPTIONS } from "../app-shared/read-entries.js";
import type { ForcingRow } from "../fortran/rows.js";

function convert(field: string, cell: string): unknown {
  if (field === "default") return flagOrText(cell);
  if (field === "mode") return numberOrText(cell);
  return (CURVE_OPTIONS.get(field) ?? READ_OPTIONS.get(field))?.read?.(cell) ?? cell;
}

/**
 * A row from the cells of a CSV file, where everything is text and options are written as flags are. An empty cell, or NA in an
 * optional field, is left out, as is the unnamed column of R's row names. A cell that does not convert stays text, for
 * `forcingFunctions` to refuse.
 */
export function rowFromText(cells: Readonly<Record<string, string>>): ForcingRow {
  const given = Object.entries(cells).filter(
    ([field, cell]) => field !== "" && cell !== "" && (cell !== "NA" || ["name", "file", "column"].includes(field)),
  );
  return Object.fromEntries(given.map(([field, cell]) => [field, convert(field, cell)])) as unknown as ForcingRow;
}
