// Fits the rows' data in JavaScript.
import { buildCurve, type Curve } from "../engine/curve.js";
import { ownClock } from "../engine/settings.js";
import { ForcingsError, naming, show, showList } from "../errors.js";
import { viewFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { dateStepOf } from "../series/date-step.js";
import { readTimes, readValues } from "../series/numbers.js";
import type { CheckedRow } from "./rows.js";

/** What messages call a row's data. The path is whole, since its end tells the most. */
export function labelOf({ column, file }: CheckedRow): string {
  return `column ${show(column)} of ${typeof file === "string" ? `file "${file}"` : "the table"}`;
}

/** Where a row's column stands among a table's, or -1. The reader composes the accents in names. */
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
      const notes = (table.notes ?? []).map((note) => ` (${note})`).join("");
      const choices = table.names.length > 1 ? `use one of ${showList(table.names.slice(1))}` : "add one";
      throw new ForcingsError("bad-file", `there is no numeric ${label}; ${choices}${notes}`);
    }
    const times = readTimes(view.column(0), `the times of ${label}`);
    return buildCurve(
      { times, values: readValues(view.column(index), label), label, dateStep: dateStepOf(view.clock) },
      { ...row.settings, clock: ownClock(view.clock) },
    );
  });
}
