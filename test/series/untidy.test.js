import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";
import { anySeries, probingTimes, RUNS, shuffled } from "../support/series.js";

describe.each(BACKENDS)("on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { backend, ...options });

  it("descending times are sorted", () => {
    expect(fit([4, 2, 0], [40, 10, 0])(3)).toBe(25);
  });

  it("the order of the rows makes no difference", () => {
    const property = fc.property(anySeries({ untidy: [false] }), (s) => {
      const order = shuffled([...s.times.keys()], s.random);
      const pick = (list) => order.map((i) => list[i]);
      const slopes = s.options.method === "hermite" ? pick(s.options.slopes) : s.options.slopes;
      const at = probingTimes(s);
      const mixed = fit(pick(s.times), pick(s.values), { ...s.options, slopes });
      expect([...mixed.evaluate(at)].join()).toBe([...fit(s.times, s.values, s.options).evaluate(at)].join());
    });
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });

  it.each([
    ["mean", 4],
    ["first", 3],
    ["last", 2],
    ["min", 1],
    ["max", 10],
    ["jump", 2],
  ])("ties %s gives %d", (ties, value) => {
    expect(fit([1, 0, 1, 1, 2, 1], [3, 0, 10, 1, 0, 2], { ties })(1)).toBe(value);
  });

  it("equal rows merge, and others are refused by default", () => {
    expect(fit([0, 1, 1, 2], [0, 3, 3, 0])(1)).toBe(3);
    expect(fit([0, 1, 1, 2], [0, 3, null, 0])(1)).toBe(3);
    expectRefusal(() => fit([0, 1, 1], [0, 3, 4]), "bad-data", /time 1 repeats.*3 and 4.*ties/);
  });

  it("a jump has one value on every path", () => {
    const f = fit([0, 2, 2, 4], [0, 1, 5, 7], { ties: "jump" });
    expect([f(2), f.evaluate([1, 2, 3])[1], f.leftLimit(2), f.integral(0, 4)]).toEqual([5, 5, 1, 13]);
  });

  it("a jump at an end gives the outer value to the outside", () => {
    const f = fit([0, 0, 1, 1], [9, 1, 2, 8], { ties: "jump", outside: "linear" });
    expect([-1, 0, 0.5, 1, 2].map(f)).toEqual([9, 1, 1.5, 8, 8]);
    expect([f.leftLimit(0), f.leftLimit(1)]).toEqual([9, 2]);
  });

  it.each(METHOD_NAMES.filter((name) => !["periodic", "clamped", "hermite", "mean-preserving"].includes(name)))(
    "%s fits each stretch alone",
    (method) => {
      const right = fit([3, 4, 6, 7], [5, 6, 9, 20], { method });
      const at = [3, 3.5, 5.5, 6.9];
      const jump = fit([0, 1, 3, 3, 4, 6, 7], [0, 1, 2, 5, 6, 9, 20], { method, ties: "jump" });
      const gap = fit([0, 1, 2, 3, 4, 6, 7], [0, 1, null, 5, 6, 9, 20], { method, missing: "keep" });
      expect(at.map(jump)).toEqual(at.map(right));
      expect(at.map(gap)).toEqual(at.map(right));
    },
  );

  it("hermite's slopes follow their rows through skipping and ties", () => {
    const f = fit([2, 1, 0, 0], [4, null, 0, 0], { method: "hermite", slopes: [4, null, -1, 1], ties: "mean" });
    expectClose([0.5, 1.5].map(f), [0.25, 2.25]);
  });

  it("a kept NaN does not leak into a good knot", () => {
    expectClose(
      [0.5, 1, 1.5, 2, 2.5, 3].map(fit([0, 1, 2, 3], [4, 6, NaN, 8], { missing: "keep" })),
      [5, 6, null, null, null, 8],
      0,
    );
  });

  it("a missing value is skipped by default, and refused on request", () => {
    expect(fit([0, 1, 2], [4, null, 8])(1)).toBe(6);
    expectRefusal(() => fit([0, 5, 6], [4, null, 8], { missing: "error" }), "bad-data", /index 1 \(time 5\)/);
    expectRefusal(() => fit([0, 1], [null, null]), "bad-data", /every value/);
  });

  it("maxGap bridges short gaps only", () => {
    const f = fit([0, 1, 2, 3, 4, 5, 6], [1, null, 3, null, null, null, 7], { maxGap: 2 });
    expectClose([1, 2, 4, 6].map(f), [2, 3, null, 7], 0);
  });

  it("maxGap is not tripped by round-off in an even grid", () => {
    const times = Array.from({ length: 100 }, (_, i) => i * 0.1);
    expect(fit(times, times, { maxGap: 0.1 }).integral(0, 9)).toBeCloseTo(40.5, 12);
  });
});
