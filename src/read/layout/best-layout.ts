import { show } from "../../errors.js";
import { option, type Phrase, say } from "../../message.js";
import { type CellRules, isDateLike, type SampleRow, withKinds } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import type { Line, NextRows, RawTable, Row } from "../raw/raw-table.js";
import { BLANKS, BLANKS_OR_COMMA, collapses } from "../raw/split.js";
import type { ReadSettings } from "../read-options.js";
import { badFile } from "../source.js";
import { type Layout, layoutOf, type Sample } from "./header-and-data.js";
import { hasKey, isValue } from "./row-shape.js";

/** How many lines to judge a file by. The longer samples are for data that start far down. */
const SAMPLE_LINES = [120, 600, 5000];
/** Very wide rows end a sample early, though never before it has a header, units and a few rows. */
const SAMPLE_LENGTH_PER_LINE = 2000;
const FEWEST_SAMPLE_LINES = 6;

/** Tries each raw table on the top of a file, and takes the layout that explains the most of it. */
export function bestLayout(candidates: readonly RawTable[], settings: ReadSettings): Layout {
  const samples = candidates.map((raw) => new GrowingSample(raw, settings));
  let best: Layout | null = null;
  for (const count of SAMPLE_LINES) {
    let bestScore = -1;
    let hasGrown = false;
    for (const sample of samples) {
      hasGrown = sample.grow(count, count * SAMPLE_LENGTH_PER_LINE);
      const isSplit = sample.raw.delimiter === BLANKS || sample.rows.some((row) => row.cells.length > 1);
      const layout = isSplit || candidates.length === 1 ? layoutOf(sample, settings) : null;
      const score: number = layout && !(best && cutsUpDates(layout, best)) ? scoreOf(layout) : -1;
      if (score > bestScore) [best, bestScore] = [layout, score];
      if (layout && score >= topScore(sample)) return best as Layout;
    }
    // Once a third of the lines are explained, the data have been reached, and more lines would tell nothing new.
    if (!hasGrown || bestScore > samples[0].rows.length / 3) break;
  }
  if (best) return best;
  throw badFile(whyNoData(samples[0].rows, settings));
}

/** Whether the top of a raw table has a row of several values below a header, or two such rows. */
export function holdsRowsOfValues(raw: RawTable, settings: ReadSettings): boolean {
  const sample = new GrowingSample(raw, settings);
  sample.grow(SAMPLE_LINES[1], SAMPLE_LINES[1] * SAMPLE_LENGTH_PER_LINE);
  const layout = layoutOf(sample, settings);
  const rows = layout?.shape.rows.filter(({ kinds }) => kinds.filter(isValue).length > 1) ?? [];
  return rows.length > (layout?.header ? 0 : 1);
}

class GrowingSample implements Sample {
  readonly rows: SampleRow[] = [];
  readonly comments: Line[] = [];
  private readonly next: NextRows;

  constructor(
    readonly raw: RawTable,
    private readonly rules: CellRules,
  ) {
    this.next = raw.open((comment) => this.comments.push(comment));
  }

  /** Tells whether there were more lines. */
  grow(maxLines: number, maxLength: number): boolean {
    if (this.rows.length === 0) this.add(this.next(FEWEST_SAMPLE_LINES, Infinity));
    return this.add(this.next(maxLines, maxLength));
  }

  private add(more: Row[] | null): boolean {
    for (const row of more ?? []) this.rows.push(withKinds(row, this.rules));
    return more !== null;
  }
}

/**
 * Whether blanks only win by cutting up dates in an unknown spelling, such as "13 02 2015 06:00". The rival's header
 * shows that they are one cell, and the user should get the error on that cell.
 */
function cutsUpDates({ raw: { delimiter }, header, data }: Layout, rival: Layout): boolean {
  if (!collapses(delimiter) || header || collapses(rival.raw.delimiter) || !isTimeName(rival.header?.names[0]))
    return false;
  return rival.data[0].line === data[0].line && rival.data[0].kinds[0] === "word" && isDateLike(rival.data[0].cells[0]);
}

/** The number of rows that a layout explains, weighted by how well a header bears it out. */
function scoreOf({ shape, header, data, raw: { delimiter } }: Layout): number {
  const isNamed = header !== null && !header.isShort && !header.surplus;
  let rows = shape.isTimeless ? data.filter(({ kinds }) => hasKey(kinds, shape)) : shape.rows;
  if (delimiter === BLANKS_OR_COMMA) {
    // Blanks and commas together split anything, so only plain numbers under a sure header speak for them.
    if (!isNamed || !(isTimeName(header.names[0]) || header.text.includes(","))) return 0;
    rows = rows.filter((row) => !row.kinds.includes("word"));
  }
  // Prose has lone numbers too, so all rows with just one value weigh less together than one row with more.
  const isAlone = ({ kinds }: SampleRow) =>
    !shape.isTimeless && kinds.filter((kind) => kind !== "word" && kind !== "time").length < 2;
  const explained = rows.reduce(
    (sum, row) => sum + shareExplained(row) * (isAlone(row) ? LONE_VALUES_WEIGHT / rows.length : 1),
    0,
  );
  return explained * (isNamed ? NAMED_WEIGHT : header ? LOOSELY_NAMED_WEIGHT : 1);
}

/**
 * Several delimiters may split the same rows into numbers, as commas and blanks both do in "1,5 2,5". Names seldom fit
 * by chance, so a header outweighs the few more rows that a wrong delimiter finds among titles. Only the order of these
 * weights matters much: a header that is a name off fits by chance more easily, and so stands halfway.
 */
const NAMED_WEIGHT = 4;
const LOOSELY_NAMED_WEIGHT = 2;
/** Under 1 / NAMED_WEIGHT, so that even with a header, rows of one value lose to a single row of several. */
const LONE_VALUES_WEIGHT = 0.2;
/** Likewise under 1 / NAMED_WEIGHT: no header makes up for a delimiter that is left within a cell. */
const UNSPLIT_WEIGHT = 0.2;

/** The score of a header above rows of values alone, which no other raw table can beat. The header may be a comment. */
function topScore({ rows, comments }: Sample): number {
  return NAMED_WEIGHT * Math.max(1, rows.length - (comments.length > 0 ? 0 : 1));
}

/** Values with a delimiter between them, in what should be one cell. */
const UNSPLIT = /\d ?[;|\t] ?-?\d|^\S+,-?\d/;

/** The share of a row's digits that lie in numbers, dates and times. A wrong delimiter leaves digits within words. */
function shareExplained({ cells, kinds }: SampleRow): number {
  const words = cells.filter((_, i) => kinds[i] === "word");
  const digitsIn = (texts: string[]) => texts.join("").replace(/\D+/g, "").length;
  const share = words.length === 0 ? 1 : 1 - digitsIn(words) / (digitsIn(cells) || 1);
  return words.some((word) => UNSPLIT.test(word)) ? share * UNSPLIT_WEIGHT : share;
}

function whyNoData(lines: readonly Line[], { skip }: ReadSettings): Phrase {
  if (lines.length === 0)
    return say`the file is empty${skip ? say` after ${option("skip", skip)}` : ", or has only comments"}; it needs rows of data`;
  const { text } = lines[0];
  if (lines.length === 1 && /^[^\n,;]+\.\w{2,4}$/.test(text.slice(0, 1000))) {
    return `${show(text)} looks like a file's name and not its text; use loadTable to read a file by name`;
  }
  const last = lines[Math.min(lines.length, FEWEST_SAMPLE_LINES) - 1];
  return say`the file has no rows of data with numbers or dates (line ${last.line} is ${show(last.text)}); check that it is complete, or set ${option("delimiter")} or ${option("skip")}`;
}
