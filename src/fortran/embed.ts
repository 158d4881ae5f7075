// Fortran with the data inside. It touches no file, so it runs in browsers too.

import type { Curve } from "../engine/curve.js";
import { ForcingsError } from "../errors.js";
import { showReckoning } from "../frames/clock.js";
import { stampText } from "../frames/date-text.js";
import { viewFrame } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { notesOf, type Phrase, phrasesOf, say } from "../message.js";
import { notesOnCurves } from "../series/notes.js";
import { assemble, type Description, type Generated } from "./assemble.js";
import { fitRow, placeOfColumn } from "./row-curves.js";
import type { TableOf } from "./row-tables.js";
import type { CheckedRow } from "./rows.js";
import { EMBEDDED } from "./runtime/embedded.generated.js";
import { comment, fillNumbers, indent } from "./syntax.js";

/** The source for this many knots still fits into one JavaScript string. */
const MAX_EMBEDDED_KNOTS = 2_000_000;

interface FittedRow extends CheckedRow {
  curve: Curve;
  /** How its time counts, and the notes on its file and its curve. They become comments. */
  notes: readonly Phrase[];
}

function loaderOf({ name, curve, notes }: FittedRow, index: number): string {
  const { pieces, period, slack } = curve;
  const fields: Record<string, (piece: number) => number> = {
    start: (piece) => pieces.starts[piece],
    y: (piece) => pieces.coefficient(piece, 0),
    b: (piece) => pieces.coefficient(piece, 1),
    c: (piece) => pieces.coefficient(piece, 2),
    d: (piece) => pieces.coefficient(piece, 3),
    low: (piece) => pieces.bounds?.[2 * piece] ?? -Infinity,
    high: (piece) => pieces.bounds?.[2 * piece + 1] ?? Infinity,
  };
  const fills = Object.entries(fields).flatMap(([field, numberAt], column) => [
    `! ${field}`,
    ...fillNumbers((piece) => `fields(${piece}, ${column + 1})`, pieces.count, numberAt),
  ]);
  return `
${[`${name}: ${curve.label}`, ...notes.map(String)].flatMap(comment).join("\n")}
subroutine load_${index + 1}(c)
  type(curve), intent(inout) :: c
  double precision, allocatable :: fields(:, :)
  allocate (fields(0:${pieces.count - 1}, 7))
${indent(fills)}
  call set_pieces(c, ${index + 1}, fields, '${period} ${slack.join(" ")}')
end subroutine`;
}

function loaderModule(rows: readonly FittedRow[]): string {
  const cases = rows.map((_, i) => `case (${i + 1})\n  call load_${i + 1}(curves(row))`);
  return `module forcings_loader
  use forcings_curves, only: curve
  use forcings_embedded
  implicit none
  private
  public :: load

contains

  subroutine load(row, curves)
    integer, intent(in) :: row
    type(curve), intent(inout) :: curves(:)
    select case (row)
${indent(cases, 2)}
    end select
  end subroutine
${indent(rows.map(loaderOf))}
end module forcings_loader
`;
}

function describe({ name, curve, hasDefault }: FittedRow): Description {
  return { name, hasDefault, label: curve.label, sides: [curve.left, curve.right] };
}

function notesOn(row: CheckedRow, table: Table): Phrase[] {
  const { clock } = table;
  const onCurve = notesOnCurves(viewFrame(table), [{ column: placeOfColumn(row, table), settings: row.settings }]);
  const notes = [...phrasesOf(table.notes ?? []), ...onCurve];
  if (!clock) return notes;
  const origin = stampText(clock.origin, clock, 3);
  return [`Time counts in ${clock.unit} since ${origin}${showReckoning(clock)}.`, ...notes];
}

/** Fits each row to its table, and writes the source that holds the pieces. */
export function embedRows(rows: readonly CheckedRow[], tableOf: TableOf, handlers: boolean): Generated {
  const fitted = rows.map((row) => {
    const table = tableOf(row);
    return { ...row, curve: fitRow(row, table), notes: notesOn(row, table) };
  });
  const knots = fitted.reduce((sum, { curve }) => sum + curve.pieces.count - 1, 0);
  if (knots > MAX_EMBEDDED_KNOTS) {
    const problem = `the functions have ${knots} knots in all, over the limit of ${MAX_EMBEDDED_KNOTS} to embed`;
    throw new ForcingsError("too-large", `${problem}; thin the data, or let the model read the files`);
  }
  const notes = fitted.flatMap(({ file, place, notes }) =>
    notes.map((note) => say`${typeof file === "string" ? file : place}: ${note}`),
  );
  return {
    source: assemble(fitted.map(describe), [EMBEDDED, loaderModule(fitted)], handlers),
    notes: notesOf([...new Map(notes.map((note) => [String(note), note])).values()]),
  };
}
