// A piece's arithmetic, for two numbers at once; src/methods/pieces.ts defines it.

export function line(s: v128, y: v128, b: v128): v128 {
  return f64x2.add(y, f64x2.mul(s, b));
}

export function cubic(s: v128, y: v128, b: v128, c: v128, d: v128): v128 {
  return line(s, y, line(s, b, line(s, c, d)));
}

/** Equal bounds, NaN ones too, replace any value. */
export function clamp(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(high, f64x2.pmax(low, value));
}

/** `bounds` is the address of the low one and the high one. */
export function clampOne(value: f64, bounds: u32): f64 {
  return f64x2.extract_lane(clamp(f64x2.splat(value), v128.load64_splat(bounds), v128.load64_splat(bounds, 8)), 0);
}

export function firsts(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 0, 2);
}

export function seconds(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 1, 3);
}
