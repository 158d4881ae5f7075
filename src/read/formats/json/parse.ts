// Text to a value. JSON.parse does the work, after one pass that finds where each value of JSON Lines ends.
import { ForcingsError, show } from "../../../errors.js";
import { option, say } from "../../../message.js";
import type { ReadSettings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { isRecord } from "./values.js";

/** Parsed JSON must fit the engine's heap, where an empty record takes twenty times its characters. */
const MAX_JSON_LENGTH = 100_000_000;
const MAX_JSON_NODES = 10_000_000;
const MAX_JSON_DEPTH = 100;

/** Python writes these, though JSON has no such words. */
const PYTHON_WORDS = { NaN: "null", Infinity: "1e999" };

/** Whether a value is what `JSON.parse` gives for a table, rather than a file's text or bytes. */
export function isParsed(value: unknown): boolean {
  return Array.isArray(value) || isRecord(value);
}

/** What people and programs put around a value: a comment, or the fence of a block of code. */
const ASIDE = /(?:\/\/|#|```)[^\n]*|\/\*[\s\S]*?\*\//y;
/** A script that holds JSON, as in `var data = [{` or `callback({"`. */
const SCRIPT = /^[\w$. ]+[=(]\s*(?=[[{])/;

/** The next place from `at` on that is neither blank nor an aside. */
function nextContent(text: string, at: number): number {
  for (let i = at; ; i = ASIDE.lastIndex) {
    while (i < text.length && text[i] <= " ") i++;
    ASIDE.lastIndex = i;
    if (!ASIDE.test(text)) return i;
  }
}

/** Whether a text is meant as JSON. A text file too may start with "[1]", or with comments, so then its end must fit. */
export function isJson(text: string, { delimiter, widths, skip }: ReadSettings): boolean {
  if (delimiter !== undefined || widths || skip) return false;
  const nested = /^(?:\[\s*[[{\]]|\{\s*["}])/;
  if (nested.test(text.trimStart().slice(0, 1000))) return true;
  if (!/[\]}][\s`);]*$/.test(text.slice(-100))) return false;
  const start = nextContent(text, 0);
  const head = text.slice(start, start + 1000).replace(SCRIPT, "");
  return nested.test(head) || /^\[\s*(?:"[^"\n]*"|[-\d.e+]+|null|NaN)\s*,/.test(head);
}

export function checkDepth(depth: number): void {
  if (depth <= MAX_JSON_DEPTH) return;
  const fault = `the JSON is nested deeper than the limit of ${MAX_JSON_DEPTH} levels`;
  throw new ForcingsError("too-large", `${fault}; take the table out of it`);
}

/** The value of a JSON text. Several values, as in JSON Lines, make a list. */
export function parseJson(text: string): unknown {
  if (text.length > MAX_JSON_LENGTH) throw tooLarge(`${MAX_JSON_LENGTH / 1e6} MB`);
  const values = piecesOf(text).map(({ piece, start }) => parseValue(piece, text, start));
  return values.length === 1 ? values[0] : values;
}

function tooLarge(limit: string): Error {
  return new ForcingsError(
    "too-large",
    `the JSON is larger than the limit of ${limit}; split it, or save the table as CSV`,
  );
}

/** The text of each outermost value, with Python's words replaced. The limits are tested before anything is parsed. */
function piecesOf(text: string): { piece: string; start: number }[] {
  const pieces: { piece: string; start: number }[] = [];
  // The current value starts at `start`. Up to `copied`, its text is in `mended`.
  let [depth, nodes, start, copied, mended] = [0, 0, 0, 0, ""];
  for (let i = 0; i < text.length; i++) {
    if (depth === 0) i = nextContent(text, i);
    const char = text[i];
    if (depth === 0 && i < text.length && char !== "[" && char !== "{") {
      const remedy = say`remove it, or if a table of text follows, pass over the JSON with ${option("skip")}`;
      throw badFile(say`line ${lineAt(text, i)} has ${show(char)} outside the JSON; ${remedy}`);
    }
    if (char === '"') i = endOfString(text, i);
    else if (char === "[" || char === "{") {
      if (depth === 0) [start, copied, mended] = [i, i, ""];
      checkDepth(++depth);
      if (++nodes > MAX_JSON_NODES) throw tooLarge(`${MAX_JSON_NODES} lists and records`);
    } else if (char === "]" || char === "}") {
      if (--depth === 0) pieces.push({ piece: mended + text.slice(copied, i + 1), start });
    } else if (char === "N" || char === "I") {
      const word = char === "N" ? "NaN" : "Infinity";
      if (!text.startsWith(word, i)) continue;
      mended += text.slice(copied, i) + PYTHON_WORDS[word];
      copied = i + word.length;
    }
  }
  if (depth === 0) return pieces;
  throw badFile(`the JSON that starts on line ${lineAt(text, start)} does not end; download, copy or save it again`);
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
    const line = lineAt(text, start) + lineAt(piece, Number(position ?? 0)) - 1;
    throw badFile(`the JSON is broken ${position ? "on" : "on or after"} line ${line} (${fault}); correct it`);
  }
}
