// The library's messages speak to programmers. These functions turn them to people at a shell or a form.
import type { TimeScale } from "./time-scale.js";
import { whereText } from "./where-text.js";

/** What to call an option, alone or set to a value; undefined leaves the words as they are. */
type Speller = (name: string, value?: string) => string | undefined;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[-+]\d+)?`;
const SCALAR = `(?:${QUOTED}|${NUMBER}|-?Infinity|true|false)`;
const KEY = String.raw`(?:${QUOTED}|[\w$]+)`;
const VALUE = String.raw`${SCALAR}|\[${SCALAR}(?:, ${SCALAR})*\]|\{ ${KEY}: ${SCALAR}(?:, ${KEY}: ${SCALAR})* \}`;

/** Replaces outside quotes only, since what is quoted is the user's own text. */
function replaceUnquoted(message: string, pattern: string, replace: (...groups: string[]) => string | undefined) {
  return message.replace(new RegExp(`(${QUOTED})|${pattern}`, "g"), (whole, quoted, ...groups) =>
    quoted === undefined ? (replace(...groups) ?? whole) : whole,
  );
}

/** A value, a list or a record as it would be typed. */
function typedForm(value: string): string {
  const plain = (scalar: string): string =>
    scalar[0] === '"' ? JSON.parse(scalar) : scalar.replace("Infinity", "Inf");
  if (value[0] !== "{") return (value.match(new RegExp(SCALAR, "g")) ?? []).map(plain).join(",");
  const pairs = value.matchAll(new RegExp(`(${KEY}): (${SCALAR})`, "g"));
  return whereText(Array.from(pairs, ([, key, scalar]) => [plain(key), plain(scalar)]));
}

/** Rewrites `option name` and `name: value`. Further choices, as in `name: "a" or "b"`, lose their quotes. */
export function rewordOptions(message: string, spell: Speller): string {
  // In `above the header: "…"`, the word is a noun.
  const setting = String.raw`(?<!\b(?:the|an?) )\b(\w+): (${VALUE})((?:(?:,| or) "[\w.-]+")*)`;
  const plain = replaceUnquoted(message, String.raw`\[([a-z]+), ([a-z]+)\]|is undefined`, (first, second) =>
    first ? `${first},${second}` : "is missing",
  );
  return replaceUnquoted(plain, String.raw`\boption (\w+)|${setting}`, (alone, name, value, further) => {
    if (alone) return spell(alone);
    const spelt = spell(name, typedForm(value));
    return spelt && spelt + further.replaceAll('"', "");
  });
}

/** Writes the times in one of the engine's messages as dates, where the table has dates. */
export function rewordTimes(message: string, axis: TimeScale): string {
  if (!axis.clock) return message;
  const times = String.raw`\b(time,? |runs from )(${NUMBER})(?: \([-\d :]+\))?(?: to (${NUMBER}))?`;
  const lengths = String.raw`\b(period is |use at least )(${NUMBER})`;
  return replaceUnquoted(message, `${times}|${lengths}`, (lead, first, second, lengthLead, length) => {
    if (lengthLead) return lengthLead + axis.showLength(Number(length));
    return lead + axis.showTime(Number(first)) + (second ? ` to ${axis.showTime(Number(second))}` : "");
  });
}
