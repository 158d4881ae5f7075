// Each format becomes a raw table of cells or typed columns, those become records, and `tabulate` makes them a table.

import { naming } from "../errors.js";
import type { Table } from "../frames/table.js";
import { option, type Phrase, say } from "../message.js";
import { recordsOfColumns, type TypedColumn } from "./cells/typed-columns.js";
import { decode } from "./formats/decode.js";
import { cellsOfJson } from "./formats/json/json.js";
import { isJson, isParsed, parseJson } from "./formats/json/parse.js";
import { holdsRowsOfValues } from "./layout/best-layout.js";
import { recordsOfRaw } from "./layout/raw-records.js";
import { recordsOfText } from "./layout/text-records.js";
import { type Sheet, SheetTable } from "./raw/sheet-table.js";
import { type ReadOptions, type ReadSettings, settingsOf } from "./read-options.js";
import type { Records } from "./records.js";
import type { Content, Source } from "./source.js";
import { type Reading, tabulate } from "./tabulate.js";
import { withTrials } from "./trial.js";

/**
 * Reads delimited text or JSON as a table of numbers over time. The encoding, delimiter, header, decimal mark and
 * form of dates are worked out from the file. What cannot be worked out is refused, and never guessed in silence.
 *
 * @param content The file's text, or better its bytes. JSON may be parsed already.
 */
export function readTable(content: Content | object, options?: ReadOptions): Table {
  if (isParsed(content)) return readJson(content, settingsOf(options, "readTable"), []).table;
  return readSource({ content: content as Content }, options).table;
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
    if (isJson(text, settings)) return readJson(parseJson(text), settings, notes, timePosition);
    if (settings.path !== undefined) notes.push(say`the file is not JSON, so ${option("path")} does not apply`);
    return readRecords((each, more) => recordsOfText(text, each, more), settings, notes, timePosition);
  });
}

function readJson(root: unknown, settings: ReadSettings, notes: Phrase[], timePosition?: number): Reading {
  const cells = cellsOfJson(root, settings, notes);
  return naming(cells.subject, () =>
    "sheet" in cells
      ? readSheet(cells.sheet, { ...settings, header: cells.header }, notes, timePosition)
      : readColumns(cells.columns, settings, notes, timePosition),
  );
}

/** Reads a worksheet, whose cells go the same way as those of a text file. `notes` are those made so far. */
export function readSheet(sheet: Sheet, settings: ReadSettings, notes: Phrase[], timePosition?: number): Reading {
  noteIdleBlock(settings, notes);
  return readRecords(
    (each, more) => recordsOfRaw([new SheetTable(sheet, each)], each, more),
    settings,
    notes,
    timePosition,
  );
}

/** Whether a worksheet has rows of values, rather than nothing or a cover note. */
export function holdsTable(sheet: Sheet, settings: ReadSettings): boolean {
  return holdsRowsOfValues(new SheetTable(sheet, settings), settings);
}

/** Reads columns whose names and types are known. `notes` are those made so far. */
export function readColumns(
  columns: readonly TypedColumn[],
  settings: ReadSettings,
  notes: Phrase[],
  timePosition?: number,
): Reading {
  const calendar = settings.calendar ?? columns.flatMap((each) => (each.kind === "instant" && each.calendar) || [])[0];
  noteIdleBlock(settings, notes);
  return readRecords(
    (each, more) => recordsOfColumns(columns, each, more),
    { ...settings, calendar },
    notes,
    timePosition,
  );
}

function noteIdleBlock({ block }: ReadSettings, notes: Phrase[]): void {
  if (block !== undefined) notes.push(say`the file is not delimited text, so ${option("block")} does not apply`);
}

/** Every format ends here. The records are made anew for each option that is tried before it is suggested. */
function readRecords(
  recordsOf: (settings: ReadSettings, notes: Phrase[]) => Records,
  settings: ReadSettings,
  notes: Phrase[],
  timePosition?: number,
): Reading {
  const read = (each: ReadSettings, more: Phrase[]) => tabulate(recordsOf(each, more), each, more, timePosition);
  return read(
    withTrials(settings, (each) => read(each, []).table),
    notes,
  );
}
