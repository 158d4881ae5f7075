// How a grid lies in WASM memory, in bytes. As in ../wasm/layout.ts, both languages import these constants.

// The kinds of axis.
export const STEPS = 0;
export const NEXT_STEPS = 1;
export const LINES = 2;
export const SPLINE = 3;

/** The greatest double below 1. With no greater a share, round-off cannot carry a line past its node. */
export const MAX_SHARE = 0.9999999999999999;

// A grid is a chain of axes. The header of each has doubles, then 32-bit integers.
/** Coordinates are pulled into the range from LOW to HIGH. */
export const LOW = 0;
export const HIGH = 8;
/** That gives the right value from LOWEST to HIGHEST, which are infinite where an end is held. */
export const LOWEST = 16;
export const HIGHEST = 24;
export const KIND = 32;
export const TAPS = 36;
export const STRIDE = 40;
/** The last entry at which the taps can begin. */
export const LAST_ENTRY = 44;
/** A spline's knots, with each end three times over. */
export const KNOTS = 48;
/** What assembly/axis.ts searches. */
export const SEARCH = 52;
/** 0 for the last axis. */
export const NEXT_AXIS = 56;
export const SCRATCH = 60;
/** For how many bytes of COORDINATES the scratch holds the taps. */
export const PLACED = 64;
/** The first axis has the entries, and the others have 0. */
export const ENTRIES = 68;

/** Points go in blocks with this many bytes of doubles, so that their scratch stays in the processor's first cache. */
export const BLOCK_SIZE = 2048;
/** A double for each point of a block, and a gap that keeps planes from sharing their places in that cache. */
const PLANE = BLOCK_SIZE + 64;

// An axis's scratch. First come planes of 32-bit integers, which take half the room.
/** Summed over the axes, these are the addresses of the points' first taps. */
export const OFFSETS = 0;
/** How far each tap lies from the one before. It is 0 at a line's node, where only one entry has weight. */
export const TAP_STEPS = PLANE / 2;
/** The addresses of the tap that is being mixed. */
export const ADDRESSES = PLANE;
export const COORDINATES = (3 * PLANE) / 2;
/** For each tap but the first, a plane of its weights and one of what the later axes give there. */
export const WEIGHTS = COORDINATES + PLANE;
export const PARTS = WEIGHTS + PLANE;
export const TAP_SIZE = 2 * PLANE;
