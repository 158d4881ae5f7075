// The JavaScript twin of assembly/: it finds the same pieces and gives the same bits.
import { clamp, cubic, type Pieces } from "../methods/pieces.js";
import { bucketOf, finerEntryOf, finerTable, SMALLEST_CROWD } from "./buckets.js";
import type { Curve } from "./curve.js";

/** The number of the cycle that holds `t`; 0 where the curve does not repeat. */
export function cycleOf({ first, period, frequency }: Curve, t: number): number {
  if (period === 0) return 0;
  const cycle = Math.floor((t - first) * frequency);
  if (t < first + cycle * period) return cycle - 1;
  return t < first + (cycle + 1) * period ? cycle : cycle + 1;
}

/** Where a cycle's times end; where the curve does not repeat, those that the kernels answer. */
export function endOfCycle({ first, period, max }: Curve, cycle: number): number {
  return period > 0 ? Math.min(first + (cycle + 1) * period, max) : max;
}

/** The last of the `length` pieces from `piece` on that starts at or before `t`, without a branch on the data. */
export function bisect(starts: Float64Array, t: number, piece: number, length: number): number {
  while (length > 1) {
    const half = length >> 1;
    piece += half & -(starts[piece + half] <= t);
    length -= half;
  }
  return piece;
}

export function search(curve: Curve, t: number): number {
  const { starts, count } = curve.pieces;
  const index = curve.index ?? curve.indexAfter(1);
  if (index === null) return bisect(starts, t, 0, count);
  const { table } = index;
  const bucket = bucketOf(t, index.base, index.scale, index.lastBucket);
  let piece = table === null ? bucket : table[bucket];
  if (table !== null && starts[piece + 2] <= t) {
    let last = table[bucket + 1];
    if (last - piece >= SMALLEST_CROWD) {
      index.finer ??= finerTable(curve.pieces, table);
      const entry = finerEntryOf(starts, t, piece, last);
      piece = index.finer[entry];
      last = index.finer[entry + 1];
    }
    if (starts[piece + 2] <= t) return bisect(starts, t, piece, last - piece + 1);
  }
  return piece + +(starts[piece + 1] <= t);
}

/** Taking off the shift rounds, so the piece is corrected against the starts as they fall in this cycle. */
function searchCycle(curve: Curve, t: number, shift: number): number {
  const { starts, count } = curve.pieces;
  let piece = clamp(search(curve, t - shift), 1, count - 2);
  while (piece > 1 && t < starts[piece] + shift) piece--;
  while (piece < count - 2 && t >= starts[piece + 1] + shift) piece++;
  return piece;
}

/** The piece that holds `t`, whose cycle lies `shift` after the data. */
export function locate(curve: Curve, t: number, shift: number): number {
  return curve.period === 0 ? search(curve, t) : searchCycle(curve, t, shift);
}

export function evaluatePiece(pieces: Pieces, piece: number, t: number, shift: number): number {
  const { coefficients, stride, bounds } = pieces;
  const at = piece * stride;
  const s = t - (pieces.starts[piece] + shift);
  if (s === 0) return coefficients[at];
  const c = stride === 2 ? 0 : coefficients[at + 2];
  const d = stride === 2 ? 0 : coefficients[at + 3];
  const value = cubic(s, coefficients[at], coefficients[at + 1], c, d);
  return bounds === null ? value : clamp(value, bounds[2 * piece], bounds[2 * piece + 1]);
}

export function valueAt(curve: Curve, t: number): number {
  const shift = cycleOf(curve, t) * curve.period;
  return evaluatePiece(curve.pieces, locate(curve, t, shift), t, shift);
}
