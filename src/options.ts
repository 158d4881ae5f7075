import { ForcingsError, show, showList } from "./errors.js";
import { notation, option, type Phrase, say } from "./message.js";

/** Refuses anything but an object (or nothing) whose keys are all known. `owner` is whose options they are. */
export function checkOptionNames(options: unknown, known: readonly string[], owner: string): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new ForcingsError("bad-option", `the options of ${owner} are ${show(options)}; pass an object`);
  }
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) {
      throw new ForcingsError("bad-option", `${owner} has no option ${show(name)}; use one of ${showList(known)}`);
    }
  }
}

/** The error for an option whose value is not what `wanted` describes. */
export function badOption(name: string, value: unknown, wanted: Phrase): ForcingsError {
  const given = value === undefined ? notation("undefined", "missing") : show(value);
  return new ForcingsError("bad-option", say`${option(name)} is ${given}; use ${wanted}`);
}

/** The value of an option that takes one of a few choices. The first choice is the default. */
export function oneOf<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (value === undefined) return choices[0];
  if (!choices.includes(value as Choice)) throw badOption(name, value, `one of ${showList(choices)}`);
  return value as Choice;
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
