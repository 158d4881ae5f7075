// The layout of a file with across: "time", whose header is a row of times and whose rows start with text.
import { option, type Phrase, say } from "../../message.js";
import { type SampleRow, withKinds } from "../cells/kinds.js";
import { namesOnce } from "../cells/name-clues.js";
import { filledWidth, type RawTable, type Row } from "../raw/raw-table.js";
import type { ReadSettings } from "../read-options.js";
import type { Records } from "../records.js";
import { Skipped } from "../skipped.js";
import { badFile } from "../source.js";
import { forEachRow } from "./body.js";
import { RowFitter } from "./row-fitter.js";
import { hasNumbersUnder, timesAlong } from "./times-along.js";

const SAMPLE_LINES = 300;
const SAMPLE_LENGTH = 4_000_000;

interface Found {
  raw: RawTable;
  above: SampleRow[];
  header: SampleRow;
  below: SampleRow[];
  times: Map<number, string>;
}

/** The first row that has dates, or has times for at least half of the numbers in the rows below. */
function findHeader(raw: RawTable, settings: ReadSettings): Found | undefined {
  const rows = (raw.open(() => undefined)(SAMPLE_LINES, SAMPLE_LENGTH) ?? []).map((row) => withKinds(row, settings));
  const counts = rows.map(({ kinds }) => kinds.filter((kind) => kind === "number").length);
  for (const [i, header] of rows.entries()) {
    const times = timesAlong(header.cells, settings);
    const isDates = header.kinds.filter((kind) => kind === "date").length > 1;
    if (times.size < 2 || (!isDates && times.size * 2 < Math.max(...counts.slice(i + 1)))) continue;
    const below = rows.slice(i + 1);
    if (below.slice(0, 20).some((row) => hasNumbersUnder(row, times)))
      return { raw, above: rows.slice(0, i), header, below, times };
  }
  return undefined;
}

/** The rows below a header of times, in the raw table that has it first, and then the most times in it. */
export function recordsOfSeriesRows(candidates: readonly RawTable[], settings: ReadSettings, notes: Phrase[]): Records {
  const all = candidates.flatMap((raw) => findHeader(raw, settings) ?? []);
  if (all.length === 0) {
    throw badFile(
      say`${option("across", "time")} finds no row of dates or of rising numbers above the data; check ${option("timeFormat")}, ${option("delimiter")} and ${option("skip")}`,
    );
  }
  const { raw, above, header, below, times } = all.reduce((best, each) =>
    (best.header.line - each.header.line || each.times.size - best.times.size) > 0 ? each : best,
  );
  new Skipped(above).note("above the header", notes);
  // R writes no name above its row names.
  const isShort = below.every(({ cells }) => filledWidth(cells) === header.cells.length + 1);
  const given = isShort ? ["", ...header.cells] : header.cells;
  const names = namesOnce(
    given.map((name, i) => name || `(column ${i + 1})`),
    notes,
  );
  const heading = { names, isNamed: given.map((name) => name !== ""), firstColumn: 0, leastWidth: filledWidth(given) };
  const [firstTime] = times.keys();
  // A series with no values still has all of its labels, or its empty cells.
  const isText = ({ cells }: Row) => filledWidth(cells) <= 1 && (firstTime > 1 || cells.length < heading.leastWidth);
  const sample = below.filter((row) => !isText(row));
  return {
    heading,
    sample,
    capacity: raw.mostRows(header.line + 1, heading.leastWidth),
    delimiter: raw.delimiter,
    captionOf: (index) => names[index],
    read(_, take) {
      const fitter = new RowFitter({ heading, sample, delimiter: raw.delimiter, header }, settings);
      const texts = new Skipped();
      forEachRow(raw, header.line + 1, (row) => {
        if (isText(row) || row.text === header.text) texts.add(row);
        else take(fitter.fit(row));
      });
      texts.note("with no series", notes);
      fitter.note(notes);
    },
  };
}
