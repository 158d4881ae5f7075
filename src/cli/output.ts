import { randomUUID } from "node:crypto";
import { accessSync, constants, realpathSync, rmSync, statSync } from "node:fs";
import { chmod, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ForcingsError, show } from "../errors.js";
import { Failure } from "./messages.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist; create the folder, or choose another path",
  EISDIR: "it is a folder; name a file in it",
  EACCES: "permission is denied; choose another path",
  ENOSPC: "the disk is full; free some space",
};

async function writeStandardOutput(texts: Iterable<string>): Promise<void> {
  for (const text of texts) {
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(text, (error) => (error ? reject(error) : resolve()));
    });
  }
}

/** Writes beside the file and then renames, so that a failure or Ctrl-C leaves the old file and nothing else. */
async function replaceFile(path: string, texts: Iterable<string>): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe can only be written to.
  if (old && !old.isFile()) return writeFile(path, texts);
  if (old) accessSync(path, constants.W_OK);
  const target = old ? realpathSync(path) : path;
  const draft = join(dirname(target), `.forcings-${randomUUID()}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeFile(draft, texts, { flag: "wx", mode: old?.mode });
    if (old) await chmod(draft, old.mode);
    await rename(draft, target);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    discard();
  }
}

/** Whether `-o` leaves the data on standard output. */
export function isStandardOutput(path: string | undefined): path is "-" | "/dev/stdout" | undefined {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/** Writes to a file or to standard output, taking each text only when the one before is gone. */
export async function writeOutput(path: string | undefined, texts: Iterable<string>): Promise<void> {
  try {
    await (isStandardOutput(path) ? writeStandardOutput(texts) : replaceFile(path, texts));
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    // The reader has all that it wants, as with `| head`.
    if (code === "EPIPE") return;
    if (!code || !syscall) throw error;
    throw new Failure(`cannot write to ${path ?? "standard output"}: ${REASONS[code] ?? message}`);
  }
}

/** Refuses to put a page or a program in the place of the data that it was made from. */
export function protectInputs(output: string | undefined, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    try {
      return realpathSync(path);
    } catch {
      return undefined;
    }
  };
  const target = isStandardOutput(output) ? undefined : identity(output);
  if (target !== undefined && inputs.some((input) => identity(input) === target)) {
    throw new ForcingsError("bad-option", `-o would overwrite the input ${show(output)}; choose another name`);
  }
}
