import { cycleOf, locate } from "../axis.js";
import type { Curve } from "../curve.js";

/** One piece in one cycle. */
export interface Place {
  piece: number;
  cycle: number;
}

export function placeOf(curve: Curve, t: number): Place {
  if (t > curve.max) return { piece: curve.pieces.count - 1, cycle: 0 };
  const cycle = cycleOf(curve, t);
  return { piece: locate(curve, t, cycle * curve.period), cycle };
}

export function startOf({ pieces, period }: Curve, { piece, cycle }: Place): number {
  return pieces.starts[piece] + cycle * period;
}

/** The place on the left. A cycle holds the pieces from 1 to the last but one. */
export function placeBefore({ pieces, period }: Curve, { piece, cycle }: Place): Place {
  return period > 0 && piece === 1 ? { piece: pieces.count - 2, cycle: cycle - 1 } : { piece: piece - 1, cycle };
}

export function placeAfter({ pieces, period }: Curve, { piece, cycle }: Place): Place {
  return period > 0 && piece === pieces.count - 2 ? { piece: 1, cycle: cycle + 1 } : { piece: piece + 1, cycle };
}

/** Where the next place starts; infinite for the last piece. */
export function endOf(curve: Curve, place: Place): number {
  return startOf(curve, placeAfter(curve, place));
}
