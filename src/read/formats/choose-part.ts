// Which file of an archive, and which sheet of a workbook, holds the table.

import { ForcingsError, show, showList } from "../../errors.js";
import { option, type Phrase, say } from "../../message.js";
import type { Sheet } from "../raw/sheet-table.js";
import { holdsTable } from "../read.js";
import type { ReadSettings } from "../read-options.js";
import { badFile } from "../source.js";
import { concatenated } from "./bytes.js";
import { decode, HEAD_LENGTH } from "./decode.js";
import type { Entry, Part, Worksheet } from "./format.js";
import { formatsStarting } from "./known-formats.js";

function namesOf(parts: readonly Part[]): string {
  return showList(parts.map(({ name }) => name));
}

function headOf(entry: Entry): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of entry.chunks()) {
    chunks.push(chunk.subarray(0, HEAD_LENGTH));
    size += chunk.length;
    if (size >= HEAD_LENGTH) break;
  }
  return concatenated(chunks);
}

/** An entry that cannot be unpacked may well be the table. It counts as text, so that the user learns what is wrong. */
function kindOf(entry: Entry): "text" | "binary table" | "other" {
  let head: Uint8Array;
  try {
    head = headOf(entry);
  } catch {
    return "text";
  }
  if (formatsStarting(head).length > 0) return "binary table";
  try {
    return decode(head, undefined, []).trim() === "" ? "other" : "text";
  } catch {
    return "other";
  }
}

/** The entry that is named, with or without its folders. Otherwise the only text file, or else the only table. */
export function chooseEntry(entries: readonly Entry[], wanted: string | undefined, notes: Phrase[]): Entry {
  if (entries.length === 0) throw badFile("the zip archive is empty; it needs a file with a table");
  if (wanted !== undefined) {
    const exact = entries.filter(({ name }) => name === wanted.normalize());
    const found = exact.length > 0 ? exact : entries.filter(({ name }) => name.endsWith(`/${wanted.normalize()}`));
    if (found.length === 1) return found[0];
    const [fault, choices] = found.length === 0 ? ["no file", entries] : ["several files called", found];
    const remedy = say`set ${option("entry")} to one of ${namesOf(choices)}`;
    throw new ForcingsError("bad-option", say`the zip archive has ${fault} ${show(wanted)}; ${remedy}`);
  }
  if (entries.length === 1) return entries[0];
  const kinds = entries.map(kindOf);
  const kind = kinds.includes("text") ? "text" : "binary table";
  const found = entries.filter((_, i) => kinds[i] === kind);
  if (found.length === 0) throw badFile(`the zip archive has no table among ${namesOf(entries)}; add one as CSV`);
  if (found.length > 1) {
    const choices = entries.filter((_, i) => kinds[i] !== "other");
    throw badFile(say`the zip archive has several files; set ${option("entry")} to one of ${namesOf(choices)}`);
  }
  notes.push(
    say`read ${show(found[0].name)}, of ${entries.length} files in the archive; for another, set ${option("entry")}`,
  );
  return found[0];
}

/** The sheet that is asked for. Otherwise the first that holds a table, and a hidden one only if no other does. */
export function chooseSheet(sheets: readonly Worksheet[], settings: ReadSettings, notes: Phrase[]): [string, Sheet] {
  const { sheet: wanted, where = {}, pivot, timeColumn = [] } = settings;
  const keyNames = [Object.keys(where), pivot, timeColumn].flat();
  if (wanted !== undefined) {
    // Excel tells no two names apart by case. A sheet's number comes as text from a command line.
    const named = sheets.find(
      ({ name }) => name.normalize().toLowerCase() === String(wanted).normalize().toLowerCase(),
    );
    const numbered = sheets[Number(wanted) - 1];
    const sheet = typeof wanted === "number" ? (numbered ?? named) : (named ?? numbered);
    if (sheet) return [sheet.name, sheet.read(keyNames, notes)];
    const remedy = say`set ${option("sheet")} to one of ${namesOf(sheets)}, or to its number from 1`;
    throw new ForcingsError("bad-option", say`the workbook has no sheet ${show(wanted)}; ${remedy}`);
  }
  if (sheets.length === 1) return [sheets[0].name, sheets[0].read(keyNames, notes)];
  for (const sheet of [...sheets].sort((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    const own: Phrase[] = [];
    const rows = sheet.read(keyNames, own);
    if (!holdsTable(rows, settings)) continue;
    notes.push(say`read sheet ${show(sheet.name)}, of ${namesOf(sheets)}; for another, set ${option("sheet")}`, ...own);
    return [sheet.name, rows];
  }
  throw badFile(
    say`no sheet of the workbook holds a table; set ${option("sheet")} to one of ${namesOf(sheets)} to see why`,
  );
}
