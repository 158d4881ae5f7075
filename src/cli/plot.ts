import { existsSync, readFileSync } from "node:fs";
import { basename, parse } from "node:path";
import { gzipSync } from "node:zlib";
import type { Command, OptionValues } from "commander";
import { readSettings } from "../engine/settings.js";
import { ForcingsError } from "../errors.js";
import { columnIndex } from "../frames/frame.js";
import { forMethod, type Handover } from "../frontend/handover.js";
import { listIn, readOptionsIn, ruleOptionsIn, type Typed } from "../frontend/typed.js";
import { METHOD_NAMES } from "../methods/index.js";
import { oneOf } from "../options.js";
import { settingsOf } from "../read/read-options.js";
import { protectInputs } from "./destination.js";
import { addCurveFlags, addReadFlags, listOption, methodsHelp, outputOption, typedIn } from "./flags.js";
import { openTable } from "./input.js";
import { tell, tellNotes } from "./messages.js";
import { writeOutput } from "./output.js";

const EXAMPLES = `
The page holds the whole file and works offline. Without -o it goes to standard
output, or at a terminal to a new file in the current folder.

Examples:
  forcings plot weather.csv -o weather.html
  forcings plot weather.csv --select temp_max --method linear,pchip,natural -o weather.html
  forcings plot -o viewer.html`;

/** The options for each of the overlaid methods. */
function overlaysIn(typed: Typed): Typed[] {
  const methods = listIn(typed.method ?? METHOD_NAMES[0]).map((name) => oneOf("method", name, METHOD_NAMES));
  return methods.map((method) => forMethod(typed, method));
}

/** Refuses bad flags and a file that cannot be read. What a method refuses, the page shows beside the data. */
async function handOver(file: string | undefined, typed: Typed): Promise<Handover> {
  const overlays = overlaysIn(typed);
  for (const overlay of overlays) readSettings(ruleOptionsIn(overlay));
  settingsOf(readOptionsIn(typed), "forcings");
  if (file === undefined) return { typed };

  const { input, table, axis, select } = await openTable(file, typed);
  tellNotes(table.notes);
  if (table.names.length < 2)
    throw new ForcingsError("bad-data", `${input.name} has only times; add a column of values`);
  for (const name of select ?? []) columnIndex(table.names.slice(1), name, "option select");
  for (const overlay of overlays) readSettings(axis.readOptions(overlay));
  return { typed, file: { name: basename(input.name), packed: gzipSync(input.content).toString("base64") } };
}

function freshPageName(file = "-"): string {
  const stem = file === "-" ? "forcings" : parse(file).name;
  let name = `${stem}.html`;
  for (let copy = 2; existsSync(name); copy++) name = `${stem}-${copy}.html`;
  return name;
}

async function plot(file: string | undefined, flags: OptionValues): Promise<void> {
  protectInputs(flags.output, file ? [file] : []);
  const handover = await handOver(file, typedIn(flags));
  const [before, after] = readFileSync(new URL("../viewer.html", import.meta.url), "utf8").split('{ "typed": {} }');
  const path = flags.output ?? (process.stdout.isTTY ? freshPageName(file) : undefined);
  // With no "<" left, no name can end the script element that holds the JSON.
  await writeOutput(path, [before, JSON.stringify(handover).replaceAll("<", "\\u003c"), after]);
  if (path !== flags.output) tell("note", `wrote ${path}; open it in a browser`);
}

export function addPlot(program: Command): void {
  const command = program
    .command("plot")
    .description("write an HTML page that shows a file's data and their interpolants")
    .argument("[file]", "a table over time, or - for standard input; with none, the page waits for a dropped file")
    .addOption(outputOption())
    .addHelpText("after", EXAMPLES)
    .action(plot);
  addCurveFlags(command, listOption("--method <names>", `one or more to overlay: ${methodsHelp()}`));
  addReadFlags(command);
}
