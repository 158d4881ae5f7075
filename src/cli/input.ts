import { naming } from "../errors.js";
import type { Table } from "../frames/table.js";
import { Axis } from "../frontend/axis.js";
import { namesIn, readOptionsIn, readTyped, type Typed } from "../frontend/typed.js";
import { fileSource } from "../read/load.js";
import { settingsOf } from "../read/read-options.js";
import { checkSize } from "../read/source.js";

const STANDARD_INPUT = "standard input";

/** A file's bytes, with the name that messages call it by. */
export interface Input {
  name: string;
  content: Uint8Array;
}

/** Reads a file, or standard input for "-". */
export async function readInput(path: string): Promise<Input> {
  if (path !== "-") return fileSource(path) as Input;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    naming(STANDARD_INPUT, () => checkSize(size));
    chunks.push(chunk);
  }
  return { name: STANDARD_INPUT, content: Buffer.concat(chunks) };
}

/** A file as the flags ask to read it. */
interface Opened {
  input: Input;
  table: Table;
  axis: Axis;
  select: string[] | undefined;
}

export async function openTable(path: string, typed: Typed): Promise<Opened> {
  // A misspelt flag should not wait for a long file.
  settingsOf(readOptionsIn(typed), "forcings");
  const input = await readInput(path);
  const table = readTyped(input, typed);
  const select = typed.select === undefined ? undefined : namesIn(typed.select, table.names);
  return { input, table, axis: new Axis(table.clock, typed), select };
}
