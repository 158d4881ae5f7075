import { expect } from "vitest";
import { ForcingsError } from "../../src/errors.js";

export const BACKENDS = ["wasm", "js"];

/** The neighbouring double above (`direction` 1) or below (-1). */
export function stepUlp(x, direction) {
  if (x === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(x).buffer);
  bits[0] += BigInt(Math.sign(x) * direction);
  return new Float64Array(bits.buffer)[0];
}

/** Park and Miller's generator. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Lists agree within an absolute tolerance. A null or NaN that is expected must be NaN. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const wanted = Array.from(expected, (value) => value ?? NaN);
  const snapped = Array.from(actual, (value, i) => (Math.abs(value - wanted[i]) <= tolerance ? wanted[i] : value));
  expect(snapped).toEqual(wanted);
}

/** Whatever a call throws. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export function expectRefusal(action, code, message) {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(ForcingsError);
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
}
