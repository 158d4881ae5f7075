// The codecs beside Snappy, which hyparquet has itself. They are large, so they load only for a file that uses one.
import type { Compressors } from "hyparquet";
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from "hyparquet-compressors";

export const CODECS: Compressors = {
  BROTLI: decompressBrotli,
  GZIP: decompressGzip,
  LZ4: decompressLz4,
  // It fails on an empty block, which is the dictionary of a column with no values.
  LZ4_RAW: (packed, size) => (size === 0 ? new Uint8Array(0) : decompressLz4Raw(packed, size)),
  ZSTD: (packed) => decompressZstd(packed),
};
