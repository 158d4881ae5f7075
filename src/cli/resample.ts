import type { Command, OptionValues } from "commander";
import { planAggregating } from "../app-shared/aggregating.js";
import { csvPieces } from "../app-shared/csv.js";
import { planResampling } from "../app-shared/resampling.js";
import { ForcingsError, show } from "../errors.js";
import { dating } from "../frames/dating.js";
import { phrasesOf } from "../message.js";
import { isStandardOutput, protectInputs } from "./destination.js";
import {
  addCurveFlags,
  addReadFlags,
  byColumnOption,
  checkCurveFlags,
  choicesIn,
  listOption,
  outputOption,
  typedIn,
} from "./flags.js";
import { checkReadFlags, openInput, tableIn } from "./input.js";
import { tell, tellNotes } from "./messages.js";
import { writeOutput } from "./output.js";
import { withProgress } from "./progress.js";

const EXAMPLES = `
Examples:
  forcings resample weather.csv --step 6h --method pchip -o six-hourly.csv
  forcings resample weather.csv --step 1mo --measured mean,rain=total --aggregate mean,rain=total
  forcings resample weather.csv --at 2015-02-01,2015-02-01T12:00 --select wind
  forcings resample weather.csv --step 6h --time-unit d --origin start --numeric-time
  forcings resample doses.txt --step 0.5 --from -2 --to 48 --outside 0`;

const OTHER_FORMATS = /\.(?:xlsx?|nc|parquet|gz|zip|json)$/i;

async function resample(file: string, flags: OptionValues): Promise<void> {
  protectInputs(flags.output, [file]);
  const typed = typedIn(flags);
  if (typed.step === undefined && typed.at === undefined) {
    throw new ForcingsError("bad-option", "no times were asked for; pass --step, such as 6h or 0.5, or --at");
  }
  checkReadFlags(typed);
  // Only the file's names tell where a NAME=VALUE starts, and what the shared options must serve.
  if (!Object.values(flags).some((texts) => Array.isArray(texts) && String(texts).includes("="))) {
    checkCurveFlags(choicesIn(flags).shared);
  }
  const { table, axis, select } = await tableIn(await openInput(file), typed);
  tellNotes(phrasesOf(table.notes));
  if (flags.numericTime && table.clock && typed.timeUnit === undefined) {
    throw new ForcingsError("bad-option", "--numeric-time needs a unit to count in; pass --time-unit d, h or s");
  }
  const job = { table, axis, select, choices: choicesIn(flags, table.names.slice(1)) };
  const plan = dating(table.clock, () => (flags.aggregate ? planAggregating(job) : planResampling(job)));
  tellNotes(phrasesOf(plan.notes));
  if (OTHER_FORMATS.test(flags.output ?? ""))
    tell("note", `${show(flags.output)} will hold CSV, whatever its name says`);
  // Rows that scroll past are their own progress.
  const showsProgress = process.stderr.isTTY && !(isStandardOutput(flags.output) && process.stdout.isTTY);
  await writeOutput(flags.output, withProgress(csvPieces(plan, flags.numericTime), plan.grid.count, showsProgress));
}

export function addResample(program: Command): void {
  const command = program
    .command("resample")
    .description("write a file's columns at other times, as CSV")
    .argument("<file>", "a table over time, or - for standard input")
    .option("--step <length>", "the distance between times: 0.5, or with a unit (ms, s, min, h, d, w, mo, y) for dates")
    .addOption(listOption("--at <times>", "these times only, in this order").conflicts(["step", "from", "to"]))
    .option("--from <time>", "the first time (default: where the data start)")
    .option("--to <time>", "the time not to pass (default: where the data end)")
    .addOption(
      byColumnOption("--aggregate <how>", "write the mean, total, min or max of each step; NAME=HOW sets one column"),
    )
    .option("--numeric-time", "write dates as numbers of --time-unit since --origin")
    .addOption(outputOption())
    .action(resample);
  addCurveFlags(command);
  addReadFlags(command);
  command.addHelpText("after", EXAMPLES);
}
