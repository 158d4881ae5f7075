// Where a piece turns, and where it passes a level.
import { MAX_TIME } from "../series/numbers.js";
import { heightAbove } from "./compensated.js";
import type { Pieces } from "./pieces.js";

/** Newton's method crawls towards a multiple root, so after this many steps the bracket is only halved. */
const NEWTON_STEPS = 40;

/** In this last share of a piece, its polynomial is taken about the end, whose value is known exactly. */
const END_SHARE = 1 / 64;

/** A level this many times beyond a piece's reach is safe from round-off too. */
const REACH_MARGIN = 2;

type Function1 = (s: number) => number;
type SideVisitor = (offset: number, side: number) => void;

/** The root of a function that changes sign once between `low` and `high`, to the last digit. */
export function rootBetween(value: Function1, slope: Function1, low: number, high: number): number {
  const side = Math.sign(value(low));
  let s = Math.abs(low) <= Math.abs(high) ? low : high;
  for (let step = 0; ; step++) {
    const found = value(s);
    if (found === 0) return s;
    if (Math.sign(found) === side) low = s;
    else high = s;
    const newton = s - found / slope(s);
    if (newton === s && step > 0) return s;
    const next = step < NEWTON_STEPS && newton > low && newton < high ? newton : low + (high - low) / 2;
    if (!(next > low && next < high)) return s;
    s = next;
  }
}

/** The width of a piece; for one outside the data, that of its neighbour. */
export function scaleOf({ starts, count }: Pieces, piece: number): number {
  const inner = Math.min(Math.max(piece, 1), count - 2);
  return starts[inner + 1] - starts[inner];
}

/** How far a piece can be from its first value within the distance `s`. */
export function reachOf(pieces: Pieces, piece: number, s: number): number {
  const b = Math.abs(pieces.coefficient(piece, 1));
  return s * (b + s * (Math.abs(pieces.coefficient(piece, 2)) + s * Math.abs(pieces.coefficient(piece, 3))));
}

/** The rising offsets strictly between `from` and `to` at which a piece's slope changes sign. */
export function turningPoints(pieces: Pieces, piece: number, from: number, to: number): number[] {
  if (pieces.stride === 2) return [];
  // In units of the piece's own width and height, no square overflows.
  const width = scaleOf(pieces, piece);
  const share = width / reachOf(pieces, piece, width);
  const b = pieces.coefficient(piece, 1) * share;
  const c = pieces.coefficient(piece, 2) * width * share;
  const d = pieces.coefficient(piece, 3) * width * width * share;
  const discriminant = c * c - 3 * b * d;
  if (!(discriminant > 0)) return [];
  const q = -(c + (c < 0 ? -1 : 1) * Math.sqrt(discriminant));
  const [one, other] = [(width * q) / (3 * d), (width * b) / q];
  return (one < other ? [one, other] : [other, one]).filter((s) => s > from && s < to);
}

/** A distance from its start beyond which a piece outside the data does not meet a level (Fujiwara's bound). */
function rootBound(pieces: Pieces, piece: number, level: number): number {
  const terms = [0, 1, 2, 3].map((power) => Math.abs(pieces.coefficient(piece, power) - (power === 0 ? level : 0)));
  while (terms.at(-1) === 0) terms.pop();
  const highest = terms.pop() as number;
  const bounds = terms.map((term, power) => 3 * (term / highest) ** (1 / (terms.length - power)));
  return Math.min(Math.max(scaleOf(pieces, piece), ...bounds), MAX_TIME);
}

/** Whether it is plain without a search that a piece stays on one side of a level, or on it. That holds for most. */
export function keepsItsSide(pieces: Pieces, piece: number, level: number): boolean {
  if (!Number.isFinite(level) || pieces.isFlat(piece)) return true;
  if (piece === 0 || piece === pieces.count - 1) return false;
  const distance = Math.abs(pieces.coefficient(piece, 0) - level);
  return (
    pieces.clamp(piece, level) !== level || distance > REACH_MARGIN * reachOf(pieces, piece, scaleOf(pieces, piece))
  );
}

/**
 * Tells `visit` on which side of a level a piece begins, and each offset at which it changes sides: 1 is above, -1
 * below, 0 on the level and NaN a gap. Piece 0 begins at minus infinity. A touch changes nothing.
 */
export function visitSides(pieces: Pieces, piece: number, level: number, visit: SideVisitor): void {
  const begin = piece === 0 ? -Infinity : 0;
  if (keepsItsSide(pieces, piece, level)) {
    visit(begin, Math.sign(pieces.clamp(piece, pieces.coefficient(piece, 0)) - level));
  } else searchSides(pieces, piece, level, begin, visit);
}

function searchSides(pieces: Pieces, piece: number, level: number, begin: number, visit: SideVisitor): void {
  const isLast = piece === pieces.count - 1;
  const isInner = piece > 0 && !isLast;
  const width = scaleOf(pieces, piece);
  const from = piece === 0 ? -rootBound(pieces, piece, level) : 0;
  const to = isLast ? rootBound(pieces, piece, level) : isInner ? width : 0;
  const termsAt = (s: number, y: number): number[] =>
    pieces.stride === 2
      ? [pieces.coefficient(piece, 1), y]
      : [pieces.coefficient(piece, 3), pieces.derivative(piece, s, 2) / 2, pieces.derivative(piece, s, 1), y];
  const atStart = termsAt(0, pieces.coefficient(piece, 0));
  const atEnd = isInner && termsAt(width, pieces.endValue(piece));
  const height = (s: number): number =>
    atEnd && s > (1 - END_SHARE) * width ? heightAbove(level, atEnd, s - width) : heightAbove(level, atStart, s);
  const slope = (s: number): number => pieces.derivative(piece, s, 1);
  const isClear = (s: number): boolean =>
    Math.abs(height(s)) > Number.EPSILON * (Math.abs(level) + 4 * reachOf(pieces, piece, Math.max(Math.abs(s), width)));

  let previous = from;
  let side = 0;
  for (const s of [from, ...turningPoints(pieces, piece, from, to).filter(isClear), to]) {
    const now = Math.sign(height(s));
    if (now === 0) continue;
    if (now !== side) visit(side === 0 ? begin : rootBetween(height, slope, previous, s), now);
    previous = s;
    side = now;
  }
  if (side === 0) visit(begin, 0);
}

/** The lowest and the highest value of a piece between two offsets, given its values at them. */
export function rangeOf(pieces: Pieces, piece: number, from: number, to: number, ends: number[]): [number, number] {
  let low = Math.min(ends[0], ends[1]);
  let high = Math.max(ends[0], ends[1]);
  for (const s of turningPoints(pieces, piece, from, to)) {
    const value = pieces.derivative(piece, s, 0);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}
