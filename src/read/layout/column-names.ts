import { show } from "../../errors.js";
import { option, type Phrase, pass, say } from "../../message.js";
import { isLabel, type Kind, kindOf } from "../cells/kinds.js";
import { isTimeName, namesOnce } from "../cells/name-clues.js";
import { filledWidth } from "../raw/raw-table.js";
import { BLANKS, BLANKS_OR_COMMA } from "../raw/split.js";
import type { ReadSettings } from "../read-options.js";
import type { Heading } from "../records.js";
import { Skipped } from "../skipped.js";
import { badFile, counted } from "../source.js";
import { isNames } from "./data-start.js";
import type { Layout } from "./header-and-data.js";
import { filledWidthOf, hasRowNames, onlyFirstRises } from "./header-fit.js";
import { hasKey, hasNumbers } from "./row-shape.js";

const UNNAMED_FIRST = "V1";

/** Names the columns of a layout, and notes what was skipped or guessed above the data. */
export function headingOf(layout: Layout, settings: ReadSettings, notes: Phrase[], title?: string): Heading {
  const { header, shape, above, data } = layout;
  if (!header && settings.header !== false) checkNoHeaderIsLost(layout, settings);
  checkNoTableIsLost(layout, settings);
  const given = header?.names ?? Array<string>(Math.max(shape.width, data[0].kinds.lastIndexOf("number") + 1)).fill("");
  if (title && !header) nameOnlyValue(given, title, layout);
  const canNameFirst = !shape.isTimeless && !given.includes(UNNAMED_FIRST);
  const firstColumn = startsWithRowNames(layout) && !(canNameFirst && settings.timeColumn === UNNAMED_FIRST) ? 1 : 0;
  if (firstColumn > 0) {
    const reason = header?.isShort ? "the header is one name short" : "the first name is empty";
    const mayBeTime = canNameFirst && shape.keyKind === "number" && shape.key === 0;
    const remedy = mayBeTime ? say`; if it is the time, ${pass("timeColumn", UNNAMED_FIRST)}` : "";
    notes.push(say`${reason}, so the first cell of each row was taken for a row name and left out${remedy}`);
  }
  if (layout.raw.delimiter === BLANKS_OR_COMMA) notes.push("both commas and blanks were taken to stand between cells");
  if (
    layout.raw.delimiter === BLANKS &&
    /^\S+(?:\t\S+)+$/.test(header?.text ?? "") &&
    /\t.*\S \S|\S \S.*\t/.test(data[0].text.slice(0, 1000))
  ) {
    notes.push(
      say`both tabs and blanks were taken to stand between cells, as in ${show(data[0].text)}; if not, set ${option("delimiter")}`,
    );
  }

  const names = [...given.slice(0, firstColumn), ...namesOnce(given.slice(firstColumn), notes)];

  const skipped = above.filter((row) => row.line !== header?.line);
  const titles = skipped.filter((row) => !header || row.line < header.line);
  new Skipped(titles).note(`above the ${header ? "header" : "data"}`, notes);
  new Skipped(skipped.slice(titles.length)).note("between the header and the data", notes);
  const kinds = header?.names.map((name) => kindOf(name, settings)) ?? [];
  if (header && settings.header === undefined && (hasNumbers(kinds, shape) || /^\s*#/.test(header.text))) {
    notes.push(
      say`line ${header.line} was taken for the header: ${show(header.text)}; if it is not, ${pass("header", false)}`,
    );
  }
  const isNamed = given.map((name) => name !== "");
  if (!header?.surplus)
    return { names, isNamed, firstColumn, leastWidth: header ? filledWidth(given) : filledWidthOf(shape) };
  notes.push(
    `line ${header.line} has ${shape.width + 1} names above rows of ${counted(shape.width, "cell")}, so ${show(header.surplus)} was taken to have none; check that the others fit their columns`,
  );
  // As one with no name, the last column is left out unless a row further down fills it.
  return { names, isNamed: isNamed.fill(false, shape.width), firstColumn, leastWidth: shape.width };
}

function nameOnlyValue(names: string[], title: string, { shape }: Layout): void {
  const isValue = (i: number) =>
    (shape.isTimeless || i !== shape.key) && shape.rows.some(({ kinds }) => kinds[i] === "number");
  const values = [...names.keys()].filter(isValue);
  if (values.length === 1) names[values[0]] = title;
}

/** Dates in that place are the time, as are numbers beside a single column. The index of pandas counts from 0. */
function startsWithRowNames({ header, shape }: Layout): boolean {
  if (header?.names[0] !== "" || shape.rows[0].kinds[0] === "date") return false;
  if (header.isShort) return true;
  // Tables that were joined repeat their index.
  const isIndex = isTimeName(header.names[1]) && shape.rows.every(({ cells }) => /^\d+$/.test(cells[0]));
  const start = Number(shape.rows[0].cells[0]);
  const isCount = start <= 1 && shape.rows.every(({ cells }, i) => Number(cells[0]) === start + i);
  return filledWidth(header.names) > 2 && (isIndex || (hasRowNames(shape, 0) && (isCount || !onlyFirstRises(shape))));
}

/** A header of the wrong width is no title: the data may have lost a column, or have commas within their numbers. */
function checkNoHeaderIsLost({ above, data, shape }: Layout, settings: ReadSettings): void {
  const row = above.at(-1);
  if (!row) return;
  const { cells, kinds } = row;
  const isWords =
    filledWidth(cells) > 1 && !cells.some(isLabel) && !kinds.includes("number") && !kinds.includes("date");
  if (!settings.header && !(isWords && isTimeName(cells[shape.key]))) return;
  throw badFile(
    say`line ${data[0].line} has ${counted(data[0].cells.length, "cell")}, ${show(data[0].text)}, but line ${row.line} has ${counted(filledWidth(cells), "name")}, ${show(row.text)}; make them agree, set ${option("widths")}, or ${pass("header", false)} to do without names`,
  );
}

/** With so many rows, a table above the data is never taken for metadata. */
const FEWEST_ROWS_OF_TABLE = 10;

/** Values above the header are metadata, unless they make a table over time that may be the one that is wanted. */
function checkNoTableIsLost({ above, header, shape }: Layout, settings: ReadSettings): void {
  const count = (kinds: readonly Kind[], kind: Kind) => kinds.filter((each) => each === kind).length;
  const rows = above.filter(
    ({ kinds }) =>
      hasKey(kinds, shape) &&
      kinds[0] !== "word" &&
      kinds.indexOf("number", 1) > 0 &&
      count(kinds, "word") <= count(kinds, "number"),
  );
  if (!header || rows.length < 2 || rows[0].line > header.line) return;
  if (rows.length < FEWEST_ROWS_OF_TABLE && rows.length * 2 <= shape.rows.length) return;
  const namesTime = (cells: readonly string[]) => cells.some((cell) => isTimeName(cell));
  const hasOwnHeader = above.some((row) => row.line < rows[0].line && isNames(row, shape) && namesTime(row.cells));
  if (!hasOwnHeader && namesTime(header.names)) return;
  const skip = header.line - 1;
  const skipping = settings.tryWith({ skip }) ? say`, or ${pass("skip", skip)} to read the second` : "";
  throw badFile(
    say`a second table starts in line ${header.line}, below the rows from line ${rows[0].line}; cut the file there${skipping}`,
  );
}
