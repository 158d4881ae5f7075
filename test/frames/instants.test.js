import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { steppedInstants } from "../../src/frames/instants.js";

function stepped(from, to, length) {
  const grid = steppedInstants(from, to, { length }, null);
  return Array.from({ length: grid.count }, (_, i) => grid.at(i));
}

describe("a stepped grid", () => {
  it("holds the numbers that one would type, and reaches its end", () => {
    const whole = (min, max) => fc.integer({ min, max });
    const property = fc.property(
      whole(-1e6, 1e6),
      whole(1, 999),
      whole(0, 50),
      whole(-30, 8),
      (from, step, n, power) => {
        const typed = (digits) => Number(`${digits}e${power}`);
        const expected = Array.from({ length: n + 1 }, (_, i) => typed(from + i * step));
        expect(stepped(typed(from), typed(from + n * step), typed(step))).toEqual(expected);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it("stops before an end that no step meets", () => {
    expect(stepped(0, 1, 0.3)).toEqual([0, 0.3, 0.6, 0.9]);
  });

  it("takes an end that it misses by round-off, and never passes it", () => {
    expect(stepped(0, 0.9999999999999999, 0.5)).toEqual([0, 0.5, 0.9999999999999999]);
  });
});
