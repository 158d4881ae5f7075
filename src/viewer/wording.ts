import { rewordOptions, rewordTimes } from "../app-shared/reword.js";
import type { TimeScale } from "../app-shared/time-scale.js";
import { fieldOf } from "./fields.js";

/** A message of the library that names fields in place of options. With `reveal`, it unfolds those fields. */
export function inPageWords(message: string, axis?: TimeScale, reveal = false): string {
  const spell = (name: string, value?: string): string | undefined => {
    if (name === "method" && value !== undefined) return `the method ${value}`;
    if (name === "aggregate") return `“Aggregated CSV” with ${value}`;
    const label = fieldOf(name)?.closest("label");
    if (!label) return undefined;
    if (reveal) label.closest("details")?.setAttribute("open", "");
    return `“${label.firstChild?.textContent?.trim()}”${value === undefined ? "" : ` to ${value}`}`;
  };
  return rewordOptions(axis ? rewordTimes(message, axis) : message, spell)
    .replace(/pass (?=the method|“Aggregated)/g, "use ")
    .replaceAll("pass “", "set “");
}

/** What to tell of an error. */
export function explain(error: unknown, axis?: TimeScale): string {
  return inPageWords(error instanceof Error ? error.message : String(error), axis, true);
}
