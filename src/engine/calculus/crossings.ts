import { ForcingsError } from "../../errors.js";
import { isInstantAtNorth } from "../../methods/angle.js";
import { visitSides } from "../../methods/roots.js";
import type { Curve } from "../curve.js";
import { MAX_TIMES, tooMany } from "./breaks.js";
import { placeAfter, placeBefore, placeOf, settleLimit } from "./place.js";

/**
 * The crossings that begin in the pieces from `first` to `last`, as times of the first cycle. The piece before them
 * tells the side that the curve comes from, and those after them the side on which it leaves a span on the level.
 */
function crossingsIn(curve: Curve, level: number, first: number, last: number): number[] {
  const { pieces } = curve;
  const found: number[] = [];
  let side = NaN;
  let arrival = Infinity;
  const meet = (time: number, now: number): void => {
    arrival = Math.min(arrival, time);
    if (now === 0) return;
    if (now === -side && Number.isFinite(arrival)) found.push(arrival);
    side = now;
    arrival = Infinity;
  };
  // Pieces that are only looked at start at an infinite time, so that their own crossings are left out.
  const pass = (piece: number, start: number, end: number): void => {
    if (isInstantAtNorth(pieces, piece)) return;
    // A knot's own value lasts no time. Only beside a gap is it all that is known of the curve.
    const isBesideGap = Number.isNaN(side) || Number.isNaN(pieces.derivative(piece, 0, 0));
    if (piece > 0 && isBesideGap) meet(start, Math.sign(pieces.coefficient(piece, 0) - level));
    visitSides(pieces, piece, level, (offset, now) => meet(Math.min(start + offset, end), now));
  };

  const [past, future] = [-Infinity, Infinity];
  if (first > 0) {
    const before = placeBefore(curve, { piece: first, cycle: 0 });
    pass((isInstantAtNorth(pieces, before.piece) ? placeBefore(curve, before) : before).piece, past, past);
  }
  for (let piece = first; piece <= last; piece++) pass(piece, pieces.starts[piece], pieces.starts[piece + 1]);
  let place = placeAfter(curve, { piece: last, cycle: 0 });
  for (; Number.isFinite(arrival + side) && place.piece < pieces.count; place = placeAfter(curve, place)) {
    pass(place.piece, future, future);
  }
  return found;
}

/** The time up to which the curve has an answer, on the way to `t`. */
function reachable(curve: Curve, t: number): number {
  const settled = settleLimit(curve, t);
  return Number.isNaN(settled) ? t : settled;
}

export function crossingsBetween(curve: Curve, level: number, start?: number, end?: number): number[] {
  const { domain, period, label } = curve;
  if ([level, start, end].some(Number.isNaN)) {
    throw new ForcingsError("bad-data", `crossings of ${label} got NaN; pass a level, and two limits or none`);
  }
  if ((start as number) > (end as number)) return crossingsBetween(curve, level, end, start);
  const [from, to] = [start ?? domain[0], end ?? domain[1]];
  const lastPiece = curve.pieces.count - 2;
  const cycles = period > 0 ? (to - from) / period : 0;
  const ofCycle = cycles >= 1 ? crossingsIn(curve, level, 1, lastPiece) : undefined;
  if (ofCycle?.length === 0) return [];
  if (ofCycle && cycles * ofCycle.length > MAX_TIMES) throw tooMany("crossings", curve, from, to);

  const [a, b] = [reachable(curve, from), reachable(curve, to)];
  // A crossing at the very end of the piece before may round to `a`.
  const atStart = placeOf(curve, a);
  const first = atStart.piece > 0 ? placeBefore(curve, atStart) : atStart;
  const last = placeOf(curve, b);
  const found: number[] = [];
  for (let cycle = first.cycle, latest = -Infinity; cycle <= last.cycle; cycle++) {
    const firstPiece = cycle === first.cycle ? first.piece : 1;
    for (const own of ofCycle ?? crossingsIn(curve, level, firstPiece, cycle === last.cycle ? last.piece : lastPiece)) {
      const time = own + cycle * period;
      if (time < a || time > b || time <= latest) continue;
      found.push(time);
      latest = time;
    }
  }
  return found;
}
