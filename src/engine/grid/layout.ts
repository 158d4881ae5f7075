// How a grid lies in WASM memory, in bytes. As in ../wasm/layout.ts, both languages import these constants.

// The kinds of axis.
export const STEPS = 0;
export const NEXT_STEPS = 1;
export const LINES = 2;
export const SPLINE = 3;

/** The greatest double below 1. With no greater a share, round-off cannot carry a line past its node. */
export const MAX_SHARE = 0.9999999999999999;

// A grid's header.
export const ENTRIES = 0;
export const FIRST_AXIS = 4;

// The header of each of its axes: doubles, then 32-bit integers.
/** Coordinates are pulled into the range from LOW to HIGH. */
export const LOW = 0;
export const HIGH = 8;
/** That gives the right value from LOWEST to HIGHEST, which are infinite where an end is held. */
export const LOWEST = 16;
export const HIGHEST = 24;
/** The ends of the piece of the last single call. */
export const CACHED_FROM = 32;
export const CACHED_TO = 40;
export const CACHED_SHIFT = 48;
export const CACHED_PIECE = 84;
export const KIND = 88;
export const STRIDE = 56;
export const LAST_ENTRY = 60;
/** The last piece that a coordinate may be given. */
export const LAST_PIECE = 64;
/** For a spline, the knots with each end three times over; otherwise the starts of the pieces. */
export const KNOTS = 68;
/** What assembly/axis.ts searches. */
export const SEARCH = 72;
export const SCRATCH = 76;
/** 0 for the last axis. */
export const NEXT_AXIS = 80;
