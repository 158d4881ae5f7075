import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { ForcingsError } from "../../../src/errors.js";
import { loadTable } from "../../../src/read/load.js";

const sourceOf = (from) => (from instanceof Uint8Array ? new Blob([from]) : from);

/** Loads a path, a URL, a Blob or bytes. */
export const load = (from, options) => loadTable(sourceOf(from), options);

/** A file's columns as plain arrays under their names. */
export async function loadColumns(from, options) {
  const { names, columns } = await load(from, options);
  return Object.fromEntries(names.map((name, i) => [name, [...columns[i]]]));
}

/** All of a file's notes as one text. */
export const loadNotes = async (from, options) => (await load(from, options)).notes.join("\n");

/** The code and message with which a file is refused. */
export async function loadRefusal(from, options) {
  const error = await load(from, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ForcingsError);
  return `${error.code}: ${error.message}`;
}

/** Copies of a file, cut at about `count` places after its signature. */
export function cutsOf(bytes, count) {
  const step = Math.ceil(bytes.length / count);
  const ends = Array.from({ length: count }, (_, i) => bytes.length - 1 - i * step);
  return ends.filter((end) => end >= 8).map((end) => bytes.subarray(0, end));
}

/** Spoils about `count` bytes in turn. Each copy must be refused, or else satisfy `check`. */
export async function trySpoilt(bytes, count, check, options) {
  let refused = 0;
  for (let at = 8; at < bytes.length; at += Math.ceil(bytes.length / count)) {
    const spoilt = Uint8Array.from(bytes, (byte, i) => (i === at ? byte ^ 0x55 : byte));
    const result = await loadColumns(spoilt, options).catch((error) => error);
    if (result instanceof ForcingsError) refused++;
    else if (result instanceof Error) throw result;
    else check?.(result);
  }
  expect(refused).toBeGreaterThan(0);
}

/** Runs a Python script that writes files into a folder, and gives the JSON that it prints, with NaN for null. */
export function writeWithPython(script, folder) {
  const printed = execFileSync("/usr/bin/python3", ["-W", "ignore", fileURLToPath(script)], { cwd: folder });
  return JSON.parse(printed.toString() || "{}", (_, value) => value ?? NaN);
}
