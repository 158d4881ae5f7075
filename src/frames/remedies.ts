// What the reader knows of a fault reaches the engine's errors through the table's notes.
import { show } from "../errors.js";
import { remedyIn } from "../message.js";

/** The reader's remedy for a table's repeated times, which comes before option ties. */
export function remedyForTies(notes: readonly string[] | undefined): string | undefined {
  return remedyIn(notes, "ties")?.toString();
}

/** The note that gives the line of a column's first infinite value, or else of the table's, as a pivot renames columns. */
export function remedyForInfinity(notes: readonly string[] | undefined, column: string): string | undefined {
  const own = notes?.find((note) => note.startsWith(`column ${show(column)} has an infinite`));
  return own ?? remedyIn(notes, "infinity")?.toString();
}
