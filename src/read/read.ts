// Each format becomes a raw table of cells or typed columns, those become records, and `tabulate` makes them a table.

import { naming } from "../errors.js";
import type { Table } from "../frames/table.js";
import type { Phrase } from "../message.js";
import { recordsOfColumns, type TypedColumn } from "./cells/typed-columns.js";
import { decode } from "./formats/decode.js";
import { holdsRowsOfValues } from "./layout/best-layout.js";
import { recordsOfRaw } from "./layout/raw-records.js";
import { type Sheet, SheetTable } from "./raw/sheet-table.js";
import { rawTablesOf } from "./raw/text-table.js";
import { type ReadOptions, type Settings, settingsOf } from "./read-options.js";
import type { Content, Source } from "./source.js";
import { type Reading, tabulate } from "./tabulate.js";

/**
 * Reads a delimited text file as a table of numbers over time. The encoding, delimiter, header, decimal mark and
 * form of dates are worked out from the file. What cannot be worked out is refused, and never guessed in silence.
 *
 * @param content The file's text, or better its bytes.
 */
export function readTable(content: Content, options?: ReadOptions): Table {
  return readSource({ content }, options).table;
}

export type { Reading };

/** {@link readTable} with the file's name in messages. `timePosition` chooses the time column by its position. */
export function readSource(
  source: Source,
  options?: ReadOptions,
  timePosition?: number,
  notes: Phrase[] = [],
): Reading {
  const settings = settingsOf(options, "readTable");
  return naming(source.name, () => {
    const text = decode(source.content, settings.encoding, notes);
    return tabulate(recordsOfRaw(rawTablesOf(text, settings), settings, notes), settings, notes, timePosition);
  });
}

/** Reads a worksheet, whose cells go the same way as those of a text file. `notes` are those made so far. */
export function readSheet(sheet: Sheet, settings: Settings, notes: Phrase[], timePosition?: number): Reading {
  return tabulate(recordsOfRaw([new SheetTable(sheet, settings)], settings, notes), settings, notes, timePosition);
}

/** Whether a worksheet has rows of values, rather than nothing or a cover note. */
export function holdsTable(sheet: Sheet, settings: Settings): boolean {
  return holdsRowsOfValues(new SheetTable(sheet, settings), settings);
}

/** Reads columns whose names and types are known. `notes` are those made so far. */
export function readColumns(
  columns: readonly TypedColumn[],
  settings: Settings,
  notes: Phrase[],
  timePosition?: number,
): Reading {
  const calendar = settings.calendar ?? columns.flatMap((each) => (each.kind === "instant" && each.calendar) || [])[0];
  return tabulate(recordsOfColumns(columns, settings, notes), { ...settings, calendar }, notes, timePosition);
}
