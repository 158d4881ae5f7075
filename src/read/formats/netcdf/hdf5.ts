// NetCDF-4 is HDF5 with conventions ("NetCDF-4 Format" in the NetCDF User's Guide). h5wasm reads the HDF5.
import type { Group, Dataset as Stored } from "h5wasm";
import { show } from "../../../errors.js";
import { badFile } from "../../source.js";
import type { Bytes } from "../bytes.js";
import type { ColumnStore } from "../format.js";
import { storeOf } from "./columns-over-time.js";
import { isBrokenHeap } from "./global-heap.js";
import {
  type Dataset,
  type Dimension,
  isNumeric,
  NUMBER_ARRAYS,
  type Numbers,
  type NumberType,
  product,
  type Range,
  textOfBytes,
  type Variable,
} from "./variables.js";

type Library = typeof import("h5wasm");

const CLASSES = { integer: 0, float: 1, string: 3, enumeration: 8 };
const UTF8 = 1;
/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. Any other filter is a plug-in. */
const LAST_BUILT_IN_FILTER = 6;
/** The attributes by which HDF5 links variables and dimensions. */
const LINKS = ["DIMENSION_LIST", "REFERENCE_LIST"];
/** A group may be linked into itself, so the walk needs an end. */
const DEEPEST_GROUP = 8;

let opened = 0;

async function loadLibrary(): Promise<Library> {
  let library: Library | undefined;
  try {
    // h5wasm's build for browsers runs in Node too. Its build for Node would need every file to be on disk.
    library = await import("h5wasm");
  } catch {
    // Refused below, as is the empty module that a bundler may put for a package that is not installed.
  }
  if (!library?.ready) throw badFile("the file is NetCDF-4, which needs the package h5wasm; run npm install h5wasm");
  return library;
}

export async function open(bytes: Bytes): Promise<ColumnStore> {
  const library = await loadLibrary();
  const module = await library.ready;
  // Otherwise a failed read is printed, and gives whatever was in memory.
  module.activate_throwing_error_handler();

  // h5wasm opens files only in Emscripten's own file system, so it gets one there whose reads come to us.
  const path = `/forcings-${opened++}.nc`;
  module.FS.writeFile(path, "");
  const { node } = module.FS.lookupPath(path, {}) as unknown as { node: { stream_ops: object; usedBytes: number } };
  const read = (_: unknown, heap: Int8Array, offset: number, length: number, position: number) => {
    // A broken heap is handed over as zeros, which HDF5 refuses cleanly. An error thrown through it would corrupt it.
    const part = isBrokenHeap(bytes, position) ? new Uint8Array(length) : bytes.read(position, length);
    new Uint8Array(heap.buffer).set(part, offset);
    return part.length;
  };
  Object.assign(node, { usedBytes: bytes.size, stream_ops: { ...node.stream_ops, read } });

  let file: InstanceType<Library["File"]> | undefined;
  const close = () => {
    file?.close();
    module.FS.unlink(path);
  };
  try {
    file = withLastReason(() => new library.File(path, "r"));
    const root = file;
    return { ...storeOf(withLastReason(() => datasetOf(storedIn(root, library, 0)))), close };
  } catch (error) {
    close();
    throw error;
  }
}

/** HDF5 reports its whole stack. The last line tells what went wrong. */
function withLastReason<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const reason = /minor: (.*)\s*$/.exec((error as Error).message)?.[1];
    throw reason ? new Error(reason.toLowerCase()) : error;
  }
}

function storedIn(group: Group, library: Library, depth: number): Stored[] {
  return group.keys().flatMap((key) => {
    const child = group.get(key);
    if (child instanceof library.Group && depth < DEEPEST_GROUP) return storedIn(child, library, depth + 1);
    return child instanceof library.Dataset ? [child] : [];
  });
}

function typeOf({ type, size, signed, vlen }: Stored["metadata"]): Variable["type"] {
  if (type === CLASSES.string) return size === 1 && !vlen ? "char" : "string";
  const isWhole = type === CLASSES.integer || type === CLASSES.enumeration;
  const name = `${isWhole ? (signed ? "int" : "uint") : type === CLASSES.float && "float"}${8 * size}`;
  return name in NUMBER_ARRAYS ? (name as NumberType) : "other";
}

/** h5wasm gives numbers in our byte order, whatever the file's. */
function attributesOf(stored: Stored): Variable["attributes"] {
  const attributes: Variable["attributes"] = new Map();
  const all = stored.attrs;
  for (const name of Object.keys(all).filter((each) => !LINKS.includes(each))) {
    const attribute = all[name];
    const type = typeOf(attribute.metadata);
    if (type === "other" || attribute.value === null) continue;
    const { value } = attribute;
    if (type === "char" || type === "string")
      attributes.set(name, textIn([value].flat().join(" "), attribute.metadata));
    else
      attributes.set(
        name,
        ArrayBuffer.isView(value) ? (value as Numbers) : new NUMBER_ARRAYS[type](1).fill(value as never),
      );
  }
  return attributes;
}

function datasetOf(all: Stored[]): Dataset {
  const described = all.map((stored) => ({ stored, attributes: attributesOf(stored), shape: stored.shape ?? [] }));
  const scales = described.filter(({ attributes }) => attributes.get("CLASS") === "DIMENSION_SCALE");
  const byPath = new Map(scales.map(({ stored }) => [stored.path, { name: stored.path.slice(1), size: 0 }]));
  const pathOfId = new Map(
    scales.map(({ stored, attributes }) => [attributes.get("_Netcdf4Dimid")?.[0], stored.path] as const),
  );

  const variables = described.flatMap(({ stored, attributes, shape }): Variable[] => {
    const dimensions = shape.map((size, i) => {
      // A dimension's own variable cannot be attached to any, so it lists its dimensions by number.
      const ofScale = i === 0 ? stored.path : pathOfId.get(attributes.get("_Netcdf4Coordinates")?.[i]);
      const path = byPath.has(stored.path) ? ofScale : stored.get_attached_scales(i)[0];
      const dimension: Dimension = byPath.get(path ?? "") ?? { name: `${stored.path.slice(1)}_${i}`, size };
      dimension.size = Math.max(dimension.size, size);
      return dimension;
    });
    if (String(attributes.get("NAME")).startsWith("This is a netCDF dimension but not a netCDF variable")) return [];
    const variable: Variable = {
      name: stored.path.slice(1).replace("_nc4_non_coord_", ""),
      type: typeOf(stored.metadata),
      dimensions,
      attributes,
      chunks: stored.metadata.chunks ?? undefined,
      read: (ranges) => sliceOf(stored, variable, ranges),
    };
    return [variable];
  });
  return { dimensions: [...byPath.values()], variables };
}

function sliceOf(stored: Stored, variable: Variable, ranges: Range[]): Numbers | string[] {
  const shape = stored.shape ?? [];
  // Along an unlimited dimension, a variable may end before the others do.
  const counts = ranges.map(({ start, count }, i) => Math.max(0, Math.min(count, shape[i] - start)));
  const limits = ranges.map(({ start }, i): [number, number] => [start, start + counts[i]]);
  let values: Numbers | string[] = [];
  try {
    if (product(counts) > 0) values = withLastReason(() => stored.slice(limits)) as Numbers | string[];
  } catch (error) {
    const plugin = stored.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (!plugin) throw error;
    const fault = `NetCDF-4 variable ${show(variable.name)} is compressed with ${plugin.name || plugin.id}`;
    throw badFile(`${fault}, which cannot be read; write it again with zlib, as nccopy -F none -d 4 does`);
  }
  const whole = completed(values, counts, ranges, variable);
  if (variable.type === "char") return Uint8Array.from(whole as string[], byteOfCharacter);
  const { metadata } = stored;
  return Array.isArray(whole) ? whole.map((text) => textIn(text, metadata)) : whole;
}

/** h5wasm reads each byte of a text that is marked as ASCII as Windows-1252, or as Latin-1. */
const CHARACTERS = Array.from({ length: 256 }, (_, byte) => new TextDecoder("ascii").decode(Uint8Array.of(byte)));

function byteOfCharacter(character: string): number {
  const code = character.charCodeAt(0) || 0;
  return code < 256 ? code : CHARACTERS.indexOf(character);
}

/** The NetCDF library marks text as ASCII even where it is UTF-8, as in "°C". */
function textIn(text: string, { cset }: Stored["metadata"]): string {
  return cset === UTF8 ? text : textOfBytes(Uint8Array.from(text, byteOfCharacter));
}

/** Values of shape `counts` in the corner of the slice that was asked for, whose rest is missing. */
function completed(
  values: Numbers | string[],
  counts: number[],
  ranges: Range[],
  variable: Variable,
): Numbers | string[] {
  const length = product(ranges.map(({ count }) => count));
  if (values.length === length) return values;
  const whole = isNumeric(variable) ? new Float64Array(length).fill(NaN) : Array<string>(length).fill("");
  for (let i = 0; i < values.length; i++) {
    let [rest, at, stride] = [i, 0, 1];
    for (let d = counts.length - 1; d >= 0; d--) {
      at += (rest % counts[d]) * stride;
      [rest, stride] = [Math.floor(rest / counts[d]), stride * ranges[d].count];
    }
    whole[at] = typeof values[i] === "string" ? (values[i] as string) : Number(values[i]);
  }
  return whole;
}
