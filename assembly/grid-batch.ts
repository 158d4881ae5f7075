// Many points of a grid, two at a time. Each step is a short loop over a block of points, so that one set of loops
// serves any number of axes, and the processor keeps many cache misses in flight. `size` is the block's in doubles' bytes.
import * as layout from "../src/engine/grid/layout";
import {
  CHUNK_COORDINATES,
  CHUNK_LENGTH,
  CHUNK_PIECES,
  CHUNK_SHIFTS,
  CHUNK_TIMES,
  CHUNK_VALUES,
} from "../src/engine/wasm/layout";
import { clamp, firsts, line, seconds } from "./arithmetic";
import { correctPieces, findPieces, periodOf } from "./axis";
import {
  ADDRESSES,
  BLOCK_LENGTH,
  kindOf,
  nextAxisOf,
  OFFSETS,
  PARTS,
  PLANE,
  scratchOf,
  TAP_STEPS,
  WEIGHTS,
  weighPair,
} from "./grid-axis";

/** Copies coordinates to CHUNK_TIMES, pulled into range. Returns whether any is left to a rule for the outside. */
function takeCoordinates(axis: u32, coordinates: u32, size: u32): bool {
  const low = v128.load64_splat(axis, layout.LOW);
  const high = v128.load64_splat(axis, layout.HIGH);
  const lowest = v128.load64_splat(axis, layout.LOWEST);
  const highest = v128.load64_splat(axis, layout.HIGHEST);
  let strays = i32x4.splat(0);
  for (let at: u32 = 0; at < size; at += 16) {
    const given = v128.load(coordinates + at);
    strays = v128.or(strays, f64x2.ne(given, clamp(given, lowest, highest)));
    v128.store(at, clamp(given, low, high), CHUNK_TIMES);
  }
  return v128.any_true(strays);
}

/** Returns whether any coordinate lay before the start of its piece. */
function weighBlock(axis: u32, size: u32, repeats: bool): bool {
  const kind = kindOf(axis);
  const lastPiece = load<u32>(axis, layout.LAST_PIECE);
  let signs = i32x4.splat(0);
  for (let at: u32 = 0; at < size; at += 16) {
    const i = min(load<u32>(at >> 1, CHUNK_PIECES), lastPiece);
    const j = min(load<u32>(at >> 1, CHUNK_PIECES + 4), lastPiece);
    const shifts = repeats ? v128.load(at, CHUNK_SHIFTS) : f64x2.splat(0);
    signs = v128.or(signs, inline.always(weighPair(axis, kind, i, j, v128.load(at, CHUNK_TIMES), shifts, at)));
  }
  return i64x2.bitmask(signs) > 0;
}

/** Fills an axis's scratch. Returns whether any coordinate is left to a rule for the outside. */
function placeBlock(axis: u32, coordinates: u32, size: u32): bool {
  const search = load<u32>(axis, layout.SEARCH);
  const repeats = periodOf(search) > 0;
  const hasStrays = takeCoordinates(axis, coordinates, size);
  findPieces(search, 0, size);
  if (weighBlock(axis, size, repeats) && repeats) {
    correctPieces(search, 0, size);
    weighBlock(axis, size, repeats);
  }
  return hasStrays;
}

function fill(target: u32, size: u32, lanes: v128): void {
  for (let at: u32 = 0; at < size; at += 16) v128.store(target + at, lanes);
}

/** Gives every point the taps of the first. */
function spread(axis: u32, size: u32): void {
  const scratch = scratchOf(axis);
  fill(scratch + OFFSETS, size >> 1, v128.load32_splat(scratch, OFFSETS));
  fill(scratch + TAP_STEPS, size >> 1, v128.load32_splat(scratch, TAP_STEPS));
  for (let tap: u32 = 1; tap < tapsOf(axis); tap++) {
    const weights = scratch + WEIGHTS + (tap - 1) * PLANE;
    fill(weights, size, v128.load64_splat(weights));
  }
}

function tapsOf(axis: u32): u32 {
  return kindOf(axis) === layout.SPLINE ? 4 : kindOf(axis) === layout.LINES ? 2 : 1;
}

function addAddresses(target: u32, one: u32, other: u32, size: u32): void {
  for (let at: u32 = 0; at < size >> 1; at += 16) {
    v128.store(target + at, i32x4.add(v128.load(one + at), v128.load(other + at)));
  }
}

/** Adds a tap's weight times its difference from the first. */
function withTap(sum: v128, weights: v128, tap: v128, first: v128): v128 {
  return line(weights, sum, f64x2.sub(tap, first));
}

/** The values along the last axis, whose taps lie side by side. */
function mixLines(axis: u32, addresses: u32, target: u32, size: u32): void {
  const kind = kindOf(axis);
  const weights = scratchOf(axis) + WEIGHTS;
  for (let at: u32 = 0; at < size; at += 16) {
    const one = load<u32>(addresses + (at >> 1));
    const other = load<u32>(addresses + (at >> 1), 4);
    const first = firsts(v128.load(one), v128.load(other));
    const second = seconds(v128.load(one), v128.load(other));
    const shares = v128.load(weights + at);
    let sum = first;
    if (kind === layout.LINES) {
      // At a node the second entry may be a hole, or lie past the grid's end.
      sum = line(shares, first, v128.and(f64x2.sub(second, first), f64x2.gt(shares, f64x2.splat(0))));
    } else if (kind === layout.SPLINE) {
      sum = withTap(sum, shares, second, first);
      sum = withTap(sum, v128.load(weights + at, PLANE), firsts(v128.load(one, 16), v128.load(other, 16)), first);
      sum = withTap(sum, v128.load(weights + at, 2 * PLANE), seconds(v128.load(one, 16), v128.load(other, 16)), first);
    }
    v128.store(target + at, sum);
  }
}

/** `target` holds the first tap's values, and gets the mix of all. */
function mixParts(axis: u32, target: u32, size: u32): void {
  const scratch = scratchOf(axis);
  const isSpline = kindOf(axis) === layout.SPLINE;
  for (let at: u32 = 0; at < size; at += 16) {
    const place = scratch + at;
    const first = v128.load(target + at);
    let sum = withTap(first, v128.load(place, WEIGHTS), v128.load(place, PARTS), first);
    if (isSpline) {
      sum = withTap(sum, v128.load(place, WEIGHTS + PLANE), v128.load(place, PARTS + PLANE), first);
      sum = withTap(sum, v128.load(place, WEIGHTS + 2 * PLANE), v128.load(place, PARTS + 2 * PLANE), first);
    }
    v128.store(target + at, sum);
  }
}

/** The values along an axis and those after it, for the points whose first taps lie at `addresses`. */
function mixFrom(axis: u32, addresses: u32, target: u32, size: u32): void {
  const next = nextAxisOf(axis);
  if (!next) {
    mixLines(axis, addresses, target, size);
    return;
  }
  const scratch = scratchOf(axis);
  mixFrom(next, addresses, target, size);
  for (let tap: u32 = 1; tap < tapsOf(axis); tap++) {
    addAddresses(scratch + ADDRESSES, addresses, scratch + TAP_STEPS, size);
    addresses = scratch + ADDRESSES;
    mixFrom(next, addresses, scratch + PARTS + (tap - 1) * PLANE, size);
  }
  if (tapsOf(axis) > 1) mixParts(axis, target, size);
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
export function evaluateChunk(grid: u32, length: u32, shared: u32): bool {
  const firstAxis = load<u32>(grid, layout.FIRST_AXIS);
  const addresses = scratchOf(firstAxis) + ADDRESSES + PLANE / 2;
  const end: u32 = length << 3;
  let hasStrays = false;
  // A search overwrites the first block's values, so that block comes last.
  for (let from: i32 = (end - 1) & -(8 * BLOCK_LENGTH); from >= 0; from -= 8 * BLOCK_LENGTH) {
    const size = min<u32>(end - from, 8 * BLOCK_LENGTH);
    fill(addresses, size >> 1, v128.load32_splat(grid, layout.ENTRIES));
    for (let axis = firstAxis, k: u32 = 0; axis; axis = nextAxisOf(axis), k++) {
      const isShared = bool((shared >> k) & 1);
      const coordinates = CHUNK_COORDINATES + 8 * CHUNK_LENGTH * k + (isShared ? 0 : from);
      const own = isShared ? 8 : size;
      // Points go in pairs, so an odd one gets a copy of itself for company.
      if (own & 8) store<f64>(coordinates + own, load<f64>(coordinates + own - 8));
      if (placeBlock(axis, coordinates, own + (own & 8))) hasStrays = true;
      if (isShared) spread(axis, size);
      addAddresses(addresses, addresses, scratchOf(axis) + OFFSETS, size);
    }
    mixFrom(firstAxis, addresses, CHUNK_VALUES + from, size);
  }
  for (let axis = firstAxis, k: u32 = 0; axis && hasStrays; axis = nextAxisOf(axis), k++) {
    markStrays(axis, CHUNK_COORDINATES + 8 * CHUNK_LENGTH * k, (shared >> k) & 1 ? 0 : 8, end);
  }
  return hasStrays;
}
