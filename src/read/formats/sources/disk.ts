// Files by their paths, which only Node can open.
import { type ForcingsError, naming } from "../../../errors.js";
import { badFile, checkSize } from "../../source.js";
import { type Bytes, concatenated } from "../bytes.js";
import { formatsStarting, SIGNATURE_LENGTH } from "../known-formats.js";
import { type Files, nodeFiles } from "./node-files.js";
import { gathered, type Loaded, namingLater, unreadable } from "./streams.js";

/** A large file that is left where it is, since its format is read in slices. */
export interface OnDisk {
  name: string;
  path: string | URL;
}

const LARGEST_READ_WHOLE = 16e6;
const PIPE_STEP = 2 ** 16;
/** A read takes at least so many bytes, so that values that lie close together cost one system call. */
const LEAST_READ = 4096;

function files(): Files {
  const found = nodeFiles();
  if (!found) throw badFile("only Node can open a file by its path; use loadTable with a URL or a File");
  return found;
}

function targetOf(path: string | URL): string | URL {
  return /^file:/i.test(String(path)) ? new URL(path) : path;
}

function refusalOf(error: unknown): ForcingsError {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return badFile("this is a folder; name a file in it");
  if (code !== "ENOENT") return unreadable(error, "check the path and its permissions");
  return badFile(`there is no such file; check the path (a relative one starts from ${globalThis.process.cwd()})`);
}

function refusing<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw refusalOf(error);
  }
}

/** The size of a plain file. That of a pipe or a device is not known before its end. */
function sizeOf(target: string | URL): number | undefined {
  const status = files().statSync(target);
  return status.isFile() ? status.size : undefined;
}

function* chunksOfPipe(target: string | URL): Generator<Uint8Array> {
  const handle = files().openSync(target, "r");
  try {
    const buffer = new Uint8Array(PIPE_STEP);
    for (let length = files().readSync(handle, buffer); length > 0; length = files().readSync(handle, buffer)) {
      yield buffer.slice(0, length);
    }
  } finally {
    files().closeSync(handle);
  }
}

function contentOf(target: string | URL): Uint8Array {
  const size = sizeOf(target);
  if (size === undefined) return concatenated(chunksOfPipe(target));
  checkSize(size);
  return files().readFileSync(target);
}

/** Reads a file at once, by its path or `file:` URL. */
export function fileSource(path: string | URL): Loaded & { name: string } {
  const name = String(path);
  return { name, content: naming(name, () => refusing(() => contentOf(targetOf(path)))) };
}

/** Reads a file, unless it is large and can be read in slices. It waits for a pipe without holding the thread. */
export function openPath(path: string | URL, signal?: AbortSignal): Promise<Loaded | OnDisk> {
  const name = String(path);
  return namingLater(name, async () => {
    try {
      const target = targetOf(path);
      const size = sizeOf(target);
      if (size === undefined) return { name, content: await gathered(files().createReadStream(target, { signal })) };
      const isSliced = async (bytes: Bytes) => formatsStarting(bytes.read(0, SIGNATURE_LENGTH))[0]?.isSliced;
      if (size > LARGEST_READ_WHOLE && (await withBytesOnDisk(target, isSliced))) return { name, path: target };
      return { name, content: contentOf(target) };
    } catch (error) {
      throw refusalOf(error);
    }
  });
}

/** Keeps a file open while `use` reads parts of it. */
export async function withBytesOnDisk<Result>(
  path: string | URL,
  use: (bytes: Bytes) => Promise<Result>,
): Promise<Result> {
  const handle = refusing(() => files().openSync(path, "r"));
  try {
    const { size } = files().fstatSync(handle);
    let last = { start: 0, bytes: new Uint8Array(0) };
    const read = (start: number, length: number) => {
      if (start < last.start || start + length > last.start + last.bytes.length) {
        const bytes = new Uint8Array(Math.max(0, Math.min(Math.max(length, LEAST_READ), size - start)));
        const filled = refusing(() => files().readSync(handle, bytes, 0, bytes.length, start));
        if (filled < bytes.length) throw badFile("the file shrank while it was read; try again once it is written");
        last = { start, bytes };
      }
      return last.bytes.subarray(start - last.start, start - last.start + length);
    };
    return await use({ size, read });
  } finally {
    files().closeSync(handle);
  }
}
