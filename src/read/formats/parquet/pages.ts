import type { FileMetaData } from "hyparquet";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { checkSize } from "../../source.js";
import { crc32 } from "../archives/crc32.js";
import { type Bytes, viewOf } from "../bytes.js";

/** hyparquet trusts the size that each page claims, and does not test a page's checksum. So both are tested first. */
export function checkPages(bytes: Bytes, { row_groups }: FileMetaData): void {
  let size = 0;
  for (const { meta_data: column } of row_groups.flatMap((group) => group.columns)) {
    if (!column) throw new Error("a column is not described");
    const start = Number(column.dictionary_page_offset || column.data_page_offset);
    const chunk = bytes.read(start, Number(column.total_compressed_size));
    const reader = { view: viewOf(chunk), offset: 0 };
    for (let values = 0; values < column.num_values; ) {
      // The fields of PageHeader in parquet.thrift. A dictionary has neither kind of header for data.
      const header = deserializeTCompactProtocol(reader);
      const { field_2: unpackedSize, field_3: packedSize, field_4: crc } = header;
      if (!(unpackedSize >= 0 && packedSize >= 0)) throw new Error("a page is broken");
      size += unpackedSize;
      checkSize(size);
      const page = chunk.subarray(reader.offset, reader.offset + packedSize);
      if (crc !== undefined && crc32(page) !== crc >>> 0) throw new Error("a page's checksum is wrong");
      reader.offset += packedSize;
      values += (header.field_5 ?? header.field_8)?.field_1 ?? 0;
      if (values > column.num_values) throw new Error("a page has more values than its column");
    }
  }
}
