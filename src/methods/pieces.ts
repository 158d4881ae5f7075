import { pooled } from "../series/pool.js";

/** Lookups read this many starts past a piece without checking for the end. */
const PROBES = 2;

/**
 * A piecewise polynomial, written from left to right. Piece 0 and the last piece lie outside the data.
 *
 * With `s = t - starts[i]`, piece `i` gives `y` at `s = 0`, and elsewhere `y + s * (b + s * (c + s * d))` held within
 * its bounds. Bounds stop round-off from overshooting, and equal bounds make a step or, as NaN, a gap.
 */
export class Pieces {
  /** Rising from piece 1 on, then infinite. Piece 0 reaches to the left of its start, which equals that of piece 1. */
  readonly starts: Float64Array;
  /** `[y, b]` for each piece, or `[y, b, c, d]`. No entry is -0, so that every way to evaluate gives the same bits. */
  readonly coefficients: Float64Array;
  readonly stride: 2 | 4;
  /** `[low, high]` for each piece; null while no piece has bounds. */
  bounds: Float64Array | null = null;
  /** The value just before a piece, where a sloping piece before it does not end at that piece's `y`. */
  jumps: Map<number, number> | null = null;
  /** The size of a full turn, where the values are directions. */
  angle: number | null = null;
  /** The number of pieces so far. Piece 0 is written last, since it depends on piece 1. */
  count = 1;

  constructor(capacity: number, degree: number) {
    this.stride = degree > 1 ? 4 : 2;
    this.coefficients = pooled(capacity * this.stride);
    this.starts = pooled(capacity + PROBES);
  }

  /** Adds a piece that is constant at `y` until it is shaped, and returns its index. */
  add(start: number, y: number): number {
    this.place(this.count, start, y);
    return this.count++;
  }

  place(piece: number, start: number, y: number): void {
    this.starts[piece] = start + 0;
    this.coefficients[piece * this.stride] = y + 0;
  }

  shape(piece: number, b: number, c: number, d: number): void {
    const at = piece * this.stride;
    this.coefficients[at + 1] = b + 0;
    if (this.stride === 2) return;
    this.coefficients[at + 2] = c + 0;
    this.coefficients[at + 3] = d + 0;
  }

  bound(piece: number, low: number, high: number): void {
    const bounds = this.bounds ?? this.openBounds();
    bounds[2 * piece] = low + 0;
    bounds[2 * piece + 1] = high + 0;
  }

  /** Bounds in either order. They are placed by arithmetic, since a branch on noisy values cannot be predicted. */
  boundBetween(piece: number, one: number, other: number): void {
    const bounds = this.bounds ?? this.openBounds();
    const falls = +(other < one);
    bounds[2 * piece + falls] = one + 0;
    bounds[2 * piece + 1 - falls] = other + 0;
  }

  /** Makes a constant piece give `level` everywhere but at its start. */
  level(piece: number, level: number): void {
    if (level !== this.coefficient(piece, 0)) this.bound(piece, level, level);
  }

  /** Says that the piece added last ends at `value`, whatever comes next. */
  endAt(value: number): void {
    this.jumps ??= new Map();
    this.jumps.set(this.count, value);
  }

  /** Makes the starts after the last piece infinite. */
  finish(): void {
    for (let piece = this.count; piece < this.starts.length; piece++) this.starts[piece] = Infinity;
  }

  coefficient(piece: number, power: number): number {
    return power < this.stride ? this.coefficients[piece * this.stride + power] : 0;
  }

  isFlat(piece: number): boolean {
    return this.coefficient(piece, 1) === 0 && this.coefficient(piece, 2) === 0 && this.coefficient(piece, 3) === 0;
  }

  /** `value`, held within a piece's bounds. */
  clamp(piece: number, value: number): number {
    const { bounds } = this;
    return bounds === null ? value : clamp(value, bounds[2 * piece], bounds[2 * piece + 1]);
  }

  /** The value that a piece approaches at its right end. */
  endValue(piece: number): number {
    if (this.isFlat(piece)) return this.clamp(piece, this.coefficient(piece, 0));
    return this.jumps?.get(piece + 1) ?? this.coefficient(piece + 1, 0);
  }

  /** A derivative (order 0 is the value) of a piece's polynomial at the offset `s`, which may be infinite. */
  derivative(piece: number, s: number, order: number): number {
    let sum = 0;
    for (let power = this.stride - 1; power >= order; power--) {
      let term = this.coefficient(piece, power);
      for (let factor = power; factor > power - order; factor--) term *= factor;
      sum = sum === 0 ? term : term + s * sum;
    }
    if (order === 0) return this.clamp(piece, sum);
    return Number.isNaN(this.bounds?.[2 * piece]) ? NaN : sum;
  }

  private openBounds(): Float64Array {
    const bounds = pooled((2 * this.coefficients.length) / this.stride);
    for (let i = 0; i < bounds.length; i += 2) {
      bounds[i] = -Infinity;
      bounds[i + 1] = Infinity;
    }
    this.bounds = bounds;
    return bounds;
  }
}

/** Every path evaluates a piece in this order, so all give the same bits. */
export const cubic = (s: number, y: number, b: number, c: number, d: number): number => y + s * (b + s * (c + s * d));

/** Written as SIMD's pmax and pmin are defined, so equal bounds, NaN ones too, replace any value. */
export const clamp = (value: number, low: number, high: number): number => {
  const raised = low < value ? value : low;
  return raised < high ? raised : high;
};
