// A cubic in twice the precision of a double (Graillat, Langlois and Louvet 2005). Near a double root its terms
// cancel, and plain arithmetic would lose half the digits of the root.

/** Splits a double into two halves, whose products are exact (Dekker 1971). */
const SPLITTER = 2 ** 27 + 1;

function upperHalf(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}

function lostInProduct(x: number, y: number): number {
  const xHigh = upperHalf(x);
  const yHigh = upperHalf(y);
  return xHigh * yHigh - x * y + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh);
}

/** What rounding takes from `x + y` (Knuth's two-sum). */
export function lostInSum(x: number, y: number): number {
  const sum = x + y;
  const added = sum - x;
  return x - (sum - added) + (y - added);
}

/** A polynomial at `s`, less `level`. Its terms are given from the highest power down. */
export function heightAbove(level: number, terms: readonly number[], s: number): number {
  let sum = 0;
  let lost = 0;
  for (const term of terms) {
    lost = lost * s + (lostInProduct(sum, s) + lostInSum(sum * s, term));
    sum = sum * s + term;
  }
  // Splitting overflows on the largest doubles, which then go uncorrected.
  return sum - level + (lost || 0);
}
