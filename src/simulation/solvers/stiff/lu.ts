// Gaussian elimination with row exchanges, in a band (Golub and Van Loan, Matrix Computations, 4.3). Every inner loop
// subtracts a multiple of one column from another. So assembly/lu.ts can take two rows at once, and give the same bits.
import { type Band, type BandMatrix, withRoomForPivots } from "./band-matrix.js";

/**
 * Solves (shift * I - J) x = b, for one real shift and one complex. A singular matrix gives numbers that are not
 * finite.
 */
export interface LinearSolver {
  /** J must stay as it is until the next call. */
  factor(shifts: Shifts): void;
  /**
   * Room for b: that of the real system, then the two parts of the complex. It is the solver's own, which spares copies,
   * and lasts only until the next call of `main`.
   */
  sides(): Sides;
  /** These replace b by x. */
  solveReal(): void;
  solveComplex(): void;
}

export type Sides = [Float64Array, Float64Array, Float64Array];

/** Writes both shifted matrices in the layout `band`, one after another: the real one, then the parts of the complex. */
export function writeShifted(jacobian: BandMatrix, shifts: Shifts, band: Band, target: Float64Array): void {
  const { entries } = jacobian;
  const { size, lower, upper, stride } = jacobian.band;
  const { length } = band;
  target.fill(0);
  for (let j = 0; j < size; j++) {
    const column = j * band.stride;
    const last = Math.min(j + lower, size - 1);
    for (let i = Math.max(j - upper, 0); i <= last; i++) {
      const entry = -entries[j * stride + i];
      target[column + i] = entry;
      target[length + column + i] = entry;
    }
    target[column + j] += shifts.real;
    target[length + column + j] += shifts.re;
    target[2 * length + column + j] = shifts.im;
  }
}

export interface Shifts {
  real: number;
  re: number;
  im: number;
}

function exchange(numbers: Float64Array, a: number, b: number): void {
  const kept = numbers[a];
  numbers[a] = numbers[b];
  numbers[b] = kept;
}

export class JsLu implements LinearSolver {
  private readonly band: Band;
  /** Each matrix has the multipliers below the diagonal, the reciprocals of the pivots on it, and U above. */
  private readonly factors: Float64Array;
  /** For each column of the real matrix, then of the complex: its pivot's row, and its first row that may not be zero. */
  private readonly pivots: Int32Array;
  private readonly tops: Int32Array;
  private readonly b: Sides;

  constructor(private readonly jacobian: BandMatrix) {
    this.band = withRoomForPivots(jacobian.band);
    this.factors = new Float64Array(3 * this.band.length);
    this.pivots = new Int32Array(2 * this.band.size);
    this.tops = new Int32Array(2 * this.band.size);
    this.b = [0, 1, 2].map(() => new Float64Array(this.band.size)) as Sides;
  }

  factor(shifts: Shifts): void {
    writeShifted(this.jacobian, shifts, this.band, this.factors);
    this.factorReal();
    this.factorComplex();
  }

  sides(): Sides {
    return this.b;
  }

  solveReal(): void {
    const b = this.b[0];
    const { factors: a, pivots, tops } = this;
    const { size, lower, stride } = this.band;
    for (let k = 0; k < size; k++) {
      if (pivots[k] !== k) exchange(b, k, pivots[k]);
      const x = b[k];
      const column = k * stride;
      const last = Math.min(k + lower, size - 1);
      for (let i = k + 1; i <= last; i++) b[i] -= x * a[column + i];
    }
    for (let k = size - 1; k >= 0; k--) {
      const column = k * stride;
      const x = b[k] * a[column + k];
      b[k] = x;
      for (let i = tops[k]; i < k; i++) b[i] -= x * a[column + i];
    }
  }

  solveComplex(): void {
    const { 1: bRe, 2: bIm } = this.b;
    const { factors: a, pivots, tops } = this;
    const { size, lower, stride, length } = this.band;
    for (let k = 0; k < size; k++) {
      const pivot = pivots[size + k];
      if (pivot !== k) {
        exchange(bRe, k, pivot);
        exchange(bIm, k, pivot);
      }
      const xRe = bRe[k];
      const xIm = bIm[k];
      const re = length + k * stride;
      const im = length + re;
      const last = Math.min(k + lower, size - 1);
      for (let i = k + 1; i <= last; i++) {
        const aRe = a[re + i];
        const aIm = a[im + i];
        bRe[i] -= xRe * aRe - xIm * aIm;
        bIm[i] -= xRe * aIm + xIm * aRe;
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const re = length + k * stride;
      const im = length + re;
      const xRe = bRe[k] * a[re + k] - bIm[k] * a[im + k];
      const xIm = bRe[k] * a[im + k] + bIm[k] * a[re + k];
      bRe[k] = xRe;
      bIm[k] = xIm;
      for (let i = tops[size + k]; i < k; i++) {
        const aRe = a[re + i];
        const aIm = a[im + i];
        bRe[i] -= xRe * aRe - xIm * aIm;
        bIm[i] -= xRe * aIm + xIm * aRe;
      }
    }
  }

  private factorReal(): void {
    const { factors: a, pivots, tops } = this;
    const { size, lower, stride } = this.band;
    const { upper } = this.jacobian.band;
    // The rows so far reach up to the column before `end`.
    for (let k = 0, end = 0; k < size; k++) {
      const column = k * stride;
      const last = Math.min(k + lower, size - 1);
      let pivot = k;
      for (let i = k + 1; i <= last; i++) if (Math.abs(a[column + i]) > Math.abs(a[column + pivot])) pivot = i;
      pivots[k] = pivot;
      while (end <= pivot + upper && end < size) tops[end++] = k;
      if (pivot !== k) for (let j = k; j < end; j++) exchange(a, j * stride + k, j * stride + pivot);
      const reciprocal = 1 / a[column + k];
      a[column + k] = reciprocal;
      for (let i = k + 1; i <= last; i++) a[column + i] *= reciprocal;
      for (let j = k + 1; j < end; j++) {
        const other = j * stride;
        const x = a[other + k];
        if (x !== 0) for (let i = k + 1; i <= last; i++) a[other + i] -= x * a[column + i];
      }
    }
  }

  private factorComplex(): void {
    const { factors: a, pivots, tops } = this;
    const { size, lower, stride, length } = this.band;
    const { upper } = this.jacobian.band;
    for (let k = 0, end = 0; k < size; k++) {
      const re = length + k * stride;
      const im = length + re;
      const last = Math.min(k + lower, size - 1);
      let pivot = k;
      let largest = 0;
      for (let i = k; i <= last; i++) {
        const magnitude = Math.abs(a[re + i]) + Math.abs(a[im + i]);
        if (!(magnitude > largest)) continue;
        largest = magnitude;
        pivot = i;
      }
      pivots[size + k] = pivot;
      while (end <= pivot + upper && end < size) tops[size + end++] = k;
      for (let j = k; j < end && pivot !== k; j++) {
        const other = length + j * stride;
        exchange(a, other + k, other + pivot);
        exchange(a, length + other + k, length + other + pivot);
      }
      const perSquare = 1 / (a[re + k] * a[re + k] + a[im + k] * a[im + k]);
      const reciprocalRe = a[re + k] * perSquare;
      const reciprocalIm = -a[im + k] * perSquare;
      a[re + k] = reciprocalRe;
      a[im + k] = reciprocalIm;
      for (let i = k + 1; i <= last; i++) {
        const aRe = a[re + i];
        const aIm = a[im + i];
        a[re + i] = aRe * reciprocalRe - aIm * reciprocalIm;
        a[im + i] = aRe * reciprocalIm + aIm * reciprocalRe;
      }
      for (let j = k + 1; j < end; j++) {
        const otherRe = length + j * stride;
        const otherIm = length + otherRe;
        const xRe = a[otherRe + k];
        const xIm = a[otherIm + k];
        if (xRe === 0 && xIm === 0) continue;
        for (let i = k + 1; i <= last; i++) {
          const aRe = a[re + i];
          const aIm = a[im + i];
          a[otherRe + i] -= xRe * aRe - xIm * aIm;
          a[otherIm + i] -= xRe * aIm + xIm * aRe;
        }
      }
    }
  }
}
