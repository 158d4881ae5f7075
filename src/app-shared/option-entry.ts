// The library's options as text. One entry makes a flag, a field of the viewer and a column of the Fortran rows.
import type { OptionTexts } from "./option-text.js";

/** How one option is offered and read. The library checks its value. */
export interface OptionEntry {
  /** The name of its field in the viewer. */
  label: string;
  /** What its flag takes, as in `--period <length>`. */
  takes: string;
  help: string;
  /** What the viewer offers. Without these it has a field for text. */
  choices?: readonly string[];
  /** What that field shows while it is empty. */
  hint?: string;
  /** From the text to the library's value. Without it, the text is the value. */
  read?(text: string): unknown;
  /** Whether one value may hold commas. */
  isList?: boolean;
  /** Whether it is a length of time, which beside dates has a unit. */
  isLength?: boolean;
  /** The calendar's units that it takes in place of a length. */
  calendarUnits?: readonly string[];
  /** Whether a file could have a name that looks like a list or a number. */
  mayBeName?: boolean;
}

/** Options by name, under the title of their group. */
export type OptionGroups = Readonly<Record<string, Readonly<Record<string, OptionEntry>>>>;

/** The options of all groups, by name. */
export function entriesOf(groups: OptionGroups): ReadonlyMap<string, OptionEntry> {
  return new Map(Object.values(groups).flatMap((group) => Object.entries(group)));
}

/** The library's values for those of `options` that were typed. */
export function valuesIn(typed: OptionTexts, options: ReadonlyMap<string, OptionEntry>): Record<string, unknown> {
  const given = [...options].flatMap(([name, { read }]) => {
    const text = typed[name];
    return text === undefined ? [] : [[name, read ? read(text) : text]];
  });
  return Object.fromEntries(given);
}
