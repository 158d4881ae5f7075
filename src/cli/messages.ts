import { wordFor } from "../app-shared/wording.js";
import type { Phrase } from "../message.js";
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
export function spellFlag(name: string, value?: string, isAdvice = false): string | undefined {
  if (isAdvice) return flagOf(name) && `pass ${spellFlag(name, value)}`;
  const flag = flagOf(name);
  if (flag === undefined || value === undefined || value === "true") return flag;
  if (value === "false") return flag.replace("--", "--no-");
  return `${flag} ${/^\w[\w.,+=/:-]*$|^[\w.,+-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

/** A message of the library, with flags in place of options. */
export function asFlags(message: Phrase): string {
  return wordFor(message, spellFlag);
}

export function tellNotes(notes: readonly Phrase[]): void {
  for (const note of notes) tell("note", asFlags(note));
}
