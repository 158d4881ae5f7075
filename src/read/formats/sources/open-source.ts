import { ForcingsError, show } from "../../../errors.js";
import { type Content, checkSize } from "../../source.js";
import { type OnDisk, openPath } from "./disk.js";
import { download } from "./download.js";
import { nodeFiles } from "./node-files.js";
import { type Loaded, namingLater, unreadable } from "./streams.js";

/** A file that can be read as often as need be, even if it came through a pipe. */
export type Opened = { name?: string; content: Exclude<Content, string> } | OnDisk;

/** Any URL but a file's. A scheme has two letters or more, and a Windows drive one. */
const REMOTE = /^\s*(?!file:)(?:https?:|data:|blob:|[a-z][a-z\d+.-]+:\/\/)/i;

/** Fetches or opens a file. It gives up with the signal's reason, as fetch does. */
export async function openSource(from: string | URL | Blob, signal?: AbortSignal): Promise<Loaded | OnDisk> {
  signal?.throwIfAborted();
  // A pipe that nobody writes to cannot be interrupted, so we stop waiting for it instead.
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    const opening = openAny(from, signal);
    signal?.addEventListener("abort", abort);
    opening.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

async function openAny(from: string | URL | Blob, signal?: AbortSignal): Promise<Loaded | OnDisk> {
  if (typeof (from as Blob)?.arrayBuffer === "function") return openBlob(from as Blob);
  const address = from instanceof URL ? from.href : from;
  if (typeof address === "string" && REMOTE.test(address)) return download(address.trim(), signal);
  if (typeof address !== "string" || address === "" || address.includes("\n")) {
    const remedy = "pass a path, a URL or a Blob, or use readTable for text or bytes";
    throw new ForcingsError("bad-data", `the file to load is ${show(from)}; ${remedy}`);
  }
  return nodeFiles() ? openPath(address, signal) : download(address, signal);
}

function openBlob(blob: Blob): Promise<Loaded> {
  const { name } = blob as File;
  return namingLater(name, async () => {
    try {
      checkSize(blob.size ?? 0);
      return { name, content: new Uint8Array(await blob.arrayBuffer()) };
    } catch (error) {
      throw unreadable(error, "choose it again");
    }
  });
}
