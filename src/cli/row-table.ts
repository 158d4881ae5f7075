// The table of rows that `forcings fortran` reads.

import { CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import { READ_OPTIONS } from "../app-shared/read-entries.js";
import { ForcingsError, naming, show } from "../errors.js";
import type { ForcingRow } from "../fortran/rows.js";
import { readTextRows } from "../read/text-rows.js";
import type { Bytes } from "./input.js";
import { rowFromText } from "./row-text.js";

const FIELDS = ["name", "file", "column", "mode", "default", ...CURVE_OPTIONS.keys(), ...READ_OPTIONS.keys()];

/** Columns for people. Any other unknown column may be a misspelt field, and is refused. */
const REMARKS = /^(?:remark|comment|note|description|unit)s?$/i;

/** Signs that start neither a word nor a number. Only these make a column "comment" the reader's option, and no remark. */
const COMMENT_MARKS = /^[^\p{L}\p{N}\s"+.,-]+(?:, ?[^\p{L}\p{N}\s"+.,-]+)*$/u;

/** The field that a column's name stands for, whatever its case; "" for a column to pass over. */
function fieldOf(name: string): string {
  return REMARKS.test(name) ? "" : (FIELDS.find((field) => field.toLowerCase() === name.toLowerCase()) ?? name);
}

/** Between semicolons, as from R's `write.csv2`, a comma is the decimal mark. In a field of lists it could be either. */
function withPoint(field: string, cell: string): string {
  if (!/^-?\d+,\d+(?:e[-+]?\d+)?$/i.test(cell)) return cell;
  const number = cell.replace(",", ".");
  if (field !== "outside" && field !== "missingValues")
    return CURVE_OPTIONS.has(field) && !CURVE_OPTIONS.get(field)?.isList ? number : cell;
  const remedy = `write ${number} for one, or ${cell.replace(",", ", ")} for two`;
  throw new ForcingsError("bad-data", `field ${field} is ${show(cell)}, which could be one number or two; ${remedy}`);
}

/** The rows of a file. Only rows to `embed` have options for the reader. */
export function rowsIn(input: Bytes, embed: boolean): ForcingRow[] {
  const { names, rows, lines } = readTextRows(input);
  const fields = names.map(fieldOf);
  const twice = fields.find((field, j) => field !== "" && fields.indexOf(field) < j);
  if (twice) throw new ForcingsError("bad-data", `${input.name}: the header has ${show(twice)} twice; drop one`);
  const hasSemicolons = input.content.includes(";".charCodeAt(0));
  const rowOf = (cells: string[]): ForcingRow => {
    const entries = fields.map((field, j) => [field, hasSemicolons ? withPoint(field, cells[j]) : cells[j]]);
    const comment = cells.find((cell, j) => embed && /^comment$/i.test(names[j]) && COMMENT_MARKS.test(cell)) ?? "";
    return rowFromText({ ...Object.fromEntries(entries), comment });
  };
  return rows.map((cells, i) => naming(`${input.name}: line ${lines[i]}`, () => rowOf(cells)));
}
