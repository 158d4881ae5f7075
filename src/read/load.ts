// A path, URL or Blob is opened, archives are unpacked, and what is within goes through its door in `read.ts`.

import { naming, show } from "../errors.js";
import type { Table } from "../frames/table.js";
import { option, say } from "../message.js";
import { chooseSheet } from "./formats/choose-part.js";
import type { Contents, Part } from "./formats/format.js";
import type { FormatName } from "./formats/known-formats.js";
import { type Opened, openSource } from "./formats/sources/open-source.js";
import { type Innermost, withInnermost, withOpenFormat } from "./formats/unpack.js";
import { type Reading, readColumns, readSheet, readSource } from "./read.js";
import { type LoadOptions, settingsOf } from "./read-options.js";

export { fileSource } from "./formats/sources/disk.js";
export { streamSource } from "./formats/sources/streams.js";
export { type Contents, type FormatName, type Opened, openSource };

/**
 * Fetches or opens a file and reads it as a table. Text is read as `readTable` does. A workbook (xlsx), NetCDF, Parquet,
 * gzip and zip are known by their first bytes.
 *
 * @param from A URL, a `Blob` or `File`, or a path. In a browser, a path is a URL relative to the page.
 */
export async function loadTable(from: string | URL | Blob, options?: LoadOptions): Promise<Table> {
  const { signal } = settingsOf(options, "loadTable");
  return (await loadSource(await openSource(from, signal), options)).table;
}

/** `readSource` for every format. `format` is that of the table itself, within any archives. */
export async function loadSource(
  source: Opened,
  options?: LoadOptions,
  timePosition?: number,
): Promise<Reading & { format: FormatName }> {
  const settings = settingsOf(options, "loadTable");
  return withInnermost(source, settings, {}, async (file) => {
    const format = file.format?.name ?? "text";
    if (settings.sheet !== undefined && format !== "xlsx") {
      file.notes.push(say`the file is not a workbook, so ${option("sheet")} does not apply`);
    }
    return { ...(await readInnermost(file, options ?? {}, timePosition)), format };
  });
}

async function readInnermost(
  { format, bytes, notes }: Innermost,
  options: LoadOptions,
  timePosition?: number,
): Promise<Reading> {
  if (!format) {
    const { signal: _, sheet: __, entry: ___, ...forText } = options;
    return readSource({ content: bytes.read(0, bytes.size) }, forText, timePosition, notes);
  }
  const settings = settingsOf(options, "loadTable");
  const read = await withOpenFormat(format, bytes, async (open) => {
    if ("sheets" in open) {
      const [name, sheet] = chooseSheet(open.sheets, settings, notes);
      return () => naming(`sheet ${show(name)}`, () => readSheet(sheet, settings, notes, timePosition));
    }
    const found = await open.read(settings, notes);
    return () => readColumns(found.columns, found.settings ?? settings, notes, timePosition ?? found.timePosition);
  });
  return read();
}

/** A file's entries, sheets, or dimensions and variables. They are listed even where no table can be read. */
export async function contentsOf(source: Opened, options?: LoadOptions): Promise<Contents> {
  const contents: Contents = {};
  const plain = ({ name, about }: Part): Part => ({ name, about });
  try {
    await withInnermost(source, settingsOf(options, "loadTable"), contents, async ({ format, bytes }) => {
      if (!format) return;
      await withOpenFormat(format, bytes, async (open) => {
        Object.assign(contents, "sheets" in open ? { sheets: open.sheets.map(plain) } : open.contents());
      });
    });
  } catch (error) {
    // An archive's entries are still worth showing when none can be chosen or read.
    if (!contents.entries) throw error;
  }
  return contents;
}

/** The format of the table itself, within any archives. Its library is not loaded. */
export async function formatOf(source: Opened, options?: LoadOptions): Promise<FormatName> {
  return withInnermost(source, settingsOf(options, "loadTable"), {}, async ({ format }) => format?.name ?? "text");
}
