// The system of spline-system.ts for many columns through the same times. The matrix depends only on the times, so it
// is eliminated once, and the columns go through each step side by side. Every slope has the bits of a fit alone.
import type { End } from "./secants.js";
import { type EndCondition, type EndEquation, type Ends, lastSlope, nextSlope, pivotOf } from "./spline-system.js";

/** Columns that lie row by row. */
interface Matrix {
  width: number;
  cells: Float64Array;
}

/** Gives each column's equation at one end. `outer` is the interval there. */
function equationsAt(
  times: Float64Array,
  values: Matrix,
  outer: number,
  condition: EndCondition,
): (column: number) => EndEquation {
  const { width, cells } = values;
  const intervals = [0, 1, 2].slice(0, times.length - 1).map((k) => Math.abs(outer - k));
  const widths = intervals.map((i) => times[i + 1] - times[i]);
  const end: End = { widths, secants: [...widths] };
  return (column) => {
    for (let k = 0; k < intervals.length; k++) {
      const at = intervals[k] * width + column;
      end.secants[k] = (cells[at + width] - cells[at]) / widths[k];
    }
    return condition(end);
  };
}

/** Returns the couplings. */
function sweepDown(times: Float64Array, { width, cells }: Matrix, slopes: Float64Array, first: number): Float64Array {
  const couplings = new Float64Array(times.length - 1).fill(first);
  const secants = new Float64Array(width);
  for (let j = 0; j < width; j++) secants[j] = (cells[width + j] - cells[j]) / (times[1] - times[0]);
  for (let i = 1; i < couplings.length; i++) {
    const left = times[i] - times[i - 1];
    const right = times[i + 1] - times[i];
    const pivot = pivotOf(left, right, couplings[i - 1]);
    couplings[i] = left / pivot;
    for (let j = 0, at = i * width; j < width; j++, at++) {
      const secant = (cells[at + width] - cells[at]) / right;
      slopes[at] = nextSlope(left, right, secants[j], secant, slopes[at - width]) / pivot;
      secants[j] = secant;
    }
  }
  return couplings;
}

function sweepUp(couplings: Float64Array, slopes: Float64Array, width: number): void {
  for (let i = couplings.length - 1; i >= 0; i--) {
    const coupling = couplings[i];
    for (let at = i * width, end = at + width; at < end; at++) slopes[at] -= coupling * slopes[at + width];
  }
}

/** Writes the slopes, which lie as the values do. */
export function splineSlopesOfRows(
  times: Float64Array,
  values: Matrix,
  slopes: Float64Array,
  [atStart, atEnd]: Ends,
): void {
  const { width } = values;
  const last = times.length - 1;
  const startOf = equationsAt(times, values, 0, atStart);
  const endOf = equationsAt(times, values, last - 1, atEnd);
  const { inner, own } = startOf(0);
  for (let j = 0; j < width; j++) slopes[j] = startOf(j).total / own;
  const couplings = sweepDown(times, values, slopes, inner / own);
  for (let j = 0, at = last * width; j < width; j++, at++) {
    slopes[at] = lastSlope(endOf(j), couplings[last - 1], slopes[at - width]);
  }
  sweepUp(couplings, slopes, width);
}
