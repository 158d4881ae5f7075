import { ForcingsError, show } from "../../errors.js";
import { badFile, type Content, checkSize } from "../source.js";

const SAVE_AS_CSV = "save the table as CSV";

/** What a file is, by its first bytes. */
const SIGNATURES: readonly (readonly [start: string, kind: string, remedy: string])[] = [
  ["PK\x03\x04", "a workbook (.xlsx, .ods) or a zip archive", SAVE_AS_CSV],
  ["\xd0\xcf\x11\xe0", "a workbook (.xls)", SAVE_AS_CSV],
  ["\x1f\x8b", "compressed with gzip", `unpack it, or ${SAVE_AS_CSV}`],
  ["%PDF-", "a PDF document", SAVE_AS_CSV],
  ["\x89HDF", "in HDF5 or NetCDF format", SAVE_AS_CSV],
  ["CDF\x01", "in NetCDF format", SAVE_AS_CSV],
  ["CDF\x02", "in NetCDF format", SAVE_AS_CSV],
];

const HEAD_LENGTH = 4096;

/** A file's text, without byte-order marks or padding at its end, and with every line ended by LF or CRLF. */
export function decode(content: Content, encoding: string | undefined, notes: string[]): string {
  if (typeof content === "string") checkSize(content.length);
  const text = trimPadding(typeof content === "string" ? content : decodeBytes(bytesOf(content), encoding, notes));
  checkIsText(text.slice(0, HEAD_LENGTH));
  // Files that were joined end to end have marks in the middle.
  return text.replaceAll("\ufeff", "").replace(/\r\r\n|\r(?!\n)/g, "\n");
}

function bytesOf(content: Exclude<Content, string>): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  // Unlike instanceof, this knows a buffer from another frame or context.
  if (Object.prototype.toString.call(content) === "[object ArrayBuffer]") return new Uint8Array(content);
  throw new ForcingsError(
    "bad-data",
    `the file's content is ${show(content)}; pass text or bytes, or use loadTable for a path, URL or Blob`,
  );
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, notes: string[]): string {
  checkSize(bytes.length);
  const head = bytes.subarray(0, HEAD_LENGTH);
  checkSignature(String.fromCharCode(...head.subarray(0, 8)));
  const known = encoding ?? utf16Order(head);
  if (known !== undefined) return decodeAs(known, bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) {
      notes.push("the file is marked as UTF-8 but has other bytes in it, which were read as \ufffd");
      return decodeAs("utf-8", bytes);
    }
    notes.push("the file is not UTF-8, so it was read as Windows-1252; if names look wrong, set option encoding");
    return decodeAs("windows-1252", bytes);
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses such signs as € and ‰.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-16 shows in its mark, or else in the zero that every digit has for one of its two bytes. */
function utf16Order(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Loggers fill a file's last block with NUL, and DOS ends a file with Ctrl-Z. */
function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end);
}

function checkSignature(start: string): void {
  const found = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (found) throw badFile(`the file is ${found[1]}, which is binary and not text; ${found[2]}`);
}

function checkIsText(head: string): void {
  checkSignature(head);
  const controls = head.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  if (controls > 2 && controls > head.length / 20) {
    throw badFile(`the file is binary and not text; ${SAVE_AS_CSV}, or set option encoding if it is text`);
  }
  if (/^\s*<(?:!doctype|html|\?xml|table)/i.test(head)) throw badFile(`the file is HTML or XML; ${SAVE_AS_CSV}`);
  if (/^\s*(?:\[\s*[[{]|\{\s*")/.test(head)) throw badFile(`the file is JSON; ${SAVE_AS_CSV}`);
}
