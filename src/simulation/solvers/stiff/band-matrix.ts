/**
 * Where the entries of a square matrix lie in one array, if all are within `lower` diagonals below the main one and
 * `upper` above it. Entry (i, j) is at `i * stride + j`. A dense matrix is the widest band.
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

/** Writes `shift * I - matrix` into `target`, whose layout is at least as wide. */
export function writeShifted(shift: number, { band, entries }: BandMatrix, target: Float64Array, stride: number): void {
  const { size, lower, upper } = band;
  target.fill(0);
  for (let i = 0; i < size; i++) {
    const last = Math.min(i + upper, size - 1);
    for (let j = Math.max(i - lower, 0); j <= last; j++) target[i * stride + j] = -entries[i * band.stride + j];
    target[i * stride + i] += shift;
  }
}

export function exchange(numbers: Float64Array, a: number, b: number, count: number): void {
  for (let k = 0; k < count; k++) {
    const kept = numbers[a + k];
    numbers[a + k] = numbers[b + k];
    numbers[b + k] = kept;
  }
}
