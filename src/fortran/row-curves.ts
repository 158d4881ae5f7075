// Fits the rows' data in JavaScript.
import { buildCurve, type Curve } from "../engine/curve.js";
import { ForcingsError, naming, show, showList } from "../errors.js";
import { ownClock } from "../fitting/settings.js";
import { dating } from "../frames/dating.js";
import { viewFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { joined, phrasesOf, say } from "../message.js";
import { datesOf } from "../series/dates.js";
import { readTimes, readValues } from "../series/numbers.js";
import type { CheckedRow } from "./rows.js";

/** What messages call a row's data. The path is not shortened, since its end names the file. */
export function labelOf({ column, file }: CheckedRow): string {
  return `column ${show(column)} of ${typeof file === "string" ? `file "${file}"` : "the table"}`;
}

/** Where a row's column stands among a table's, or -1. The reader puts names into Unicode's composed form. */
export function placeOfColumn({ column }: CheckedRow, { names }: Table): number {
  const exact = names.indexOf(column, 1);
  return exact < 0 ? names.indexOf(column.normalize(), 1) : exact;
}

export function fitRow(row: CheckedRow, table: Table): Curve {
  return naming(row.place, () => {
    const view = viewFrame(table);
    const index = placeOfColumn(row, table);
    const label = labelOf(row);
    if (index < 0) {
      const notes = joined(
        phrasesOf(table.notes ?? []).map((note) => say` (${note})`),
        "",
      );
      const choices = table.names.length > 1 ? `use one of ${showList(table.names.slice(1))}` : "add one";
      throw new ForcingsError("bad-file", say`there is no numeric ${label}; ${choices}${notes}`);
    }
    const times = readTimes(view.column(0), `the times of ${label}`);
    return dating(view.clock, () =>
      buildCurve(
        { times, values: readValues(view.column(index), label), label },
        { ...row.settings, clock: ownClock(view.clock), dates: datesOf(view.clock) },
      ),
    );
  });
}
