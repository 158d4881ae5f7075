// The option `where` as text: `ID=2,station=A`. A name or value that holds a comma or "=" may stand in double quotes.
import { option, say } from "../message.js";
import { badOption } from "../options.js";

type Selection = Record<string, number | string>;

const QUOTED = String.raw`\s*"(?:[^"]|"")*"\s*`;
/** A bare value runs to the comma before the next name, so `city=Seattle, WA` needs no quotes either. */
const PAIR = new RegExp(`(${QUOTED}|[^=]+)=(${QUOTED}|.*?)(?:$|,(?=(?:${QUOTED}|[^=,]+)=))`, "gys");

function unquoted(text: string): string {
  const plain = text.trim();
  return /^".*"$/s.test(plain) ? plain.slice(1, -1).replaceAll('""', '"') : plain;
}

export function whereIn(text: string): Selection {
  const pairs = [...text.matchAll(PAIR)].map(([, name, value]) => [unquoted(name), unquoted(value)]);
  if (pairs.length === 0) throw badOption("where", text, "NAME=VALUE, such as station=A or lat=47.6,lon=-122.3");
  if (new Map(pairs as [string, string][]).size < pairs.length) {
    throw badOption("where", text, say`one value for each name, or ${option("pivot")} for a column for each value`);
  }
  // A station 007 is not the number 7.
  const isNumber = (value: string): boolean => Number.isFinite(Number(value)) && String(Number(value)) === value;
  return Object.fromEntries(pairs.map(([name, value]) => [name, isNumber(value) ? Number(value) : value]));
}

/** The reverse of {@link whereIn}. */
export function whereText(pairs: readonly (readonly [string, unknown])[]): string {
  const quoted = (text: string): string => (/[,="]|^\s|\s$|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return pairs.map(([name, value]) => `${quoted(name)}=${quoted(String(value))}`).join(",");
}
