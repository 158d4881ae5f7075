// A negative amount is sought on the curve turned upside down, so `sign` times the integral always has to rise.
import { rootBetween } from "../../methods/roots.js";
import { MAX_TIME } from "../../series/numbers.js";
import { endsAtData } from "../axis.js";
import type { Curve } from "../curve.js";
import { integralOver } from "./integral.js";
import { peaksOf, stopsIn } from "./peaks.js";
import { endOf, type PieceInCycle, placeOf, settleLimit, startOf } from "./place.js";
import { areaInPiece, totalsOf } from "./totals.js";

/** The share of an amount by which round-off may miss it. Without it, the total of a shower would wait for the next. */
const NOISE = 4 * Number.EPSILON;

/** What is sought: a rise of `sign` times the integral, to within `slack`. */
interface Search {
  curve: Curve;
  sign: number;
  slack: number;
}

/** The time in one place by which the integral from `start` has risen by `wanted`. It is NaN in a gap. */
function timeInPlace(search: Search, place: PieceInCycle, start: number, wanted: number): number | undefined {
  const { curve, sign, slack } = search;
  const { pieces } = curve;
  const { piece } = place;
  if (wanted <= slack) return start;
  if (piece === pieces.count - 1 && endsAtData(curve.right)) return NaN;
  const from = start - startOf(curve, place);
  const end = endOf(curve, place);
  const excess = (width: number): number => sign * areaInPiece(pieces, piece, from, width) - wanted;
  const slope = (width: number): number => sign * pieces.derivative(piece, from + width, 0);
  let low = 0;
  for (let stop of stopsIn(pieces, piece, from, end - start)) {
    if (stop === Infinity) {
      for (stop = 2 * low || 1; excess(stop) < 0 && stop < MAX_TIME; ) stop *= 16;
    }
    const over = excess(stop);
    if (Number.isNaN(over)) return over;
    if (over > slack) return Math.min(start + rootBetween(excess, slope, low, stop), end);
    if (over >= -slack) return stop === end - start ? end : start + stop;
    low = stop;
  }
  return undefined;
}

/** As {@link timeInPlace}, from the start of a place to the end of its cycle. */
function timeInCycle(search: Search, { piece: first, cycle }: PieceInCycle, wanted: number): number | undefined {
  const { curve, sign, slack } = search;
  const peaks = peaksOf(curve, sign);
  const totals = totalsOf(curve);
  const next = (piece: number): number => peaks.firstReaching(piece, first, wanted - slack);
  for (let piece = next(first); piece > 0; piece = next(piece + 1)) {
    const place = { piece, cycle };
    const time = timeInPlace(search, place, startOf(curve, place), wanted - sign * totals.between(first, piece));
    if (time !== undefined) return time;
  }
  return undefined;
}

/** From the start of a cycle on. The cycles that cannot reach `wanted` are counted, not walked. */
function timeInLaterCycles(search: Search, cycle: number, wanted: number): number | undefined {
  const { curve, sign } = search;
  const { highest, sumOfSizes } = peaksOf(curve, sign);
  const inNext = timeInCycle({ curve, sign, slack: search.slack + NOISE * wanted }, { piece: 1, cycle }, wanted);
  if (inNext !== undefined) return inNext;
  // A later answer covers a whole cycle, and so has the round-off of all its pieces.
  const noise = NOISE * sumOfSizes;
  const slack = search.slack + noise;
  const gain = sign * totalsOf(curve).between(1, curve.pieces.count - 1);
  if (!(gain > noise)) {
    const isBalanced = gain >= -noise && wanted > slack;
    return isBalanced ? timeInCycle({ curve, sign, slack }, { piece: 1, cycle }, wanted) : undefined;
  }
  const skipped = Math.max(Math.ceil((wanted - slack - highest) / gain), 0);
  const rest = Math.min(wanted - skipped * gain, highest);
  return timeInCycle({ curve, sign, slack }, { piece: 1, cycle: cycle + skipped }, rest);
}

export function inverseIntegralFrom(curve: Curve, start: number, amount: number): number {
  const a = settleLimit(curve, start);
  if (Number.isNaN(a) || !Number.isFinite(amount)) return NaN;
  if (amount === 0) return start;
  if (!Number.isFinite(a)) {
    const isEmpty = a < 0 && integralOver(curve, a, curve.first) === 0;
    return isEmpty ? inverseIntegralFrom(curve, curve.first, amount) : NaN;
  }
  const sign = Math.sign(amount);
  const search = { curve, sign, slack: NOISE * sign * amount };
  const place = placeOf(curve, a);
  const { piece, cycle } = place;
  const last = curve.pieces.count - 1;
  const inPlace = timeInPlace(search, place, a, sign * amount);
  if (inPlace !== undefined || piece === last) return inPlace ?? NaN;
  const wanted = sign * (amount - integralOver(curve, a, endOf(curve, place)));
  const inCycle = timeInCycle(search, { piece: piece + 1, cycle }, wanted);
  if (inCycle !== undefined || curve.period === 0) return inCycle ?? NaN;
  return timeInLaterCycles(search, cycle + 1, wanted - sign * totalsOf(curve).between(piece + 1, last)) ?? NaN;
}
