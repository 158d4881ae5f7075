// The function that a simulation calls. Its parts are small closures over constants: V8 inlines them into a
// right-hand side, and folds away whatever the curve at hand does not need. A function of more than 460 bytes of
// bytecode is never inlined, and a call to an imported one costs loads and a check, so some arithmetic of twin.ts
// stands here again.
import { type Cursor, readTime } from "./cursor.js";
import type { Curve } from "./curve.js";

/** The piece of a time, or the one before it in a crowded bucket; 0 where the index cannot tell. */
function guesserOf({ index, pieces: { starts } }: Curve): (t: number) => number {
  const { base, scale, lastBucket, table } = index;
  return (t: number): number => {
    const position = (t - base) * scale;
    if (!(position > 0 && position < lastBucket)) return 0;
    const piece = table === null ? position | 0 : table[position | 0];
    return (piece + +(starts[piece + 1] <= t)) | 0;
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

/** How far after the data a time's cycle lies, or NaN where the plain estimate will not do. */
function shifterOf({ first, period, frequency, min, max }: Curve): (t: number) => number {
  return (t: number): number => {
    const cycle = Math.floor((t - first) * frequency);
    return t < first + (cycle + 1) * period && t >= min && t <= max ? cycle * period : Number.NaN;
  };
}

/**
 * Answers `cursor.time` where it lies outside the piece at hand. While times jump about, entering WASM for each would
 * cost more than the lookup itself, so the piece is guessed here, and the kernel is asked only if the guess fails.
 */
function misserOf(cursor: Cursor): () => void {
  const { curve } = cursor;
  const { starts } = curve.pieces;
  const lastPiece = curve.pieces.count - 1;
  const guess = guesserOf(curve);
  const evaluate = evaluatorOf(curve);
  const shiftOf = curve.period > 0 ? shifterOf(curve) : null;
  return (): void => {
    if (cursor.from === Number.POSITIVE_INFINITY) {
      const t = cursor.time;
      const shift = shiftOf === null ? 0 : shiftOf(t);
      const piece = guess(t - shift);
      const s = t - (shiftOf === null ? starts[piece] : starts[piece] + shift);
      if (piece > 0 && piece < lastPiece && s >= 0 && t < starts[piece + 1] + shift) {
        cursor.value = evaluate(piece, s);
        if (piece === cursor.piece) cursor.takePiece();
        cursor.piece = piece;
        return;
      }
    }
    cursor.lookUp();
  };
}

export function callableOf(cursor: Cursor): (time: number) => number {
  const miss = misserOf(cursor);
  const isCubic = cursor.curve.pieces.stride > 2;
  const isBounded = cursor.curve.pieces.bounds !== null;
  const read = (time: unknown): number => readTime(time, cursor.curve.label);
  return (time: number): number => {
    const t = typeof time === "number" ? time : read(time);
    if (t > cursor.from && t < cursor.to) {
      const s = t - cursor.origin;
      const value = cursor.y + s * (isCubic ? cursor.b + s * (cursor.c + s * cursor.d) : cursor.b);
      if (!isBounded) return value;
      return value > cursor.low ? (value < cursor.high ? value : cursor.high) : cursor.low;
    }
    cursor.time = t;
    miss();
    return cursor.value;
  };
}
