/** Entry `256 k + byte` is the remainder of that byte followed by k zero bytes, so that a step takes four bytes. */
const REMAINDERS = new Int32Array(4 * 256);
for (let i = 0; i < REMAINDERS.length; i++) {
  let remainder = i < 256 ? i : REMAINDERS[i - 256];
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  REMAINDERS[i] = remainder;
}

/** The checksum of gzip, zip and Parquet (RFC 1952, section 8), which their libraries do not test. */
export function crc32(bytes: Uint8Array, soFar = 0): number {
  let crc = ~soFar;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    crc =
      REMAINDERS[768 + (crc & 255)] ^
      REMAINDERS[512 + ((crc >>> 8) & 255)] ^
      REMAINDERS[256 + ((crc >>> 16) & 255)] ^
      REMAINDERS[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = REMAINDERS[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
