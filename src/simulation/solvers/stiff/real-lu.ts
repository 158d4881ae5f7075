import { type Band, type BandMatrix, exchange, withRoomForPivots, writeShifted } from "./band-matrix.js";

/**
 * Solves (shift * I - J) x = b by Gaussian elimination with row exchanges (Golub and Van Loan, Matrix Computations,
 * 4.3). A singular matrix gives numbers that are not finite.
 */
export class RealLu {
  private readonly band: Band;
  /** The multipliers below the diagonal, the reciprocals of the pivots on it, and U above. */
  private readonly entries: Float64Array;
  private readonly pivotRows: Int32Array;
  /** The last column of each row of U that is not zero. */
  private readonly rowEnds: Int32Array;

  constructor(band: Band) {
    this.band = withRoomForPivots(band);
    this.entries = new Float64Array(this.band.length);
    this.pivotRows = new Int32Array(band.size);
    this.rowEnds = new Int32Array(band.size);
  }

  factor(shift: number, jacobian: BandMatrix): void {
    const { entries: a, pivotRows, rowEnds } = this;
    const { size, lower, stride } = this.band;
    const { upper } = jacobian.band;
    writeShifted(shift, jacobian, a, stride);
    for (let k = 0, end = 0; k < size; k++) {
      const row = k * stride;
      const lastRow = Math.min(k + lower, size - 1);
      let pivot = k;
      for (let i = k + 1; i <= lastRow; i++)
        if (Math.abs(a[i * stride + k]) > Math.abs(a[pivot * stride + k])) pivot = i;
      end = Math.max(end, Math.min(pivot + upper, size - 1));
      pivotRows[k] = pivot;
      rowEnds[k] = end;
      if (pivot !== k) exchange(a, row + k, pivot * stride + k, end - k + 1);
      const reciprocal = 1 / a[row + k];
      a[row + k] = reciprocal;
      for (let i = k + 1; i <= lastRow; i++) {
        const below = i * stride;
        const multiplier = a[below + k] * reciprocal;
        a[below + k] = multiplier;
        if (multiplier !== 0) for (let j = k + 1; j <= end; j++) a[below + j] -= multiplier * a[row + j];
      }
    }
  }

  /** Replaces b by x. */
  solve(b: Float64Array): void {
    const { entries: a, pivotRows, rowEnds } = this;
    const { size, lower, stride } = this.band;
    for (let k = 0; k < size; k++) {
      if (pivotRows[k] !== k) exchange(b, k, pivotRows[k], 1);
      const value = b[k];
      const lastRow = Math.min(k + lower, size - 1);
      for (let i = k + 1; i <= lastRow; i++) b[i] -= a[i * stride + k] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * stride;
      let value = b[k];
      for (let j = rowEnds[k]; j > k; j--) value -= a[row + j] * b[j];
      b[k] = value * a[row + k];
    }
  }
}
