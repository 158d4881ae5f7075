import { loadTyped } from "../app-shared/load-as-typed.js";
import { valuesIn } from "../app-shared/option-entry.js";
import { namesIn, type OptionTexts } from "../app-shared/option-text.js";
import { READ_OPTIONS } from "../app-shared/read-entries.js";
import { TimeScale } from "../app-shared/time-scale.js";
import { columnIndex } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { option } from "../message.js";
import { fileSource, type Opened, openSource, streamSource } from "../read/load.js";
import { type ReadOptions, settingsOf } from "../read/read-options.js";

/** A file's bytes, with the name that messages call it by. */
export interface Bytes {
  name: string;
  content: Uint8Array;
}

/** Reads a file, or standard input for "-". */
export async function readInput(path: string): Promise<Bytes> {
  return (path === "-" ? await streamSource(process.stdin, "standard input") : fileSource(path)) as Bytes;
}

/** Refuses bad flags for reading. They should not wait for a long file. */
export function checkReadFlags(typed: OptionTexts): void {
  settingsOf(valuesIn(typed, READ_OPTIONS), "forcings");
}

/** Opens a file of any format, or standard input for "-". */
export function openInput(path: string): Promise<Opened> {
  return path === "-" ? readInput(path) : openSource(path);
}

/** A file as the flags ask to read it. */
export interface Input {
  table: Table;
  options: ReadOptions;
  axis: TimeScale;
  select: string[] | undefined;
}

export async function tableIn(file: Opened, typed: OptionTexts): Promise<Input> {
  const { table, options } = await loadTyped(file, typed);
  const select = typed.select === undefined ? undefined : namesIn(typed.select, table.names);
  for (const name of select ?? []) columnIndex(table.names.slice(1), name, option("select"));
  return { table, options, axis: new TimeScale(table.clock, typed), select };
}
