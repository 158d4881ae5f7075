import { randomUUID } from "node:crypto";
import { accessSync, constants, fstatSync, rmSync, statSync, writeFileSync } from "node:fs";
import { chmod, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isatty } from "node:tty";
import { destinationOf } from "./destination.js";
import { Failure } from "./messages.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist; create the folder, or choose another path",
  EISDIR: "it is a folder; name a file in it",
  EACCES: "permission is denied; choose another path",
  ELOOP: "its links run in a circle; choose another path",
  EFBIG: "the file would pass the limit on its size; raise the limit, or write less",
  EDQUOT: "the disk quota is used up; free some space",
  ENOSPC: "the disk is full; free some space",
};

async function writeStream(stream: NodeJS.WriteStream, texts: Iterable<string>): Promise<void> {
  for (const text of texts) {
    await new Promise<void>((resolve, reject) => {
      stream.write(text, (error) => (error ? reject(error) : resolve()));
    });
  }
}

/** Writes beside the file and then renames, so that a failure or Ctrl-C leaves the old file and nothing else. */
async function replaceFile(path: string, texts: Iterable<string>): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe can only be written to.
  if (old && !old.isFile()) return writeFile(path, texts);
  if (old) accessSync(path, constants.W_OK);
  const draft = join(dirname(path), `.forcings-${randomUUID()}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeFile(draft, texts, { flag: "wx", mode: old?.mode });
    if (old) await chmod(draft, old.mode);
    await rename(draft, path);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    discard();
  }
}

async function writeTo(destination: string | number, texts: Iterable<string>): Promise<void> {
  if (typeof destination === "string") return replaceFile(destination, texts);
  // Node's own stream takes a short write to a file for a whole one. Only pipes and terminals need it, as they may be full.
  const status = fstatSync(destination);
  if ((destination === 1 || destination === 2) && (status.isFIFO() || status.isSocket() || isatty(destination))) {
    return writeStream(destination === 1 ? process.stdout : process.stderr, texts);
  }
  for (const text of texts) writeFileSync(destination, text);
}

/** Writes to a file or to standard output, taking each text only when the one before is gone. */
export async function writeOutput(path: string | undefined, texts: Iterable<string>): Promise<void> {
  try {
    await writeTo(destinationOf(path), texts);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    // The reader has all that it wants, as with `| head`.
    if (code === "EPIPE") return;
    if (!code || !syscall) throw error;
    throw new Failure(`cannot write to ${path ?? "standard output"}: ${REASONS[code] ?? message}`);
  }
}
