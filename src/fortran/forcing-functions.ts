import { ForcingsError, show } from "../errors.js";
import { showReckoning } from "../frames/clock.js";
import { stampText } from "../frames/date-text.js";
import type { Table } from "../frames/table.js";
import { checkOptionNames, oneOf } from "../options.js";
import { loadTable } from "../read/load.js";
import { assemble, type Description } from "./assemble.js";
import { embedCurves } from "./embed.js";
import { fitRow, labelOf } from "./row-curves.js";
import { loadTables, readTables, type TableLoader, type TableOf } from "./row-tables.js";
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

/** The source, with the remarks on the embedded files: how their time counts, and the reader's notes. */
interface Generated {
  source: string;
  notes: string[];
}

/** Describes a row for the Fortran runtime, or refuses it if that could not load it by itself. */
function describe(row: CheckedRow): Description {
  const { place, name, file, column, method = "", hasDefault, settings, engineFields } = row;
  const refusal = (reason: string) =>
    new ForcingsError("bad-option", `${place}: ${reason}; change it, or pass embed: true`);
  if (typeof file !== "string") throw refusal("file is a table, and a model can read only a path");
  if (engineFields.length > 0) throw refusal(`field ${show(engineFields[0])} needs the data beforehand`);
  if (!["linear", "constant", "next"].includes(method))
    throw refusal(`method ${show(method)} needs the data beforehand`);
  if (file.endsWith(" ")) throw refusal(`Fortran cannot open ${show(file)}, which ends in a blank`);
  const reading = { file, column, method, period: String(settings.period ?? "") };
  return { name, label: labelOf(row), hasDefault, sides: settings.sides, reading };
}

function remarksOn({ clock, notes = [] }: Table): string[] {
  if (!clock) return notes;
  return [`Time counts in ${clock.unit} since ${stampText(clock.origin, clock, 3)}${showReckoning(clock)}.`, ...notes];
}

function readOptions(options: ForcingFunctionsOptions = {}): Required<ForcingFunctionsOptions> {
  checkOptionNames(options, ["embed", "handlers"], "forcingFunctions");
  return {
    embed: oneOf("embed", options.embed, [false, true]),
    handlers: oneOf("handlers", options.handlers, [false, true]),
  };
}

function readingFiles(rows: readonly CheckedRow[], handlers: boolean): Generated {
  return { source: assemble(rows.map(describe), [CELLS, TABLES, FILES], handlers), notes: [] };
}

function embedding(rows: readonly CheckedRow[], tableOf: TableOf, handlers: boolean): Generated {
  const functions = rows.map((row) => {
    const table = tableOf(row);
    return { ...row, curve: fitRow(row, table), remarks: remarksOn(table) };
  });
  const notes = functions.flatMap(({ file, place, remarks }) =>
    remarks.map((remark) => `${typeof file === "string" ? file : place}: ${remark}`),
  );
  return { source: embedCurves(functions, handlers), notes: [...new Set(notes)] };
}

/** {@link forcingFunctions} with its notes, for files of every format. */
export async function generateFortranAsync(
  rows: ForcingRows,
  options?: ForcingFunctionsOptions,
  load: TableLoader = loadTable,
): Promise<Generated> {
  const { embed, handlers } = readOptions(options);
  const checked = checkRows(rows);
  return embed ? embedding(checked, await loadTables(checked, load), handlers) : readingFiles(checked, handlers);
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
  const { embed, handlers } = readOptions(options);
  const checked = checkRows(rows);
  return (embed ? embedding(checked, readTables(checked), handlers) : readingFiles(checked, handlers)).source;
}
