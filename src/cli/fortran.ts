import type { Command, OptionValues } from "commander";
import { ForcingsError } from "../errors.js";
import { generateFortran } from "../fortran/forcing-functions.js";
import type { ForcingRow } from "../fortran/rows.js";
import { rewordOptions } from "../frontend/reword.js";
import { READ_OPTION_NAMES } from "../read/read-options.js";
import { protectInputs } from "./destination.js";
import { flagOf, outputOption } from "./flags.js";
import { type Input, readInput } from "./input.js";
import { Failure, spellFlag, tell } from "./messages.js";
import { writeOutput } from "./output.js";
import { rowsIn } from "./rows.js";

const EXAMPLES = `
The rows are a table, as from R's write.csv or write.table:
  name,file,column,mode,default
  temp,meteo.txt,temp,-1,FALSE
  rain,meteo.txt,rain,1,TRUE

mode is 0 for the value at the end of an interval, 1 for that at its beginning,
and any other integer for linear. With default TRUE the function is f(time, z),
and returns z unless z is NaN. Further columns may be outside, period and method;
with --embed also ties, missing, maxGap, slopes and
${READ_OPTION_NAMES.slice(0, 5).join(", ")},
${READ_OPTION_NAMES.slice(5).join(", ")}.

Examples:
  forcings fortran rows.csv -o forcings.f95
  forcings fortran rows.csv --embed --handlers -o forcings.f95`;

/** Here the options of the engine and the reader are columns of the rows, and not flags. */
function spellField(name: string, value?: string): string | undefined {
  if (name === "embed" || name === "handlers") return spellFlag(name, value);
  if (!flagOf(name)) return undefined;
  return value === undefined ? `field ${name}` : `in the row's field ${name} the value ${value}`;
}

function generate(input: Input, rows: ForcingRow[], flags: OptionValues): ReturnType<typeof generateFortran> {
  try {
    return generateFortran(rows, { embed: flags.embed, handlers: flags.handlers });
  } catch (error) {
    if (!(error instanceof ForcingsError)) throw error;
    // A bad option in a row is a fault of the file, and not of the command.
    throw new Failure(`${input.name}: ${rewordOptions(error.message, spellField)}`);
  }
}

async function fortran(file: string, flags: OptionValues): Promise<void> {
  const input = await readInput(file);
  const rows = rowsIn(input);
  protectInputs(flags.output, [file, ...rows.flatMap((row) => (typeof row.file === "string" ? [row.file] : []))]);
  const { source, notes } = generate(input, rows, flags);
  for (const note of notes) tell("note", rewordOptions(note, spellField));
  await writeOutput(flags.output, [source]);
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
