import { ForcingsError, show } from "../../errors.js";
import { option, type Phrase, say } from "../../message.js";
import { badFile, type Content, checkSize } from "../source.js";
import { SAVE_AS_CSV, whyNotText } from "./known-formats.js";

/** So many bytes tell whether a file is text. */
export const HEAD_LENGTH = 4096;
/** Bytes decoded at a time. Node's decoder fails on hundreds of megabytes at once, or takes four times their size. */
const SLICE_LENGTH = 2 ** 18;

/** A file's text, without byte-order marks or padding at its end, and with every line ended by LF or CRLF. */
export function decode(content: Content, encoding: string | undefined, notes: Phrase[]): string {
  if (typeof content === "string") checkSize(content.length);
  const padded = typeof content === "string" ? content : decodeBytes(bytesOf(content), encoding, notes);
  const text = trimPadding(padded, notes);
  checkIsText(text.slice(0, HEAD_LENGTH));
  // Files that were joined end to end have marks in the middle.
  const unmarked = text.replaceAll("\ufeff", "");
  return unmarked.includes("\r") ? unmarked.replace(/\r\r\n|\r(?!\n)/g, "\n") : unmarked;
}

export function bytesOf(content: Exclude<Content, string>): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  // Unlike instanceof, this knows a buffer from another frame or context.
  if (Object.prototype.toString.call(content) === "[object ArrayBuffer]") return new Uint8Array(content);
  throw new ForcingsError(
    "bad-data",
    `the file's content is ${show(content)}; pass text or bytes, or use loadTable for a path, URL or Blob`,
  );
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, notes: Phrase[]): string {
  checkSize(bytes.length);
  const head = bytes.subarray(0, HEAD_LENGTH);
  checkSignature(head);
  const known = encoding ?? utf16Order(head);
  if (known !== undefined) return decodeAs(known, bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) {
      notes.push("the file is marked as UTF-8 but has other bytes in it, which were read as \ufffd");
      return decodeAs("utf-8", bytes);
    }
    notes.push(
      say`the file is not UTF-8, so it was read as Windows-1252; if names look wrong, set ${option("encoding")}`,
    );
    return decodeAs("windows-1252", bytes);
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  const slices: string[] = [];
  for (let start = 0; start < bytes.length; start += SLICE_LENGTH) {
    // Even a short file must stream, or Node 20 takes Windows-1252 for Latin-1 and loses such signs as € and ‰.
    slices.push(decoder.decode(bytes.subarray(start, start + SLICE_LENGTH), { stream: true }));
  }
  return [...slices, decoder.decode()].join("");
}

/** UTF-16 is known by its byte-order mark, or else by the zero in every other byte of digits and Latin letters. */
function utf16Order(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Loggers fill a file's last block with NUL, and DOS ends a file with Ctrl-Z. */
function trimPadding(text: string, notes: Phrase[]): string {
  let end = text.length;
  let hasEndMark = false;
  for (let i = end - 1; i >= 0 && "\0\x1a\r\n".includes(text[i]); i--) {
    if (text[i] === "\0" || text[i] === "\x1a") end = i;
    if (text[i] === "\x1a") hasEndMark = true;
  }
  if (hasEndMark) notes.push("dropped the Ctrl-Z that ends the file");
  return text.slice(0, end);
}

function checkSignature(head: Uint8Array): void {
  const reason = whyNotText(head);
  if (reason) throw badFile(reason);
}

function checkIsText(head: string): void {
  // A binary file may have been read as a string.
  checkSignature(new Uint8Array(head.length).map((_, i) => Math.min(head.charCodeAt(i), 255)));
  const controls = head.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  if (controls > 2 && controls > head.length / 20) {
    throw badFile(say`the file is binary and not text; ${SAVE_AS_CSV}, or set ${option("encoding")} if it is text`);
  }
  if (/^\s*<(?:!doctype|html|\?xml|table)/i.test(head)) throw badFile(`the file is HTML or XML; ${SAVE_AS_CSV}`);
}
