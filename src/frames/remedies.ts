// A table is plain data, so what the reader knows of a fault reaches the engine's errors through the table's notes.
import { show } from "../errors.js";

const TIES = /^the time in column "(?:[^"\\]|\\.)*" (?:repeats|goes back)[^;]*; (.*)$/s;

/** The note on a time that repeats or goes back. */
export function noteOnTies(column: string, fault: string, remedy: string): string {
  return `the time in column ${show(column)} ${fault}; ${remedy}`;
}

/** The reader's remedy for a table's repeated times, which comes before option ties. */
export function remedyForTies(notes: readonly string[] | undefined): string | undefined {
  return notes?.map((note) => TIES.exec(note)?.[1]).find(Boolean);
}

/** The note on an infinite value. `remedy` says how to read it as missing. */
export function noteOnInfinity(column: string, line: number, remedy: string): string {
  return `column ${show(column)} has an infinite value in line ${line} of the file; ${remedy}`;
}

/** The note that gives the line of a column's first infinite value, or else of the table's, as a pivot renames columns. */
export function remedyForInfinity(notes: readonly string[] | undefined, column: string): string | undefined {
  const found = notes?.filter((note) => /^column ".*" has an infinite value in line /s.test(note));
  return found?.find((note) => note.startsWith(`column ${show(column)} `)) ?? found?.[0];
}
