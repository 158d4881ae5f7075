import { ForcingsError } from "../errors.js";
import type { Axis } from "../frontend/axis.js";
import { rewordOptions, rewordTimes } from "../frontend/reword.js";
import { flagOf } from "./flags.js";

export const BAD_DATA = 1;
export const BAD_USAGE = 2;

/** A refusal whose message is ready to print. It ends the program with {@link BAD_DATA}. */
export class Failure extends Error {}

/** Control characters from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Writes one line to standard error. */
export function tell(kind: "error" | "note", message: string): void {
  process.stderr.write(`${kind}: ${printable(message)}\n`);
}

/** A flag with its value, ready to paste into a shell. */
export function spellFlag(name: string, value?: string): string | undefined {
  const flag = flagOf(name);
  if (flag === undefined || value === undefined || value === "true") return flag;
  if (value === "false") return flag.replace("--", "--no-");
  return `${flag} ${/^\w[\w.,+=/:-]*$|^[\w.,+-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

/** A message of the library, with flags in place of options. */
export function asFlags(message: string): string {
  // An index from 0 means nothing to someone who has only the file.
  return rewordOptions(message, spellFlag).replace(/(?<=has no value at )index \d+ \((time [^)]+)\)/, "$1");
}

export function tellNotes(notes: readonly string[]): void {
  for (const note of notes) tell("note", asFlags(note));
}

/** Runs the engine, so that any refusal has dates for times where the file does. */
export function withDates<Result>(axis: Axis, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof ForcingsError ? new ForcingsError(error.code, rewordTimes(error.message, axis)) : error;
  }
}
