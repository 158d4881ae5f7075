// Values as people type them, into a shell, a form or a spreadsheet.
import { numberIn } from "../frames/decimal-text.js";

/** The text of each option that was given, by the option's name. */
export type OptionTexts = Readonly<Record<string, string | undefined>>;

/** What is no number stays text, so that the option's own check can quote it. */
export function numberOrText(text: string): number | string {
  return Number.isNaN(numberIn(text)) ? text : numberIn(text);
}

/** True and false as R or a spreadsheet writes them. */
export function flagOrText(text: string): boolean | string {
  if (/^(true|t|1)$/i.test(text)) return true;
  return /^(false|f|0)$/i.test(text) ? false : text;
}

/** The entries of a list with commas. */
export function listIn(text: string): string[] {
  return text.split(",").map((entry) => entry.trim());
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
