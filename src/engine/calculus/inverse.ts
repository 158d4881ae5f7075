// The least argument at which a curve has a value. The curve is cut into segments that only rise or only fall. The
// first that holds a value above the start is the one in which the running maximum reaches it, and so can be searched for.
import { cubic, type Pieces } from "../../methods/pieces.js";
import { turningPoints } from "../../methods/roots.js";
import { Axis, locate } from "../axis.js";
import { type Curve, valueAnywhere } from "../curve.js";
import { endOf, placeAfter, placeOf, startOf } from "./place.js";

/** Newton's method doubles the digits, so after a step of this share the error is round-off. */
const LAST_STEP = 1e-8;

/** A turn that passes the ends of its piece by less than this share of their values is round-off. */
const NOISE = 8 * Number.EPSILON;

/** The ends of the segments. Two at one time make a jump, and NaN makes a gap. */
interface Corners {
  times: number[];
  values: number[];
  /** The piece that goes on from each, and the offset in it. */
  pieces: number[];
  offsets: number[];
}

function cornersOf(curve: Curve): Corners {
  const { pieces, domain, period } = curve;
  const corners: Corners = { times: [], values: [], pieces: [], offsets: [] };
  let count = 0;
  const add = (time: number, value: number, piece: number, offset: number): void => {
    if (time === corners.times[count - 1] && value === corners.values[count - 1]) count--;
    corners.times[count] = time;
    corners.values[count] = value;
    corners.pieces[count] = piece;
    corners.offsets[count++] = offset;
  };
  const last = period > 0 ? Math.min(domain[1], domain[0] + period) : domain[1];
  for (let place = placeOf(curve, domain[0]), start = domain[0]; start < last; place = placeAfter(curve, place)) {
    const { piece } = place;
    const [origin, until] = [startOf(curve, place), endOf(curve, place)];
    const end = Math.min(until, last);
    const from = start - origin;
    const atStart = pieces.derivative(piece, from, 0);
    const atEnd = end === until ? pieces.endValue(piece) : pieces.derivative(piece, end - origin, 0);
    // A knot has its own value even where a step or a gap follows it.
    if (from === 0) add(start, pieces.coefficient(piece, 0), piece, from);
    add(start, atStart, piece, from);
    const noise = NOISE * (Math.abs(atStart) + Math.abs(atEnd));
    for (const s of turningPoints(pieces, piece, from, end - origin)) {
      const value = pieces.derivative(piece, s, 0);
      if (Math.min(Math.abs(value - atStart), Math.abs(value - atEnd)) > noise) add(origin + s, value, piece, s);
    }
    add(end, atEnd, piece, end - origin);
    start = end;
  }
  add(last, valueAnywhere(curve, last), 0, 0);
  return corners;
}

/**
 * For each corner, the highest that `sign` times the curve has been so far. A search of an axis finds the last of equal
 * starts, and the first is wanted, so they stand negated and in reverse.
 */
function runningMaximum(curve: Curve, values: readonly number[], first: number, sign: number): Axis {
  const count = values.length + 1;
  const starts = new Float64Array(count + 2).fill(Infinity);
  let highest = sign * first;
  for (let corner = 0; corner < values.length; corner++) {
    if (sign * values[corner] > highest) highest = sign * values[corner];
    starts[count - 1 - corner] = -highest;
  }
  starts[0] = -highest;
  return new Axis({ starts, count }, { ...curve, period: 0, domain: [-highest, -sign * first] });
}

export class Inverse {
  private readonly pieces: Pieces;
  private readonly corners: Corners;
  /** The first value that is not NaN. */
  private readonly firstValue: number;
  private readonly highs: Axis;
  private readonly negatedLows: Axis;
  private readonly isMonotone: boolean;

  constructor(curve: Curve) {
    this.pieces = curve.pieces;
    this.corners = cornersOf(curve);
    const { values } = this.corners;
    const known = values.filter((value) => !Number.isNaN(value));
    this.firstValue = known[0] ?? NaN;
    this.highs = runningMaximum(curve, values, this.firstValue, 1);
    this.negatedLows = runningMaximum(curve, values, this.firstValue, -1);
    this.isMonotone = [1, -1].some((sign) => known.every((value, i) => !(sign * value < sign * known[i - 1])));
  }

  at(y: number): number {
    const { times, values } = this.corners;
    const count = values.length;
    const sign = y >= this.firstValue ? 1 : -1;
    const reached = sign > 0 ? this.highs : this.negatedLows;
    if (!(sign * y <= -reached.first)) return NaN;
    // Only a gap, or a jump back from `y` itself, makes this go past its first corner.
    for (let corner = count - locate(reached, -sign * y, 0); corner < count; corner++) {
      const value = values[corner];
      const before = corner > 0 ? values[corner - 1] : NaN;
      if (value === y && !this.jumpsBackAt(corner)) return times[corner];
      if ((before < y && y < value) || (value < y && y < before)) return this.within(corner - 1, y);
      if (this.isMonotone && !Number.isNaN(value)) break;
    }
    return NaN;
  }

  /** Whether the curve only approaches the value of a corner, as a sawtooth does its tip. */
  private jumpsBackAt(corner: number): boolean {
    const { times, values } = this.corners;
    const isLeftLimit = times[corner - 1] < times[corner] && times[corner + 1] === times[corner];
    const sideOf = (other: number): number => Math.sign(values[other] - values[corner]);
    return isLeftLimit && sideOf(corner - 1) === sideOf(corner + 1);
  }

  /** Where the segment from a corner passes `y`, which lies strictly between its ends. */
  private within(corner: number, y: number): number {
    const { times, values, pieces, offsets } = this.corners;
    const start = times[corner];
    const end = times[corner + 1];
    const rise = values[corner + 1] - values[corner];
    const onLine = ((y - values[corner]) / rise) * (end - start);
    if (this.pieces.stride === 2 || end === start) return Math.min(start + onLine, end);
    // Newton's method, kept between the segment's ends. The general `rootBetween` would cost several lookups more.
    const { coefficients } = this.pieces;
    const at = 4 * pieces[corner];
    const rest = coefficients[at] - y;
    const b = coefficients[at + 1];
    const c = coefficients[at + 2];
    const d = coefficients[at + 3];
    const from = offsets[corner];
    for (let s = from + onLine, low = from, high = from + (end - start); ; ) {
      const excess = cubic(s, rest, b, c, d);
      const step = excess === 0 ? 0 : excess / (b + s * (2 * c + 3 * d * s));
      if (Math.abs(step) <= LAST_STEP * (s - from)) return Math.min(start + (s - step - from), end);
      if (Math.sign(rise) * excess < 0) low = s;
      else high = s;
      const next = s - step > low && s - step < high ? s - step : low + (high - low) / 2;
      if (!(next > low && next < high)) return Math.min(start + (s - from), end);
      s = next;
    }
  }
}
