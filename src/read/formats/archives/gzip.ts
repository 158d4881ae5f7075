// RFC 1952. A file is one or more members, each of which ends with the checksum and the size of its content.
import { Gunzip } from "fflate";
import { type Bytes, viewOf } from "../bytes.js";
import type { Archive } from "../format.js";
import { crc32 } from "./crc32.js";
import { inflating } from "./inflating.js";

const DEFLATE = 8;
const TRAILER_LENGTH = 8;
/** So many zeros may be left after the last member. fflate would take four for the start of another. */
const MOST_ZEROS_KEPT = 3;

export function open(bytes: Bytes): Archive {
  return { entries: [{ name: "", about: "", chunks: () => chunksOf(bytes.read(0, bytes.size)) }] };
}

function* chunksOf(file: Uint8Array): Generator<Uint8Array> {
  const view = viewOf(file);
  let [crc, size, lastStart] = [0, 0, 0];
  const isTrailer = (end: number) =>
    end >= TRAILER_LENGTH &&
    end <= file.length &&
    view.getUint32(end - TRAILER_LENGTH, true) === crc &&
    view.getUint32(end - TRAILER_LENGTH / 2, true) === size;

  const gunzip = new Gunzip();
  gunzip.onmember = (start) => {
    if (!isTrailer(start)) throw new Error("a checksum is wrong");
    [crc, size, lastStart] = [0, 0, start];
  };
  // Tapes and some loggers pad a file with zeros. The last trailer may end in zeros too.
  let end = file.length;
  while (file[end - 1] === 0) end--;
  yield* inflating(gunzip, file.subarray(0, end + MOST_ZEROS_KEPT), (chunk) => {
    crc = crc32(chunk, crc);
    size += chunk.length;
  });
  // fflate stops without an error in a header that is cut short. That looks like an empty member, whose trailer is all
  // zeros, so a further member's start tells the two apart.
  const rest = file.subarray(lastStart + 1);
  const isStart = (byte: number, at: number) => byte === 0x1f && rest[at + 1] === 0x8b && rest[at + 2] === DEFLATE;
  if (size === 0 && rest.some(isStart)) throw new Error("a header is broken");
  for (let zeros = 0; zeros <= TRAILER_LENGTH + 1; zeros++) if (isTrailer(end + zeros)) return;
  throw new Error("its checksum is wrong or missing");
}
