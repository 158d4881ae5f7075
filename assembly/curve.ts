// A curve in memory, as src/engine/arena.ts writes it. The loops read its header once, into locals.
import * as layout from "../src/engine/layout";

export function firstOf(curve: u32): f64 {
  return load<f64>(curve, layout.FIRST);
}

export function periodOf(curve: u32): f64 {
  return load<f64>(curve, layout.PERIOD);
}

export function countOf(curve: u32): u32 {
  return load<u32>(curve, layout.COUNT);
}

export function startsOf(curve: u32): u32 {
  return load<u32>(curve, layout.STARTS);
}

export function startOf(starts: u32, piece: u32): f64 {
  return load<f64>(starts + (piece << 3));
}

/** Where a piece's `[y, b]` or `[y, b, c, d]` lie. */
export function coefficientsOf(curve: u32, piece: u32): u32 {
  return load<u32>(curve, layout.COEFFICIENTS) + piece * load<u32>(curve, layout.STRIDE);
}

export function isCubic(curve: u32): bool {
  return load<u32>(curve, layout.STRIDE) > 16;
}

export function boundsOf(curve: u32): u32 {
  return load<u32>(curve, layout.BOUNDS);
}

/** Equal bounds, NaN ones too, replace any value. */
export function clamp(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(high, f64x2.pmax(low, value));
}
