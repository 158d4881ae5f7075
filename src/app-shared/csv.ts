import { numberCell, textCell } from "../frames/csv.js";
import { isoWriter } from "../frames/date-text.js";
import type { Resampling } from "./resampling.js";

/** Small enough to stay in the cache, and for a page to answer between two pieces. */
const CELLS_PER_PIECE = 20_000;

/** Some lines of CSV, and how many rows are done with it. */
export interface Piece {
  text: string;
  done: number;
}

/** The CSV of a resampling, piece by piece. With `numericTime`, dates come out as numbers on the table's clock. */
export function* csvPieces({ names, axis, grid, rows }: Resampling, numericTime = false): Generator<Piece> {
  yield { text: `${names.map(textCell).join(",")}\n`, done: 0 };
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
