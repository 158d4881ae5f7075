// A negative amount is sought on the curve turned upside down, so `sign` times the integral always has to rise.
import type { Pieces } from "../../methods/pieces.js";
import { rootBetween, visitSides } from "../../methods/roots.js";
import { MAX_TIME } from "../../series/numbers.js";
import { settle } from "../beyond.js";
import { type Curve, endsAtData } from "../curve.js";
import { areaInPiece, checkCycleLimit, integralOver, totalsOf } from "./integral.js";
import { endOf, type Place, placeOf, startOf } from "./place.js";

/** The share of an amount by which round-off may miss it. Without it, the total of a shower would wait for the next. */
const NOISE = 4 * Number.EPSILON;

/** The distances from the offset `from`, up to `width`, between which a piece keeps its sign. */
function stopsIn(pieces: Pieces, piece: number, from: number, width: number): number[] {
  const stops: number[] = [];
  visitSides(pieces, piece, 0, (offset) => {
    if (offset > from && offset - from < width) stops.push(offset - from);
  });
  stops.push(width);
  return stops;
}

/** The highest that the running integral gets in each piece, in a binary tree of maxima. */
class Peaks {
  private readonly tree: Float64Array;
  private readonly leaves: number;
  /** The sum of the sizes of all pieces' integrals. */
  readonly turnover: number = 0;

  constructor(curve: Curve, sign: number) {
    const { pieces } = curve;
    const totals = totalsOf(curve);
    const leaves = 2 ** Math.ceil(Math.log2(pieces.count + 1));
    const tree = new Float64Array(2 * leaves).fill(Number.NEGATIVE_INFINITY);
    for (let piece = 1; piece < pieces.count - 1; piece++) {
      let rise = 0;
      for (const stop of stopsIn(pieces, piece, 0, pieces.starts[piece + 1] - pieces.starts[piece])) {
        const area = sign * areaInPiece(pieces, piece, 0, stop);
        rise = Math.max(rise, area);
        this.turnover += Math.abs(area);
      }
      // A search must stop at a gap, and can pass over a piece in which the integral does not rise.
      if (rise !== 0) tree[leaves + piece] = rise > 0 ? sign * totals.upTo(piece) + rise : Number.POSITIVE_INFINITY;
    }
    if (curve.period === 0) tree[leaves + pieces.count - 1] = Number.POSITIVE_INFINITY;
    for (let node = leaves - 1; node > 0; node--) tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
    this.tree = tree;
    this.leaves = leaves;
  }

  get highest(): number {
    return this.tree[1];
  }

  /** The first piece from `piece` on whose peak is at least `height`, or 0. */
  firstReaching(piece: number, height: number): number {
    const { tree, leaves } = this;
    let node = leaves + piece;
    while (!(tree[node] >= height)) {
      while (node & 1) node >>= 1;
      if (node++ === 0) return 0;
    }
    while (node < leaves) node = 2 * node + +(tree[2 * node] < height);
    return node - leaves;
  }
}

const peaksByCurve = /* @__PURE__ */ new WeakMap<Curve, Record<number, Peaks>>();

function peaksOf(curve: Curve, sign: number): Peaks {
  const bySign = peaksByCurve.get(curve) ?? {};
  peaksByCurve.set(curve, bySign);
  bySign[sign] ??= new Peaks(curve, sign);
  return bySign[sign];
}

/** What is sought: a rise of `sign` times the integral, to within `slack`. */
interface Search {
  curve: Curve;
  sign: number;
  slack: number;
}

/** The time in one place by which the integral from `start` has risen by `wanted`. It is NaN in a gap. */
function timeInPlace({ curve, sign, slack }: Search, place: Place, start: number, wanted: number): number | undefined {
  const { pieces } = curve;
  const { piece } = place;
  if (wanted <= slack) return start;
  if (piece === pieces.count - 1 && endsAtData(curve.right)) return Number.NaN;
  const from = start - startOf(curve, place);
  const end = endOf(curve, place);
  const excess = (width: number): number => sign * areaInPiece(pieces, piece, from, width) - wanted;
  const slope = (width: number): number => sign * pieces.derivative(piece, from + width, 0);
  let low = 0;
  for (let stop of stopsIn(pieces, piece, from, end - start)) {
    if (stop === Number.POSITIVE_INFINITY) {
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
function timeInCycle(search: Search, { piece: first, cycle }: Place, wanted: number): number | undefined {
  const { curve, sign, slack } = search;
  const peaks = peaksOf(curve, sign);
  const totals = totalsOf(curve);
  const base = sign * totals.upTo(first);
  const height = base + wanted - slack - NOISE * (Math.abs(base) + wanted);
  for (let piece = peaks.firstReaching(first, height); piece > 0; piece = peaks.firstReaching(piece + 1, height)) {
    const place = { piece, cycle };
    const time = timeInPlace(search, place, startOf(curve, place), wanted - sign * totals.between(first, piece));
    if (time !== undefined) return time;
  }
  return undefined;
}

/** From the start of a cycle on. The cycles that cannot reach `wanted` are counted, not walked. */
function timeInLaterCycles(search: Search, cycle: number, wanted: number): number | undefined {
  const { curve, sign } = search;
  const { highest, turnover } = peaksOf(curve, sign);
  const slack = search.slack + (NOISE * turnover || 0);
  if (wanted - slack <= highest) return timeInCycle({ curve, sign, slack }, { piece: 1, cycle }, wanted);
  const gain = sign * totalsOf(curve).between(1, curve.pieces.count - 1);
  if (!(gain > NOISE * turnover)) return undefined;
  const skipped = Math.ceil((wanted - slack - highest) / gain);
  const rest = Math.min(wanted - skipped * gain, highest);
  return timeInCycle({ curve, sign, slack }, { piece: 1, cycle: cycle + skipped }, rest);
}

export function inverseIntegralFrom(curve: Curve, start: number, amount: number): number {
  checkCycleLimit(curve, start);
  const a = settle(curve, start);
  if (Number.isNaN(a) || !Number.isFinite(amount)) return Number.NaN;
  if (amount === 0) return start;
  if (!Number.isFinite(a)) {
    const isEmpty = a < 0 && integralOver(curve, a, curve.first) === 0;
    return isEmpty ? inverseIntegralFrom(curve, curve.first, amount) : Number.NaN;
  }
  const sign = Math.sign(amount);
  const search = { curve, sign, slack: NOISE * sign * amount };
  const place = placeOf(curve, a);
  const { piece, cycle } = place;
  const last = curve.pieces.count - 1;
  const inPlace = timeInPlace(search, place, a, sign * amount);
  if (inPlace !== undefined || piece === last) return inPlace ?? Number.NaN;
  const wanted = sign * (amount - integralOver(curve, a, endOf(curve, place)));
  const inCycle = timeInCycle(search, { piece: piece + 1, cycle }, wanted);
  if (inCycle !== undefined || curve.period === 0) return inCycle ?? Number.NaN;
  return timeInLaterCycles(search, cycle + 1, wanted - sign * totalsOf(curve).between(piece + 1, last)) ?? Number.NaN;
}
