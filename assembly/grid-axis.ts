// From a coordinate's piece to the entries that have weight there, as in src/engine/grid/grid-axis.ts.
import * as layout from "../src/engine/grid/layout";
import { firsts, seconds } from "./arithmetic";

/** Points are mixed in blocks, whose scratch arrays stay in the processor's first cache. */
export const BLOCK_LENGTH: u32 = 128;
export const PLANE: u32 = 8 * BLOCK_LENGTH + 64;

// An axis's scratch: arrays with a place for each point of a block. `at` is always a byte offset into one of doubles.
/** The weights of the second, third and fourth tap, a plane each. */
export const WEIGHTS: u32 = 0;
/** What the later axes give at each of the taps, a plane each but for the first. */
export const PARTS: u32 = 3 * PLANE;
/** 32-bit: how far the first tap lies from the axis's first entry. */
export const OFFSETS: u32 = 6 * PLANE;
/** 32-bit: how far each tap lies from the one before. It is 0 at a line's node, where only one entry has weight. */
export const TAP_STEPS: u32 = OFFSETS + PLANE / 2;
/** 32-bit: the addresses of the tap that is being mixed. */
export const ADDRESSES: u32 = 7 * PLANE;

export function kindOf(axis: u32): i32 {
  return load<i32>(axis, layout.KIND);
}

export function scratchOf(axis: u32): u32 {
  return load<u32>(axis, layout.SCRATCH);
}

export function nextAxisOf(axis: u32): u32 {
  return load<u32>(axis, layout.NEXT_AXIS);
}

function add(one: v128, other: v128): v128 {
  return f64x2.add(one, other);
}

function sub(one: v128, other: v128): v128 {
  return f64x2.sub(one, other);
}

/** `factor` times the quotient of the other two. */
function share(factor: v128, part: v128, whole: v128): v128 {
  return f64x2.mul(factor, f64x2.div(part, whole));
}

/** The recurrence of Cox and de Boor. `one` and `other` are the addresses of six knots around each point's piece. */
function weighSpline(one: u32, other: u32, s: v128, weights: u32): void {
  const start = firsts(v128.load(one, 16), v128.load(other, 16));
  const back1 = sub(start, seconds(v128.load(one), v128.load(other)));
  const back2 = sub(start, firsts(v128.load(one), v128.load(other)));
  const on1 = sub(seconds(v128.load(one, 16), v128.load(other, 16)), start);
  const on2 = sub(firsts(v128.load(one, 32), v128.load(other, 32)), start);
  const on3 = sub(seconds(v128.load(one, 32), v128.load(other, 32)), start);
  const whole = f64x2.splat(1);
  const line = f64x2.div(s, on1);
  const low = f64x2.mul(sub(whole, line), sub(whole, f64x2.div(add(s, back1), add(back1, on1))));
  const high = share(line, s, on2);
  const middle = sub(sub(whole, low), high);
  const fromLow = share(low, add(s, back2), add(back2, on1));
  const fromMiddle = share(middle, add(s, back1), add(back1, on2));
  const fromHigh = share(high, s, on3);
  v128.store(weights, add(fromLow, sub(middle, fromMiddle)));
  v128.store(weights, add(fromMiddle, sub(high, fromHigh)), PLANE);
  v128.store(weights, fromHigh, 2 * PLANE);
}

/** Which of two doubles are above 0, as masks in the first two 32-bit lanes. */
function arePositive(numbers: v128): v128 {
  const masks = f64x2.gt(numbers, f64x2.splat(0));
  return v128.shuffle<i32>(masks, masks, 0, 2, 0, 2);
}

/** Fills the scratch for two points in the pieces `i` and `j`. Returns how far they lie into those pieces. */
export function weighPair(axis: u32, kind: i32, i: u32, j: u32, coordinates: v128, shifts: v128, at: u32): v128 {
  const scratch = scratchOf(axis);
  const knots = load<u32>(axis, layout.KNOTS) + 8;
  const stride = v128.load32_splat(axis, layout.STRIDE);
  const one = knots + (i << 3);
  const other = knots + (j << 3);
  const starts = firsts(v128.load(one), v128.load(other));
  const s = sub(coordinates, add(starts, shifts));
  let entries = i32x4.sub(i32x4.replace_lane(i32x4.splat(i), 1, j), i32x4.splat(1));
  let steps = stride;
  if (kind === layout.LINES) {
    const shares = f64x2.div(s, sub(seconds(v128.load(one), v128.load(other)), starts));
    v128.store(scratch + at, f64x2.pmin(shares, f64x2.splat(layout.MAX_SHARE)), WEIGHTS);
    steps = v128.and(stride, arePositive(shares));
  } else if (kind === layout.SPLINE) {
    inline.always(weighSpline(one - 16, other - 16, s, scratch + at + WEIGHTS));
  } else {
    if (kind === layout.NEXT_STEPS) entries = i32x4.sub(entries, arePositive(s));
    entries = i32x4.min_u(entries, v128.load32_splat(axis, layout.LAST_ENTRY));
  }
  v128.store64_lane(scratch + (at >> 1), i32x4.mul(entries, stride), 0, OFFSETS);
  v128.store64_lane(scratch + (at >> 1), steps, 0, TAP_STEPS);
  return s;
}
