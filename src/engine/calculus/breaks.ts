import { ForcingsError } from "../../errors.js";
import { moment, say } from "../../message.js";
import type { Pieces } from "../../methods/pieces.js";
import { bisect, cycleOf } from "../axis.js";
import type { Curve } from "../curve.js";
import { checkCycleLimit, oncePerCurve, placeBefore } from "./place.js";

/** The most breaks or crossings that one call returns. */
export const MAX_TIMES = 50_000_000;

export function tooMany(what: string, curve: Curve, a: number, b: number): ForcingsError {
  const problem = say`${curve.label} has over ${MAX_TIMES} ${what} from ${moment(a)} to ${moment(b)}`;
  return curve.refusal("too-large", say`${problem}; ask for a shorter span at a time`);
}

const NOISE = 64 * Number.EPSILON;

/** However coarse the times' digits are, a slope that changes by more than this share has a kink. */
const MAX_TIME_NOISE = 1e-9;

function widthOf({ starts }: Pieces, piece: number): number {
  const width = starts[piece + 1] - starts[piece];
  return Number.isFinite(width) ? width : 0;
}

/** Whether the slope changes by more than round-off in the coefficients, the values and the times explains. */
function hasKink(pieces: Pieces, left: number, right: number): boolean {
  const width = widthOf(pieces, left);
  const slope = pieces.coefficient(right, 1);
  const change = Math.abs(slope - pieces.derivative(left, width, 1));
  if (!(change > 0)) return false;
  const [b, c, d] = [1, 2, 3].map((power) => Math.abs(pieces.coefficient(left, power)));
  const longer = Math.max(width, widthOf(pieces, right));
  const fromTerms = NOISE * (b + width * (2 * c + 3 * d * width)) + 16 * Number.MIN_VALUE * (1 + width) ** 2;
  const fromValues = (NOISE * Math.abs(pieces.coefficient(right, 0))) / longer;
  const fromTimes = Math.min((NOISE * Math.abs(pieces.starts[right])) / longer, MAX_TIME_NOISE) * Math.abs(slope);
  return change > fromTerms + fromValues + fromTimes;
}

function breaksAtStart(curve: Curve, piece: number): boolean {
  const { pieces, period } = curve;
  const left = placeBefore(curve, { piece, cycle: 0 }).piece;
  const value = pieces.coefficient(piece, 0);
  if (!Object.is(pieces.endValue(left), value) || !Object.is(pieces.clamp(piece, value), value)) return true;
  const rules = period > 0 ? [] : [piece === 1 && curve.left, piece === pieces.count - 1 && curve.right];
  if (rules.includes("nan")) return !Number.isNaN(value);
  // Under "error" there is nothing past the end for the slope to differ from.
  return !rules.includes("error") && hasKink(pieces, left, piece);
}

/** The starts of the data's pieces and their end, or the starts in the first cycle. */
function ownJoints({ pieces: { starts, count }, period }: Curve): Float64Array {
  return starts.subarray(1, period > 0 ? count - 1 : count);
}

const ownBreaks = /* @__PURE__ */ oncePerCurve((curve) =>
  ownJoints(curve).filter((_, i) => breaksAtStart(curve, i + 1)),
);

/** A smooth pulse has no breaks, yet an adaptive solver steps over it unless it stops at the knots. */
export function jointsBetween(curve: Curve, a: number, b: number): number[] {
  return curve.pieces.stride === 2 ? breaksBetween(curve, a, b) : inEveryCycle(curve, ownJoints(curve), a, b);
}

export function breaksBetween(curve: Curve, a: number, b: number): number[] {
  if (Number.isNaN(a) || Number.isNaN(b)) {
    throw new ForcingsError("bad-data", `breaks of ${curve.label} got the limits ${a} and ${b}; pass two numbers`);
  }
  if (a > b) return breaksBetween(curve, b, a);
  return inEveryCycle(curve, ownBreaks(curve), a, b);
}

/** The times strictly between `a` and `b` on which those of the first cycle fall. */
function inEveryCycle(curve: Curve, own: Float64Array, a: number, b: number): number[] {
  const found: number[] = [];
  if (own.length === 0) return found;
  if (curve.period > 0 && !(((b - a) / curve.period) * own.length <= MAX_TIMES)) {
    throw tooMany("breaks", curve, a, b);
  }
  checkCycleLimit(curve, a);
  checkCycleLimit(curve, b);
  let latest = a;
  for (let cycle = cycleOf(curve, a), lastCycle = cycleOf(curve, b); cycle <= lastCycle; cycle++) {
    const shift = cycle * curve.period;
    // Taking off the shift rounds, so the search may end a little late.
    let i = bisect(own, latest - shift, 0, own.length);
    while (i > 0 && own[i - 1] + shift > latest) i--;
    for (; i < own.length && own[i] + shift < b; i++) {
      // Far from the data, two breaks can also round to one time.
      if (own[i] + shift <= latest) continue;
      latest = own[i] + shift;
      found.push(latest);
    }
  }
  return found;
}

/** Several rising lists as one, in which each time stands once. */
export function mergeBreaks(lists: number[][]): number[] {
  return lists.reduce((merged, list) => {
    const both: number[] = [];
    for (let i = 0, j = 0; i < merged.length || j < list.length; ) {
      const time = j === list.length || merged[i] < list[j] ? merged[i] : list[j];
      both.push(time);
      if (merged[i] === time) i++;
      if (list[j] === time) j++;
    }
    return both;
  }, []);
}
