// hyparquet trusts what each page says of itself, and does not test its checksum. A spoilt page can then keep it busy
// for ever, or fill the memory. So the pages are tested first (parquet.thrift, and Encodings.md of parquet-format).
import type { ColumnMetaData, Compressors, FileMetaData } from "hyparquet";
import { Encodings } from "hyparquet/src/constants.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { deserializeTCompactProtocol, readVarInt } from "hyparquet/src/thrift.js";
import { checkSize } from "../../source.js";
import { crc32 } from "../archives/crc32.js";
import { type Bytes, viewOf } from "../bytes.js";

export const PARQUET_CONTENT = "the Parquet file's content";

/** A page of values, with what its header says. */
interface Page {
  stored: Uint8Array;
  unpackedSize: number;
  count: number;
  encoding: string;
  /** Only a page of version 2 has these. Its levels tell which values are null, and are never compressed. */
  levels?: { start: number; end: number; isRestPacked: boolean };
}

function checkCounts(...counts: unknown[]): void {
  if (!counts.every((count) => typeof count === "number" && count >= 0)) throw new Error("a page is broken");
}

/** The pages of values in one chunk of a column. `countSize` gets the size of each page, a dictionary's too. */
function* pagesOf(bytes: Bytes, column: ColumnMetaData, countSize: (size: number) => void): Generator<Page> {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const chunk = bytes.read(start, Number(column.total_compressed_size));
  const reader = { view: viewOf(chunk), offset: 0 };
  for (let values = 0; values < column.num_values; ) {
    const header = deserializeTCompactProtocol(reader);
    const { field_2: unpackedSize, field_3: packedSize, field_4: crc, field_5: first, field_8: second } = header;
    checkCounts(unpackedSize, packedSize);
    countSize(unpackedSize);
    const stored = chunk.subarray(reader.offset, reader.offset + packedSize);
    if (crc !== undefined && crc32(stored) !== crc >>> 0) throw new Error("a page's checksum is wrong");
    reader.offset += packedSize;
    if (!first && !second) continue;
    const count = (first ?? second).field_1;
    checkCounts(count);
    values += count;
    if (values > column.num_values) throw new Error("a page has more values than its column");
    if (!second) {
      yield { stored, unpackedSize, count, encoding: Encodings[first.field_2] };
      continue;
    }
    const { field_2: nulls, field_4: encoding, field_5: length, field_6: offset, field_7: isPacked = true } = second;
    checkCounts(nulls, length, offset);
    const levels = { start: offset, end: offset + length, isRestPacked: isPacked };
    yield { stored, unpackedSize, count, encoding: Encodings[encoding], levels };
  }
}

/** Refuses a run that repeats one value more often than the page has values, which hyparquet would write out. */
function checkRuns(runs: Uint8Array, bitWidth: number, count: number): void {
  const reader = { view: viewOf(runs), offset: 0 };
  for (let seen = 0; seen < count && reader.offset < runs.length; ) {
    const header = readVarInt(reader);
    const [length, isPacked] = [header >>> 1, (header & 1) === 1];
    if (header < 0 || (!isPacked && length > count)) throw new Error("a page's values are broken");
    seen += isPacked ? 8 * length : length;
    reader.offset += isPacked ? length * bitWidth : Math.ceil(bitWidth / 8);
  }
}

function checkValues(page: Page, isOptional: boolean, unpack: (packed: Uint8Array, size: number) => Uint8Array): void {
  const { stored, unpackedSize, count, encoding, levels } = page;
  const hasIndexes = encoding?.endsWith("DICTIONARY");
  let values: Uint8Array;
  if (levels) {
    checkRuns(stored.subarray(levels.start, levels.end), 1, count);
    values = stored.subarray(levels.end);
    if (hasIndexes && levels.isRestPacked && values.length > 0) values = unpack(values, unpackedSize - levels.end);
  } else {
    values = unpack(stored, unpackedSize);
    const end = isOptional ? 4 + viewOf(values).getUint32(0, true) : 0;
    checkRuns(values.subarray(4, end), 1, count);
    values = values.subarray(end);
  }
  if (hasIndexes) checkRuns(values.subarray(1), values[0], count);
}

/** Tests the pages of the columns in `isOptional`, which tells whether each may hold nulls. */
export function checkPages(
  bytes: Bytes,
  { row_groups }: FileMetaData,
  isOptional: Map<string, boolean>,
  compressors?: Compressors,
): void {
  let total = 0;
  const countSize = (size: number) => {
    total += size;
    checkSize(total, PARQUET_CONTENT);
  };
  for (const { columns, num_rows } of row_groups) {
    for (const { meta_data: column } of columns) {
      if (!column) throw new Error("a column is not described");
      const mayBeNull = isOptional.get(column.path_in_schema[0]);
      if (mayBeNull === undefined) continue;
      if (column.num_values !== num_rows) throw new Error("its counts of rows disagree");
      const unpack = (packed: Uint8Array, size: number) => decompressPage(packed, size, column.codec, compressors);
      for (const page of pagesOf(bytes, column, countSize)) checkValues(page, mayBeNull, unpack);
    }
  }
}
