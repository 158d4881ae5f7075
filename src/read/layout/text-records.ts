// From a text to records: all of it, or under option block one of its tables.

import { ForcingsError, show } from "../../errors.js";
import { option, type Phrase, pass, say } from "../../message.js";
import { isPlainTimeName } from "../cells/name-clues.js";
import type { Line } from "../raw/raw-table.js";
import { rawTablesOf } from "../raw/text-table.js";
import type { ReadSettings } from "../read-options.js";
import type { Records } from "../records.js";
import { counted } from "../source.js";
import type { Advice } from "../trial.js";
import { type Block, blocksOf, tokensOf } from "./blocks.js";
import { DECLARED_ARRAY } from "./header-fit.js";
import { recordsOfRaw } from "./raw-records.js";

export function recordsOfText(text: string, settings: ReadSettings, notes: Phrase[]): Records {
  const { block: wanted } = settings;
  if (wanted === undefined) {
    const blockAdvice = () => adviseBlock(text, settings);
    return { ...recordsOfRaw(rawTablesOf(text, settings), settings, notes, { blockAdvice }), blockAdvice };
  }
  const blocks = blocksOf(text, settings, (line) => typeof wanted === "string" && mentions(line, wanted));
  if (blocks.length === 0 && wanted === 1) return recordsOfRaw(rawTablesOf(text, settings), settings, notes);
  const index = typeof wanted === "number" ? wanted - 1 : indexOfTitle(blocks, wanted);
  const block = blocks[index];
  if (!block) {
    const choice = blocks.length > 0 ? `; choose by number or title from ${listOf(blocks)}` : "";
    const found = `the file has ${counted(blocks.length, "table")}${choice}`;
    throw new ForcingsError("bad-option", say`there is no table for ${option("block", wanted)}, as ${found}`);
  }
  if (blocks.length > 1)
    notes.push(`read table ${index + 1} of ${blocks.length}, in lines ${block.first.line} to ${block.last.line}`);

  // Above two columns, "Simple 2" could pass for their names or for a row, so a title is kept from the layout.
  const given = typeof wanted === "string" ? wanted : undefined;
  const width = tokensOf(block.first.text).length;
  const isNarrow = width === 2 || (width === 1 && settings.timeStart !== undefined);
  const hasOnlyTitles = isNarrow && !settings.header && !block.above.some((line) => mayBeNames(line, block, given));
  const top = (hasOnlyTitles ? undefined : block.above[0]) ?? block.first;
  const candidates = rawTablesOf(text.slice(0, block.end), { ...settings, skip: top.line - 1 });
  return recordsOfRaw(candidates, { ...settings, skip: undefined }, notes, { title: titleOf(block, given) });
}

/** A title without its marks, brackets, quotes and padding. */
function bare(text: string): string {
  const title = text
    .slice(0, 1000)
    .replace(/^[\s#"]+|[\s,;|:"]+$/g, "")
    .replace(/\s+/g, " ")
    .normalize();
  return /^\[[^[\]]*\]$/.test(title) ? title.slice(1, -1) : title;
}

/** Whether a line has a title as whole words, as "double rain(24, 2)" and "name = rain" have "rain". */
function mentions({ text }: Line, title: string): boolean {
  const words = (each: string) =>
    ` ${bare(each)
      .toLowerCase()
      .replace(/[^\p{L}\d_.]+/gu, " ")
      .trim()} `;
  return words(text).includes(words(title));
}

/** The table that has the title as a line, or else the only one that mentions it. */
function indexOfTitle(blocks: readonly Block[], title: string): number {
  const where = (test: (line: Line) => boolean) => [...blocks.keys()].filter((i) => blocks[i].above.some(test));
  const exact = where(({ text }) => bare(text) === bare(title));
  const found = exact.length > 0 ? exact : where((line) => mentions(line, title));
  if (found.length <= 1) return found[0] ?? -1;
  throw new ForcingsError(
    "bad-option",
    say`${option("block", title)} fits ${found.length} tables; choose by number from ${listOf(blocks, found)}`,
  );
}

/** Whether a line above a table of one or two columns may hold their names, rather than a title. */
function mayBeNames({ text }: Line, { first }: Block, title: string | undefined): boolean {
  const line = bare(text);
  const words = tokensOf(line);
  if (DECLARED_ARRAY.test(line) || words.includes("=") || words.length < 2) return false;
  const delimiter = /[;\t|]/.exec(first.text.trim())?.[0] ?? /,/.exec(first.text)?.[0];
  if (delimiter && text.replace(/\[.*?\]|[\s,;|]+$/g, "").includes(delimiter)) return true;
  if (line === bare(title ?? "")) return false;
  const isAlike = words.length === 2 && /^(?:\p{Lu}\S* \p{Lu}|\p{Ll}\S* \p{L})/u.test(line);
  return isPlainTimeName(words[0]) || (!delimiter && (isAlike || /\S {2,}\S/.test(text)));
}

/** The title as it was given, or else the nearest line above the rows that is no setting and no row of names. */
function titleOf(block: Block, given?: string): string | undefined {
  const isTitle = (line: Line) =>
    !line.text.includes("=") && !/^#\d*\s*$/.test(line.text) && !mayBeNames(line, block, given);
  const title = given ?? block.above.filter(isTitle).at(-1)?.text;
  return title && (DECLARED_ARRAY.exec(title)?.[1] ?? bare(title));
}

const MOST_LISTED = 8;

function listOf(blocks: readonly Block[], indexes = [...blocks.keys()]): string {
  const listed = indexes.slice(0, MOST_LISTED).map((i) => {
    const title = titleOf(blocks[i]);
    return `${i + 1} (${title ? `${show(title)}, ` : ""}line ${blocks[i].first.line})`;
  });
  return listed.join(", ") + (indexes.length > MOST_LISTED ? ` and ${indexes.length - MOST_LISTED} more` : "");
}

/** For a file of several tables: option block, with the first of them that can be read. */
function adviseBlock(text: string, settings: ReadSettings): Advice | undefined {
  const blocks = blocksOf(text, settings);
  // A single row above the last table is more likely its metadata.
  if (!blocks.slice(0, -1).some(({ first, last }) => last.line > first.line)) return undefined;
  const block = [1, 2].find((each) => settings.tryWith({ block: each }));
  if (!block) return undefined;
  const words = say`the file seems to hold ${blocks.length} tables, so ${pass("block", block)} or choose another by number or title from ${listOf(blocks)}`;
  return { options: { block }, words };
}
