/**
 * Where the entries of a square matrix lie in one array, if all are within `lower` diagonals below the main one and
 * `upper` above it. Entry (i, j) is at `j * stride + i`, so each column is contiguous. A dense matrix is the widest band.
 */
export class Band {
  readonly length: number;

  constructor(
    readonly size: number,
    readonly lower: number,
    readonly upper: number,
    readonly stride = Math.min(size, lower + upper),
  ) {
    this.length = (size - 1) * stride + size;
  }
}

/** A matrix as its layout and its entries. */
export interface BandMatrix {
  band: Band;
  entries: Float64Array;
}

/** Exchanging rows widens the upper part of a band by the width of the lower. */
export function withRoomForPivots({ size, lower, upper }: Band): Band {
  return new Band(size, lower, Math.min(lower + upper, size - 1));
}
