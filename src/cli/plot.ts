import { existsSync, readFileSync } from "node:fs";
import { basename, isAbsolute, parse, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import type { Command, OptionValues } from "commander";
import { planColumns } from "../app-shared/choices.js";
import type { Handover } from "../app-shared/handover.js";
import { overlaysOf } from "../app-shared/overlays.js";
import { curveNotes } from "../app-shared/warnings.js";
import { ForcingsError } from "../errors.js";
import { formatOf, type Opened } from "../read/load.js";
import { protectInputs } from "./destination.js";
import { addCurveFlags, addReadFlags, checkCurveFlags, choicesIn, outputOption, typedIn } from "./flags.js";
import { checkReadFlags, type Input, openInput, tableIn } from "./input.js";
import { tell, tellNotes } from "./messages.js";
import { writeOutput } from "./output.js";

/** A browser takes too long to unpack and read a larger file, and holds no text of more than 512 MB. */
const [MOST_FILE_BYTES, MOST_TABLE_BYTES] = [100e6, 300e6];

const EXAMPLES = `
Here --method takes several methods to overlay. The page holds the whole file and
works offline. Without -o it goes to standard output, or at a terminal to a new
file in the current folder.

Examples:
  forcings plot weather.csv -o weather.html
  forcings plot weather.csv --select temp_max --method linear,pchip,natural -o weather.html
  forcings plot -o viewer.html`;

function pack(bytes: Uint8Array): string {
  return gzipSync(bytes).toString("base64");
}

/** The path for the page's code. A page gets shared, so it tells of no folder outside the current one. */
function nameInPage(path: string): string {
  const steps = relative(".", path).split(sep);
  const isWithin = existsSync(path) && steps[0] !== ".." && !isAbsolute(steps.join(sep));
  return isWithin ? steps.join("/") : basename(path);
}

/** The file itself, so that the page can read it in other ways. Where a page cannot read it, its table. */
async function cargoOf(file: Opened, { table, options }: Input): Promise<Pick<Handover, "file" | "table">> {
  const name = nameInPage(file.name ?? "");
  const bytes = "content" in file ? (file.content as Uint8Array) : undefined;
  if (bytes && bytes.length <= MOST_FILE_BYTES && (await formatOf(file, options)) !== "NetCDF-4") {
    return { file: { name, packed: pack(bytes) } };
  }
  const { columns, ...rest } = table;
  if (columns.length * columns[0].byteLength > MOST_TABLE_BYTES) {
    const problem = `the table is larger than a page's limit of ${MOST_TABLE_BYTES / 1e6} MB`;
    throw new ForcingsError("too-large", `${problem}; keep a part with option where, or use forcings resample first`);
  }
  const numbers = Buffer.concat(
    columns.map((column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength)),
  );
  return { file: { name, packed: pack(numbers) }, table: { ...rest, options } };
}

/** Refuses bad flags and a file that cannot be read. What a method refuses in the data, the page shows beside them. */
async function handOver(path: string | undefined, flags: OptionValues): Promise<Handover> {
  const typed = typedIn(flags);
  checkReadFlags(typed);
  if (path === undefined) {
    const choices = choicesIn(flags, undefined, true);
    if (choices.own.size === 0) for (const { shared } of overlaysOf(choices)) checkCurveFlags(shared);
    return { typed: choices.shared, own: [...choices.own] };
  }

  const file = await openInput(path);
  const input = await tableIn(file, typed);
  const { table, axis, select } = input;
  tellNotes(table.notes);
  const names = table.names.slice(1);
  if (names.length === 0) throw new ForcingsError("bad-data", `${file.name} has only times; add a column of values`);
  const choices = choicesIn(flags, names, true);
  const notes = overlaysOf(choices).flatMap((overlay) =>
    curveNotes(table, axis, planColumns(overlay, select ?? names, axis)),
  );
  tellNotes([...new Set(notes)]);
  return { typed: choices.shared, own: [...choices.own], ...(await cargoOf(file, input)) };
}

function freshPageName(file = "-"): string {
  const stem = file === "-" ? "forcings" : parse(file).name;
  let name = `${stem}.html`;
  for (let copy = 2; existsSync(name); copy++) name = `${stem}-${copy}.html`;
  return name;
}

async function plot(file: string | undefined, flags: OptionValues): Promise<void> {
  protectInputs(flags.output, file ? [file] : []);
  const handover = await handOver(file, flags);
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
    .action(plot);
  addCurveFlags(command);
  addReadFlags(command);
  command.addHelpText("after", EXAMPLES);
}
