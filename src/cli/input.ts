import { columnIndex } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { Axis } from "../frontend/axis.js";
import { valuesIn } from "../frontend/option-entry.js";
import { READ_OPTIONS } from "../frontend/read-entries.js";
import { namesIn, type Typed } from "../frontend/typed.js";
import { loadTyped } from "../frontend/typed-reading.js";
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
export function checkReadFlags(typed: Typed): void {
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
  axis: Axis;
  select: string[] | undefined;
}

export async function tableIn(file: Opened, typed: Typed): Promise<Input> {
  const { table, options } = await loadTyped(file, typed);
  const select = typed.select === undefined ? undefined : namesIn(typed.select, table.names);
  for (const name of select ?? []) columnIndex(table.names.slice(1), name, "option select");
  return { table, options, axis: new Axis(table.clock, typed), select };
}
