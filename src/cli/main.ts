#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { ForcingsError, phraseOf } from "../errors.js";
import { prepareExit } from "./exit.js";
import { addFortran } from "./fortran.js";
import { addInspect } from "./inspect.js";
import { asFlags, BAD_DATA, BAD_USAGE, Failure, tell } from "./messages.js";
import { writeOutput } from "./output.js";
import { addPlot } from "./plot.js";
import { addResample } from "./resample.js";

const FOOTER = `
Examples:
  forcings inspect weather.csv
  forcings plot weather.csv -o weather.html
  forcings resample weather.csv --step 6h --method pchip -o six-hourly.csv
  forcings fortran rows.csv -o forcings.f95

Each command has its own --help. Exit status: 0, 1 for bad data, 2 for bad usage.`;

/** `help` collects what Commander would print, so that it goes the same way out as any other output. */
function program(help: string[]): Command {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const command = new Command("forcings")
    .description("Interpolate tables of measurements over time, for use in simulations.")
    .version(version)
    .addHelpText("after", FOOTER)
    .configureOutput({ writeOut: (text) => help.push(text) })
    .exitOverride();
  for (const add of [addResample, addInspect, addFortran, addPlot]) add(command);
  return command;
}

/** Messages and the API write `header: false`, so people type `--header false` too. */
function withHeaderSwitch(args: readonly string[]): string[] {
  const joined = args.join("\0").replace(/(?<=^|\0)--header[\0=](true|false)(?=\0|$)/gi, (_, value) => {
    return value.toLowerCase() === "true" ? "--header" : "--no-header";
  });
  return args.length === 0 ? [] : joined.split("\0");
}

/** Tells of an error, and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (error instanceof ForcingsError) {
    tell("error", asFlags(phraseOf(error)));
    return error.code === "bad-option" ? BAD_USAGE : BAD_DATA;
  }
  tell("error", error instanceof Failure ? error.message : `forcings failed unexpectedly: ${error}`);
  return BAD_DATA;
}

// A write that fails is reported by its own callback. Notes may go unread.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  const help: string[] = [];
  await program(help)
    .parseAsync(withHeaderSwitch(process.argv.slice(2)), { from: "user" })
    .finally(() => help.length > 0 && writeOutput(undefined, help));
} catch (error) {
  process.exitCode = report(error);
}
prepareExit();
