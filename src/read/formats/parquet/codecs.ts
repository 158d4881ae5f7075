// The codecs beside Snappy, which hyparquet has itself. They are large, so they load only for a file that uses one.
import { Decompress } from "fzstd";
import type { Compressors } from "hyparquet";
import { decompressBrotli, decompressGzip, decompressLz4, decompressLz4Raw } from "hyparquet-compressors";

/** The most history that a frame may ask for. It is what Zstandard's own decoder allows. */
const LARGEST_WINDOW = 2 ** 27;

/** Unpacks block by block, and stops as soon as the page is larger than it claims. */
function decompressZstd(packed: Uint8Array, size: number): Uint8Array {
  const page = new Uint8Array(size);
  let filled = 0;
  const stream = new Decompress((block) => {
    // fzstd has no option for this limit. It is about to fill the window, which it keeps in a private field.
    const window = (stream as unknown as { s?: { w?: Uint8Array } }).s?.w?.length ?? 0;
    if (window > Math.max(size, LARGEST_WINDOW)) throw new Error("a page needs too much memory to unpack");
    if (filled + block.length > size) throw new Error("a page is larger than it claims");
    page.set(block, filled);
    filled += block.length;
  });
  stream.push(packed, true);
  return page.subarray(0, filled);
}

export const CODECS: Compressors = {
  BROTLI: decompressBrotli,
  GZIP: decompressGzip,
  LZ4: decompressLz4,
  // It fails on an empty block, which is the dictionary of a column with no values.
  LZ4_RAW: (packed, size) => (size === 0 ? new Uint8Array(0) : decompressLz4Raw(packed, size)),
  ZSTD: decompressZstd,
};
