import type { Command, OptionValues } from "commander";
import { wordFor } from "../app-shared/wording.js";
import { ForcingsError, phraseOf } from "../errors.js";
import { generateFortranAsync } from "../fortran/forcing-functions.js";
import type { ForcingRow } from "../fortran/rows.js";
import type { Table } from "../frames/table.js";
import { phrasesOf } from "../message.js";
import { loadSource, type Opened } from "../read/load.js";
import type { ReadOptions } from "../read/read-options.js";
import { protectInputs } from "./destination.js";
import { flagOf, outputOption } from "./flags.js";
import { openInput, readInput } from "./input.js";
import { Failure, spellFlag, tell } from "./messages.js";
import { writeOutput } from "./output.js";
import { rowsIn } from "./row-table.js";

const EXAMPLES = `
The rows are a table, as from R's write.csv or write.table:
  name,file,column,mode,default
  temp,meteo.txt,temp,-1,FALSE
  rain,meteo.txt,rain,1,TRUE

mode is 0 for the value at the end of an interval, 1 for that at its beginning,
and any other integer for linear. With default TRUE the function is f(time, z),
and returns z unless z is NaN. Further columns may be outside, period and method;
with --embed also any option that resample takes for a curve or for reading, named
as in the library (measured, maxGap, where, sheet) and written as in its flag,
but that lengths of time are plain numbers. With --embed a file may have any format,
and - is standard input.

Examples:
  forcings fortran rows.csv -o forcings.f95
  forcings fortran rows.csv --embed --handlers -o forcings.f95`;

/** Here the options of the engine and the reader are columns of the rows, and not flags. */
function spellField(name: string, value?: string, isAdvice = false): string | undefined {
  if (name === "embed" || name === "handlers") return spellFlag(name, value, isAdvice);
  if (!flagOf(name)) return undefined;
  const field = value === undefined ? `field ${name}` : `in the row's field ${name} the value ${value}`;
  return isAdvice ? `pass ${field}` : field;
}

/** A bad option in a row is a fault of the file, and not of the command. */
function asFailure(error: unknown, name?: string): never {
  if (!(error instanceof ForcingsError)) throw error;
  throw new Failure(`${name ? `${name}: ` : ""}${wordFor(phraseOf(error), spellField)}`);
}

/** Loads the files that rows name. Standard input comes only once, however many rows read it. */
function loaderOf(rowsFile: string): (file: string, options: ReadOptions) => Promise<Table> {
  let piped: Promise<Opened> | undefined;
  return async (file, options) => {
    if (file === "-" && rowsFile === "-") {
      throw new ForcingsError("bad-file", "standard input holds the rows, and so cannot hold data too; name a file");
    }
    if (file === "-") piped ??= openInput(file);
    return (await loadSource(await ((file === "-" && piped) || openInput(file)), options)).table;
  };
}

async function fortran(file: string, { embed, handlers, output }: OptionValues): Promise<void> {
  const input = await readInput(file);
  let rows: ForcingRow[];
  try {
    rows = rowsIn(input, embed === true);
  } catch (error) {
    asFailure(error);
  }
  protectInputs(output, [file, ...rows.flatMap((row) => (typeof row.file === "string" ? [row.file] : []))]);
  const { source, notes } = await generateFortranAsync(rows, { embed, handlers }, loaderOf(file)).catch((error) =>
    asFailure(error, input.name),
  );
  for (const note of phrasesOf(notes)) tell("note", wordFor(note, spellField));
  await writeOutput(output, [source]);
}

export function addFortran(program: Command): void {
  program
    .command("fortran")
    .description("write Fortran source with one function of time for each row of a table")
    .argument("<rows>", "a table with name, file, column, mode and default, or - for standard input")
    .option("--embed", "put the data into the source, so that the model reads no file")
    .option("--handlers", "add rwarn and rexit subroutines, for a model that runs outside R")
    .addOption(outputOption())
    .addHelpText("after", EXAMPLES)
    .action(fortran);
}
