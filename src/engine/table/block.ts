// A table's numbers lie in planes. A plane is one term of one piece, for all columns of a block.
import type { Pieces } from "../../methods/pieces.js";
import { pooled } from "../../series/pool.js";
import type { Curve } from "../curve.js";
import type { Resident, Serialized } from "../wasm/arena.js";

// The terms of a cached piece are six planes, one after another: `y, b, c, d, low, high`.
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
  /** The first column, whose axis stands for all. */
  readonly curve: Curve;
  /** The places of its columns in a row of the table, rising. */
  readonly places: readonly number[];
  /** Whether any piece that is not flat has bounds. */
  readonly isBounded: boolean;
  /** The values row by row, where the columns are lines that need no bounds within {@link SAFE_SHARE} of a piece. */
  readonly safeLines: Float64Array | null;
  /** Whether the kernel holds a piece. Those that it lacks lie outside the data. */
  isSerialized(piece: number): boolean;
  /** Writes the terms of a piece. It leaves `c` and `d` alone for lines. */
  readPiece(piece: number, terms: Float64Array, withBounds: boolean): void;
  serialize(): Serialized;
  /** Makes the curve of one of its columns, counted from 0. */
  curveOf(column: number): Curve;
}

/** The arrays of {@link Pieces} with a plane in place of each number. For one column the two layouts are the same. */
export interface Planes extends Pick<Pieces, "stride" | "coefficients" | "bounds"> {
  width: number;
}

export function emptyPlanes(width: number, stride: 2 | 4, count: number, hasBounds: boolean): Planes {
  const bounds = hasBounds ? pooled(2 * count * width) : null;
  return { width, stride, coefficients: pooled(stride * count * width), bounds };
}

/** Stores piece `from` of one column as piece `to` of the planes. */
export function store(planes: Planes, column: number, to: number, pieces: Pieces, from: number): void {
  const { width, stride, coefficients, bounds } = planes;
  for (let power = 0; power < stride; power++) {
    coefficients[(stride * to + power) * width + column] = pieces.coefficients[stride * from + power];
  }
  if (bounds === null) return;
  bounds[2 * to * width + column] = pieces.bounds?.[2 * from] ?? -Infinity;
  bounds[(2 * to + 1) * width + column] = pieces.bounds?.[2 * from + 1] ?? Infinity;
}

export function readPlanes({ width, stride, coefficients, bounds }: Planes, piece: number, terms: Float64Array): void {
  const size = stride * width;
  for (let i = 0; i < size; i++) terms[i] = coefficients[piece * size + i];
  if (bounds === null) return;
  for (let i = 0; i < 2 * width; i++) terms[LOW_PLANE * width + i] = bounds[2 * piece * width + i];
}
