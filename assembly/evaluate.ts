// From a piece to its value; src/methods/pieces.ts defines it.
import { boundsOf, clamp, coefficientsOf, isCubic, startOf, startsOf } from "./curve";

export function line(s: v128, y: v128, b: v128): v128 {
  return f64x2.add(y, f64x2.mul(s, b));
}

export function cubic(s: v128, y: v128, b: v128, c: v128, d: v128): v128 {
  return line(s, y, line(s, b, line(s, c, d)));
}

export function evaluatePiece(curve: u32, piece: u32, t: f64, shift: f64): f64 {
  const at = coefficientsOf(curve, piece);
  const s = t - (startOf(startsOf(curve), piece) + shift);
  const y = load<f64>(at);
  if (s === 0) return y;
  let slope = load<f64>(at, 8);
  if (isCubic(curve)) slope += s * (load<f64>(at, 16) + s * load<f64>(at, 24));
  const value = y + s * slope;
  if (!boundsOf(curve)) return value;
  const bounds = boundsOf(curve) + (piece << 4);
  return f64x2.extract_lane(clamp(f64x2.splat(value), v128.load64_splat(bounds), v128.load64_splat(bounds, 8)), 0);
}
