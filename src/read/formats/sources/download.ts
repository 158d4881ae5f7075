// Files by their URLs. A URL's password and query may be secrets, and messages end up in logs, so none holds them.
import { ForcingsError } from "../../../errors.js";
import { badFile, checkSize } from "../../source.js";
import { nodeFiles } from "./node-files.js";
import { gathered, type Loaded, namingLater } from "./streams.js";

interface Request {
  address: string;
  headers: Record<string, string>;
  signal?: AbortSignal;
}

/** The content codings that Node's fetch unpacks, and their decoders in node:zlib. */
const DECODERS = {
  gzip: "createGunzip",
  "x-gzip": "createGunzip",
  deflate: "createInflate",
  br: "createBrotliDecompress",
} as const;

/** node:http sends none of these by itself, and some servers refuse a request without them. */
const NODE_HEADERS = { accept: "*/*", "accept-encoding": "identity", "user-agent": "forcings" };

export function download(address: string, signal?: AbortSignal): Promise<Loaded> {
  const url = parsed(address);
  const name = nameOf(address, url);
  return namingLater(name, async () => {
    try {
      return { name, content: await fetched(requestOf(address, url, signal)) };
    } catch (error) {
      if (error instanceof ForcingsError) throw error;
      throw badFile(`the file cannot be read (${reasonOf(error)}); check the address and the connection`);
    }
  });
}

/** The address as a URL, or undefined for a path that is relative to a page, which fetch resolves itself. */
function parsed(address: string): URL | undefined {
  try {
    return new URL(address, address.startsWith("//") ? globalThis.location?.href : undefined);
  } catch {
    if (!/^[a-z][a-z\d+.-]*:|^\/\//i.test(address)) return undefined;
    throw badFile("the address is not a valid URL; check it, and percent-encode such signs as # and / in a password");
  }
}

function nameOf(address: string, url: URL | undefined): string | undefined {
  if (!url) return address.replace(/[?#].*/s, "");
  if (url.protocol === "data:") return undefined;
  return `${url.protocol}${url.host && "//"}${url.host}${url.pathname}`;
}

/** The platform's own messages may quote the URL, so only a code or plain words are passed on. */
function reasonOf(error: unknown): string {
  const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  const words = /^[a-z ]+\.?$/i.test(message) ? message : undefined;
  return words ?? (typeof code === "string" ? code : "the request failed");
}

function requestOf(address: string, url: URL | undefined, signal?: AbortSignal): Request {
  const headers: Request["headers"] = nodeFiles() ? NODE_HEADERS : {};
  if (!url?.username && !url?.password) return { address, headers, signal };
  // A parsed URL has every other byte percent-encoded, and btoa takes one character for each byte.
  const credentials = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const bare = Object.assign(new URL(url), { username: "", password: "" });
  return { address: bare.href, headers: { ...headers, authorization: `Basic ${btoa(credentials)}` }, signal };
}

function checkAnswer(status: number, length: string | null | undefined): void {
  // 206 is a part of the file.
  if (status < 200 || status > 299 || status === 206) {
    const remedy = status === 401 || status === 403 ? "check the address and its credentials" : "check the address";
    throw badFile(`the server answered with status ${status}; ${remedy}`);
  }
  checkSize(Number(length));
}

async function fetched(request: Request): Promise<Uint8Array> {
  const response = await fetch(request.address, { headers: request.headers, signal: request.signal });
  const reader = response.body?.getReader();
  const stop = () => reader?.cancel().catch(() => undefined);
  try {
    checkAnswer(response.status, response.headers.get("content-length"));
    const isPacked = /gzip|deflate|br|zstd/i.test(response.headers.get("content-encoding") ?? "");
    if (!(isPacked && nodeFiles() && response.url)) return await gathered(chunksOfBody(reader));
    stop();
    return await fetchedStrictly(new URL(response.url), request);
  } finally {
    stop();
  }
}

/** Safari cannot iterate over a stream. */
async function* chunksOfBody(reader?: ReadableStreamDefaultReader<Uint8Array>): AsyncGenerator<Uint8Array> {
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) yield part.value;
}

/**
 * Node's fetch takes half of a compressed response for all of it, and hides its raw bytes. So where a server
 * compresses although we asked it not to, we ask again through node:http, and unpack the answer ourselves.
 */
async function fetchedStrictly(url: URL, { address, headers, signal }: Request): Promise<Uint8Array> {
  const builtin = globalThis.process.getBuiltinModule;
  const { get } = url.protocol === "https:" ? builtin("node:https") : builtin("node:http");
  // Credentials do not follow a redirect to another server.
  const { authorization: _, ...anonymous } = headers;
  const options = { headers: url.origin === new URL(address).origin ? headers : anonymous, signal };
  const response = await new Promise<import("node:http").IncomingMessage>((resolve, reject) => {
    get(url, options, resolve).on("error", reject);
  });
  try {
    checkAnswer(response.statusCode ?? 0, response.headers["content-length"]);
    let body = await gathered(response);
    const codings = response.headers["content-encoding"]?.toLowerCase().match(/[\w-]+/g) ?? [];
    for (const coding of codings.filter((each) => each !== "identity").reverse())
      body = await decoded(body, coding, signal);
    return body;
  } finally {
    response.destroy();
  }
}

async function decoded(packed: Uint8Array, coding: string, signal?: AbortSignal): Promise<Uint8Array> {
  if (!Object.hasOwn(DECODERS, coding)) throw badFile(`the server sends it as ${coding}; download it first`);
  const builtin = globalThis.process.getBuiltinModule;
  // Some servers leave zlib's header off. Its first four bits name the method, which is 8.
  const isRaw = coding === "deflate" && (packed[0] & 15) !== 8;
  const decoder = builtin("node:zlib")[isRaw ? "createInflateRaw" : DECODERS[coding as keyof typeof DECODERS]]();
  if (signal) builtin("node:stream").addAbortSignal(signal, decoder);
  return gathered(decoder.end(packed)).catch((error) => {
    if (error instanceof ForcingsError) throw error;
    throw badFile(`the server's ${coding} stream is cut short or spoilt; try again, or download it first`);
  });
}
