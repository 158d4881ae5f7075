// Classic NetCDF: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with 64-bit sizes too. It follows "File Format
// Specifications" in the NetCDF User's Guide. netcdfjs reads only whole files of under 4 GB, and not CDF-5.
import { type Bytes, viewOf } from "../bytes.js";
import type { ColumnStore } from "../format.js";
import { storeOf } from "./columns-over-time.js";
import {
  type Dimension,
  NUMBER_ARRAYS,
  type Numbers,
  product,
  type Range,
  textOfBytes,
  type Variable,
} from "./variables.js";

/** By their codes, from 1. */
const TYPES = [
  "int8",
  "char",
  "int16",
  "int32",
  "float32",
  "float64",
  "uint8",
  "uint16",
  "uint32",
  "int64",
  "uint64",
] as const;
type Type = (typeof TYPES)[number];

const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
/** No name or attribute of a sound file is longer. */
const LONGEST_FIELD = 2 ** 26;

const arrayOf = (type: Type) => NUMBER_ARRAYS[type === "char" ? "uint8" : type];
const widthOf = (type: Type) => arrayOf(type).BYTES_PER_ELEMENT;
const padded = (length: number) => 4 * Math.ceil(length / 4);

/** Turns big-endian bytes into numbers, in place. Every platform that runs JavaScript is little-endian. */
function numbersOf(bytes: Uint8Array<ArrayBuffer>, type: Type): Numbers {
  const width = widthOf(type);
  for (let start = 0; start < bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return new (arrayOf(type))(bytes.buffer);
}

/** Walks through the fields of the header. */
class HeaderReader {
  private at = 0;
  private readonly version: number;

  constructor(private readonly bytes: Bytes) {
    this.version = this.take(4)[3];
  }

  private take(length: number): Uint8Array {
    if (length > LONGEST_FIELD || this.at + length > this.bytes.size) throw new Error("its header does not end");
    const taken = this.bytes.read(this.at, length);
    this.at += padded(length);
    return taken;
  }

  private integer(isWide = false): number {
    const high = isWide ? this.integer() * 2 ** 32 : 0;
    return high + viewOf(this.take(4)).getUint32(0);
  }

  count(): number {
    return this.integer(this.version === 5);
  }

  /** The number of records, unless the file was written as a stream. All bits are then set. */
  recordCount(): number | undefined {
    const count = this.count();
    return count === (this.version === 5 ? 2 ** 64 : 2 ** 32 - 1) ? undefined : count;
  }

  offset(): number {
    return this.integer(this.version > 1);
  }

  name(): string {
    const name = textOfBytes(this.take(this.count()));
    if (name === "") throw new Error("its header is broken");
    return name;
  }

  type(): Type {
    const type = TYPES[this.integer() - 1];
    if (!type) throw new Error("its header is broken");
    return type;
  }

  repeated<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    const count = this.count();
    if (count > LONGEST_FIELD / 4) throw new Error("its header is broken");
    while (items.length < count) items.push(item());
    return items;
  }

  list<Item>(kind: keyof typeof TAGS, item: () => Item): Item[] {
    const tag = this.integer();
    if (tag !== TAGS[kind] && tag !== 0) throw new Error("its header is broken");
    return this.repeated(item);
  }

  attributes(): Variable["attributes"] {
    const attribute = () => {
      const [name, type] = [this.name(), this.type()];
      const bytes = new Uint8Array(this.take(this.count() * widthOf(type)));
      return [name, type === "char" ? textOfBytes(bytes) : numbersOf(bytes, type)] as const;
    };
    return new Map(this.list("attributes", attribute));
  }
}

export function open(bytes: Bytes): ColumnStore {
  const header = new HeaderReader(bytes);
  const recordCount = header.recordCount();
  const dimensions = header.list("dimensions", (): Dimension => ({ name: header.name(), size: header.count() }));
  const unlimited = dimensions.find(({ size }) => size === 0);
  header.attributes();
  const stored = header.list("variables", () => {
    const name = header.name();
    const own = header.repeated(() => dimensions[header.count()]);
    const [attributes, type] = [header.attributes(), header.type()];
    // The stated size overflows for large variables, so it is worked out instead.
    header.count();
    const isRecord = own.length > 0 && own[0] === unlimited;
    const length = widthOf(type) * product(own.slice(isRecord ? 1 : 0).map(({ size }) => size));
    return { name, dimensions: own, attributes, type, isRecord, length, begin: header.offset() };
  });

  // A record holds one step of each variable along the unlimited dimension, padded unless there is only one.
  const inRecords = stored.filter(({ isRecord }) => isRecord);
  const recordLength = inRecords.reduce((sum, { length }) => sum + (inRecords.length > 1 ? padded(length) : length), 0);
  if (unlimited && inRecords.length > 0) {
    unlimited.size = recordCount ?? Math.ceil((bytes.size - inRecords[0].begin) / recordLength);
  }

  const variables = stored.map(({ isRecord, length, begin, ...variable }): Variable => {
    const sizes = variable.dimensions.map(({ size }) => size);
    const strides = sizes.map((_, i) =>
      i === 0 && isRecord ? recordLength : widthOf(variable.type) * product(sizes.slice(i + 1)),
    );
    const end = begin + length + (isRecord ? (sizes[0] - 1) * recordLength : 0);
    if (end > bytes.size && product(sizes) > 0) throw new Error(`it has ${bytes.size} bytes of ${end} or more`);
    return { ...variable, read: (ranges) => sliceOf(bytes, { begin, strides, type: variable.type }, ranges) };
  });
  return storeOf({ dimensions, variables });
}

/** Where a variable's values lie: the first, and the bytes from one to the next along each dimension. */
interface Placement {
  begin: number;
  strides: number[];
  type: Type;
}

function sliceOf(bytes: Bytes, { begin, strides, type }: Placement, ranges: Range[]): Numbers {
  const slice = new Uint8Array(widthOf(type) * product(ranges.map(({ count }) => count)));
  // The last dimensions make one run of bytes for as long as they leave no gaps.
  let [outer, run] = [ranges.length, widthOf(type)];
  while (outer > 0 && (strides[outer - 1] === run || ranges[outer - 1].count === 1)) run *= ranges[--outer].count;
  let filled = 0;
  function copy(dimension: number, at: number): void {
    if (dimension === outer) {
      slice.set(bytes.read(at, run), filled);
      filled += run;
    } else for (let i = 0; i < ranges[dimension].count; i++) copy(dimension + 1, at + i * strides[dimension]);
  }
  const first = ranges.reduce((at, { start }, i) => at + start * strides[i], begin);
  copy(0, first);
  return numbersOf(slice, type);
}
