// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns match the bytes of binary files.
import { isWorkbook } from "./archives/zip-directory.js";
import type { Bytes } from "./bytes.js";
import type { Archive, ColumnStore, FormatModule, Workbook } from "./format.js";

export type FormatName = "text" | "gzip" | "zip" | "xlsx" | "NetCDF" | "NetCDF-4" | "Parquet";

export interface Format<Open> {
  name: FormatName;
  /** Matches the first bytes, each taken as one character. */
  start: RegExp;
  /** Tells the format from a later one that starts alike. */
  confirm?(bytes: Bytes): boolean;
  /** Whether a part can be read without the rest, so that the file may be larger than the limit. */
  isSliced?: boolean;
  /** The module, and with it the format's library, is loaded only when such a file is met. */
  load(): Promise<FormatModule<Open>>;
}

type KnownFormat = Format<Workbook | ColumnStore> | (Format<Archive> & { isArchive: true });

const FORMATS: readonly KnownFormat[] = [
  { name: "gzip", start: /^\x1f\x8b/, isArchive: true, load: () => import("./archives/gzip.js") },
  { name: "xlsx", start: /^PK\x03\x04/, confirm: isWorkbook, load: () => import("./xlsx/workbook.js") },
  { name: "zip", start: /^PK(?:\x03\x04|\x05\x06)/, isArchive: true, load: () => import("./archives/zip.js") },
  { name: "NetCDF", start: /^CDF[\x01\x02\x05]/, isSliced: true, load: () => import("./netcdf/classic.js") },
  { name: "NetCDF-4", start: /^\x89HDF/, isSliced: true, load: () => import("./netcdf/hdf5.js") },
  // A text file may start with a column called PAR1.
  { name: "Parquet", start: /^PAR1[\0-\x08\x0e-\x1f]/, load: () => import("./parquet/parquet.js") },
];

export const SAVE_AS_CSV = "save the table as CSV";

/** Formats that we know and do not read. */
const FOREIGN: readonly (readonly [start: RegExp, kind: string, remedy: string])[] = [
  [
    /^\xd0\xcf\x11\xe0/,
    "an old workbook (.xls), or one that is encrypted with a password",
    `save it as .xlsx with no password, or ${SAVE_AS_CSV}`,
  ],
  [/^PARE[\0-\x08\x0e-\xff].?[\0-\x08]/s, "encrypted Parquet", "write it again with no encryption"],
  [/^BZh\d1AY&SY/, "compressed with bzip2", "unpack it first"],
  [/^\xfd7zXZ\0/, "compressed with xz", "unpack it first"],
  [/^\x28\xb5\x2f\xfd/, "compressed with Zstandard", "unpack it first"],
  [/^7z\xbc\xaf|^Rar!\x1a/, "a 7z or RAR archive", "unpack it first"],
  [/^.{257}ustar(?:\0| {2}\0)/s, "a tar archive", "unpack it first"],
  [/^GRIB.{3}[\x01\x02]/s, "GRIB", "convert it to NetCDF, as cdo -f nc copy does"],
  [/^\x0e\x03\x13\x01/, "HDF4", "convert it to NetCDF"],
  [/^(?:RD[AX]\d\n)?X\n\0\0\0/, "saved by R (.rds, .RData)", `${SAVE_AS_CSV} with write.csv`],
  [/^ARROW1\0/, "Arrow (Feather)", `write it as Parquet, or ${SAVE_AS_CSV}`],
  [/^%PDF-/, "a PDF document", SAVE_AS_CSV],
];

/** So many bytes hold every signature. */
export const SIGNATURE_LENGTH = 512;

function startOf(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, SIGNATURE_LENGTH));
}

/** The formats that a file with these first bytes may be in. */
export function formatsStarting(head: Uint8Array): KnownFormat[] {
  const start = startOf(head);
  return FORMATS.filter((format) => format.start.test(start));
}

/** A file's format, unless it is text or foreign. */
export function formatOfBytes(bytes: Bytes): KnownFormat | undefined {
  return formatsStarting(bytes.read(0, SIGNATURE_LENGTH)).find((format) => format.confirm?.(bytes) ?? true);
}

/** Why a file with these first bytes cannot be read as text, if they tell. */
export function whyNotText(head: Uint8Array): string | undefined {
  const names = formatsStarting(head).map(({ name }) => (name === "xlsx" ? "a workbook (xlsx)" : name));
  if (names.length > 0)
    return `the file is ${names.join(" or ")}, and not text; read it with loadTable, or ${SAVE_AS_CSV}`;
  const start = startOf(head);
  const found = FOREIGN.find(([signature]) => signature.test(start));
  return found && `the file is ${found[1]}, which cannot be read; ${found[2]}`;
}
