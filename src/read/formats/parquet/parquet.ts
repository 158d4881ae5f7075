import {
  type FileMetaData,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { show } from "../../../errors.js";
import { DAY } from "../../../frames/calendar.js";
import type { Phrase } from "../../../message.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { ReadSettings } from "../../read-options.js";
import { BYTES_PER_VALUE, badFile, checkSize, checkWidth } from "../../source.js";
import type { Bytes } from "../bytes.js";
import type { ColumnStore } from "../format.js";
import { pauser } from "../pauses.js";
import { checkPages, PARQUET_CONTENT } from "./pages.js";
import { asInPandas } from "./pandas.js";

type Kind = "numbers" | "dates" | "times of day" | "text" | "nested or binary values";

/** Stamps as milliseconds. hyparquet's own `Date`s would lose what is finer, and take far more memory. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => millisecondsOf(count, 1n),
  timestampFromMicroseconds: (count) => millisecondsOf(count, 1000n),
  timestampFromNanoseconds: (count) => millisecondsOf(count, 1_000_000n),
  dateFromDays: (days) => days * DAY,
};

function millisecondsOf(count: bigint, perMillisecond: bigint): number {
  return Number(count / perMillisecond) + Number(count % perMillisecond) / Number(perMillisecond);
}

/** Files name a column's type in an older way, a newer way, or both. */
function kindOf({ element, children }: SchemaTree): Kind {
  const meaning = element.logical_type?.type ?? element.converted_type ?? "";
  if (children.length > 0 || element.repetition_type === "REPEATED") return "nested or binary values";
  if (/^(?:TIMESTAMP|DATE)/.test(meaning) || element.type === "INT96") return "dates";
  if (meaning.startsWith("TIME")) return "times of day";
  if (element.type === "BOOLEAN" || /^(?:STRING|UTF8|ENUM|UUID)$/.test(meaning)) return "text";
  if (!element.type?.endsWith("BYTE_ARRAY") || meaning === "DECIMAL" || meaning === "FLOAT16") return "numbers";
  return element.type === "BYTE_ARRAY" && meaning === "" ? "text" : "nested or binary values";
}

/** hyparquet knows dates and decimals only by their older names. */
function addOlderType(element: SchemaElement): void {
  const type = element.logical_type;
  if (type?.type === "DATE") element.converted_type = "DATE";
  if (type?.type === "DECIMAL") Object.assign(element, { converted_type: "DECIMAL", scale: type.scale });
}

/** DuckDB can store these in 33 bits, of which hyparquet 1.33 reads 32 without a word. */
function checkUnsigned({ name, converted_type }: SchemaElement, { row_groups }: FileMetaData): void {
  if (converted_type !== "UINT_32") return;
  for (const { meta_data: column } of row_groups.flatMap((group) => group.columns)) {
    const isDelta = column?.path_in_schema[0] === name && column.encodings.includes("DELTA_BINARY_PACKED");
    if (!isDelta || Number(column.statistics?.max_value) < 2 ** 31) continue;
    const fault = `Parquet column ${show(name)} has large unsigned numbers in the delta encoding, which cannot be read`;
    throw badFile(`${fault}; write it again with 64 bits, or as Parquet version 1`);
  }
}

/** An empty column, and how to put a value that is not null into it. */
function columnOf(field: SchemaTree, rows: number): [TypedColumn, (row: number, value: unknown) => void] {
  const { name, type, logical_type: logical, converted_type: converted } = field.element;
  const kind = kindOf(field);
  if (kind === "numbers" || kind === "dates") {
    const values = new (type === "FLOAT" ? Float32Array : Float64Array)(rows).fill(NaN);
    // Stamps of the older types are in UTC, but for INT96, which does not tell.
    const isUtc = logical?.type === "TIMESTAMP" ? logical.isAdjustedToUTC : /^TIMESTAMP/.test(converted ?? "");
    const column: TypedColumn =
      kind === "dates" ? { name, kind: "instant", values, isUtc } : { name, kind: "number", values };
    return [column, (row, value) => (values[row] = Number(value))];
  }
  const values = Array<string>(rows).fill("");
  const unit = logical?.type === "TIME" ? logical.unit : converted === "TIME_MILLIS" ? "MILLIS" : "MICROS";
  const perMillisecond = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 }[unit];
  const clockText = (count: unknown) => new Date(Number(count) / perMillisecond).toISOString().slice(11, 23);
  const spell = kind === "text" ? String : clockText;
  return [{ name, kind: "text", values }, (row, value) => (values[row] = spell(value))];
}

export async function open(bytes: Bytes): Promise<ColumnStore> {
  const slice = (start: number, end = bytes.size) => new Uint8Array(bytes.read(start, end - start)).buffer;
  const file = { byteLength: bytes.size, slice };
  const metadata = await parquetMetadataAsync(file, { parsers: PARSERS });
  metadata.schema.forEach(addOlderType);
  const all = parquetSchema(metadata).children;
  const rows = Number(metadata.num_rows);

  async function read({ signal }: ReadSettings, notes: Phrase[]): Promise<{ columns: TypedColumn[] }> {
    const fields = all.filter((field) => kindOf(field) !== "nested or binary values");
    for (const field of all) {
      if (!fields.includes(field))
        notes.push(`left out column ${show(field.element.name)}, which has ${kindOf(field)}`);
    }
    checkWidth(fields.length);
    checkSize(BYTES_PER_VALUE * rows * fields.length, PARQUET_CONTENT);
    if (metadata.row_groups.reduce((sum, group) => sum + group.num_rows, 0n) !== metadata.num_rows) {
      throw new Error("its counts of rows disagree");
    }
    const codecs = metadata.row_groups.flatMap((group) => group.columns.map((column) => column.meta_data?.codec));
    if (codecs.includes("LZO")) throw badFile("the Parquet file is compressed with LZO; write it again with Snappy");
    const needsCodecs = codecs.some((codec) => codec !== "SNAPPY" && codec !== "UNCOMPRESSED");
    const compressors = needsCodecs ? (await import("./codecs.js")).CODECS : undefined;
    const isOptional = new Map(fields.map(({ element }) => [element.name, element.repetition_type !== "REQUIRED"]));
    checkPages(bytes, metadata, isOptional, compressors);

    const columns: TypedColumn[] = [];
    const pause = pauser(signal);
    for (const field of fields) {
      await pause();
      const { name } = field.element;
      checkUnsigned(field.element, metadata);
      const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
      const onChunk = (chunk: (typeof chunks)[number]) => chunks.push(chunk);
      await parquetRead({ file, metadata, compressors, parsers: PARSERS, columns: [name], onChunk });
      if (chunks.reduce((sum, { columnData }) => sum + columnData.length, 0) !== rows) {
        throw new Error(`column ${show(name)} does not have ${rows} rows`);
      }
      const [column, put] = columnOf(field, rows);
      for (const { rowStart, columnData } of chunks) {
        for (let i = 0; i < columnData.length; i++) {
          // A null comes as null. This is what an index past the end of a dictionary gives.
          if (columnData[i] === undefined) throw new Error(`column ${show(name)} lacks some of its values`);
          if (columnData[i] !== null) put(rowStart + i, columnData[i]);
        }
      }
      columns.push(column);
    }
    return { columns: asInPandas(columns, metadata, notes) };
  }
  return {
    contents: () => ({ variables: all.map((each) => ({ name: each.element.name, about: kindOf(each) })) }),
    read,
  };
}
