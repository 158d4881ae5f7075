import { type Command, Option, type OptionValues } from "commander";
import type { Choices } from "../app-shared/choices.js";
import { CURVE_GROUPS, CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import { type OptionEntry, valuesIn } from "../app-shared/option-entry.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { READ_GROUPS, READ_OPTIONS } from "../app-shared/read-entries.js";
import { whereIn, whereText } from "../app-shared/where-text.js";
import { readSettings } from "../fitting/settings.js";
import { splitByColumn } from "./by-column.js";

const OWN_NAMES = ["select", "step", "at", "from", "to", "aggregate", "embed", "handlers"];

const BY_COLUMN_HELP = `
The flags for a column's curve also take NAME=VALUE, which sets one column:
  --method pchip,rain=constant   --limits rain=0,Inf --limits humidity=0,100`;

/** The flag for an option of the library, if there is one. */
export function flagOf(name: string): string | undefined {
  const isKnown = CURVE_OPTIONS.has(name) || READ_OPTIONS.has(name) || OWN_NAMES.includes(name);
  return isKnown ? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` : undefined;
}

/** A flag that takes a list with commas. Given twice, it adds to the list. */
export function listOption(flags: string, description: string, tidy = (text: string): string => text): Option {
  return new Option(flags, description).argParser((text, earlier?: string) =>
    earlier ? `${earlier},${tidy(text)}` : tidy(text),
  );
}

/** A flag that takes `NAME=VALUE`. Its texts are kept in a list until the columns' names are known. */
export function byColumnOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export function outputOption(): Option {
  return new Option("-o, --output <file>", "write here, and replace the file only after success");
}

function curveFlagsOf(name: string, { takes, help }: OptionEntry): Option[] {
  if (name !== "resets") return [byColumnOption(`${flagOf(name)} <${takes}>`, help)];
  return [
    byColumnOption(`--resets [${takes}]`, help).preset("true"),
    byColumnOption("--no-resets", "the same as --resets false").preset("false"),
  ];
}

/** The options of `interpolateTable`. The library checks their values. */
export function addCurveFlags(command: Command): void {
  command.addOption(listOption("--select <names>", "the columns to use, in this order"));
  for (const [title, group] of Object.entries(CURVE_GROUPS)) {
    command.optionsGroup(`${title}:`);
    for (const option of Object.entries(group).flatMap((entry) => curveFlagsOf(...entry))) command.addOption(option);
  }
  command.addHelpText("after", BY_COLUMN_HELP);
}

function readFlagsOf(name: string, { takes, help, isList }: OptionEntry): Option[] {
  const flags = `${flagOf(name)} <${takes}>`;
  if (name === "header") return [new Option("--header", help), new Option("--no-header", "there is no row of names")];
  // Quoted as need be, a name with a comma stays whole when the next flag is joined to it.
  if (name === "where") return [listOption(flags, help, (text) => whereText(Object.entries(whereIn(text))))];
  return [isList ? listOption(flags, help) : new Option(flags, help)];
}

/** The options of `loadTable`. The library checks their values. */
export function addReadFlags(command: Command): void {
  for (const [title, group] of Object.entries(READ_GROUPS)) {
    command.optionsGroup(`${title}:`);
    for (const option of Object.entries(group).flatMap((entry) => readFlagsOf(...entry))) command.addOption(option);
  }
}

/** The flags that hold for the whole table, as text. */
export function typedIn(flags: OptionValues): OptionTexts {
  const given = Object.entries(flags).filter(([name, value]) => flagOf(name) && !Array.isArray(value));
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

/** All flags as text, sorted by column. With `overlays`, `--method` takes a list. */
export function choicesIn(flags: OptionValues, names?: readonly string[], overlays = false): Choices {
  const byColumn = Object.entries(flags).flatMap(([name, texts]) => {
    const adds = overlays && name === "method";
    return Array.isArray(texts)
      ? [{ name, texts, adds, isList: adds || CURVE_OPTIONS.get(name)?.isList === true }]
      : [];
  });
  return splitByColumn(typedIn(flags), byColumn, names);
}

/** Refuses a curve's options as far as that can be done without the file, which gives lengths of time their unit. */
export function checkCurveFlags(typed: OptionTexts): void {
  readSettings(valuesIn(typed, new Map([...CURVE_OPTIONS].filter(([, { isLength }]) => !isLength))));
}
