import { isoWriter } from "../frames/date-text.js";
import { numberIn } from "./option-text.js";
import type { Resampling } from "./resampling.js";

/** Small enough to stay in the cache, and for a page to answer between two pieces. */
const CELLS_PER_PIECE = 20_000;

/** A name as a cell. An apostrophe keeps a spreadsheet from running it as a formula; -5 is only a depth. */
function nameCell(name: string): string {
  const text = /^\s*[-+=@]|^[\t\r]/.test(name) && Number.isNaN(numberIn(name)) ? `'${name}` : name;
  return /[",;|#\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The shortest text that reads back as the same number, with R's words for those that are not finite. */
function numberCell(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
}

/** A stretch of CSV, and how many rows are done with it. */
export interface Piece {
  text: string;
  done: number;
}

/** The CSV of a resampling, piece by piece. With `numericTime`, dates come out as numbers on the table's clock. */
export function* csvPieces({ names, axis, grid, rows }: Resampling, numericTime = false): Generator<Piece> {
  yield { text: `${names.map(nameCell).join(",")}\n`, done: 0 };
  const { clock } = axis;
  const timeCell =
    clock && !numericTime
      ? isoWriter(grid.samples, clock, grid.drifts)
      : (instant: number): string => String(axis.timeAt(instant));
  const rowsPerPiece = Math.ceil(CELLS_PER_PIECE / names.length);
  for (let done = 0; done < grid.count; ) {
    let text = "";
    for (const row of rows(done, Math.min(done + rowsPerPiece, grid.count))) {
      text += timeCell(grid.at(done++));
      for (const value of row) text += `,${numberCell(value)}`;
      text += "\n";
    }
    yield { text, done };
  }
}
