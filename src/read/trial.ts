// Advice is part of the result, so an option is suggested only after the file has been read with it.

import { ForcingsError, phraseOf } from "../errors.js";
import type { Table } from "../frames/table.js";
import { type Phrase, partsOf, say } from "../message.js";
import { changedSettings, type ReadOptions, type ReadSettings } from "./read-options.js";
import { badFile } from "./source.js";

/** Options to suggest, and the words that do so. */
export interface Advice {
  options: ReadOptions;
  words: Phrase;
}

/** A file may need further options, such as `missingValues` and `dateOrder`, whatever the one on trial. */
const MOST_FURTHER_OPTIONS = 3;

/** Settings whose `tryWith` reads the file again. A trial makes none of its own. */
export function withTrials(settings: ReadSettings, read: (settings: ReadSettings) => Table): ReadSettings {
  const tryWith = (options: ReadOptions, further = 0): Table | undefined => {
    try {
      return read(changedSettings(settings, options));
    } catch (error) {
      if (!(error instanceof ForcingsError)) throw error;
      const advised = further < MOST_FURTHER_OPTIONS ? optionAdvisedIn(phraseOf(error)) : undefined;
      return advised && tryWith({ ...options, ...advised }, further + 1);
    }
  };
  return { ...settings, tryWith: (options) => tryWith(options) };
}

/** What an error on the spelling of a cell or a comment asks for. Any other option could undo the one on trial. */
export function optionAdvisedIn(phrase: Phrase): ReadOptions | undefined {
  for (const part of partsOf(phrase)) {
    if (typeof part === "string" || part.kind !== "option" || !part.isAdvice) continue;
    if (["missingValues", "dateOrder", "decimal", "comment"].includes(part.name))
      return { [part.name]: part.values[0]?.value };
  }
  return undefined;
}

/** The words of some advice, if the file can be read with its options. */
export function ifItWorks(advice: Advice | undefined, { tryWith }: ReadSettings): Phrase | undefined {
  return advice && tryWith(advice.options) && advice.words;
}

/** Runs a step, and adds any hint to a refusal of the file. */
export function hinting<Result>(hintOf: (fault: Phrase) => Phrase | undefined, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const hint = error instanceof ForcingsError && error.code === "bad-file" && hintOf(phraseOf(error));
    throw hint ? badFile(say`${phraseOf(error)}; but ${hint}`) : error;
  }
}
