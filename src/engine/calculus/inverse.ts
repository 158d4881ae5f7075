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

function onlyRises(values: readonly number[], sign: number): boolean {
  return values
    .filter((value) => !Number.isNaN(value))
    .every((value, i, known) => !(sign * value < sign * known[i - 1]));
}

/** Newton's method from `s`, kept between two offsets. `sign` times the piece rises between them. */
function offsetOfValue(
  pieces: Pieces,
  piece: number,
  y: number,
  sign: number,
  low: number,
  high: number,
  s: number,
): number {
  const { coefficients } = pieces;
  const rest = coefficients[4 * piece] - y;
  const b = coefficients[4 * piece + 1];
  const c = coefficients[4 * piece + 2];
  const d = coefficients[4 * piece + 3];
  for (const start = low; ; ) {
    const excess = cubic(s, rest, b, c, d);
    if (excess === 0) return s;
    const step = excess / (b + s * (2 * c + 3 * d * s));
    if (Math.abs(step) <= LAST_STEP * (s - start)) return s - step;
    if (sign * excess < 0) low = s;
    else high = s;
    const next = s - step > low && s - step < high ? s - step : low + (high - low) / 2;
    if (!(next > low && next < high)) return s;
    s = next;
  }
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
    this.firstValue = values.find((value) => !Number.isNaN(value)) ?? NaN;
    this.highs = runningMaximum(curve, values, this.firstValue, 1);
    this.negatedLows = runningMaximum(curve, values, this.firstValue, -1);
    this.isMonotone = onlyRises(values, 1) || onlyRises(values, -1);
  }

  at(y: number): number {
    const { times, values } = this.corners;
    const count = values.length;
    const sign = y >= this.firstValue ? 1 : -1;
    const reached = sign > 0 ? this.highs : this.negatedLows;
    if (!(sign * y <= -reached.first)) return NaN;
    // Only a gap, or a jump back from the very value, makes this go past its first corner.
    for (let corner = count - locate(reached, -sign * y, 0); corner < count; corner++) {
      const value = values[corner];
      const before = corner > 0 ? values[corner - 1] : NaN;
      if (value === y && !this.jumpsBackAt(corner)) return times[corner];
      if ((before < y && y < value) || (value < y && y < before)) return this.within(corner - 1, y);
      if (this.isMonotone) break;
    }
    return NaN;
  }

  /** Whether the curve only approaches the value of a corner, as a sawtooth does its tip. */
  private jumpsBackAt(corner: number): boolean {
    const { times, values } = this.corners;
    if (corner === 0 || corner === times.length - 1) return false;
    const isLeftLimit = times[corner - 1] < times[corner] && times[corner + 1] === times[corner];
    return isLeftLimit && values[corner - 1] < values[corner] === values[corner + 1] < values[corner];
  }

  /** Where the segment from a corner passes `y`, which lies strictly between its ends. */
  private within(corner: number, y: number): number {
    const { times, values, pieces, offsets } = this.corners;
    const start = times[corner];
    const end = times[corner + 1];
    const rise = values[corner + 1] - values[corner];
    let distance = ((y - values[corner]) / rise) * (end - start);
    if (this.pieces.stride === 4 && end > start) {
      const from = offsets[corner];
      const to = from + (end - start);
      distance = offsetOfValue(this.pieces, pieces[corner], y, Math.sign(rise), from, to, from + distance) - from;
    }
    return Math.min(start + distance, end);
  }
}
