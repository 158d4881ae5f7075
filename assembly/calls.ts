// Single calls. As in src/engine/cursor.ts, a curve keeps one piece cached, here in its header.
import * as layout from "../src/engine/wasm/layout";
import { clampOne } from "./arithmetic";
import { cycleOf, endOfPiece, isInRange, locateAfter, periodOf, startOf, startsOf } from "./axis";
import { boundsOf, coefficientsOf, evaluatePiece, isCubic } from "./curve";

function lookUp(curve: u32, t: f64): f64 {
  if (!isInRange(curve, t)) return NaN;
  const cycle = inline.always(cycleOf(curve, t));
  const shift = cycle * periodOf(curve);
  const piece = inline.always(locateAfter(curve, load<u32>(curve, layout.CACHED_PIECE), t, shift));
  store<u32>(curve, piece, layout.CACHED_PIECE);
  const coefficients = coefficientsOf(curve, piece);
  // Piece 0 ends where it starts, so no later call finds it cached.
  store<f64>(curve, startOf(startsOf(curve), piece) + shift, layout.CACHED_FROM);
  store<f64>(curve, inline.always(endOfPiece(curve, piece, cycle)), layout.CACHED_TO);
  v128.store(curve, v128.load(coefficients), layout.CACHED_TERMS);
  if (isCubic(curve)) v128.store(curve, v128.load(coefficients, 16), layout.CACHED_TERMS + 16);
  if (boundsOf(curve)) v128.store(curve, v128.load(boundsOf(curve) + (piece << 4)), layout.CACHED_BOUNDS);
  return inline.always(evaluatePiece(curve, piece, t, shift));
}

/** NaN also where the curve is not in memory, which is address 0, or the time is out of range. */
export function valueAt(curve: u32, t: f64): f64 {
  if (!curve) return NaN;
  const from = load<f64>(curve, layout.CACHED_FROM);
  if (!(t > from && t < load<f64>(curve, layout.CACHED_TO))) return lookUp(curve, t);
  const s = t - from;
  const bend = load<f64>(curve, layout.CACHED_TERMS + 16) + s * load<f64>(curve, layout.CACHED_TERMS + 24);
  const value = load<f64>(curve, layout.CACHED_TERMS) + s * (load<f64>(curve, layout.CACHED_TERMS + 8) + s * bend);
  return boundsOf(curve) ? clampOne(value, curve + layout.CACHED_BOUNDS) : value;
}
