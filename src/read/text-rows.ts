import { naming, show } from "../errors.js";
import { decode } from "./formats/decode.js";
import { isJson } from "./formats/json/parse.js";
import { filledWidth, type RawTable, type Row } from "./raw/raw-table.js";
import { rawTablesOf } from "./raw/text-table.js";
import { settingsOf } from "./read-options.js";
import { badFile, counted, type Source } from "./source.js";

/** A small table whose cells stay text. */
interface TextRows {
  names: string[];
  /** One cell for each name. */
  rows: string[][];
  /** The line of each row. */
  lines: number[];
}

/** Reads a table of text with its header on top, as R's `write.csv` or `write.table` leaves it. Row names are dropped. */
export function readTextRows(source: Source): TextRows {
  return naming(source.name, () => {
    const text = decode(source.content, undefined, []);
    const settings = settingsOf(undefined, "readTable");
    if (isJson(text, settings)) throw badFile("the file is JSON; save this table as CSV");
    const candidates = rawTablesOf(text, settings);
    const rowsOf = (raw: RawTable, count: number) => raw.open(() => undefined)(count, Infinity) ?? [];
    // Such a table need have no numbers to go by, but its names are plain words.
    const raw = candidates.find((each) => rowsOf(each, 1)[0]?.cells.length > 1) ?? candidates[0];
    const [header, ...rows] = rowsOf(raw, Infinity);
    if (!header) throw badFile("the file is empty; it needs a header and rows");

    const names = header.cells.slice(0, filledWidth(header.cells));
    const isShort = rows.length > 0 && rows.every(({ cells }) => filledWidth(cells) > names.length);
    if (isShort) names.unshift("");
    const first = names[0] === "" ? 1 : 0;
    const cellsOf = ({ cells, line, text }: Row) => {
      if (cells.length >= names.length && filledWidth(cells) <= names.length) return cells.slice(first, names.length);
      const sizes = `${counted(cells.length, "cell")} where the header has ${names.length}`;
      throw badFile(
        `line ${line} has ${sizes}: ${show(text)}; put the header first, and give each row one cell for each name`,
      );
    };
    return { names: names.slice(first), rows: rows.map(cellsOf), lines: rows.map((row) => row.line) };
  });
}
