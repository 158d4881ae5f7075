import { existsSync, readFileSync } from "node:fs";
import { basename, isAbsolute, parse, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import type { Command, OptionValues } from "commander";
import { planColumns } from "../app-shared/choices.js";
import { loadTyped, type TypedReading } from "../app-shared/load-as-typed.js";
import { namesIn, type OptionTexts } from "../app-shared/option-text.js";
import { TimeScale } from "../app-shared/time-scale.js";
import { curveNotes, readingNotes } from "../app-shared/warnings.js";
import { ForcingsError } from "../errors.js";
import { columnIndex } from "../frames/frame.js";
import { joined, option, say } from "../message.js";
import { formatOf, type Opened } from "../read/load.js";
import { choicesByMethod } from "../viewer/method-lists.js";
import { clockClash } from "../viewer/one-clock.js";
import { type EmbeddedFile, type PageData, tableToSend } from "../viewer/page-data.js";
import { protectInputs } from "./destination.js";
import { addCurveFlags, addReadFlags, checkCurveFlags, choicesIn, outputOption, typedIn } from "./flags.js";
import { checkReadFlags, openInput } from "./input.js";
import { tell, tellNotes } from "./messages.js";
import { writeOutput } from "./output.js";

/** A browser takes too long to unpack and read a larger file, and holds no text of more than 512 MB. */
const [MOST_FILE_BYTES, MOST_TABLE_BYTES] = [100e6, 300e6];

/** The flags that describe one file's layout, and so may not fit another on the page. */
const LAYOUT_FLAGS =
  "where pivot across sheet entry path block timeColumn timeFormat timeStart timeStep calendar".split(" ");

const EXAMPLES = `
Here --method takes several methods to overlay. The page holds the whole file and
works offline. Without -o it goes to standard output, or at a terminal to a new
file in the current folder.

Several files are drawn on the first one's clock, and columns of one name share a
chart. The flags hold for all of them.

Examples:
  forcings plot weather.csv -o weather.html
  forcings plot weather.csv --select temp_max --method linear,pchip,natural -o weather.html
  forcings plot run.csv observed.csv -o fit.html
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

/** A file, and the flags with which it was read. */
interface Plotted extends TypedReading {
  path: string;
  file: Opened;
  texts: OptionTexts;
}

/** The file itself, so that the page can read it in other ways. Where a page cannot read it, its table. */
async function contentOf({ file, table, options }: Plotted): Promise<Pick<EmbeddedFile, "packed" | "reading">> {
  const bytes = "content" in file ? (file.content as Uint8Array) : undefined;
  if (bytes && bytes.length <= MOST_FILE_BYTES && (await formatOf(file, options)) !== "NetCDF-4") {
    return { packed: pack(bytes) };
  }
  const { columns, ...rest } = tableToSend(table);
  if (columns.length * columns[0].byteLength > MOST_TABLE_BYTES) {
    const problem = `the table is larger than a page's limit of ${MOST_TABLE_BYTES / 1e6} MB`;
    const remedy = say`keep a part with ${option("where")}, or use forcings resample first`;
    throw new ForcingsError("too-large", say`${problem}; ${remedy}`);
  }
  const numbers = Buffer.concat(
    columns.map((column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength)),
  );
  return { packed: pack(numbers), reading: { table: rest, options } };
}

/** Reads each file with the flags. One that {@link LAYOUT_FLAGS} do not fit is read without them. */
async function readAll(paths: readonly string[], given: OptionTexts): Promise<Plotted[]> {
  const layoutFlags = LAYOUT_FLAGS.filter((name) => given[name] !== undefined);
  const withoutLayout = { ...given, ...Object.fromEntries(layoutFlags.map((name) => [name, undefined])) };
  const all: Plotted[] = [];
  const refusals: unknown[] = [];
  for (const path of paths) {
    const file = await openInput(path);
    const read = async (texts: OptionTexts): Promise<Plotted> => {
      const { table, options } = await loadTyped(file, texts, all[0]?.table.clock);
      return { path, file, texts, table, options };
    };
    const plotted = await read(given).catch(async (refusal) => {
      if (layoutFlags.length === 0 || refusals.push(refusal) === paths.length) throw refusal;
      const plain = await read(withoutLayout).catch(() => Promise.reject(refusal));
      const flags = joined(
        layoutFlags.map((name) => option(name)),
        " and ",
      );
      tellNotes([say`${path} could not be read with ${flags}, and was read without`]);
      return plain;
    });
    if (plotted.table.names.length < 2) {
      throw new ForcingsError("bad-data", `${file.name} has only times; add a column of values`);
    }
    const clocked = ({ file, table }: Plotted) => ({ name: file.name ?? "", clock: table.clock });
    const clash = all[0] && clockClash(clocked(all[0]), clocked(plotted));
    if (clash) throw new ForcingsError("bad-data", clash);
    all.push(plotted);
  }
  return all;
}

/** Refuses bad flags and a file that cannot be read. What a method refuses in the data, the page shows beside them. */
async function pageDataOf(paths: readonly string[], flags: OptionValues): Promise<PageData> {
  const given = typedIn(flags);
  checkReadFlags(given);
  if (paths.length === 0) {
    const choices = choicesIn(flags, undefined, true);
    if (choices.own.size === 0) for (const { shared } of choicesByMethod(choices)) checkCurveFlags(shared);
    return { files: [], preset: { texts: choices.shared, own: [...choices.own] } };
  }

  const all = await readAll(paths, given);
  const names = [...new Set(all.flatMap(({ table }) => table.names.slice(1)))];
  const select = given.select === undefined ? names : namesIn(given.select, names);
  for (const name of select) columnIndex(names, name, option("select"));
  const choices = choicesIn(flags, names, true);
  const files: EmbeddedFile[] = [];
  for (const plotted of all) {
    const { path, file, table, texts } = plotted;
    const scale = new TimeScale(table.clock, texts);
    const columns = select.filter((name) => table.names.includes(name, 1));
    // Planning each method refuses bad flags. The notes are the same for all.
    const [plans] = choicesByMethod(choices).map((each) => planColumns(each, columns, scale));
    const notes = [...readingNotes(table, plans), ...curveNotes(table, scale, plans, [])];
    tellNotes(notes.map((note) => (all.length > 1 ? say`${file.name ?? ""}: ${note}` : note)));
    files.push({
      name: nameInPage(file.name ?? ""),
      isStandardInput: path === "-",
      texts: { ...choices.shared, ...texts },
      own: [...choices.own],
      ...(await contentOf(plotted)),
    });
  }
  return { files };
}

function freshPageName(file = "-"): string {
  const stem = file === "-" ? "forcings" : parse(file).name;
  let name = `${stem}.html`;
  for (let copy = 2; existsSync(name); copy++) name = `${stem}-${copy}.html`;
  return name;
}

async function plot(paths: string[], flags: OptionValues): Promise<void> {
  protectInputs(flags.output, paths);
  const pageData = await pageDataOf(paths, flags);
  const [before, after] = readFileSync(new URL("../viewer.html", import.meta.url), "utf8").split('{ "files": [] }');
  const path = flags.output ?? (process.stdout.isTTY ? freshPageName(paths[0]) : undefined);
  // With no "<" left, no name can end the script element that holds the JSON.
  await writeOutput(path, [before, JSON.stringify(pageData).replaceAll("<", "\\u003c"), after]);
  if (path !== flags.output) tell("note", `wrote ${path}; open it in a browser`);
}

export function addPlot(program: Command): void {
  const command = program
    .command("plot")
    .description("write an HTML page that shows files' data and their interpolants")
    .argument("[files...]", "tables over time, or - for standard input; with none, the page waits for a dropped file")
    .addOption(outputOption())
    .action(plot);
  addCurveFlags(command);
  addReadFlags(command);
  command.addHelpText("after", EXAMPLES);
}
