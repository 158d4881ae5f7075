import type { Command, OptionValues } from "commander";
import { valuesIn } from "../app-shared/option-entry.js";
import { READ_OPTIONS } from "../app-shared/read-entries.js";
import type { TimeScale } from "../app-shared/time-scale.js";
import { show } from "../errors.js";
import { phrasesOf } from "../message.js";
import { type Contents, contentsOf } from "../read/load.js";
import { protectInputs } from "./destination.js";
import { addReadFlags, typedIn } from "./flags.js";
import { checkReadFlags, openInput, tableIn } from "./input.js";
import { asFlags, printable } from "./messages.js";
import { writeOutput } from "./output.js";
import { type Summary, summarize } from "./summary.js";

const EXAMPLES = `
Examples:
  forcings inspect weather.csv
  forcings inspect co2.txt --time-column year,month --missing-values -99.99
  forcings inspect grid.nc --where lat=47.6,lon=-122.3
  forcings inspect weather.csv --json`;

/** Pads cells into columns. Those after the first `textColumns` hold numbers, and go to the right. */
function aligned(rows: readonly (readonly unknown[])[], textColumns: number): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell ?? "NA"))));
  const widths = cells[0].map((_, j) => cells.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  const pad = (cell: string, j: number): string =>
    j < textColumns ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return cells.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

function spacingText({ spacing }: Summary, axis: TimeScale): string {
  if (!spacing) return "none, as there is only one time";
  const [min, median, max] = [spacing.min, spacing.median, spacing.max].map((length) => axis.showLength(length));
  return spacing.even ? `even, ${median}` : `uneven, from ${min} to ${max}, median ${median}`;
}

/** What there is to ask for in a workbook, an archive or a grid. */
function describeContents(contents: Contents): string {
  const rows = Object.entries(contents).flatMap(([kind, parts]) =>
    parts.map(({ name, about }, i) => [i === 0 ? kind : "", name, about]),
  );
  return rows.length > 0 ? aligned(rows, 3) : "";
}

function describe(file: string, summary: Summary, axis: TimeScale, contents: Contents): string {
  const { rows, time, gaps, repeated, columns, notes } = summary;
  const more = repeated.count > repeated.first.length ? ", …" : "";
  const facts = [
    ["file", file],
    ["rows", `${rows}${time.sorted ? "" : ", not in order of time"}`],
    ["time", `column ${show(time.name)}, ${axis.showKind()}`],
    ["range", `${time.first} to ${time.last}`],
    ["spacing", spacingText(summary, axis)],
    ["gaps", gaps.count > gaps.longest.length ? `${gaps.count}, of which the longest are` : gaps.count || "none"],
    ...gaps.longest.map(({ from, to, length }) => ["", `${from} to ${to} (${axis.showLength(length)})`]),
    ["repeated times", repeated.count ? `${repeated.count}: ${repeated.first.join(", ")}${more}` : "none"],
  ];
  const table = columns.map(({ name, values, missing, min, max }) => [name, values, missing, min, max]);
  const parts = [
    aligned(facts, 2),
    describeContents(contents),
    aligned([["column", "values", "missing", "min", "max"], ...table], 1),
    notes.map((note) => `note: ${printable(note)}\n`).join(""),
  ];
  return parts.filter(Boolean).join("\n");
}

async function inspect(file: string, flags: OptionValues): Promise<void> {
  protectInputs(undefined, [file]);
  const typed = typedIn(flags);
  checkReadFlags(typed);
  const opened = await openInput(file);
  const { name = file } = opened;
  const contents = await contentsOf(opened, valuesIn(typed, READ_OPTIONS));
  const json = (facts: object): string => `${JSON.stringify({ file: name, ...facts, ...contents }, null, 2)}\n`;
  const { table, axis } = await tableIn(opened, typed).catch(async (error) => {
    // The contents show what to ask for, so they matter most where no table was read.
    if (Object.keys(contents).length > 0)
      await writeOutput(undefined, [flags.json ? json({}) : describeContents(contents)]);
    throw error;
  });
  const summary = summarize({ ...table, notes: phrasesOf(table.notes).map(asFlags) }, axis);
  await writeOutput(undefined, [flags.json ? json(summary) : describe(name, summary, axis, contents)]);
}

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("tell how a file is read: columns, range, spacing, gaps, repeated times and notes")
    .argument("<file>", "a table over time, or - for standard input")
    .option("--json", "write JSON, for programs")
    .addHelpText("after", EXAMPLES)
    .action(inspect);
  addReadFlags(command);
}
