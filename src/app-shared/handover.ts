import type { Table } from "../frames/table.js";
import type { ReadOptions } from "../read/read-options.js";
import type { OptionTexts } from "./option-text.js";

/** What `forcings plot` hands to the viewer, as JSON in the element with the id "handover". */
export interface Handover {
  typed: OptionTexts;
  /** The options of single columns. */
  own?: [column: string, typed: OptionTexts][];
  /** `packed` is the file's bytes, gzipped, in base64. */
  file?: { name: string; packed: string };
  /** For a file that only the command can read. The packed bytes are then the table's columns, one after another. */
  table?: Omit<Table, "columns"> & { options: ReadOptions };
}
