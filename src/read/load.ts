import { ForcingsError, naming, show } from "../errors.js";
import type { Table } from "../frames/table.js";
import { readSource } from "./read.js";
import { type ReadOptions, settingsOf } from "./read-options.js";
import { badFile, checkSize, type Source } from "./source.js";

/**
 * Fetches or opens a file and reads it as `readTable` does.
 *
 * @param from A URL, a `Blob` or `File`, or a path. In a browser, a path is a URL relative to the page.
 */
export async function loadTable(from: string | URL | Blob, options?: ReadOptions): Promise<Table> {
  settingsOf(options, "loadTable");
  return readSource(await sourceOf(from), options).table;
}

function nodeFiles(): typeof import("node:fs") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:fs");
}

async function sourceOf(from: string | URL | Blob): Promise<Source> {
  if (typeof (from as Blob)?.arrayBuffer === "function") return blobSource(from as Blob);
  if (!(from instanceof URL) && (typeof from !== "string" || from === "" || from.includes("\n"))) {
    throw new ForcingsError(
      "bad-data",
      `loadTable got ${show(from)}; pass a path, a URL or a Blob, or use readTable for text or bytes`,
    );
  }
  const address = String(from);
  const isRemote = /^(?:https?|data|blob):/i.test(address);
  return nodeFiles() && !isRemote ? fileSource(from as string | URL) : fetchSource(address);
}

/** Reads a file at once, by its path or `file:` URL. Only Node can. */
export function fileSource(path: string | URL): Source {
  const name = String(path);
  return naming(name, () => {
    const files = nodeFiles();
    if (!files) throw badFile("only Node can open a file by its path; use loadTable with a URL or a File");
    try {
      const target = /^file:/i.test(name) ? new URL(name) : path;
      checkSize(files.statSync(target).size);
      return { name, content: files.readFileSync(target) };
    } catch (error) {
      if (error instanceof ForcingsError) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EISDIR") throw badFile("this is a folder; name a file in it");
      if (code !== "ENOENT") throw unreadable(error, "check the path and its permissions");
      throw badFile(`there is no such file; check the path (a relative one starts from ${globalThis.process.cwd()})`);
    }
  });
}

function unreadable(error: unknown, remedy: string): ForcingsError {
  const { message, cause } = error as Error;
  return badFile(`the file cannot be read (${(cause as Error | undefined)?.message || message}); ${remedy}`);
}

/** Awaits a file's bytes, and turns any failure into a refusal under the file's name. */
async function awaitSource(
  name: string | undefined,
  remedy: string,
  read: () => Promise<ArrayBuffer>,
): Promise<Source> {
  try {
    return { name, content: await read() };
  } catch (error) {
    return naming(name, () => {
      throw error instanceof ForcingsError ? error : unreadable(error, remedy);
    });
  }
}

function blobSource(blob: Blob): Promise<Source> {
  return awaitSource((blob as File).name, "choose it again", () => {
    checkSize(blob.size ?? 0);
    return blob.arrayBuffer();
  });
}

function fetchSource(address: string): Promise<Source> {
  // A URL's query and password may be secrets, and messages end up in logs.
  const name = /^data:/i.test(address) ? undefined : address.replace(/[?#].*/, "").replace(/\/\/[^/]*@/, "//");
  return awaitSource(name, "check the address and the connection", async () => {
    const response = await fetch(address);
    const reader = response.body?.getReader();
    try {
      if (!response.ok) throw badFile(`the server answered with status ${response.status}; check the address`);
      checkSize(Number(response.headers.get("content-length")));
      const chunks: BlobPart[] = [];
      let size = 0;
      for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
        size += part.value.length;
        checkSize(size);
        chunks.push(part.value);
      }
      return await new Blob(chunks).arrayBuffer();
    } finally {
      reader?.cancel().catch(() => undefined);
    }
  });
}
