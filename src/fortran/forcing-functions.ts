import { ForcingsError, show } from "../errors.js";
import { pass, say } from "../message.js";
import { checkOptionNames, oneOf } from "../options.js";
import { loadTable } from "../read/load.js";
import { assemble, type Description, type Generated } from "./assemble.js";
import { embedRows } from "./embed.js";
import { labelOf } from "./row-curves.js";
import { loadTables, readTables, type TableLoader } from "./row-tables.js";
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

/** Describes a row for the Fortran runtime, or refuses it if that could not load it by itself. */
function describe(row: CheckedRow): Description {
  const { place, name, file, column, method = "", hasDefault, settings, engineFields } = row;
  const refusal = (reason: string) =>
    new ForcingsError("bad-option", say`${place}: ${reason}; change it, or ${pass("embed", true)}`);
  if (typeof file !== "string") throw refusal("file is a table, and a model can read only a path");
  if (engineFields.length > 0) throw refusal(`field ${show(engineFields[0])} needs the data beforehand`);
  if (settings.period === "year") throw refusal("a cycle by the calendar needs the data beforehand");
  if (!["linear", "constant", "next"].includes(method))
    throw refusal(`method ${show(method)} needs the data beforehand`);
  if (file.endsWith(" ")) throw refusal(`Fortran cannot open ${show(file)}, which ends in a blank`);
  const reading = { file, column, method, period: String(settings.period ?? "") };
  return { name, label: labelOf(row), hasDefault, sides: settings.sides, reading };
}

function checkOptions(options: ForcingFunctionsOptions = {}): Required<ForcingFunctionsOptions> {
  checkOptionNames(options, ["embed", "handlers"], "forcingFunctions");
  return {
    embed: oneOf("embed", options.embed, [false, true]),
    handlers: oneOf("handlers", options.handlers, [false, true]),
  };
}

function withFileReader(rows: readonly CheckedRow[], handlers: boolean): Generated {
  return { source: assemble(rows.map(describe), [CELLS, TABLES, FILES], handlers), notes: [] };
}

/** {@link forcingFunctions} with its notes, for files of every format. */
export async function generateFortranAsync(
  rows: ForcingRows,
  options?: ForcingFunctionsOptions,
  load: TableLoader = loadTable,
): Promise<Generated> {
  const { embed, handlers } = checkOptions(options);
  const checked = checkRows(rows);
  return embed ? embedRows(checked, await loadTables(checked, load), handlers) : withFileReader(checked, handlers);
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
  const { embed, handlers } = checkOptions(options);
  const checked = checkRows(rows);
  return (embed ? embedRows(checked, readTables(checked), handlers) : withFileReader(checked, handlers)).source;
}
