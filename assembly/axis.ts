// From a time to its piece, as in src/engine/axis.ts. `axis` is the address of what `serializeAxis` describes.
import * as layout from "../src/engine/wasm/layout";
import { CHUNK_CROWDED, CHUNK_PIECES, CHUNK_SHIFTS, CHUNK_SOUGHT, CHUNK_TIMES } from "../src/engine/wasm/layout";
import { clamp, line } from "./arithmetic";

export function firstOf(axis: u32): f64 {
  return load<f64>(axis, layout.FIRST);
}

export function periodOf(axis: u32): f64 {
  return load<f64>(axis, layout.PERIOD);
}

export function countOf(axis: u32): u32 {
  return load<u32>(axis, layout.COUNT);
}

export function startsOf(axis: u32): u32 {
  return load<u32>(axis, layout.STARTS);
}

export function startOf(starts: u32, piece: u32): f64 {
  return load<f64>(starts + (piece << 3));
}

export function isInRange(axis: u32, t: f64): bool {
  return t >= load<f64>(axis, layout.MIN) && t <= load<f64>(axis, layout.MAX);
}

/** Where the times of a piece end: at the next start, or with its cycle or the range. */
export function endOfPiece(axis: u32, piece: u32, cycle: f64): f64 {
  const period = periodOf(axis);
  const next = startOf(startsOf(axis), piece + 1) + cycle * period;
  const limit = load<f64>(axis, layout.MAX);
  const end = next < limit ? next : limit;
  return period > 0 ? min(end, firstOf(axis) + (cycle + 1) * period) : end;
}

/** The buckets of two times, in the first two 32-bit lanes. */
function bucketsOf(times: v128, base: v128, scale: v128, lastBucket: v128): v128 {
  const position = clamp(f64x2.mul(f64x2.sub(times, base), scale), f64x2.splat(0), lastBucket);
  // Adding 2^52 leaves a whole number in the low bits, which is cheaper than a saturating conversion.
  const whole = f64x2.add(f64x2.floor(position), f64x2.splat(4503599627370496));
  return v128.shuffle<i32>(whole, whole, 0, 2, 0, 2);
}

/** The last of the `length` pieces from `piece` on that starts at or before `t`, without a branch on the data. */
function bisect(starts: u32, t: f64, piece: u32, length: u32): u32 {
  while (length > 1) {
    const half = length >> 1;
    piece += half & -u32(startOf(starts, piece + half) <= t);
    length -= half;
  }
  return piece;
}

/** Which of the two starts after a piece lie at or before `t`, as bits. Both do only in a crowded bucket. */
function probe(starts: u32, piece: u32, t: v128): u32 {
  return i64x2.bitmask(f64x2.le(v128.load(starts + (piece << 3), 8), t));
}

/** The piece at which the search of a bucket starts. */
function entryOf(axis: u32, bucket: u32): u32 {
  const size = load<u32>(axis, layout.ENTRY_SIZE);
  const at = load<u32>(axis, layout.TABLE) + bucket * size;
  return size === 0 ? bucket : size === 2 ? load<u16>(at) : load<u32>(at);
}

function search(axis: u32, t: f64): u32 {
  const time = f64x2.splat(t);
  const scale = v128.load64_splat(axis, layout.SCALE);
  const buckets = bucketsOf(
    time,
    v128.load64_splat(axis, layout.BASE),
    scale,
    v128.load64_splat(axis, layout.LAST_BUCKET),
  );
  const bucket: u32 = i32x4.extract_lane(buckets, 0);
  const piece = inline.always(entryOf(axis, bucket));
  const passed = probe(startsOf(axis), piece, time);
  if (passed < 3) return piece + passed;
  return bisect(startsOf(axis), t, piece, entryOf(axis, bucket + 1) - piece + 1);
}

/** The number of the cycle that holds `t`; 0 where the axis does not repeat. */
export function cycleOf(axis: u32, t: f64): f64 {
  const period = periodOf(axis);
  if (period === 0) return 0;
  const first = firstOf(axis);
  const cycle = floor((t - first) * load<f64>(axis, layout.FREQUENCY));
  if (t < first + cycle * period) return cycle - 1;
  return t < first + (cycle + 1) * period ? cycle : cycle + 1;
}

/** Taking off the shift rounds, so the piece is corrected against the starts as they fall in this cycle. */
function correctInCycle(starts: u32, lastPiece: u32, piece: u32, t: f64, shift: f64): u32 {
  piece = min(max(piece, 1), lastPiece);
  while (t < startOf(starts, piece) + shift && piece > 1) piece--;
  while (t >= startOf(starts, piece + 1) + shift && piece < lastPiece) piece++;
  return piece;
}

export function locate(axis: u32, t: f64, shift: f64): u32 {
  const piece = inline.always(search(axis, t - shift));
  if (periodOf(axis) === 0) return piece;
  return inline.always(correctInCycle(startsOf(axis), countOf(axis) - 2, piece, t, shift));
}

/** As `locate`. Rising times mostly go on to the next piece, and a branch that is predicted waits for no search. */
export function locateAfter(axis: u32, piece: u32, t: f64, shift: f64): u32 {
  const starts = startsOf(axis);
  const goesOn = periodOf(axis) === 0 && t >= startOf(starts, piece + 1) && t < startOf(starts, piece + 2);
  return goesOn ? piece + 1 : locate(axis, t, shift);
}

// A chunk of times in any order. Each step is a short loop of its own, so that the processor keeps many searches in
// flight and their cache misses overlap. `from` and `end` are byte offsets into the chunk's doubles.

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
function findBuckets(axis: u32, from: u32, end: u32, repeats: bool): bool {
  const min = v128.load64_splat(axis, layout.MIN);
  const max = v128.load64_splat(axis, layout.MAX);
  const first = v128.load64_splat(axis, layout.FIRST);
  const base = v128.load64_splat(axis, layout.BASE);
  const scale = v128.load64_splat(axis, layout.SCALE);
  const lastBucket = v128.load64_splat(axis, layout.LAST_BUCKET);
  const period = v128.load64_splat(axis, layout.PERIOD);
  const frequency = v128.load64_splat(axis, layout.FREQUENCY);
  const margin = f64x2.splat(2 * f64.EPSILON);
  const lastStart = v128.load64_splat(startsOf(axis) + ((countOf(axis) - 2) << 3));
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
function probeBuckets(axis: u32, from: u32, end: u32): u32 {
  const starts = startsOf(axis);
  const table = load<u32>(axis, layout.TABLE);
  if (load<u32>(axis, layout.ENTRY_SIZE) === 2) readTable<u16>(table, from, end);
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
function searchCrowded(axis: u32, listed: u32): void {
  const starts = startsOf(axis);
  const count = countOf(axis);
  for (let step: u32 = 1 << (31 - clz(load<u32>(axis, layout.CROWD))); step; step >>= 1) {
    for (let entry: u32 = 0; entry < listed; entry += 4) {
      const at = load<u32>(entry, CHUNK_CROWDED);
      const piece = load<u32>(at >> 1, CHUNK_PIECES);
      const t = load<f64>(at, CHUNK_SOUGHT);
      const hasPassed = startOf(starts, min(piece + step, count)) <= t;
      store<u32>(at >> 1, piece + (step & -u32(hasPassed)), CHUNK_PIECES);
    }
  }
}

/** Makes the pieces of a cycle exact. */
export function correctPieces(axis: u32, from: u32, end: u32): void {
  const starts = startsOf(axis);
  const lastPiece = countOf(axis) - 2;
  for (let at = from; at < end; at += 8) {
    const found = load<u32>(at >> 1, CHUNK_PIECES);
    const t = load<f64>(at, CHUNK_TIMES);
    const piece = inline.always(correctInCycle(starts, lastPiece, found, t, load<f64>(at, CHUNK_SHIFTS)));
    store<u32>(at >> 1, piece, CHUNK_PIECES);
  }
}

/**
 * Fills CHUNK_PIECES, and for a cycle CHUNK_SHIFTS, from an even number of CHUNK_TIMES. It overwrites CHUNK_VALUES. In
 * a cycle a piece may be too late until `correctPieces`. Returns whether any time was out of range.
 */
export function findPieces(axis: u32, from: u32, end: u32): bool {
  const hasStrays = findBuckets(axis, from, end, periodOf(axis) > 0);
  searchCrowded(axis, probeBuckets(axis, from, end));
  return hasStrays;
}
