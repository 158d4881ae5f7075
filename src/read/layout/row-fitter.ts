import { show } from "../../errors.js";
import { option, type Phrase, pass, say } from "../../message.js";
import { isSpoiltValue, kindOf, type SampleRow, withoutFlag } from "../cells/kinds.js";
import { filledWidth, type Line, type Row } from "../raw/raw-table.js";
import { collapses } from "../raw/split.js";
import type { ReadSettings } from "../read-options.js";
import type { Heading } from "../records.js";
import { Skipped } from "../skipped.js";
import { badFile, checkCells, counted } from "../source.js";

/** What the rows should be like. */
interface ExpectedRows {
  heading: Heading;
  sample: readonly SampleRow[];
  delimiter: string;
  header: Line | null;
}

/** Gives each row one cell for each name, without flags and remarks. Refuses a row whose cells may have shifted. */
export class RowFitter {
  private readonly remarked = new Skipped();
  private readonly short = new Skipped();
  private cellsAdded = 0;
  /** The latest row that had every cell, against which a short one is lined up. */
  whole: Line | null;
  private readonly width: number;
  private readonly endsInNumbers: boolean;

  constructor(
    private readonly expected: ExpectedRows,
    private readonly rules: ReadSettings,
  ) {
    const { heading, sample, header } = expected;
    this.width = heading.names.length;
    this.whole = sample.find(({ cells }) => cells.length === this.width) ?? header;
    this.endsInNumbers = sample.some(({ kinds }) => kinds[this.width - 1] === "number");
  }

  /** Changes a row in place. */
  fit(row: Row): Row {
    const { cells, text } = row;
    if (cells.length === this.width) this.whole = row;
    else if (cells.length < this.width) this.lengthen(row);
    const hasRemark = cells.length > this.width && this.shorten(row);
    const hasFlag = (text.includes("*") || text.includes("#")) && this.dropFlags(cells);
    if (hasRemark || hasFlag) this.remarked.add(row);
    return row;
  }

  /** Tells what was made up for, once for each kind. */
  note(notes: Phrase[]): void {
    this.remarked.tell("passed over the flags and remarks in", "", notes);
    this.short.tell("took the last cells to be missing in", "with too few", notes);
  }

  private dropFlags(cells: string[]): boolean {
    let hasFlag = false;
    for (let i = 0; i < cells.length; i++) {
      const bare = withoutFlag(cells[i]);
      if (bare === cells[i] || this.rules.markers.has(cells[i])) continue;
      cells[i] = bare;
      hasFlag = true;
    }
    return hasFlag;
  }

  /** Cuts off trailing delimiters, or words after the last number. Tells whether there were words. */
  private shorten(row: Row): boolean {
    const { cells } = row;
    const extra = cells.slice(this.width).find((cell) => cell !== "");
    if (extra !== undefined) {
      const last = cells[this.width - 1];
      const kind = kindOf(last, this.rules);
      const isLastInPlace = kind === "number" ? this.endsInNumbers : kind === "missing" || !/[\p{L}\d]/u.test(last);
      const isRemark = last.endsWith("#") || (kindOf(extra, this.rules) === "word" && !isSpoiltValue(extra));
      if (!isLastInPlace || !isRemark) {
        const fault = `${show(cells[filledWidth(cells) - 1])} stands after the last column, ${show(this.expected.heading.names.at(-1))}`;
        throw this.ragged(row, fault, "quote any cell that holds the delimiter");
      }
    }
    cells.length = this.width;
    return extra !== undefined;
  }

  private lengthen(row: Row): void {
    const { cells } = row;
    const { heading, delimiter } = this.expected;
    if (cells.length < heading.leastWidth) {
      if (collapses(delimiter) && !(this.whole && linesUp(row.text, this.whole.text)))
        throw this.ragged(
          row,
          "it is unclear which are missing",
          say`write NA for a missing value, set ${option("widths")}`,
        );
      this.short.add(row);
    }
    this.cellsAdded += this.width - cells.length;
    checkCells(this.cellsAdded, "with its short rows filled up the table", "remove the columns that most rows lack");
    while (cells.length < this.width) cells.push("");
  }

  /** The error for a row of the wrong width. */
  ragged({ cells, line, text }: Row, fault: string, remedy: Phrase): Error {
    const { header, sample } = this.expected;
    const model = header ? "the header" : `line ${sample[0].line}`;
    const maySkip = header && line === sample[0].line && this.rules.tryWith({ skip: line - 1 });
    const skipping = maySkip ? say`, or if the lines above it are metadata, ${pass("skip", line - 1)}` : "";
    return badFile(
      say`line ${line} has ${counted(cells.length, "cell")} where ${model} has ${this.width}, so ${fault}: ${show(text)}; ${remedy}, or remove the line${header ? skipping : say`, or set ${option("skip")}`}`,
    );
  }
}

/** Between blanks an empty cell leaves only a hole. There is none if the gaps agree, or if each word is under its own. */
export function linesUp(short: string, whole: string): boolean {
  const [words, models] = [short, whole].map((text) => [...text.matchAll(/(\s*)(\S+)/g)]);
  const spanOf = (word: RegExpMatchArray) => [(word.index ?? 0) + word[1].length, (word.index ?? 0) + word[0].length];
  const isUnder = (word: RegExpMatchArray, i: number) => {
    const [[start, end], [modelStart, modelEnd]] = [word, models[i]].map(spanOf);
    return start < modelEnd && modelStart < end;
  };
  if (words.length > models.length) return false;
  return words.every((word, i) => word[1] === models[i][1]) || (!short.includes("\t") && words.every(isUnder));
}
