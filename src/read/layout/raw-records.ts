import type { Phrase } from "../../message.js";
import { type SampleRow, withKinds, withoutFlag } from "../cells/kinds.js";
import type { RawTable } from "../raw/raw-table.js";
import type { ReadSettings } from "../read-options.js";
import type { Records } from "../records.js";
import { hinting, ifItWorks } from "../trial.js";
import { bestLayout } from "./best-layout.js";
import { Body } from "./body.js";
import { headingOf } from "./column-names.js";
import type { Layout } from "./header-and-data.js";
import { hasKey, isValue } from "./row-shape.js";
import { recordsOfSeriesRows } from "./series-rows.js";
import { suggestAcross, suggestMonths } from "./times-along.js";

/** What is known of a text beside its rows. */
interface Context extends Pick<Records, "blockAdvice"> {
  /** The title of the table that option block chose. */
  title?: string;
}

/** Finds the header and the data in the likeliest of a file's raw tables, and notes what stands around them. */
export function recordsOfRaw(
  candidates: readonly RawTable[],
  settings: ReadSettings,
  notes: Phrase[],
  { title, blockAdvice }: Context = {},
): Records {
  if (settings.across === "time") return recordsOfSeriesRows(candidates, settings, notes);
  const layout = bestLayout(candidates, settings);
  const { raw, header, above, data } = layout;
  const top = [...(header ? [header.names] : []), ...[...above.slice(-3), data[0]].map(({ cells }) => cells)];
  const mayBeAcross = !settings.across && settings.timeStart === undefined;
  const across =
    suggestAcross(top, data[data.length - 1], settings) ?? (header ? undefined : suggestMonths(layout.shape.rows));
  const hint = mayBeAcross ? ifItWorks(across, settings) : undefined;
  const heading = hinting(
    () => blockAdvice?.()?.words ?? hint,
    () => headingOf(layout, settings, notes, title),
  );
  // Rows of numbers above the data may be a table of their own.
  const skipsRows = above.filter(({ kinds }) => isValue(kinds[0]) && kinds.includes("number", 1)).length > 1;
  const otherTables = skipsRows && blockAdvice?.();
  if (otherTables) notes.unshift(otherTables.words);
  const belowHeader = above.filter((row) => row.line > (header?.line ?? Infinity));
  return {
    heading,
    hint,
    sample: sampleOf(layout, settings),
    capacity: raw.mostRows(data[0].line, heading.leastWidth),
    delimiter: raw.delimiter,
    captionOf: (index) => [heading.names[index], ...belowHeader.map((row) => row.cells[index])].join(" "),
    read: (_, take, takePlain) => new Body(layout, heading, settings, notes).read(take, takePlain),
  };
}

/** So many rows from further down join the sample, or fewer where they are very wide. */
const SPREAD_ROWS = 32;
const SPREAD_CELLS = 100_000;

/** The top of a file may be all of one day or one station, so it cannot tell alone which columns change. */
function sampleOf({ raw, shape, data }: Layout, settings: ReadSettings): SampleRow[] {
  const count = Math.min(SPREAD_ROWS, Math.ceil(SPREAD_CELLS / shape.width));
  const further = raw.spread(data[data.length - 1].line, count).map((row) => withKinds(row, settings));
  const isRegular = ({ kinds }: SampleRow) => kinds.length === shape.width && hasKey(kinds, shape);
  return [...shape.rows, ...further.filter(isRegular)].map((row) => ({ ...row, cells: row.cells.map(withoutFlag) }));
}
