import { show } from "../../errors.js";
import { isTimeName } from "../cells/name-clues.js";
import { LineReader, lineEnd, type Place } from "../grid/lines.js";
import { BLANKS, BLANKS_OR_COMMA, collapses } from "../grid/split.js";
import type { Settings } from "../read-options.js";
import { badFile } from "../source.js";
import { type Layout, layoutOf, type Sample } from "./header-and-data.js";
import { isDateLike, type SampleRow } from "./row-shape.js";

/** The delimiters to try. Of two that do equally well the earlier wins, as it is the less likely within a cell. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS, BLANKS_OR_COMMA];

/** How many lines to judge a file by. The longer samples are for data that start far down. */
const SAMPLE_LINES = [120, 600, 5000];
const SAMPLE_LENGTH_PER_LINE = 2000;
const FEWEST_SAMPLE_LINES = 6;

/** Where reading starts, and the delimiters that the options and a `sep=` line leave open. */
export function dialectsOf(text: string, { skip = 0, delimiter }: Settings): { start: Place; delimiters: string[] } {
  const declared = /^"?sep=([^\r\n"\d])"?[,;\t]*\r?\n/i.exec(text.slice(0, 1000))?.[1];
  const start = { offset: 0, line: 1 };
  for (; start.line <= Math.max(skip, declared ? 1 : 0) && start.offset < text.length; start.line++) {
    start.offset = lineEnd(text, start.offset) + 1;
  }
  // R's read.table calls white space "".
  const given = delimiter === "" ? BLANKS : (delimiter ?? declared);
  return { start, delimiters: given ? [given] : DELIMITERS };
}

/** Tries each delimiter on the top of a file, and takes the layout that explains the most of it. */
export function findLayout(text: string, settings: Settings): Layout {
  const { start, delimiters } = dialectsOf(text, settings);
  const reader = new LineReader(text, start);
  const sample: Sample = { text, start, lines: reader.take(FEWEST_SAMPLE_LINES, Infinity) };
  let best: Layout | null = null;
  for (const count of SAMPLE_LINES) {
    const more = reader.take(count, count * SAMPLE_LENGTH_PER_LINE);
    sample.lines.push(...more);
    const isPresent = (delimiter: string) =>
      delimiter === BLANKS ||
      sample.lines.some((line) => line.text.includes(delimiter === BLANKS_OR_COMMA ? "," : delimiter));
    let bestScore = -1;
    for (const delimiter of delimiters.length > 1 ? delimiters.filter(isPresent) : delimiters) {
      const layout = layoutOf(sample, delimiter, settings);
      const score: number = layout && !(best && tearsCells(layout, best)) ? scoreOf(layout) : -1;
      if (score > bestScore) [best, bestScore] = [layout, score];
    }
    if (more.length === 0 || bestScore > sample.lines.length / 3) break;
  }
  if (best) return best;
  throw badFile(whyNoData(sample, settings));
}

/** Blanks find numbers within a time of unknown spelling, but lose the header that fits another delimiter. */
function tearsCells({ delimiter, header, data }: Layout, rival: Layout): boolean {
  if (!collapses(delimiter) || header || collapses(rival.delimiter) || !isTimeName(rival.header?.names[0]))
    return false;
  return rival.data[0].line === data[0].line && rival.data[0].kinds[0] === "word" && isDateLike(rival.data[0].cells[0]);
}

function scoreOf({ shape, header, delimiter }: Layout): number {
  const isNamed = header !== null && !header.isShort;
  let { rows } = shape;
  if (delimiter === BLANKS_OR_COMMA) {
    // Blanks and commas together split anything, so only plain numbers under a sure header speak for them.
    if (!isNamed || !(isTimeName(header.names[0]) || header.text.includes(","))) return 0;
    rows = rows.filter((row) => !row.kinds.includes("word"));
  }
  // Prose has lone numbers too, so all rows with just one value weigh less together than one row with more.
  const isAlone = ({ kinds }: SampleRow) => kinds.filter((kind) => kind !== "word" && kind !== "time").length < 2;
  const explained = rows.reduce((sum, row) => sum + shareExplained(row) * (isAlone(row) ? 0.2 / rows.length : 1), 0);
  return explained * (isNamed ? 4 : header ? 2 : 1);
}

/** Values with a delimiter between them, in what should be one cell. */
const UNSPLIT = /\d ?[;|\t] ?-?\d|^\S+,-?\d/;

/** The share of a row's digits that lie in numbers, dates and times. */
function shareExplained({ cells, kinds }: SampleRow): number {
  const words = cells.filter((_, i) => kinds[i] === "word");
  const digitsIn = (texts: string[]) => texts.join("").replace(/\D+/g, "").length;
  const share = words.length === 0 ? 1 : 1 - digitsIn(words) / (digitsIn(cells) || 1);
  return words.some((word) => UNSPLIT.test(word)) ? share / 5 : share;
}

function whyNoData({ lines, text }: Sample, { skip }: Settings): string {
  if (lines.length === 0)
    return `the file is empty${skip ? ` after skip: ${skip}` : ", or has only comments"}; it needs rows of data`;
  if (/^[^\n,;]+\.\w{2,4}$/.test(text.slice(0, 1000))) {
    return `${show(text)} looks like a file's name and not its text; use loadTable to read a file by name`;
  }
  const last = lines[Math.min(lines.length, FEWEST_SAMPLE_LINES) - 1];
  return (
    `the file has no rows of data with numbers or dates (line ${last.line} is ${show(last.text)}); ` +
    "check that it is complete, or set option delimiter or option skip"
  );
}
