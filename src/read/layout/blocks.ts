// Finds the tables in a text that holds several. They may differ in delimiter and width, so lines are judged by their words.

import { wallTimeOfStamp } from "../../frames/stamps.js";
import { isLabel, isSpoiltValue, kindOf } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { isComment, lineEnd } from "../raw/lines.js";
import type { Line } from "../raw/raw-table.js";
import type { ReadSettings } from "../read-options.js";

/** One table of a file. */
export interface Block {
  /** The text and comments between the table before and this one. */
  above: Line[];
  /** Its first and last rows. */
  first: Line;
  last: Line;
  /** The offset at which its last row ends. */
  end: number;
}

/** "values" starts with one, "named" has a word such as a station's name before them, and "lone" is a single value. */
type LineKind = "blank" | "comment" | "text" | "values" | "named" | "lone";

/** Neighbouring lines of one kind of data, or a single line of any other kind. */
interface Run extends Omit<Block, "above"> {
  kind: LineKind;
}

/** The tables of a text, in order. `isTitle` tells of a comment that it starts a table, whatever the rows around it. */
export function blocksOf(text: string, settings: ReadSettings, isTitle = (_: Line) => false): Block[] {
  const blocks: Block[] = [];
  let between: Run[] = [];
  let hasText = false;
  for (const run of runsOf(text, settings)) {
    const block = blocks.at(-1);
    const isOpen = block !== undefined && !hasText;
    if (!isData(run, isOpen ? block.last : between.at(-1)?.last, settings)) {
      between.push(run);
      hasText ||= run.kind === "comment" ? isTitle(run.first) : run.kind !== "blank";
      continue;
    }
    const { first, last, end } = run;
    if (isOpen && goesOn(block, between, first, settings)) Object.assign(block, { last, end });
    else {
      const above = between.flatMap((each) => (each.kind === "blank" ? [] : [...new Set([each.first, each.last])]));
      blocks.push({ above, first, last, end });
    }
    between = [];
    hasText = false;
  }
  return blocks;
}

function runsOf(text: string, settings: ReadSettings): Run[] {
  const runs: Run[] = [];
  for (let offset = 0, line = 1; offset < text.length; line++) {
    const end = lineEnd(text, offset);
    const each = { line, text: text.slice(offset, end).replace(/\r$/, "") };
    offset = end + 1;
    if (line <= (settings.skip ?? 0)) continue;
    const run = runs.at(-1);
    const kind = kindOfLine(each.text, run, settings);
    if (run?.kind === kind && kind !== "text" && kind !== "comment") Object.assign(run, { last: each, end });
    else runs.push({ kind, first: each, last: each, end });
  }
  return runs;
}

/** The words and values of a line, whatever stands between them. */
export function tokensOf(text: string): string[] {
  // Beside semicolons or tabs, a comma is a decimal mark.
  return text.match(/[;\t]/.test(text) ? /[^\s;|"]+/g : /[^\s,|"]+/g) ?? [];
}

const STARTS_WITH_NUMBERS = /^ *-?\d[-\d.:/]*(?:[\s,;|]+)-?\d/;
const NAME_AND_DIGIT = /^\p{L}[^,;|\t]{0,100}[,;|\t]\d/u;

function kindOfLine(text: string, before: Run | undefined, settings: ReadSettings): LineKind {
  if (STARTS_WITH_NUMBERS.test(text)) return "values";
  if (isComment(text, settings.comment)) return "comment";
  // A short cut for long files: a name and a digit, as in the row before.
  if (before?.kind === "named" && NAME_AND_DIGIT.test(text) && isLikeRow(text, before.last.text)) return "named";
  const tokens = tokensOf(text);
  if (tokens.length === 0) return "blank";
  const isValue = (token: string) => kindOf(token, settings) !== "word";
  const count = tokens.filter(isValue).length;
  if (count === 0 || tokens.includes("=") || isLabel(tokens[0]) || isTimeName(tokens[0])) return "text";
  // A damaged row stays in its table, where it is refused, and does not cut it in two.
  if (before?.kind === "values" && isLikeRow(text, before.last.text)) return "values";
  if (!isValue(tokens[0])) return count > 1 ? "named" : "text";
  return tokens.length === 1 ? "lone" : count > 1 ? "values" : "text";
}

/** Whether a line has the delimiters of a row, or where there are only blanks, as many words and a digit first. */
function isLikeRow(text: string, row: string): boolean {
  const [own, wanted] = [text, row].map((each) => each.replace(/[^,;|\t]+/g, ""));
  const tokens = tokensOf(text);
  if (wanted === "") return isSpoiltValue(tokens[0]) && tokens.length === tokensOf(row).length;
  // A spreadsheet pads a title with empty cells.
  return own === wanted && !/^[^,;|\t]*\p{L}{3}[^,;|\t]*[,;|\t]*$/u.test(text.slice(0, 1000));
}

/** A title may hold numbers, as "2015" and "Run 3 2015" do, so it takes more such lines to make rows. */
function isData({ kind, first, last }: Run, before: Line | undefined, settings: ReadSettings): boolean {
  const count = last.line - first.line + 1;
  // A single value goes on with a column of them, or is the constant that some settings describe.
  const above = tokensOf(before?.text ?? "");
  if (kind === "lone")
    return count > 1 || above.includes("=") || (above.length === 1 && kindOf(above[0], settings) !== "word");
  if (kind !== "named" && kind !== "values") return false;
  const kinds = tokensOf(first.text).map((token) => kindOf(token, settings));
  // In a file with no times, a line with a date tells when the rows start.
  if (settings.timeStart !== undefined && count === 1 && kinds.includes("date")) return false;
  return kind === "values" || count > 2 || (kinds.includes("date") && kinds.includes("number"));
}

/** Blank lines and comments also stand within a table. They end it if there are several, or if the rows start anew. */
function goesOn(block: Block, gap: readonly Run[], next: Line, settings: ReadSettings): boolean {
  if (gap.length === 0) return true;
  const isWide = next.line - block.last.line > 2 && gap.some(({ kind }) => kind === "blank");
  if (isWide || settings.timeStart !== undefined) return false;
  if (tokensOf(next.text).length !== tokensOf(block.last.text).length) return false;
  const [start, end, then] = [block.first, block.last, next].map(({ text }) => firstValueIn(text, settings));
  return !(end < start ? then > end : then < end);
}

function firstValueIn(text: string, settings: ReadSettings): number {
  for (const token of tokensOf(text)) {
    const stamp = settings.readStamp(token);
    const orders = stamp?.order ? [stamp.order] : ([settings.dateOrder ?? "dmy", "mdy"] as const);
    const values = stamp
      ? orders.map((order) => wallTimeOfStamp(stamp, order, settings.calendar))
      : [parseNumber(token)];
    const value = values.find((each) => !Number.isNaN(each));
    if (value !== undefined) return value;
  }
  return NaN;
}
