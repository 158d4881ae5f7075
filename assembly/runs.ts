// Batches in which neighbouring times share a piece: its coefficients stay in registers, and nothing is searched.
import { CHUNK_TIMES, CHUNK_VALUES, MIN } from "../src/engine/wasm/layout";
import { clamp, cubic } from "./arithmetic";
import { cycleOf, endOfPiece, isInRange, locateAfter, periodOf, startOf, startsOf } from "./axis";
import { boundsOf, coefficientsOf, evaluatePiece, isCubic } from "./curve";

/** Runs shorter than this on average are slower than separate lookups. */
const SHORTEST_RUN: u32 = 6;
/** How many runs a chunk is given before their length is judged. */
const TRIAL_RUNS: u32 = 4;

/** One bit for each of two times. */
function areBetween(times: v128, from: v128, to: v128): u32 {
  return i64x2.bitmask(v128.and(f64x2.lt(from, times), f64x2.lt(times, to)));
}

/** Evaluates times, four at once, from the byte offset `at` while they lie in the piece. Returns where it stopped. */
function followPiece(curve: u32, piece: u32, cycle: f64, at: u32): u32 {
  const start = startOf(startsOf(curve), piece) + cycle * periodOf(curve);
  const origin = f64x2.splat(start);
  const from = f64x2.splat(piece ? start : load<f64>(curve, MIN));
  const to = f64x2.splat(inline.always(endOfPiece(curve, piece, cycle)));

  const coefficients = coefficientsOf(curve, piece);
  const y = v128.load64_splat(coefficients);
  const b = v128.load64_splat(coefficients, 8);
  const c = isCubic(curve) ? v128.load64_splat(coefficients, 16) : f64x2.splat(0);
  const d = isCubic(curve) ? v128.load64_splat(coefficients, 24) : f64x2.splat(0);
  const bounds = boundsOf(curve);
  // Without bounds, these are read from the start of memory and never used.
  const low = v128.load64_splat(bounds + (piece << 4) * u32(bounds > 0));
  const high = v128.load64_splat(bounds + (piece << 4) * u32(bounds > 0), 8);

  // Values past the run's end are written too, and overwritten later: that spares a loop for the remainder.
  let inside: u32;
  do {
    const near = v128.load(at, CHUNK_TIMES);
    const far = v128.load(at, CHUNK_TIMES + 16);
    let nearValues = cubic(f64x2.sub(near, origin), y, b, c, d);
    let farValues = cubic(f64x2.sub(far, origin), y, b, c, d);
    if (bounds) {
      nearValues = clamp(nearValues, low, high);
      farValues = clamp(farValues, low, high);
    }
    v128.store(at, nearValues, CHUNK_VALUES);
    v128.store(at, farValues, CHUNK_VALUES + 16);
    inside = areBetween(near, from, to) + 4 * areBetween(far, from, to);
    at += 32;
  } while (inside === 15);
  return at - 32 + (ctz(~inside) << 3);
}

/** Evaluates a chunk for as long as runs pay and times are in range. Returns the byte offset at which it stopped. */
export function evaluateRuns(curve: u32, end: u32): u32 {
  store<f64>(end, NaN, CHUNK_TIMES);
  let at: u32 = 0;
  let piece: u32 = 0;
  for (let runs: u32 = 0; at < end && runs * SHORTEST_RUN <= (at >> 3) + TRIAL_RUNS * SHORTEST_RUN; runs++) {
    const t = load<f64>(at, CHUNK_TIMES);
    if (!isInRange(curve, t)) break;
    const cycle = inline.always(cycleOf(curve, t));
    const shift = cycle * periodOf(curve);
    piece = inline.always(locateAfter(curve, piece, t, shift));
    store<f64>(at, evaluatePiece(curve, piece, t, shift), CHUNK_VALUES);
    at = followPiece(curve, piece, cycle, at + 8);
  }
  return at;
}
