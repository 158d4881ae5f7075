import { type Band, type BandMatrix, exchange, withRoomForPivots, writeShifted } from "./band-matrix.js";

/** `RealLu` for a complex shift. Real and imaginary parts lie in arrays of their own. */
export class ComplexLu {
  private readonly band: Band;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly pivotRows: Int32Array;
  private readonly rowEnds: Int32Array;

  constructor(band: Band) {
    this.band = withRoomForPivots(band);
    this.re = new Float64Array(this.band.length);
    this.im = new Float64Array(this.band.length);
    this.pivotRows = new Int32Array(band.size);
    this.rowEnds = new Int32Array(band.size);
  }

  factor(shiftRe: number, shiftIm: number, jacobian: BandMatrix): void {
    const { re, im, pivotRows, rowEnds } = this;
    const { size, lower, stride } = this.band;
    const { upper } = jacobian.band;
    writeShifted(shiftRe, jacobian, re, stride);
    im.fill(0);
    for (let k = 0; k < size; k++) im[k * stride + k] = shiftIm;
    for (let k = 0, end = 0; k < size; k++) {
      const row = k * stride;
      const lastRow = Math.min(k + lower, size - 1);
      let pivot = k;
      let largest = 0;
      for (let i = k; i <= lastRow; i++) {
        const magnitude = Math.abs(re[i * stride + k]) + Math.abs(im[i * stride + k]);
        if (magnitude <= largest) continue;
        largest = magnitude;
        pivot = i;
      }
      end = Math.max(end, Math.min(pivot + upper, size - 1));
      pivotRows[k] = pivot;
      rowEnds[k] = end;
      if (pivot !== k) {
        exchange(re, row + k, pivot * stride + k, end - k + 1);
        exchange(im, row + k, pivot * stride + k, end - k + 1);
      }
      const square = re[row + k] * re[row + k] + im[row + k] * im[row + k];
      const inverseRe = re[row + k] / square;
      const inverseIm = -im[row + k] / square;
      re[row + k] = inverseRe;
      im[row + k] = inverseIm;
      for (let i = k + 1; i <= lastRow; i++) {
        const below = i * stride;
        const timesRe = re[below + k] * inverseRe - im[below + k] * inverseIm;
        const timesIm = re[below + k] * inverseIm + im[below + k] * inverseRe;
        re[below + k] = timesRe;
        im[below + k] = timesIm;
        if (timesRe === 0 && timesIm === 0) continue;
        for (let j = k + 1; j <= end; j++) {
          re[below + j] -= timesRe * re[row + j] - timesIm * im[row + j];
          im[below + j] -= timesRe * im[row + j] + timesIm * re[row + j];
        }
      }
    }
  }

  solve(bRe: Float64Array, bIm: Float64Array): void {
    const { re, im, pivotRows, rowEnds } = this;
    const { size, lower, stride } = this.band;
    for (let k = 0; k < size; k++) {
      if (pivotRows[k] !== k) {
        exchange(bRe, k, pivotRows[k], 1);
        exchange(bIm, k, pivotRows[k], 1);
      }
      const valueRe = bRe[k];
      const valueIm = bIm[k];
      const lastRow = Math.min(k + lower, size - 1);
      for (let i = k + 1; i <= lastRow; i++) {
        const at = i * stride + k;
        bRe[i] -= re[at] * valueRe - im[at] * valueIm;
        bIm[i] -= re[at] * valueIm + im[at] * valueRe;
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * stride;
      let valueRe = bRe[k];
      let valueIm = bIm[k];
      for (let j = rowEnds[k]; j > k; j--) {
        valueRe -= re[row + j] * bRe[j] - im[row + j] * bIm[j];
        valueIm -= re[row + j] * bIm[j] + im[row + j] * bRe[j];
      }
      bRe[k] = valueRe * re[row + k] - valueIm * im[row + k];
      bIm[k] = valueRe * im[row + k] + valueIm * re[row + k];
    }
  }
}
