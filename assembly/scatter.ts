// Batches in any order. Each step is a short loop of its own over the chunk, so that the processor keeps many lookups
// in flight and their cache misses overlap. `from` and `end` are byte offsets into the chunk's doubles.
import * as layout from "../src/engine/layout";
import {
  CHUNK_CROWDED,
  CHUNK_PIECES,
  CHUNK_SHIFTS,
  CHUNK_SOUGHT,
  CHUNK_TIMES,
  CHUNK_VALUES,
} from "../src/engine/layout";
import { boundsOf, clamp, coefficientsOf, countOf, isCubic, periodOf, startOf, startsOf } from "./curve";
import { cubic, line } from "./evaluate";
import { bucketsOf, correctInCycle, probe } from "./locate";

function firsts(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 0, 2);
}

function seconds(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 1, 3);
}

/** `cycleOf` times the period, for two times. A true comparison is all ones, so it masks a 1 to add or take off. */
function shiftsOf(times: v128, first: v128, period: v128, frequency: v128): v128 {
  const one = f64x2.splat(1);
  const cycle = f64x2.floor(f64x2.mul(f64x2.sub(times, first), frequency));
  const isEarlier = f64x2.lt(times, line(cycle, first, period));
  const isLater = f64x2.ge(times, line(f64x2.add(cycle, one), first, period));
  return f64x2.mul(f64x2.add(f64x2.sub(cycle, v128.and(isEarlier, one)), v128.and(isLater, one)), period);
}

/**
 * Also writes the times to search for: moved into the data's own cycle, and pulled into range so that no later step can
 * stray. Returns whether any was out of range.
 */
function findBuckets(curve: u32, from: u32, end: u32, repeats: bool): bool {
  const min = v128.load64_splat(curve, layout.MIN);
  const max = v128.load64_splat(curve, layout.MAX);
  const first = v128.load64_splat(curve, layout.FIRST);
  const base = v128.load64_splat(curve, layout.BASE);
  const scale = v128.load64_splat(curve, layout.SCALE);
  const lastBucket = v128.load64_splat(curve, layout.LAST_BUCKET);
  const period = v128.load64_splat(curve, layout.PERIOD);
  const frequency = v128.load64_splat(curve, layout.FREQUENCY);
  const margin = f64x2.splat(2 * f64.EPSILON);
  const lastStart = v128.load64_splat(startsOf(curve) + ((countOf(curve) - 2) << 3));
  let strays = i32x4.splat(0);
  for (let at = from; at < end; at += 16) {
    const given = v128.load(at, CHUNK_TIMES);
    let times = clamp(given, min, max);
    strays = v128.or(strays, f64x2.ne(given, times));
    if (repeats) {
      const shifts = shiftsOf(times, first, period, frequency);
      v128.store(at, shifts, CHUNK_SHIFTS);
      // Taking off the shift rounds. A margin makes the piece at worst too late, which its negative offset then shows.
      times = f64x2.pmin(f64x2.sub(line(f64x2.abs(times), times, margin), shifts), lastStart);
    }
    v128.store(at, times, CHUNK_SOUGHT);
    v128.store64_lane(at >> 1, bucketsOf(times, base, scale, lastBucket), 0, CHUNK_PIECES);
  }
  return v128.any_true(strays);
}

function readTable<Entry>(table: u32, from: u32, end: u32): void {
  for (let slot = from >> 1; slot < end >> 1; slot += 8) {
    store<u32>(slot, load<Entry>(table + load<u32>(slot, CHUNK_PIECES) * sizeof<Entry>()), CHUNK_PIECES);
    store<u32>(slot, load<Entry>(table + load<u32>(slot, CHUNK_PIECES + 4) * sizeof<Entry>()), CHUNK_PIECES + 4);
  }
}

/** Turns buckets into pieces. Times in crowded buckets are only listed; returns the byte length of that list. */
function findPieces(curve: u32, from: u32, end: u32): u32 {
  const starts = startsOf(curve);
  const table = load<u32>(curve, layout.TABLE);
  if (load<u32>(curve, layout.ENTRY_SIZE) === 2) readTable<u16>(table, from, end);
  else if (table) readTable<u32>(table, from, end);
  let listed: u32 = 0;
  for (let at = from; at < end; at += 16) {
    const i = load<u32>(at >> 1, CHUNK_PIECES);
    const j = load<u32>(at >> 1, CHUNK_PIECES + 4);
    const onePassed = probe(starts, i, v128.load64_splat(at, CHUNK_SOUGHT));
    const otherPassed = probe(starts, j, v128.load64_splat(at, CHUNK_SOUGHT + 8));
    store<u32>(at >> 1, i + (onePassed & 1), CHUNK_PIECES);
    store<u32>(at >> 1, j + (otherPassed & 1), CHUNK_PIECES + 4);
    if ((onePassed | otherPassed) & 2) {
      store<u32>(listed, at, CHUNK_CROWDED);
      listed += (onePassed & 2) << 1;
      store<u32>(listed, at + 8, CHUNK_CROWDED);
      listed += (otherPassed & 2) << 1;
    }
  }
  return listed;
}

/** Bisects for all listed times in step, so that no time waits for its own last comparison. */
function searchCrowded(curve: u32, listed: u32): void {
  const starts = startsOf(curve);
  const count = countOf(curve);
  for (let step: u32 = 1 << (31 - clz(load<u32>(curve, layout.CROWD))); step; step >>= 1) {
    for (let entry: u32 = 0; entry < listed; entry += 4) {
      const at = load<u32>(entry, CHUNK_CROWDED);
      const piece = load<u32>(at >> 1, CHUNK_PIECES);
      const t = load<f64>(at, CHUNK_SOUGHT);
      const hasPassed = startOf(starts, min(piece + step, count)) <= t;
      store<u32>(at >> 1, piece + (step & -u32(hasPassed)), CHUNK_PIECES);
    }
  }
}

function correctPieces(curve: u32, from: u32, end: u32): void {
  const starts = startsOf(curve);
  const lastPiece = countOf(curve) - 2;
  for (let at = from; at < end; at += 8) {
    const found = load<u32>(at >> 1, CHUNK_PIECES);
    const t = load<f64>(at, CHUNK_TIMES);
    const piece = inline.always(correctInCycle(starts, lastPiece, found, t, load<f64>(at, CHUNK_SHIFTS)));
    store<u32>(at >> 1, piece, CHUNK_PIECES);
  }
}

/** Returns whether any time lay before the start of its piece. */
function findValues(curve: u32, from: u32, end: u32, repeats: bool): bool {
  const starts = startsOf(curve);
  const bounds = boundsOf(curve);
  const coefficients = coefficientsOf(curve, 0);
  const stride = load<u32>(curve, layout.STRIDE);
  const hasBend = isCubic(curve);
  let signs = i32x4.splat(0);
  for (let at = from; at < end; at += 16) {
    const i = load<u32>(at >> 1, CHUNK_PIECES);
    const j = load<u32>(at >> 1, CHUNK_PIECES + 4);
    let origins = v128.load64_lane(starts + (j << 3), v128.load64_zero(starts + (i << 3)), 1);
    if (repeats) origins = f64x2.add(origins, v128.load(at, CHUNK_SHIFTS));
    const s = f64x2.sub(v128.load(at, CHUNK_TIMES), origins);
    signs = v128.or(signs, s);
    const one = coefficients + i * stride;
    const other = coefficients + j * stride;
    const y = firsts(v128.load(one), v128.load(other));
    const b = seconds(v128.load(one), v128.load(other));
    let values: v128;
    if (hasBend) {
      const oneBend = v128.load(one, 16);
      const otherBend = v128.load(other, 16);
      values = cubic(s, y, b, firsts(oneBend, otherBend), seconds(oneBend, otherBend));
    } else {
      values = line(s, y, b);
    }
    // Without bounds the polynomial already gives `y` at the start.
    if (bounds) {
      const oneBounds = v128.load(bounds + (i << 4));
      const otherBounds = v128.load(bounds + (j << 4));
      values = clamp(values, firsts(oneBounds, otherBounds), seconds(oneBounds, otherBounds));
      values = v128.bitselect(y, values, f64x2.eq(s, f64x2.splat(0)));
    }
    v128.store(at, values, CHUNK_VALUES);
  }
  return i64x2.bitmask(signs) > 0;
}

/** Returns whether any time was out of range. */
export function evaluateScattered(curve: u32, from: u32, end: u32): bool {
  // Times go in pairs, so an odd one gets a copy of itself for company.
  store<f64>(end, load<f64>(end - 8, CHUNK_TIMES), CHUNK_TIMES);
  end += (end - from) & 8;
  const repeats = periodOf(curve) > 0;
  const hasStrays = findBuckets(curve, from, end, repeats);
  searchCrowded(curve, findPieces(curve, from, end));
  if (findValues(curve, from, end, repeats) && repeats) {
    correctPieces(curve, from, end);
    findValues(curve, from, end, repeats);
  }
  return hasStrays;
}
