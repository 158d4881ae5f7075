// From a block of coordinates to the entries that have weight there, as in src/engine/grid/grid-axis.ts.
// `size` and `at` count the bytes of a block's doubles.
import * as layout from "../src/engine/grid/layout";
import { COORDINATES, OFFSETS, TAP_SIZE, TAP_STEPS, WEIGHTS } from "../src/engine/grid/layout";
import { CHUNK_PIECES, CHUNK_SHIFTS, CHUNK_TIMES } from "../src/engine/wasm/layout";
import { clamp, firsts, seconds } from "./arithmetic";
import { correctPieces, findPieces, periodOf, startsOf } from "./axis";

export function tapsOf(axis: u32): u32 {
  return load<u32>(axis, layout.TAPS);
}

export function scratchOf(axis: u32): u32 {
  return load<u32>(axis, layout.SCRATCH);
}

function add(one: v128, other: v128): v128 {
  return f64x2.add(one, other);
}

function sub(one: v128, other: v128): v128 {
  return f64x2.sub(one, other);
}

function timesRatio(factor: v128, part: v128, whole: v128): v128 {
  return f64x2.mul(factor, f64x2.div(part, whole));
}

/** Which of two doubles are above 0, as masks in the first two 32-bit lanes. */
function arePositive(numbers: v128): v128 {
  const masks = f64x2.gt(numbers, f64x2.splat(0));
  return v128.shuffle<i32>(masks, masks, 0, 2, 0, 2);
}

/** How far two coordinates lie past these starts, in their cycles. */
function offsetsFrom(starts: v128, at: u32, repeats: bool): v128 {
  return sub(v128.load(at, CHUNK_TIMES), repeats ? add(starts, v128.load(at, CHUNK_SHIFTS)) : starts);
}

// The two loops that weigh return the sign bits of the offsets.

/** Lines and steps. Steps have no weights, and past its node a step to the next value takes the next piece's entry. */
function weighNodes(kind: i32, starts: u32, size: u32, repeats: bool, scratch: u32, stride: v128): v128 {
  const maxShare = f64x2.splat(layout.MAX_SHARE);
  let signs = i32x4.splat(0);
  for (let at: u32 = 0; at < size; at += 16) {
    const one = v128.load(starts + (load<u32>(at >> 1, CHUNK_PIECES) << 3));
    const other = v128.load(starts + (load<u32>(at >> 1, CHUNK_PIECES + 4) << 3));
    const s = offsetsFrom(firsts(one, other), at, repeats);
    signs = v128.or(signs, s);
    if (kind === layout.LINES) {
      const shares = f64x2.div(s, sub(seconds(one, other), firsts(one, other)));
      v128.store(scratch + at, f64x2.pmin(shares, maxShare), WEIGHTS);
      v128.store64_lane(scratch + (at >> 1), v128.and(stride, arePositive(shares)), 0, TAP_STEPS);
    } else if (kind === layout.NEXT_STEPS) {
      v128.store64_lane(at >> 1, i32x4.sub(v128.load64_zero(at >> 1, CHUNK_PIECES), arePositive(s)), 0, CHUNK_PIECES);
    }
  }
  return signs;
}

/** The recurrence of Cox and de Boor. `one` and `other` are the addresses of the six knots around each piece. */
function weighSplines(knots: u32, size: u32, repeats: bool, scratch: u32, stride: v128, lastEntry: u32): v128 {
  const whole = f64x2.splat(1);
  let signs = i32x4.splat(0);
  for (let at: u32 = 0; at < size; at += 16) {
    const one = knots + (min(load<u32>(at >> 1, CHUNK_PIECES) - 1, lastEntry) << 3);
    const other = knots + (min(load<u32>(at >> 1, CHUNK_PIECES + 4) - 1, lastEntry) << 3);
    const start = firsts(v128.load(one, 16), v128.load(other, 16));
    const s = offsetsFrom(start, at, repeats);
    signs = v128.or(signs, s);
    const back1 = sub(start, seconds(v128.load(one), v128.load(other)));
    const back2 = sub(start, firsts(v128.load(one), v128.load(other)));
    const on1 = sub(seconds(v128.load(one, 16), v128.load(other, 16)), start);
    const on2 = sub(firsts(v128.load(one, 32), v128.load(other, 32)), start);
    const on3 = sub(seconds(v128.load(one, 32), v128.load(other, 32)), start);
    const line = f64x2.div(s, on1);
    const low = f64x2.mul(sub(whole, line), sub(whole, f64x2.div(add(s, back1), add(back1, on1))));
    const high = timesRatio(line, s, on2);
    const middle = sub(sub(whole, low), high);
    const fromLow = timesRatio(low, add(s, back2), add(back2, on1));
    const fromMiddle = timesRatio(middle, add(s, back1), add(back1, on2));
    const fromHigh = timesRatio(high, s, on3);
    v128.store(scratch + at, add(fromLow, sub(middle, fromMiddle)), WEIGHTS);
    v128.store(scratch + at, add(fromMiddle, sub(high, fromHigh)), WEIGHTS + TAP_SIZE);
    v128.store(scratch + at, fromHigh, WEIGHTS + 2 * TAP_SIZE);
    v128.store64_lane(scratch + (at >> 1), stride, 0, TAP_STEPS);
  }
  return signs;
}

/** Fills the scratch from CHUNK_PIECES. Returns whether any coordinate lay before the start of its piece. */
function weigh(axis: u32, size: u32, repeats: bool): bool {
  const kind = load<i32>(axis, layout.KIND);
  const scratch = scratchOf(axis);
  const starts = startsOf(load<u32>(axis, layout.SEARCH));
  const stride = v128.load32_splat(axis, layout.STRIDE);
  const lastEntry = load<u32>(axis, layout.LAST_ENTRY);
  const signs =
    kind === layout.SPLINE
      ? weighSplines(load<u32>(axis, layout.KNOTS), size, repeats, scratch, stride, lastEntry)
      : weighNodes(kind, starts, size, repeats, scratch, stride);
  const lastEntries = i32x4.splat(lastEntry);
  const base = v128.load32_splat(axis, layout.ENTRIES);
  const ones = i32x4.splat(1);
  for (let slot: u32 = 0; slot < size >> 1; slot += 16) {
    const entries = i32x4.min_u(i32x4.sub(v128.load(slot, CHUNK_PIECES), ones), lastEntries);
    v128.store(scratch + slot, i32x4.add(base, i32x4.mul(entries, stride)), OFFSETS);
  }
  return i64x2.bitmask(signs) > 0;
}

/** Whether the scratch still holds the taps of these coordinates, as for a model's layers from one time to the next. */
function isPlaced(axis: u32, coordinates: u32, size: u32): bool {
  const scratch = scratchOf(axis);
  if (load<u32>(axis, layout.PLACED) < size) return false;
  for (let at: u32 = 0; at < size; at += 16) {
    if (v128.any_true(f64x2.ne(v128.load(coordinates + at), v128.load(scratch + at, COORDINATES)))) return false;
  }
  return true;
}

/** Fills the scratch for an even number of coordinates. Returns whether any is left to a rule for the outside. */
export function place(axis: u32, coordinates: u32, size: u32): bool {
  if (isPlaced(axis, coordinates, size)) return false;
  const scratch = scratchOf(axis);
  const low = v128.load64_splat(axis, layout.LOW);
  const high = v128.load64_splat(axis, layout.HIGH);
  const lowest = v128.load64_splat(axis, layout.LOWEST);
  const highest = v128.load64_splat(axis, layout.HIGHEST);
  let strays = i32x4.splat(0);
  for (let at: u32 = 0; at < size; at += 16) {
    const given = v128.load(coordinates + at);
    strays = v128.or(strays, f64x2.ne(given, clamp(given, lowest, highest)));
    v128.store(scratch + at, given, COORDINATES);
    v128.store(at, clamp(given, low, high), CHUNK_TIMES);
  }
  const hasStrays = v128.any_true(strays);
  store<u32>(axis, hasStrays ? 0 : size, layout.PLACED);

  const search = load<u32>(axis, layout.SEARCH);
  const repeats = periodOf(search) > 0;
  findPieces(search, 0, size);
  if (weigh(axis, size, repeats) && repeats) {
    correctPieces(search, 0, size);
    weigh(axis, size, repeats);
  }
  return hasStrays;
}

function fill(target: u32, size: u32, lanes: v128): void {
  for (let at: u32 = 0; at < size; at += 16) v128.store(target + at, lanes);
}

/** Gives every point the taps of the first. */
export function spread(axis: u32, size: u32): void {
  const scratch = scratchOf(axis);
  fill(scratch + OFFSETS, size >> 1, v128.load32_splat(scratch, OFFSETS));
  fill(scratch + TAP_STEPS, size >> 1, v128.load32_splat(scratch, TAP_STEPS));
  for (let tap: u32 = 1; tap < tapsOf(axis); tap++) {
    const weights = scratch + WEIGHTS + (tap - 1) * TAP_SIZE;
    fill(weights, size, v128.load64_splat(weights));
  }
  // Only the first pair still has its own taps.
  store<u32>(axis, min<u32>(load<u32>(axis, layout.PLACED), 16), layout.PLACED);
}
