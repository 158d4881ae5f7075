// The central directory of a zip archive (PKWARE's APPNOTE, section 4.3). fflate reads it too, but gives no checksums.
import { badFile } from "../../source.js";
import { type Bytes, viewOf } from "../bytes.js";

export interface ZipRecord {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  /** Where the entry's local header starts. */
  offset: number;
}

const END = { mark: 0x06054b50, length: 22 };
const ZIP64_LOCATOR = { mark: 0x07064b50, length: 20 };
const RECORD = { mark: 0x02014b50, length: 46 };
const FLAGS = { encrypted: 1, utf8: 1 << 11 };
const LONGEST_COMMENT = 0xffff;
const ZIP64_FIELD = 1;
/** Stands for a number that is given in the Zip64 field. */
const SEE_ZIP64 = 0xffffffff;

export function directoryOf(bytes: Bytes): ZipRecord[] {
  const file = bytes.read(0, bytes.size);
  const view = viewOf(file);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => u32(at) + u32(at + 4) * 2 ** 32;

  let end = file.length - END.length;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && u32(end) !== END.mark) end--;
  if (end < earliest) throw new Error("its list of entries is missing");
  const locator = end - ZIP64_LOCATOR.length;
  const zip64 = locator >= 0 && u32(locator) === ZIP64_LOCATOR.mark ? u64(locator + 8) : undefined;
  const count = zip64 === undefined ? u16(end + 10) : u64(zip64 + 32);

  const records: ZipRecord[] = [];
  for (let at = zip64 === undefined ? u32(end + 16) : u64(zip64 + 48); records.length < count; ) {
    if (at > end || u32(at) !== RECORD.mark) throw new Error("its list of entries is broken");
    const nameEnd = at + RECORD.length + u16(at + 28);
    const fieldsEnd = nameEnd + u16(at + 30);
    let field = nameEnd;
    while (field < fieldsEnd && u16(field) !== ZIP64_FIELD) field += 4 + u16(field + 2);
    let wideCount = 0;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((place) => u32(at + place))
      .map((value) => (value === SEE_ZIP64 && field < fieldsEnd ? u64(field + 4 + 8 * wideCount++) : value));
    const [flags, method, crc] = [u16(at + 8), u16(at + 10), u32(at + 16)];
    const name = nameOf(file.subarray(at + RECORD.length, nameEnd), (flags & FLAGS.utf8) !== 0);
    records.push({ name, isEncrypted: (flags & FLAGS.encrypted) !== 0, method, crc, size, packedSize, offset });
    at = fieldsEnd + u16(at + 32);
  }
  return records;
}

/** The upper half of code page 437, in which a name is written unless its record says that it is UTF-8. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

/** A name as a user types it. macOS writes UTF-8 without saying so, and with accents apart from their letters. */
function nameOf(bytes: Uint8Array, isUtf8: boolean): string {
  let name = new TextDecoder().decode(bytes);
  if (!isUtf8 && name.includes("\ufffd"))
    name = Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join("");
  return name.normalize().replaceAll("\\", "/");
}

/** Whether a zip archive is an xlsx workbook. Refuses the other workbooks that are zip archives. */
export function isWorkbook(bytes: Bytes): boolean {
  const names = new Set(directoryOf(bytes).map(({ name }) => name.toLowerCase()));
  const foreign = names.has("xl/workbook.bin") ? ".xlsb" : names.has("mimetype") && names.has("content.xml") && ".ods";
  if (foreign) throw badFile(`the file is a workbook (${foreign}), which cannot be read; save it as .xlsx or as CSV`);
  return names.has("[content_types].xml") && [...names].some((name) => name.startsWith("xl/"));
}
