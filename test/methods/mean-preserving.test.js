import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { BACKENDS, expectClose, expectRefusal, stepUlp } from "../support/numbers.js";
import { anySeries, probingTimes, RUNS } from "../support/series.js";

describe.each(BACKENDS)("mean-preserving on %s", (backend) => {
  const fit = (times, means, options) => interpolate(times, means, { method: "mean-preserving", backend, ...options });
  const meansOf = (f, edges) => edges.slice(1).map((end, i) => f.integral(edges[i], end) / (end - edges[i]));

  it("keeps the totals of a wet month between dry ones", () => {
    const f = fit([0, 30, 60, 90], [0, 8, 0]);
    expectClose([f.integral(0, 30), f.integral(30, 60), f.integral(60, 90)], [0, 240, 0]);
    expect([10, 30, 60, 80].map(f)).toEqual([0, 0, 0, 0]);
  });

  it("keeps every mean, is continuous, and is never negative if no mean is", () => {
    const choices = { method: ["mean-preserving"], outside: ["hold", "repeat", "longer cycle"], untidy: [false] };
    const property = fc.property(anySeries({ ...choices, count: [2, 3, 4, 25] }), (s) => {
      const f = fit(s.times, s.values, s.options);
      const edges = [...s.times, f.domain[1]];
      const size = Math.max(...s.values.map(Math.abs));
      expectClose(meansOf(f, edges), s.values, 1e-9 * size);
      for (const edge of edges) expect(Math.abs(f(stepUlp(edge, -1)) - f(edge))).toBeLessThanOrEqual(2e-2 * size);
      expect(edges.slice(0, -1).map(f.leftLimit)).toEqual(edges.slice(0, -1).map(f));
      if (s.values.every((mean) => mean >= 0)) expect(probingTimes(s).filter((t) => !(f(t) >= 0))).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: 300 });
  });

  it("ends the last interval with the cycle, or makes it as long as the one before", () => {
    expect(fit([0, 10, 30], [1, 2, 3]).domain).toEqual([0, 50]);
    expectClose(meansOf(fit([0, 10, 30], [1, 2, 3], { period: 35 }), [30, 35, 45, 65]), [3, 1, 2]);
    expectClose(meansOf(fit([0, 10, 30], [1, 2, 3], { outside: "repeat" }), [30, 50, 60]), [3, 1]);
  });

  it("bridges the rest of a longer cycle, whatever missing says", () => {
    for (const missing of ["skip", "keep", "error"]) {
      expectClose(meansOf(fit([0, 1, 2], [2, 6], { period: 3, missing }), [0, 1, 2, 3, 4]), [2, 6, 4, 2]);
    }
  });

  it("keeps the means beside a missing one", () => {
    const edges = [0, 1, 2, 3, 4];
    expectClose(meansOf(fit(edges, [2, null, 6, 1]), edges), [2, 4, 6, 1]);
    expectClose(meansOf(fit(edges, [2, null, 6, 1], { missing: "keep" }), edges), [2, null, 6, 1]);
    expectClose(meansOf(fit(edges, [2, null, 6, 1], { maxGap: 1.5 }), edges), [2, null, 6, 1]);
    expectClose(meansOf(fit(edges, [null, 2, 1, 6], { outside: "repeat" }), edges), [4, 2, 1, 6]);
    expect(fit(edges, [null, 2, 1, null]).domain).toEqual([1, 3]);
  });

  it("stays continuous across the seam of a cycle with a gap", () => {
    const f = fit([0, 1, 2, 3, 4], [2, 5, null, 9], { outside: "repeat", missing: "keep" });
    expect(f(4 - 1e-12)).toBeCloseTo(f(4), 9);
  });

  it("has no break where round-off alone bends it", () => {
    // The means 5, 5, 5 are kept by a level line.
    expect(fit([5, 6, 7, 8, 12, 13], [4, 5, 5, 5, 4, 1], { outside: "repeat" }).breaks(7, 9)).toEqual([]);
  });

  it("takes times in any order, and jumps", () => {
    expectClose(meansOf(fit([3, 1, 0], [5, 2]), [0, 1, 3]), [2, 5]);
    expectClose(meansOf(fit([1, 0, 2], [5, 2, 7]), [0, 1, 2, 3]), [2, 5, 7]);
    expectClose([0.5, 1.5].map(fit([0, 1, 1, 2], [2, 99, 6], { ties: "jump" })), [2, 6]);
    expectRefusal(() => fit([0, 5, 2], [1, 2]), "bad-data", /latest time last/);
    expectRefusal(() => fit([0, 1, 2, 3], [1, 2]), "bad-data", /4 times but 2 values/);
  });
});
