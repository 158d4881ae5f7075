// What `forcings plot` hands to the viewer, as JSON in the element with the id "page-data".
import type { OptionTexts } from "../app-shared/option-text.js";
import type { Table } from "../frames/table.js";
import { Message, notesOf, type Part, partsOf, phrasesOf } from "../message.js";
import type { ReadOptions } from "../read/read-options.js";

/** The flags that fill in one file's settings. */
export interface Preset {
  texts: OptionTexts;
  /** The options of single columns. */
  own?: [column: string, texts: OptionTexts][];
}

/** A table as plain data that keep the parts of its notes, for JSON or for `postMessage`. */
export type SentTable = Omit<Table, "notes"> & { notes: Part[][] };

export interface EmbeddedFile extends Preset {
  name: string;
  isStandardInput: boolean;
  /** The file's bytes, gzipped, in base64. */
  packed: string;
  /** For a file that only the command can read. The packed bytes are then the table's columns, one after another. */
  reading?: { table: Omit<SentTable, "columns">; options: ReadOptions };
}

export interface PageData {
  files: EmbeddedFile[];
  /** On a page with no file, the settings of the first one that is opened. */
  preset?: Preset;
}

export function tableToSend(table: Table): SentTable {
  return { ...table, notes: phrasesOf(table.notes).map(partsOf) };
}

export function receivedTable(table: SentTable): Table {
  return { ...table, notes: notesOf(table.notes.map((parts) => new Message(parts))) };
}
