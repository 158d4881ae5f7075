// The table of rows that `forcings fortran` reads.
import { INTERPOLATE_OPTION_NAMES } from "../engine/settings.js";
import { show } from "../errors.js";
import type { ForcingRow } from "../fortran/rows.js";
import { READ_OPTION_NAMES } from "../read/read-options.js";
import { readTextRows } from "../read/text-rows.js";
import type { Input } from "./input.js";
import { Failure } from "./messages.js";
import { rowFromText } from "./row-text.js";

const FIELDS = ["name", "file", "column", "mode", "default", ...INTERPOLATE_OPTION_NAMES, ...READ_OPTION_NAMES];

/** Columns for people. Any other unknown column may be a misspelt field, and is refused. */
const REMARKS = /^(?:remark|comment|note|description|unit)s?$/i;

/** The field that a column's name stands for, whatever its case; "" for a column to pass over. */
function fieldOf(name: string): string {
  return REMARKS.test(name) ? "" : (FIELDS.find((field) => field.toLowerCase() === name.toLowerCase()) ?? name);
}

/** Between semicolons, as from R's `write.csv2`, a comma is the decimal mark. In a field of lists it could be either. */
function withPoint(field: string, cell: string, place: string): string {
  if (!/^-?\d+,\d+(?:e[-+]?\d+)?$/i.test(cell)) return cell;
  const number = cell.replace(",", ".");
  if (field === "period" || field === "maxGap") return number;
  if (field !== "outside" && field !== "missingValues") return cell;
  const remedy = `write ${number} for one, or ${cell.replace(",", ", ")} for two`;
  throw new Failure(`${place}: field ${field} is ${show(cell)}, which could be one number or two; ${remedy}`);
}

export function rowsIn(input: Input): ForcingRow[] {
  const { names, rows, lines } = readTextRows(input);
  const fields = names.map(fieldOf);
  const twice = fields.find((field, j) => field !== "" && fields.indexOf(field) < j);
  if (twice) throw new Failure(`${input.name}: the header has ${show(twice)} twice; drop one`);
  const hasSemicolons = input.content.includes(";".charCodeAt(0));
  return rows.map((cells, i) => {
    const place = `${input.name}: line ${lines[i]}`;
    const entries = fields.map((field, j) => [field, hasSemicolons ? withPoint(field, cells[j], place) : cells[j]]);
    return rowFromText(Object.fromEntries(entries));
  });
}
