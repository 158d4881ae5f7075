// Text to a value. JSON.parse does the work, after one pass that finds where each value of JSON Lines ends.
import { ForcingsError } from "../../../errors.js";
import type { Settings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { isRecord } from "./values.js";

/** In characters. Parsed, JSON takes up to twenty times its size, and must fit the engine's heap. */
const MAX_JSON_LENGTH = 100_000_000;
const MAX_JSON_DEPTH = 100;

/** Python writes these, though JSON has no such words. */
const PYTHON_WORDS = { NaN: "null", Infinity: "1e999" };

/** Whether a value is what `JSON.parse` gives for a table, rather than a file's text or bytes. */
export function isParsed(value: unknown): boolean {
  return Array.isArray(value) || isRecord(value);
}

/** Whether a text starts as JSON does. A text file may start with "[mm]" or "[1]", so a flat list must also end as one. */
export function isJson(text: string, { delimiter, widths, skip }: Settings): boolean {
  if (delimiter !== undefined || widths || skip) return false;
  const head = text.trimStart().slice(0, 1000);
  if (/^(?:\[\s*[[{\]]|\{\s*["}])/.test(head)) return true;
  return /^\[\s*(?:"[^"\n]*"|[-\d.e+]+|null|NaN)\s*,/.test(head) && text.trimEnd().endsWith("]");
}

export function checkDepth(depth: number): void {
  if (depth <= MAX_JSON_DEPTH) return;
  const fault = `the JSON is nested deeper than the limit of ${MAX_JSON_DEPTH} levels`;
  throw new ForcingsError("too-large", `${fault}; take the table out of it`);
}

/** The value of a JSON text. Several values, as in JSON Lines, make a list. */
export function parseJson(text: string): unknown {
  if (text.length > MAX_JSON_LENGTH) {
    const fault = `the JSON is larger than the limit of ${MAX_JSON_LENGTH / 1e6} MB`;
    throw new ForcingsError("too-large", `${fault}; split it, or save the table as CSV`);
  }
  const values: unknown[] = [];
  // The current value starts at `start`. Up to `copied`, its text is in `mended`.
  let [depth, start, copied, mended] = [0, 0, 0, ""];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char === '"') i = endOfString(text, i);
    else if (char === "[" || char === "{") checkDepth(++depth);
    else if (char === "N" || char === "I") {
      const word = char === "N" ? "NaN" : "Infinity";
      if (!text.startsWith(word, i)) continue;
      mended += text.slice(copied, i) + PYTHON_WORDS[word];
      copied = i + word.length;
    } else if ((char === "]" || char === "}") && --depth <= 0) {
      values.push(parseValue(mended + text.slice(copied, i + 1), text, start));
      [start, copied, mended] = [i + 1, i + 1, ""];
    }
  }
  const rest = text.slice(start).search(/\S/);
  if (rest >= 0) {
    const line = lineAt(text, start + rest);
    if (depth === 0) throw badFile(`line ${line} has text after the end of the JSON; remove it`);
    throw badFile(`the JSON that starts on line ${line} does not end; download, copy or save it again`);
  }
  return values.length === 1 ? values[0] : values;
}

function endOfString(text: string, start: number): number {
  let i = start + 1;
  while (i < text.length && text[i] !== '"') i += text[i] === "\\" ? 2 : 1;
  return i;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < position; i = text.indexOf("\n", i + 1)) line++;
  return line;
}

function parseValue(piece: string, text: string, start: number): unknown {
  try {
    return JSON.parse(piece);
  } catch (error) {
    // Engines word this as they like. Some give a position, and some quote the text around it.
    const reason = (error as Error).message.replace(/\s+/g, " ");
    const [, fault = reason, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(reason) ?? [];
    const line = lineAt(text, start) + lineAt(piece, position ? +position : piece.search(/\S/)) - 1;
    throw badFile(`the JSON is broken ${position ? "on" : "on or after"} line ${line} (${fault}); correct it`);
  }
}
