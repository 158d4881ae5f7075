// Finds a file's format, and takes off the archives around it. All of it happens in memory.

import { ForcingsError } from "../../errors.js";
import { option, type Phrase, say } from "../../message.js";
import type { ReadSettings } from "../read-options.js";
import { badFile, checkSize } from "../source.js";
import { type Bytes, Gatherer, inMemory } from "./bytes.js";
import { chooseEntry } from "./choose-part.js";
import { bytesOf } from "./decode.js";
import type { Archive, ColumnStore, Contents, Entry, Workbook } from "./format.js";
import { type Format, formatOfBytes } from "./known-formats.js";
import { pauser } from "./pauses.js";
import { withBytesOnDisk } from "./sources/disk.js";
import type { Opened } from "./sources/open-source.js";
import { namingLater } from "./sources/streams.js";

/** The file that holds the table itself. Text has no format. */
export interface Innermost {
  format?: Format<Workbook | ColumnStore>;
  bytes: Bytes;
  notes: Phrase[];
}

/** A crafted archive can hold a copy of itself, so unpacking needs an end. */
const MOST_LAYERS = 4;

/**
 * Unpacks a file and calls `use` on what is within. Errors get the names of the file and its entry, and a zip archive's
 * entries are listed in `contents`.
 * Once the signal is aborted, its reason takes the place of any result or refusal.
 */
export function withInnermost<Result>(
  source: Opened,
  { entry: wanted, signal }: ReadSettings,
  contents: Contents,
  use: (file: Innermost) => Promise<Result>,
): Promise<Result> {
  const notes: Phrase[] = [];

  async function descend(bytes: Bytes, layers: number): Promise<Result> {
    const format = await guarded("zip or xlsx", () => formatOfBytes(bytes));
    if (!format || !("isArchive" in format)) {
      if (wanted !== undefined && !contents.entries) {
        notes.push(say`the file is not a zip archive, so ${option("entry")} does not apply`);
      }
      return use({ format, bytes, notes });
    }
    if (layers === MOST_LAYERS) throw badFile(`the file is ${format.name} within ${layers} archives; unpack it first`);
    const entries = await withOpenFormat(format, bytes, async (archive: Archive) => archive.entries);
    let [entry] = entries;
    if (format.name === "zip") {
      const isOutermost = !contents.entries;
      contents.entries ??= entries.map(({ name, about }) => ({ name, about }));
      entry = chooseEntry(entries, isOutermost ? wanted : undefined, notes);
    }
    const content = await guarded(format.name, () => unpacked(entry, format.name, signal));
    return namingLater(entry.name, () => descend(inMemory(content), layers + 1));
  }

  return namingLater(source.name, async () => {
    if ("path" in source) return withBytesOnDisk(source.path, (bytes) => descend(bytes, 0));
    const content = bytesOf(source.content);
    checkSize(content.length);
    return descend(inMemory(content), 0);
  }).finally(() => signal?.throwIfAborted());
}

async function unpacked(entry: Entry, format: string, signal?: AbortSignal): Promise<Uint8Array> {
  const gatherer = new Gatherer(`the ${format} file's content`);
  const pause = pauser(signal);
  for (const chunk of entry.chunks()) {
    gatherer.add(chunk);
    await pause();
  }
  return gatherer.finish();
}

/** Loads a format's module, and opens the file with it for as long as `use` takes. */
export async function withOpenFormat<Open extends object, Result>(
  format: Format<Open>,
  bytes: Bytes,
  use: (open: Open) => Promise<Result>,
): Promise<Result> {
  const module = await format.load().catch((error) => {
    const remedy = "install the package again, or serve all the files of its browser build";
    throw badFile(`the reader of ${format.name} files cannot be loaded (${error.message}); ${remedy}`);
  });
  return guarded(format.name, async () => {
    const open = await module.open(bytes);
    try {
      return await use(open);
    } finally {
      (open as Partial<ColumnStore>).close?.();
    }
  });
}

/** Turns any error of a format's code or library, but for our own refusals, into the refusal of a damaged file. */
async function guarded<Result>(format: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof ForcingsError) throw error;
    // A RangeError or TypeError comes from reading past the end or from nonsense, and its text would not help a user.
    const isTelling = error instanceof Error && !(error instanceof RangeError || error instanceof TypeError);
    const reason = isTelling ? ` (${error.message.split("\n")[0].slice(0, 200)})` : "";
    throw badFile(`the ${format} file is cut short or spoilt${reason}; download, copy or save it again`);
  }
}
