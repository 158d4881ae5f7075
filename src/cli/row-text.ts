import type { ForcingRow } from "../fortran/rows.js";
import { DECIMAL_NUMBER, listIn } from "../frontend/typed.js";

function numberOrText(cell: string): number | string {
  const plain = cell.replace("−", "-");
  return DECIMAL_NUMBER.test(plain) ? Number(plain) : cell;
}

function flagOrText(cell: string): boolean | string {
  if (/^(true|t|1)$/i.test(cell)) return true;
  return /^(false|f|0)$/i.test(cell) ? false : cell;
}

function listOf(cell: string): (number | string)[] {
  return listIn(cell).map(numberOrText);
}

function convert(field: string, cell: string): unknown {
  if (field === "default" || field === "header") return flagOrText(cell);
  if (["mode", "period", "maxGap", "skip"].includes(field)) return numberOrText(cell);
  if (field === "missingValues" || field === "slopes") return listOf(cell);
  if (field === "outside") return cell.includes(",") ? listOf(cell) : numberOrText(cell);
  if (field === "timeColumn" && cell.includes(",")) return listIn(cell);
  return cell;
}

/**
 * A row from the cells of a CSV file, where everything is text and lists have commas. An empty cell, or NA in an
 * optional field, is left out, as is the unnamed column of R's row names. A cell that does not convert stays text, for
 * `forcingFunctions` to refuse.
 */
export function rowFromText(cells: Readonly<Record<string, string>>): ForcingRow {
  const given = Object.entries(cells).filter(
    ([field, cell]) => field !== "" && cell !== "" && (cell !== "NA" || ["name", "file", "column"].includes(field)),
  );
  return Object.fromEntries(given.map(([field, cell]) => [field, convert(field, cell)])) as unknown as ForcingRow;
}
