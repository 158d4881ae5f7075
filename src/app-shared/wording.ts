// Messages for people at a shell or a form, who type options as text and know times by their dates.
import { alternatives, Message, type OptionPart, type Part, type Phrase, partsOf } from "../message.js";
import { whereText } from "./where-text.js";

/** What to call an option, alone or set to a value. Where it gives undefined, the library's words stand. */
export type Speller = (name: string, value?: string, isAdvice?: boolean) => string | undefined;

/** A value, a list or a record as it would be typed. */
function typedForm(value: unknown): string {
  if (Array.isArray(value)) return value.map(typedForm).join(",");
  if (typeof value === "object" && value !== null) return whereText(Object.entries(value));
  return typeof value === "number" ? String(value).replace("Infinity", "Inf") : String(value);
}

function wordOption(part: OptionPart, spell: Speller): string {
  const [first, ...others] = part.values.map((each) => (each.kind !== "value" && each.text) || typedForm(each.value));
  const spelt = spell(part.name, first, part.isAdvice);
  return spelt === undefined ? String(new Message([part])) : alternatives([spelt, ...others]);
}

function wordPart(part: Part, spell: Speller): string {
  if (typeof part === "string") return part;
  if (part.kind === "notation") return part.typed;
  if (part.kind === "remedy") return part.parts.map((each) => wordPart(each, spell)).join("");
  return part.kind === "option" ? wordOption(part, spell) : (part.text ?? String(part.value));
}

/** A message, with each option as `spell` calls it. */
export function wordFor(phrase: Phrase, spell: Speller): string {
  return partsOf(phrase)
    .map((part) => wordPart(part, spell))
    .join("");
}
