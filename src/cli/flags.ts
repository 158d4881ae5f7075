import { type Command, Option, type OptionValues } from "commander";
import { INTERPOLATE_OPTION_NAMES } from "../engine/settings.js";
import type { Typed } from "../frontend/typed.js";
import { METHOD_NAMES } from "../methods/index.js";
import { READ_OPTION_NAMES } from "../read/read-options.js";

const OWN_NAMES = ["select", "step", "at", "from", "to", "embed", "handlers"];

/** The flag for an option of the library, if there is one. */
export function flagOf(name: string): string | undefined {
  const isKnown = [...INTERPOLATE_OPTION_NAMES, ...READ_OPTION_NAMES, ...OWN_NAMES].includes(name);
  return isKnown ? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` : undefined;
}

/** A flag that takes a list with commas. Given twice, it adds to the list. */
export function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier?: string) => (earlier ? `${earlier},${text}` : text));
}

export function outputOption(): Option {
  return new Option("-o, --output <file>", "write here, and replace the file only after success");
}

/** What `--method` can be. */
export function methodsHelp(): string {
  return `${METHOD_NAMES[0]} (default), ${METHOD_NAMES.slice(1).join(", ")}`;
}

/** The options of `interpolateTable`. The library checks their values. */
export function addCurveFlags(command: Command, method: Option): void {
  command
    .optionsGroup("Interpolating:")
    .addOption(method)
    .addOption(listOption("--select <names>", "the columns to use, in this order"))
    .option(
      "--outside <rule>",
      "past the data: error (default), nan, hold, linear, extend or a number; two of those for left,right; or repeat",
    )
    .option("--period <length>", "repeat the data in cycles of this length, such as 365d")
    .option("--ties <rule>", "for a repeated time: error (default), jump, mean, first, last, min or max")
    .option("--missing <rule>", "for a missing value: skip (default), keep or error")
    .option("--max-gap <length>", "write NA between values that are further apart than this")
    .option("--slopes <numbers>", "start,end for the method clamped; one for each row for hermite")
    .option("--backend <name>", "auto (default), wasm or js");
}

/** The options of `readTable`. The library checks their values. */
export function addReadFlags(command: Command): void {
  command
    .optionsGroup("Reading (worked out from the file unless given):")
    .addOption(listOption("--time-column <names>", "the time column, or its parts, such as year,month,day"))
    .option("--time-unit <unit>", "on a file with dates, what bare numbers count: ms, s, min, h or d")
    .option("--origin <date>", "the date that those numbers count from, or start (default: 1970-01-01)")
    .addOption(listOption("--missing-values <markers>", "further markers of a missing value, such as -99.99,n.d."))
    .option("--delimiter <text>", "what stands between cells, such as ';', tab or space")
    .option("--decimal <mark>", "the decimal mark: . or ,")
    .option("--header", "a row of names stands above the data")
    .option("--no-header", "there is no row of names")
    .option("--skip <lines>", "lines to pass over at the top")
    .option("--encoding <name>", "such as utf-8, utf-16le or windows-1252")
    .option("--date-order <order>", "for dates such as 01/02/03: dmy, mdy or ymd");
}

/** The flags that stand for options, as text. */
export function typedIn(flags: OptionValues): Typed {
  const given = Object.entries(flags).filter(([name]) => flagOf(name));
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}
