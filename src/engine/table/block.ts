import type { Curve } from "../curve.js";
import type { Image, Resident } from "../wasm/arena.js";

// A hand holds one piece of every column in six planes, one after another. A plane is one term for all columns.
export const PLANES = 6;
export const LOW_PLANE = 4;
export const HIGH_PLANE = 5;

/** Up to this share of its piece, round-off cannot carry a line past its end value, unless its slope underflows. */
export const SAFE_SHARE = 1 - 2 ** -30;

/**
 * Columns whose pieces start at the same times. They lie row by row, so that one search and one stretch of memory
 * serve them all. There are two layouts: knot-block.ts is the compact one, and piece-block.ts takes any pieces.
 */
export interface Block extends Resident {
  /** The first column, whose index and outside rules stand for all. */
  readonly curve: Curve;
  /** The places of its columns in a row of the table, rising. */
  readonly places: readonly number[];
  /** Whether any piece that is not flat has bounds. */
  readonly isBounded: boolean;
  /** The values row by row, where the columns are lines that need no bounds within {@link SAFE_SHARE} of a piece. */
  readonly safeLines: Float64Array | null;
  /** False where no column can pass a bound up to that share of a piece. */
  needsBounds(piece: number, share: number): boolean;
  /** Writes the planes `y, b, c, d, low, high` of a piece. It leaves `c` and `d` alone for lines. */
  take(piece: number, hand: Float64Array, withBounds: boolean): void;
  /** Whether the kernel can evaluate a piece from the block's image. */
  isInImage(piece: number): boolean;
  image(): Image;
  /** Makes the curve of one of its columns, counted from 0. */
  curveOf(column: number): Curve;
}
