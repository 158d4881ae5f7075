import { ForcingsError } from "../errors.js";
import type { Clock, Table } from "../frames/table.js";
import { loadSource, type Opened } from "../read/load.js";
import type { ReadOptions } from "../read/read-options.js";
import { valuesIn } from "./option-entry.js";
import type { OptionTexts } from "./option-text.js";
import { READ_OPTIONS } from "./read-entries.js";

/** A table, and the options that gave it. */
export interface TypedReading {
  table: Table;
  options: ReadOptions;
}

/** What the texts could mean. "t, s" is the name of one column if the file has that name, and else a list of two. */
function meaningsOf(typed: OptionTexts): ReadOptions[] {
  const plain = valuesIn(typed, READ_OPTIONS);
  let meanings = [plain];
  for (const [name, { mayBeName }] of READ_OPTIONS) {
    if (!mayBeName || plain[name] === typed[name]) continue;
    meanings = meanings.flatMap((options) => [{ ...options, [name]: typed[name] }, options]);
  }
  return meanings;
}

/** Reads a file of any format with options that were typed. Another table's `clock` replaces those that would set one. */
export async function loadTyped(file: Opened, typed: OptionTexts, clock?: Clock | null): Promise<TypedReading> {
  let refusal: unknown;
  for (const meaning of meaningsOf(typed)) {
    const options = clock ? { ...meaning, timeUnit: undefined, origin: undefined, clock } : meaning;
    try {
      return { table: (await loadSource(file, options)).table, options };
    } catch (error) {
      if (!(error instanceof ForcingsError && error.code === "bad-option")) throw error;
      refusal = error;
    }
  }
  throw refusal;
}
