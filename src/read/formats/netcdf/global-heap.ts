// HDF5 keeps texts, and the links between variables and dimensions, in heaps that have no checksum ("Global Heap" in
// its File Format Specification). The library walks for ever through one in which an object has lost its length.
import { type Bytes, viewOf } from "../bytes.js";

const SIGNATURE = "GCOL\x01\0\0\0";
/** The heap and each object in it start with a header, which ends in their length. */
const HEADER = { length: 16, lengthAt: 8 };

/** Whether a heap starts at `start`, and its objects do not lead to its end. */
export function isBrokenHeap(bytes: Bytes, start: number): boolean {
  if (String.fromCharCode(...bytes.read(start, SIGNATURE.length)) !== SIGNATURE) return false;
  const headerAt = (at: number) => viewOf(bytes.read(at, HEADER.length));
  if (start + HEADER.length > bytes.size) return true;
  const end = start + headerAt(start).getUint32(HEADER.lengthAt, true);
  if (end > bytes.size) return true;
  for (let at = start + HEADER.length; at + HEADER.length <= end; ) {
    const header = headerAt(at);
    const length = header.getUint32(HEADER.lengthAt, true);
    // Object 0 is the free space, whose length includes its header.
    const step = header.getUint16(0, true) === 0 ? length : HEADER.length + 8 * Math.ceil(length / 8);
    at += step;
    if (step === 0 || at > end) return true;
  }
  return false;
}
