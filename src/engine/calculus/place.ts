import { moment, say } from "../../message.js";
import { placeOn } from "../../series/knots.js";
import { cycleOf, locate } from "../axis.js";
import type { Curve } from "../curve.js";
import { settle } from "../out-of-range.js";

/** One piece in one cycle. */
export interface PieceInCycle {
  piece: number;
  cycle: number;
}

export function placeOf(curve: Curve, t: number): PieceInCycle {
  if (t > curve.max) return { piece: curve.pieces.count - 1, cycle: 0 };
  const cycle = cycleOf(curve, t);
  return { piece: locate(curve, t, cycle * curve.period), cycle };
}

export function startOf({ pieces, period }: Curve, { piece, cycle }: PieceInCycle): number {
  return pieces.starts[piece] + cycle * period;
}

/** The place on the left. A cycle holds the pieces from 1 to the last but one. */
export function placeBefore({ pieces, period }: Curve, { piece, cycle }: PieceInCycle): PieceInCycle {
  return period > 0 && piece === 1 ? { piece: pieces.count - 2, cycle: cycle - 1 } : { piece: piece - 1, cycle };
}

export function placeAfter({ pieces, period }: Curve, { piece, cycle }: PieceInCycle): PieceInCycle {
  return period > 0 && piece === pieces.count - 2 ? { piece: 1, cycle: cycle + 1 } : { piece: piece + 1, cycle };
}

/** Where the next place starts; infinite for the last piece. */
export function endOf(curve: Curve, place: PieceInCycle): number {
  return startOf(curve, placeAfter(curve, place));
}

/** Refuses a limit so far away that its cycle cannot be told. */
export function checkCycleLimit(curve: Curve, t: number): void {
  if (curve.period === 0 || !(t < curve.min || t > curve.max)) return;
  const problem = say`${placeOn(curve, t)} is too many cycles away from the data of ${curve.label}`;
  throw curve.refusal("out-of-range", say`${problem}; stay between ${moment(curve.min)} and ${moment(curve.max)}`);
}

/** The time at which the curve answers for a limit of calculus, or NaN. */
export function settleLimit(curve: Curve, t: number): number {
  checkCycleLimit(curve, t);
  return settle(curve, t);
}

/** Makes something of a curve at its first use, and keeps it as long as the curve lives. */
export function oncePerCurve<Made>(make: (curve: Curve) => Made): (curve: Curve) => Made {
  const made = new WeakMap<Curve, Made>();
  return (curve) => made.get(curve) ?? (made.set(curve, make(curve)).get(curve) as Made);
}

/** The part of a piece between two offsets. It stands for `repeats` cycles, and may reach the piece's end. */
type Visit = (piece: number, from: number, to: number, repeats: number, isToEnd: boolean) => void;

/** Visits all that lies between two times; the pieces of whole cycles only once. It is false outside the data. */
export function visitBetween(curve: Curve, start: number, end: number, visit: Visit): boolean {
  const [a, b] = [settleLimit(curve, start), settleLimit(curve, end)];
  if (Number.isNaN(a) || Number.isNaN(b)) return false;
  const { starts, count } = curve.pieces;
  const lastCycle = placeOf(curve, b).cycle;
  for (let place = placeOf(curve, a), time = a; ; ) {
    const origin = startOf(curve, place);
    const until = endOf(curve, place);
    visit(place.piece, time - origin, Math.min(until, b) - origin, 1, until <= b);
    if (until >= b) return true;
    place = placeAfter(curve, place);
    if (place.piece === 1 && place.cycle < lastCycle) {
      for (let piece = 1; piece < count - 1; piece++) {
        visit(piece, 0, starts[piece + 1] - starts[piece], lastCycle - place.cycle, true);
      }
      place.cycle = lastCycle;
    }
    time = startOf(curve, place);
    if (time >= b) return true;
  }
}
