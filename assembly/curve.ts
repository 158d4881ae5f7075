// A curve in memory: the header of its axis, and then its coefficients.
import * as layout from "../src/engine/wasm/layout";
import { clampOne } from "./arithmetic";
import { startOf, startsOf } from "./axis";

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

export function evaluatePiece(curve: u32, piece: u32, t: f64, shift: f64): f64 {
  const at = coefficientsOf(curve, piece);
  const s = t - (startOf(startsOf(curve), piece) + shift);
  const y = load<f64>(at);
  if (s === 0) return y;
  let slope = load<f64>(at, 8);
  if (isCubic(curve)) slope += s * (load<f64>(at, 16) + s * load<f64>(at, 24));
  const value = y + s * slope;
  return boundsOf(curve) ? clampOne(value, boundsOf(curve) + (piece << 4)) : value;
}
