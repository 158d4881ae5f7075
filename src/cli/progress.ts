import type { Piece } from "../app-shared/csv.js";

const QUIET_START_MS = 500;
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** The texts of the pieces. While a long job takes them, one line on the terminal tells how far it is. */
export function* withProgress(pieces: Iterable<Piece>, total: number, isWanted: boolean): Generator<string> {
  let due = performance.now() + QUIET_START_MS;
  let isShown = false;
  try {
    for (const { text, done } of pieces) {
      yield text;
      if (!isWanted || performance.now() < due) continue;
      const percent = Math.floor((100 * done) / total);
      process.stderr.write(`${CLEAR_LINE}${percent}% of ${total.toLocaleString("en")} rows`);
      due = performance.now() + REDRAW_MS;
      isShown = true;
    }
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}
