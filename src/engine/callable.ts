// The function that a simulation calls. Its parts are small closures over constants: V8 inlines them into a
// right-hand side, and folds away whatever the curve at hand does not need. A function of more than 460 bytes of
// bytecode is never inlined, and a call to an imported one costs loads and a check, so some arithmetic of twin.ts
// stands here again. A unary plus on a call that is not inlined keeps V8 from boxing the results of the other paths.
import { readTime } from "../series/numbers.js";
import type { Cursor } from "./cursor.js";
import type { Curve } from "./curve.js";

type Call = (t: number) => number;

/** For a time from the first start up to the last: its piece or, in a crowded bucket, an earlier one. */
function guesserOf({ index: { base, scale, table }, pieces: { starts } }: Curve): Call {
  return (t: number): number => {
    const bucket = ((t - base) * scale) | 0;
    const piece = table === null ? bucket : table[bucket];
    return (piece + +(starts[(piece + 1) | 0] <= t)) | 0;
  };
}

function evaluatorOf({ pieces: { coefficients, stride, bounds } }: Curve): (piece: number, s: number) => number {
  return (piece: number, s: number): number => {
    const at = stride === 2 ? piece << 1 : piece << 2;
    const b = coefficients[at + 1];
    const value = coefficients[at] + s * (stride === 2 ? b : b + s * (coefficients[at + 2] + s * coefficients[at + 3]));
    if (bounds === null) return value;
    if (s === 0) return coefficients[at];
    const low = bounds[piece << 1];
    const high = bounds[(piece << 1) + 1];
    return value >= low ? (value <= high ? value : high) : low;
  };
}

/**
 * Answers while the cursor roams, and whatever is not a number. Entering WASM for each of many scattered times would
 * cost more than the lookup itself, so the piece is guessed here, and the kernel is asked only if the guess fails.
 */
export function roamerOf(cursor: Cursor): Call {
  const { curve } = cursor;
  const { first, last, period, frequency, min, max } = curve;
  const { starts } = curve.pieces;
  const guess = guesserOf(curve);
  const evaluate = evaluatorOf(curve);
  const ask = (t: number): number => {
    cursor.time = readTime(t, curve.label);
    cursor.lookUp();
    return cursor.value;
  };
  // These two do not end in `ask`, which V8 would call with a boxed time.
  const inData = (t: number): number => {
    if (typeof t !== "number") return +ask(t);
    if (t >= first && t < last) {
      const piece = guess(t);
      if (t < starts[(piece + 1) | 0]) {
        if (piece === cursor.piece) cursor.takePiece();
        cursor.piece = piece;
        return +evaluate(piece, t - starts[piece]);
      }
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
  const inCycle = (t: number): number => {
    if (typeof t !== "number") return +ask(t);
    const cycle = Math.floor((t - first) * frequency);
    const shift = cycle * period;
    if (t - shift >= first && t - shift < last && t >= min && t <= max) {
      const piece = guess(t - shift);
      const s = t - (starts[piece] + shift);
      if (s >= 0 && t < starts[(piece + 1) | 0] + shift && t < first + (cycle + 1) * period && piece !== cursor.piece) {
        cursor.piece = piece;
        return +evaluate(piece, s);
      }
    }
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
  // Knots so close that the index's scale overflows are left to the kernel, which clamps its buckets.
  if (!Number.isFinite(curve.index.scale)) return ask;
  return period > 0 ? inCycle : inData;
}

/**
 * V8 inlines 920 bytes of bytecode into one right-hand side, so each byte here limits how many forcings fit. Captured
 * parameters take fewer bytes than constants, and the places in the hand stand as numbers: see cursor.ts.
 */
function smallCallable(cursor: Cursor, roam: Call, sharedHand: Float64Array, isBounded: boolean): Call {
  return (t: number): number => {
    const hand = sharedHand;
    if (typeof t === "number" && t > hand[0] && t < hand[1]) {
      const s = t - hand[2];
      const value = hand[3] + s * (hand[4] + s * (hand[5] + s * hand[6]));
      if (!isBounded) return value;
      return value > hand[7] ? (value < hand[8] ? value : hand[8]) : hand[7];
    }
    if (typeof t !== "number" || cursor.isRoaming === true) return +roam(t);
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
}

export function callableOf(cursor: Cursor, roam: Call): Call {
  return smallCallable(cursor, roam, cursor.hand, cursor.curve.pieces.bounds !== null);
}
