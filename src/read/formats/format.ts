// What a binary format's module gives. It throws a plain Error where the file is spoilt, and `unpack.ts` words that.
import type { Phrase } from "../../message.js";
import type { TypedColumn } from "../cells/typed-columns.js";
import type { Sheet } from "../raw/sheet-table.js";
import type { ReadSettings } from "../read-options.js";
import type { Bytes } from "./bytes.js";
import type { Dataset } from "./netcdf/variables.js";

export interface FormatModule<Open> {
  open(bytes: Bytes): Open | Promise<Open>;
}

/** Something in a file that a user can ask for. */
export interface Part {
  name: string;
  about: string;
}

/** The parts of a file, by their kind. */
export type Contents = Partial<Record<"entries" | "sheets" | "dimensions" | "variables", Part[]>>;

/** Files within a file. */
export interface Archive {
  /** The one entry of a gzip file has no name. */
  entries: Entry[];
}

export interface Entry extends Part {
  /** Unpacks a little at a time. The checksum is tested after the last chunk. */
  chunks(): Iterable<Uint8Array>;
}

export interface Workbook {
  sheets: Worksheet[];
}

export interface Worksheet extends Part {
  isHidden: boolean;
  /** `keyNames` are the columns that options name as keys or times. */
  read(keyNames: readonly string[], notes: Phrase[]): Sheet;
}

/** A file that knows the names and types of its columns. */
export interface ColumnStore {
  contents(): Contents;
  read(settings: ReadSettings, notes: Phrase[]): Columns | Promise<Columns>;
  close?(): void;
  /** The variables of a NetCDF file, from which a grid can be read too. */
  dataset?: Dataset;
}

export interface Columns {
  columns: TypedColumn[];
  /** The position of the time from 1, where the format tells it. */
  timePosition?: number;
  /** What is left of the settings, where the format has applied some. */
  settings?: ReadSettings;
}
