import { ForcingsError, show } from "../errors.js";
import type { Table } from "../frames/table.js";
import { checkOptionNames, oneOf } from "../options.js";
import { assemble, type Description } from "./assemble.js";
import { embedCurves } from "./embed.js";
import { labelOf, rowFitter } from "./row-curves.js";
import { type CheckedRow, checkRows, type ForcingRows } from "./rows.js";
import { CELLS } from "./runtime/cells.generated.js";
import { FILES } from "./runtime/files.generated.js";
import { TABLES } from "./runtime/tables.generated.js";

/** The options of {@link forcingFunctions}. */
export interface ForcingFunctionsOptions {
  /** Read the files now and put their data into the source. Default: false, so the model reads them when it runs. */
  embed?: boolean;
  /** Add simple `rwarn` and `rexit` subroutines, for a model that runs outside R. Default: false. */
  handlers?: boolean;
}

/** Why the Fortran runtime could not load a row by itself, if there is a reason. */
function obstacle({ method, engineFields, file }: CheckedRow): string | undefined {
  if (!["linear", "constant", "next"].includes(method)) return `method ${show(method)} needs the data beforehand`;
  if (engineFields.length > 0) return `field ${show(engineFields[0])} needs the data beforehand`;
  return file.endsWith(" ") ? `Fortran cannot open ${show(file)}, which ends in a blank` : undefined;
}

function describe(row: CheckedRow): Description {
  const { place, name, file, column, method, hasDefault, settings } = row;
  const reason = obstacle(row);
  if (reason) throw new ForcingsError("bad-option", `${place}: ${reason}; change it, or pass embed: true`);
  const reading = { file, column, method, period: String(settings.period ?? "") };
  return { name, label: labelOf(row), hasDefault, sides: settings.sides, reading };
}

function remarksOn({ clock, notes }: Table): string[] {
  return clock ? [`Time counts in ${clock.unit} since ${new Date(clock.origin).toISOString()}.`, ...notes] : notes;
}

/** {@link forcingFunctions}, with the remarks on the embedded files: how their time counts, and the reader's notes. */
export function generateFortran(
  rows: ForcingRows,
  options: ForcingFunctionsOptions = {},
): { source: string; notes: string[] } {
  checkOptionNames(options, ["embed", "handlers"], "forcingFunctions");
  const embed = oneOf("embed", options.embed, [false, true]);
  const handlers = oneOf("handlers", options.handlers, [false, true]);
  const checked = checkRows(rows);
  if (!embed) return { source: assemble(checked.map(describe), [CELLS, TABLES, FILES], handlers), notes: [] };

  const fit = rowFitter();
  const functions = checked.map((row) => {
    const { curve, table } = fit(row);
    return { ...row, curve, remarks: remarksOn(table) };
  });
  const notes = functions.flatMap(({ file, remarks }) => remarks.map((remark) => `${file}: ${remark}`));
  return { source: embedCurves(functions, handlers), notes: [...new Set(notes)] };
}

/**
 * Free-form Fortran source whose module `forcings` has one function of time for each row. It stands in for the output
 * of `forcingFunctions` in R's rodeo package.
 *
 * @example
 * const rows = [{ name: "temp", file: "meteo.txt", column: "temp", mode: -1, default: false }];
 * writeFileSync("forcings.f95", forcingFunctions(rows));
 */
export function forcingFunctions(rows: ForcingRows, options?: ForcingFunctionsOptions): string {
  return generateFortran(rows, options).source;
}
