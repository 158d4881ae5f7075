// `NAME=VALUE` in the flags for a column's options, as in `--measured mean,rain=total`.

import type { Choices } from "../app-shared/choices.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { ForcingsError, show, showList } from "../errors.js";
import { option, say } from "../message.js";

/** One flag, with its text for each time that it was given. */
interface ColumnFlag {
  name: string;
  texts: readonly string[];
  /** Whether a value may hold commas, and so runs up to the next name. */
  isList: boolean;
  /** Whether a second value for the same columns adds to the first, and does not replace it. */
  adds: boolean;
}

/** The longest known name that a text starts with before an "=", so that names may hold commas and "=" themselves. */
function assignedName(text: string, known: ReadonlySet<string>): string | undefined {
  for (let end = text.lastIndexOf("="); end > 0; end = text.lastIndexOf("=", end - 1)) {
    if (known.has(text.slice(0, end).trim())) return text.slice(0, end);
  }
  return undefined;
}

/** The values in a flag's text, each with its column. A value for all columns has none. */
function assignmentsIn(
  text: string,
  flag: ColumnFlag,
  known: ReadonlySet<string> | undefined,
): [column: string | undefined, value: string][] {
  if (!text.includes("=")) return [[undefined, text]];
  const assignments: [string | undefined, string][] = [];
  for (let rest = `${text.normalize()},`; rest !== ""; rest = rest.slice(rest.indexOf(",") + 1)) {
    const written = /^[^,]*(?==)/.exec(rest)?.[0];
    const name = known ? assignedName(rest, known) : written;
    if (known && name === undefined && written !== undefined) {
      const problem = say`${option(flag.name)} names no column ${show(written.trim())}`;
      throw new ForcingsError("bad-option", say`${problem}; use one of ${showList([...known])}`);
    }
    if (name !== undefined) rest = rest.slice(name.length + 1);
    const value = rest.slice(0, rest.indexOf(",")).trim();
    const before = assignments.at(-1);
    if (name === undefined && before && (flag.isList || before[0] === undefined)) before[1] += `,${value}`;
    else assignments.push([name?.trim(), value]);
  }
  return assignments;
}

/** Sorts the flags' values by column. Without the columns' `names`, any name passes. */
export function splitByColumn(typed: OptionTexts, flags: readonly ColumnFlag[], names?: readonly string[]): Choices {
  const known = names && new Set(names);
  const shared = { ...typed };
  const own = new Map<string, Record<string, string | undefined>>();
  for (const flag of flags) {
    for (const [column, value] of flag.texts.flatMap((text) => assignmentsIn(text, flag, known))) {
      const target = column === undefined ? shared : (own.get(column) ?? {});
      if (column !== undefined) own.set(column, target);
      target[flag.name] = flag.adds && target[flag.name] ? `${target[flag.name]},${value}` : value;
    }
  }
  return { shared, own };
}
