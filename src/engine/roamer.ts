// Single calls whose times jump about. The parts are closures over constants, for the reasons given in callable.ts.
import { type BucketIndex, SMALLEST_CROWD } from "./buckets.js";
import type { Cursor } from "./cursor.js";
import type { Curve } from "./curve.js";
import { search } from "./twin.js";

type Call = (t: number) => number;

/** For a time that the buckets span: its piece or, in a crowded bucket, an earlier one. */
export function guesserOf(starts: Float64Array, { base, scale, table }: BucketIndex): Call {
  return (t: number): number => {
    const bucket = ((t - base) * scale) | 0;
    const piece = table === null ? bucket : table[bucket];
    return (piece + +(starts[(piece + 1) | 0] <= t)) | 0;
  };
}

/** `evaluatePiece` of twin.ts for one curve. */
function evaluatorOf({ pieces: { coefficients, stride, bounds } }: Curve): (piece: number, s: number) => number {
  return (piece: number, s: number): number => {
    const at = stride === 2 ? piece << 1 : piece << 2;
    const b = coefficients[at + 1];
    const value = coefficients[at] + s * (stride === 2 ? b : b + s * (coefficients[at + 2] + s * coefficients[at + 3]));
    if (bounds === null) return value;
    if (s === 0) return coefficients[at];
    const low = bounds[piece << 1];
    const high = bounds[(piece << 1) + 1];
    return value >= low ? (value <= high ? value : high) : low;
  };
}

/** The cursor is asked only where a guess fails. Its time passes through a field, since V8 would box an argument. */
export function roamerOf(cursor: Cursor, curve: Curve, index: BucketIndex): Call {
  const { first, last, period, frequency, min, max } = curve;
  const { starts } = curve.pieces;
  const { from, to } = index;
  // Where times are clustered, most lookups meet a crowded bucket.
  const guess = index.crowd < SMALLEST_CROWD ? guesserOf(starts, index) : (t: number): number => search(curve, t);
  const evaluate = evaluatorOf(curve);
  const inData = (t: number): number => {
    if (t >= from && t < to) {
      const piece = guess(t);
      if (t < starts[(piece + 1) | 0]) {
        if (piece === cursor.piece) cursor.takePiece();
        cursor.piece = piece;
        return +evaluate(piece, t - starts[piece]);
      }
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
  const inCycle = (t: number): number => {
    const cycle = Math.floor((t - first) * frequency);
    const shift = cycle * period;
    if (t - shift >= first && t - shift < last && t >= min && t <= max) {
      const piece = guess(t - shift);
      const s = t - (starts[piece] + shift);
      if (s >= 0 && t < starts[(piece + 1) | 0] + shift && t < first + (cycle + 1) * period && piece !== cursor.piece) {
        cursor.piece = piece;
        return +evaluate(piece, s);
      }
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
  return period > 0 ? inCycle : inData;
}
