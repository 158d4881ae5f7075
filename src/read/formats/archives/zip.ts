import { Inflate } from "fflate";
import { show } from "../../../errors.js";
import { badFile, checkSize } from "../../source.js";
import { type Bytes, showSize, viewOf } from "../bytes.js";
import type { Archive } from "../format.js";
import { crc32 } from "./crc32.js";
import { inflating } from "./inflating.js";
import { directoryOf, type ZipRecord } from "./zip-directory.js";

const [STORED, DEFLATED] = [0, 8];
const LOCAL_HEADER_LENGTH = 30;
const STORED_STEP = 2 ** 20;

/** Folders, and the files that macOS and Windows leave in them. */
const NOT_DATA = /\/$|^__MACOSX\/|(?:^|\/)(?:\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/;

export function open(bytes: Bytes): Archive {
  const records = directoryOf(bytes).filter(({ name }) => !NOT_DATA.test(name));
  const entries = records.map((record) => ({
    name: record.name,
    about: showSize(record.size),
    chunks: () => chunksOfEntry(bytes, record),
  }));
  return { entries };
}

/** Unpacks an entry, never past the size that it claims. */
export function* chunksOfEntry(bytes: Bytes, record: ZipRecord): Generator<Uint8Array> {
  const { name, method, offset } = record;
  if (record.isEncrypted) throw badFile(`zip entry ${show(name)} is encrypted; unpack it with its password first`);
  if (method !== STORED && method !== DEFLATED) {
    throw badFile(`zip entry ${show(name)} is packed by method ${method} and not by deflate; unpack it first`);
  }
  checkSize(record.size, "the zip file's content");
  const header = viewOf(bytes.read(offset, LOCAL_HEADER_LENGTH));
  const start = offset + LOCAL_HEADER_LENGTH + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = bytes.read(start, record.packedSize);
  let [crc, size] = [0, 0];
  for (const chunk of method === STORED ? stepsOf(packed) : inflating(new Inflate(), packed)) {
    size += chunk.length;
    if (size > record.size) throw new Error(`${show(name)} is larger than it claims`);
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size !== record.size || crc !== record.crc) throw new Error(`the checksum of ${show(name)} is wrong`);
}

function* stepsOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += STORED_STEP) yield bytes.subarray(start, start + STORED_STEP);
}
