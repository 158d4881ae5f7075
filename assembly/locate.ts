// From a time to its piece; src/engine/buckets.ts describes the index.
import { BASE, ENTRY_SIZE, FREQUENCY, LAST_BUCKET, SCALE, TABLE } from "../src/engine/layout";
import { clamp, countOf, firstOf, periodOf, startOf, startsOf } from "./curve";

/** The buckets of two times, in the first two 32-bit lanes. */
export function bucketsOf(times: v128, base: v128, scale: v128, lastBucket: v128): v128 {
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
export function probe(starts: u32, piece: u32, t: v128): u32 {
  return i64x2.bitmask(f64x2.le(v128.load(starts + (piece << 3), 8), t));
}

/** The piece at which the search of a bucket starts. */
function entryOf(curve: u32, bucket: u32): u32 {
  const size = load<u32>(curve, ENTRY_SIZE);
  const at = load<u32>(curve, TABLE) + bucket * size;
  return size === 0 ? bucket : size === 2 ? load<u16>(at) : load<u32>(at);
}

function search(curve: u32, t: f64): u32 {
  const time = f64x2.splat(t);
  const scale = v128.load64_splat(curve, SCALE);
  const buckets = bucketsOf(time, v128.load64_splat(curve, BASE), scale, v128.load64_splat(curve, LAST_BUCKET));
  const bucket: u32 = i32x4.extract_lane(buckets, 0);
  const piece = inline.always(entryOf(curve, bucket));
  const passed = probe(startsOf(curve), piece, time);
  if (passed < 3) return piece + passed;
  return bisect(startsOf(curve), t, piece, entryOf(curve, bucket + 1) - piece + 1);
}

/** The number of the cycle that holds `t`; 0 where the curve does not repeat. */
export function cycleOf(curve: u32, t: f64): f64 {
  const period = periodOf(curve);
  if (period === 0) return 0;
  const first = firstOf(curve);
  const cycle = floor((t - first) * load<f64>(curve, FREQUENCY));
  if (t < first + cycle * period) return cycle - 1;
  return t < first + (cycle + 1) * period ? cycle : cycle + 1;
}

/** Taking off the shift rounds, so the piece is corrected against the starts as they fall in this cycle. */
export function correctInCycle(starts: u32, lastPiece: u32, piece: u32, t: f64, shift: f64): u32 {
  piece = min(max(piece, 1), lastPiece);
  while (t < startOf(starts, piece) + shift && piece > 1) piece--;
  while (t >= startOf(starts, piece + 1) + shift && piece < lastPiece) piece++;
  return piece;
}

export function locate(curve: u32, t: f64, shift: f64): u32 {
  const piece = inline.always(search(curve, t - shift));
  if (periodOf(curve) === 0) return piece;
  return inline.always(correctInCycle(startsOf(curve), countOf(curve) - 2, piece, t, shift));
}
