// The layout of WASM memory, in bytes. Both the kernel and its wrapper import this file, so it holds only constants
// that AssemblyScript and TypeScript read alike.

// A row's doubles pass through memory, since a double that crosses as an argument is boxed: how far the time lies into
// its piece, and the piece's width.
export const ROW_OFFSET = 0;
export const ROW_SPAN = 8;

// A batch goes in chunks through scratch arrays that stay in the processor's cache. Each has room for SIMD to overrun.
export const CHUNK_LENGTH = 1024;
export const CHUNK_TIMES = 64;
export const CHUNK_VALUES = CHUNK_TIMES + 8 * CHUNK_LENGTH + 128;
export const CHUNK_PIECES = CHUNK_VALUES + 8 * CHUNK_LENGTH + 128;
// The search is over before the values are written, so the two share their place.
export const CHUNK_SOUGHT = CHUNK_VALUES;
export const CHUNK_SHIFTS = CHUNK_PIECES + 4 * CHUNK_LENGTH + 128;
export const CHUNK_CROWDED = CHUNK_SHIFTS + 8 * CHUNK_LENGTH + 128;
/** The coordinates of a chunk of a grid's points, axis after axis. */
export const CHUNK_COORDINATES = CHUNK_CROWDED + 4 * CHUNK_LENGTH + 128;
export const CURVES = CHUNK_COORDINATES + 4 * 8 * CHUNK_LENGTH;

// A curve's header: doubles, then 32-bit integers. An address of 0 stands for an array that the curve does not have.
export const FIRST = 0;
export const SCALE = 8;
export const LAST_BUCKET = 16;
export const PERIOD = 24;
export const FREQUENCY = 32;
export const MIN = 40;
export const MAX = 48;
export const BASE = 56;
export const COUNT = 64;
export const STRIDE = 68;
export const COEFFICIENTS = 72;
export const BOUNDS = 76;
export const STARTS = 80;
export const TABLE = 84;
export const CROWD = 88;
export const ENTRY_SIZE = 92;
export const CACHED_PIECE = 96;
// The piece of a curve's last single call, on a cache line of its own: its ends, `y, b, c, d`, and its bounds.
export const CACHED_FROM = 128;
export const CACHED_TO = 136;
export const CACHED_TERMS = 144;
export const CACHED_BOUNDS = 176;
export const HEADER_SIZE = 192;

// The header of a block of columns. It has either COEFFICIENTS and BOUNDS, or VALUES and SLOPES. Its
// CACHED_PIECE is the one whose terms are in ROW.
export const COLUMNS = 0;
export const VALUES = 4;
export const SLOPES = 8;
export const DEGREE = 12;
/** Room for a row's result and then two terms, each for all columns and one more for SIMD to overrun. */
export const ROW = 16;
