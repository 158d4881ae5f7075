// The kernel for grids. src/engine/grid does the same in JavaScript, and the two must give the same bits.
// Each step is a short loop over a block of points, two at a time. So one set of loops serves any number of axes, and
// the processor keeps many cache misses in flight. `size` and `at` count the bytes of a block's doubles.
import * as layout from "../src/engine/grid/layout";
import { ADDRESSES, BLOCK_SIZE, OFFSETS, PARTS, TAP_SIZE, TAP_STEPS, WEIGHTS } from "../src/engine/grid/layout";
import { CHUNK_COORDINATES, CHUNK_LENGTH, CHUNK_PIECES, CHUNK_VALUES } from "../src/engine/wasm/layout";
import { firsts, line, seconds } from "./arithmetic";
import { place, scratchOf, spread, tapsOf } from "./grid-axis";

function nextAxisOf(axis: u32): u32 {
  return load<u32>(axis, layout.NEXT_AXIS);
}

function addAddresses(target: u32, one: u32, other: u32, size: u32): void {
  for (let slot: u32 = 0; slot < size >> 1; slot += 16) {
    v128.store(target + slot, i32x4.add(v128.load(one + slot), v128.load(other + slot)));
  }
}

/** Adds a tap's weight times its difference from the first. */
function withTap(sum: v128, weights: v128, tap: v128, first: v128): v128 {
  return line(weights, sum, f64x2.sub(tap, first));
}

/** Two points' values along the last axis, whose taps lie side by side. */
function mixEntries(taps: u32, weights: u32, one: u32, other: u32): v128 {
  const first = firsts(v128.load(one), v128.load(other));
  if (taps === 1) return first;
  const second = seconds(v128.load(one), v128.load(other));
  const shares = v128.load(weights, WEIGHTS);
  // At a node the second entry may be a hole, or lie past the grid's end.
  if (taps === 2) return line(shares, first, v128.and(f64x2.sub(second, first), f64x2.gt(shares, f64x2.splat(0))));
  const third = firsts(v128.load(one, 16), v128.load(other, 16));
  const fourth = seconds(v128.load(one, 16), v128.load(other, 16));
  const sum = withTap(withTap(first, shares, second, first), v128.load(weights, WEIGHTS + TAP_SIZE), third, first);
  return withTap(sum, v128.load(weights, WEIGHTS + 2 * TAP_SIZE), fourth, first);
}

/** The values along the last two axes. Their taps lie close together in memory, so one loop takes them all. */
function mixPlanes(axis: u32, taps: u32, lastTaps: u32, addresses: u32, target: u32, size: u32): void {
  const scratch = scratchOf(axis);
  const lastScratch = scratchOf(nextAxisOf(axis));
  for (let at: u32 = 0; at < size; at += 16) {
    const one = load<u32>(addresses + (at >> 1));
    const other = load<u32>(addresses + (at >> 1), 4);
    const weights = lastScratch + at;
    const first = inline.always(mixEntries(lastTaps, weights, one, other));
    let sum = first;
    if (taps > 1) {
      const step = load<u32>(scratch + (at >> 1), TAP_STEPS);
      const otherStep = load<u32>(scratch + (at >> 1), TAP_STEPS + 4);
      const second = inline.always(mixEntries(lastTaps, weights, one + step, other + otherStep));
      sum = withTap(sum, v128.load(scratch + at, WEIGHTS), second, first);
      if (taps > 2) {
        const third = inline.always(mixEntries(lastTaps, weights, one + 2 * step, other + 2 * step));
        sum = withTap(sum, v128.load(scratch + at, WEIGHTS + TAP_SIZE), third, first);
        const fourth = inline.always(mixEntries(lastTaps, weights, one + 3 * step, other + 3 * step));
        sum = withTap(sum, v128.load(scratch + at, WEIGHTS + 2 * TAP_SIZE), fourth, first);
      }
    }
    v128.store(target + at, sum);
  }
}

/** `target` holds the values at the first tap, and gets the mix of all. */
function mixParts(taps: u32, scratch: u32, target: u32, size: u32): void {
  for (let at: u32 = 0; at < size; at += 16) {
    const own = scratch + at;
    const first = v128.load(target + at);
    let sum = withTap(first, v128.load(own, WEIGHTS), v128.load(own, PARTS), first);
    if (taps === 4) {
      sum = withTap(sum, v128.load(own, WEIGHTS + TAP_SIZE), v128.load(own, PARTS + TAP_SIZE), first);
      sum = withTap(sum, v128.load(own, WEIGHTS + 2 * TAP_SIZE), v128.load(own, PARTS + 2 * TAP_SIZE), first);
    }
    v128.store(target + at, sum);
  }
}

/** The values along an axis and those after it, for the points whose first taps lie at `addresses`. */
function mixFrom(axis: u32, addresses: u32, target: u32, size: u32): void {
  const next = nextAxisOf(axis);
  const scratch = scratchOf(axis);
  const taps = tapsOf(axis);
  if (!nextAxisOf(next)) {
    // Lines along both are the commonest case, and constants give it a copy of the loop with no branch.
    if (taps === 2 && tapsOf(next) === 2) inline.always(mixPlanes(axis, 2, 2, addresses, target, size));
    else mixPlanes(axis, taps, tapsOf(next), addresses, target, size);
    return;
  }
  mixFrom(next, addresses, target, size);
  for (let tap: u32 = 1; tap < taps; tap++) {
    addAddresses(scratch + ADDRESSES, addresses, scratch + TAP_STEPS, size);
    addresses = scratch + ADDRESSES;
    mixFrom(next, addresses, scratch + PARTS + (tap - 1) * TAP_SIZE, size);
  }
  if (taps > 1) mixParts(taps, scratch, target, size);
}

/** Gives NaN to the points that an axis leaves to a rule for the outside. */
function markStrays(axis: u32, coordinates: u32, step: u32, end: u32): void {
  const lowest = load<f64>(axis, layout.LOWEST);
  const highest = load<f64>(axis, layout.HIGHEST);
  for (let at: u32 = 0; at < end; at += 8, coordinates += step) {
    if (!(load<f64>(coordinates) >= lowest && load<f64>(coordinates) <= highest)) store<f64>(at, NaN, CHUNK_VALUES);
  }
}

/**
 * Fills CHUNK_VALUES from CHUNK_COORDINATES. Bit `k` of `shared` says that axis `k` has one coordinate for all points.
 * Returns whether any point is left to a rule for the outside, and so has NaN for now.
 */
export function evaluateChunk(firstAxis: u32, length: u32, shared: u32): bool {
  const end: u32 = length << 3;
  let hasStrays = false;
  // A search overwrites the first block's values, so that block comes last.
  for (let from: i32 = (end - 1) & -BLOCK_SIZE; from >= 0; from -= BLOCK_SIZE) {
    const size = min<u32>(end - from, BLOCK_SIZE);
    for (let axis = firstAxis, k: u32 = 0; axis; axis = nextAxisOf(axis), k++) {
      const isShared = bool((shared >> k) & 1);
      const coordinates = CHUNK_COORDINATES + 8 * CHUNK_LENGTH * k + (isShared ? 0 : from);
      const own = isShared ? 8 : size;
      // Points go in pairs, so an odd one gets a copy of itself for company.
      if (own & 8) store<f64>(coordinates + own, load<f64>(coordinates + own - 8));
      if (place(axis, coordinates, own + (own & 8))) hasStrays = true;
      if (isShared && size > 16) spread(axis, size);
    }
    // The pieces have served, so the addresses take their place.
    for (let axis = nextAxisOf(firstAxis), sums = scratchOf(firstAxis) + OFFSETS; axis; axis = nextAxisOf(axis)) {
      addAddresses(CHUNK_PIECES, sums, scratchOf(axis) + OFFSETS, size);
      sums = CHUNK_PIECES;
    }
    mixFrom(firstAxis, CHUNK_PIECES, CHUNK_VALUES + from, size);
  }
  for (let axis = firstAxis, k: u32 = 0; axis && hasStrays; axis = nextAxisOf(axis), k++) {
    markStrays(axis, CHUNK_COORDINATES + 8 * CHUNK_LENGTH * k, (shared >> k) & 1 ? 0 : 8, end);
  }
  return hasStrays;
}
