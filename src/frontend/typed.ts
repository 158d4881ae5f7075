// Options as people type them, into a shell or into a form.
import type { InterpolateOptions } from "../engine/settings.js";
import { ForcingsError } from "../errors.js";
import type { Table } from "../frames/table.js";
import { badOption } from "../options.js";
import { readSource } from "../read/read.js";
import type { ReadOptions } from "../read/read-options.js";
import type { Source } from "../read/source.js";

/** The text of each option that was given, by the option's name. */
export type Typed = Readonly<Record<string, string | undefined>>;

/** `Number` alone would take "" for 0 and "0x10" for 16. */
export const DECIMAL_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** A text's number, or NaN. */
export function numberIn(text: string): number {
  const value = DECIMAL_NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** The entries of a list with commas. */
export function listIn(text: string): string[] {
  return text.split(",").map((entry) => entry.trim());
}

/** What is no number stays text, so that the option's own check can quote it. */
function numberOrText(text: string): number | string {
  return Number.isNaN(numberIn(text)) ? text : numberIn(text);
}

/** The names in a list with commas, where a known name may hold commas itself, as "Temp, °C" does. */
export function namesIn(text: string, known: readonly string[]): string[] {
  const parts = text.normalize().split(",");
  const names: string[] = [];
  for (let first = 0, end = 0; first < parts.length; first = end) {
    const joined = (): string => parts.slice(first, end).join(",").trim();
    for (end = parts.length; end > first + 1 && !known.includes(joined()); ) end--;
    names.push(joined());
  }
  return names;
}

const NAMED_DELIMITERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

/** The reader's options. The reader checks them. */
export function readOptionsIn(typed: Typed): ReadOptions {
  const { timeColumn, timeUnit, origin, missingValues, delimiter, decimal, header, skip, encoding, dateOrder } = typed;
  return {
    ...{ timeColumn, timeUnit, origin, decimal, encoding, dateOrder },
    missingValues: missingValues === undefined ? undefined : listIn(missingValues),
    delimiter: NAMED_DELIMITERS.get(delimiter ?? "") ?? delimiter,
    header: header === "true" || header === "false" ? header === "true" : header,
    skip: skip === undefined ? undefined : numberOrText(skip),
  } as ReadOptions;
}

/** Reads a file. A time column with commas is one name if the file has that name, and else a list. */
export function readTyped(source: Source, typed: Typed): Table {
  const options = readOptionsIn(typed);
  try {
    return readSource(source, options).table;
  } catch (error) {
    if (!(typed.timeColumn?.includes(",") && error instanceof ForcingsError && error.code === "bad-option"))
      throw error;
    return readSource(source, { ...options, timeColumn: listIn(typed.timeColumn) }).table;
  }
}

function outsideIn(text: string): unknown {
  const sides = listIn(text).map(numberOrText);
  if (sides.length > 2) throw badOption("outside", text, "one rule, or two for left and right, such as hold,nan");
  return sides.length === 2 ? sides : sides[0];
}

function slopesIn(text: string): number[] {
  return listIn(text).map((entry) => {
    if (entry !== "NA" && Number.isNaN(numberIn(entry))) throw badOption("slopes", text, "numbers, such as 0,-1.5");
    return numberIn(entry);
  });
}

/** The engine's options, but for the lengths of time, which mean nothing until the file is read. */
export function ruleOptionsIn({ method, outside, ties, missing, slopes, backend }: Typed): InterpolateOptions {
  return {
    ...{ method, ties, missing, backend },
    outside: outside === undefined ? undefined : outsideIn(outside),
    slopes: slopes === undefined ? undefined : slopesIn(slopes),
  } as InterpolateOptions;
}
