// Batches in any order: first all pieces are found, and then all values. `from` and `end` are byte offsets into the chunk.
import { CHUNK_PIECES, CHUNK_SHIFTS, CHUNK_TIMES, CHUNK_VALUES, STRIDE } from "../src/engine/wasm/layout";
import { clamp, cubic, firsts, line, seconds } from "./arithmetic";
import { correctPieces, findPieces, periodOf, startsOf } from "./axis";
import { boundsOf, coefficientsOf, isCubic } from "./curve";

/** Returns whether any time lay before the start of its piece. */
function findValues(curve: u32, from: u32, end: u32, repeats: bool): bool {
  const starts = startsOf(curve);
  const bounds = boundsOf(curve);
  const coefficients = coefficientsOf(curve, 0);
  const stride = load<u32>(curve, STRIDE);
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
  const hasStrays = findPieces(curve, from, end);
  if (findValues(curve, from, end, repeats) && repeats) {
    correctPieces(curve, from, end);
    findValues(curve, from, end, repeats);
  }
  return hasStrays;
}
