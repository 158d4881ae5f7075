import type { Pieces } from "../../methods/pieces.js";
import { pooled } from "../../series/pool.js";
import { LOW_PLANE } from "./block.js";

/** The arrays of {@link Pieces} with a plane in place of each number. For one column the two layouts are the same. */
export interface Planes {
  width: number;
  stride: number;
  coefficients: Float64Array;
  bounds: Float64Array | null;
}

export function emptyPlanes(width: number, stride: number, count: number, hasBounds: boolean): Planes {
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
  const own = pieces.bounds;
  bounds[2 * to * width + column] = own === null ? -Infinity : own[2 * from];
  bounds[(2 * to + 1) * width + column] = own === null ? Infinity : own[2 * from + 1];
}

export function takePlanes({ width, stride, coefficients, bounds }: Planes, piece: number, hand: Float64Array): void {
  const size = stride * width;
  for (let i = 0; i < size; i++) hand[i] = coefficients[piece * size + i];
  if (bounds === null) return;
  for (let i = 0; i < 2 * width; i++) hand[LOW_PLANE * width + i] = bounds[2 * piece * width + i];
}
