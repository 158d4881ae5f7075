import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";

describe.each(BACKENDS)("on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { backend, ...options });

  it.each([
    ["hold", [2, 2, 4, 4]],
    ["linear", [1.8, 2, 4, 4.06]],
    ["extend", [1.8, 2, 4, 4.06]],
    ["nan", [null, 2, 4, null]],
    [0, [0, 2, 4, 0]],
    [
      [-1, "hold"],
      [-1, 2, 4, 4],
    ],
    ["repeat", [3.8, 2, 2, 2.06]],
  ])("outside %j", (outside, expected) => {
    const f = fit([0, 10], [2, 4], { outside });
    expectClose([-1, 0, 10, 10.3].map(f), expected);
    expectClose(f.evaluate([-1, 0, 10, 10.3]), expected);
  });

  it("the default is an error that names the time and the end", () => {
    const f = fit([0, 10], [2, 4]);
    for (const ask of [f, f.derivative, f.leftLimit, (t) => f.evaluate([1, t]), (t) => f.integral(0, t)]) {
      expectRefusal(() => ask(10.3), "out-of-range", /time 10.3 is after the last time, 10,.*outside: "hold"/);
    }
    expectRefusal(() => f(-Infinity), "out-of-range", /before the first time, 0/);
  });

  it("a time that misses an end by round-off counts as that end", () => {
    for (const outside of ["error", "nan"]) {
      const f = fit([0, 0.3], [1, 4], { outside });
      expect([f(0.1 + 0.2), f(-2e-10), f.evaluate([0.1 + 0.2])[0]]).toEqual([4, 1, 4]);
    }
    const late = fit([2 ** 50, 2 ** 50 + 8], [1, 4], { outside: "nan" });
    expect([late(2 ** 50 + 9), late(2 ** 50 + 9.25)]).toEqual([4, NaN]);
    expect(fit([0, 0.3], [1, 4], { outside: "nan" })(-4e-10)).toBeNaN();
  });

  it("NaN gives NaN, and an infinite time gives the limit", () => {
    const at = [NaN, -Infinity, Infinity];
    for (const [outside, expected] of [
      ["hold", [NaN, 2, 4]],
      ["linear", at],
      ["repeat", at.map(() => NaN)],
    ]) {
      const f = fit([0, 10], [2, 4], { outside, method: "natural" });
      expect(at.map(f)).toEqual(expected);
      expect([...f.evaluate(at)]).toEqual(expected);
    }
  });

  it("one row is a constant", () => {
    for (const outside of ["hold", "repeat"]) expect(fit([3], [7], { outside })(100)).toBe(7);
    expect(fit([3], [7], { period: 2 })(100)).toBe(7);
  });

  it("a cycle gives the same values when time goes back", () => {
    const f = fit([0, 1, 4], [0, 3, 0], { outside: "repeat" });
    expect([9, 0.5, 14, 14, 9, 9, 0.5, 0.5, 14].map(f)).toEqual([3, 1.5, 2, 2, 3, 3, 1.5, 1.5, 2]);
    expect(f(4 * 2 ** 50 + 2)).toBe(2);
  });

  it("a longer period bridges the seam", () => {
    const f = fit([15, 195, 345], [2, 20, 9], { period: 365 });
    expectClose([0, 365, 380].map(f), [5, 5, 2]);
    expect(f.domain).toEqual([15, 345]);
  });

  it("a missing last value does not shorten the cycle", () => {
    expect([13, 18].map(fit([0, 6, 12], [1, 7, null], { outside: "repeat" }))).toEqual([2, 7]);
  });

  it("a period shorter than the data is refused, round-off aside", () => {
    expectRefusal(() => fit([0, 10], [1, 2], { period: 5 }), "bad-option", /period is 5.*at least 10/);
    expect(fit([0.1, 0.4], [1, 2], { period: 0.3 })(0.55)).toBeCloseTo(1.5, 12);
  });
});
