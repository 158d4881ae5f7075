import { describe, expect, it } from "vitest";
import { interpolate } from "../../../src/index.js";
import { anyMeaning, forAll, jointsOf, samplesOf, windowOn } from "../../support/meaning.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";

describe("inverseIntegral", () => {
  const showers = (options) => interpolate([0, 1, 2, 3], [0.3, 0, 0.6, 0], { measured: "total", ...options });

  it("gives the first time, which is the end of a shower and not the start of the next", () => {
    expectClose(
      [0, 0.15, 0.1 + 0.2, 0.6, 0.9].map((amount) => showers().inverseIntegral(0, amount)),
      [0, 0.5, 1, 2.5, 3],
    );
  });

  it("finds the first of several times, and negative amounts", () => {
    const f = interpolate([0, 10], [2, -8]);
    expectClose(
      [1.5, 2, 2.1, -6].map((amount) => f.inverseIntegral(0, amount)),
      [1, 2, null, 6],
    );
  });

  it("follows the outside rule", () => {
    const from = (outside) => interpolate([0, 1], [0, 2], { outside }).inverseIntegral(0, 9);
    expectClose(["error", "nan", "hold", "linear", 4, 0, "repeat"].map(from), [null, null, 5, 3, 3, null, 9]);
    expectRefusal(() => showers().inverseIntegral(-1, 0.1), "out-of-range", /time -1 is before/);
  });

  it("does not cross a gap", () => {
    const f = interpolate([0, 1, 2], [1, null, 1], { measured: "mean", missing: "keep", outside: "repeat" });
    expectClose([f.inverseIntegral(0, 1), f.inverseIntegral(0, 1.5), f.inverseIntegral(2, 1.5)], [1, null, 3.5]);
  });

  it("counts cycles instead of walking them", () => {
    const f = interpolate([0, 1, 2], [3, -1], { measured: "mean", outside: "repeat" });
    expect(f.inverseIntegral(0, 2e12 + 3)).toBe(2e12 + 1);
    expect(interpolate([0, 1, 2], [1, -1], { measured: "mean", outside: "repeat" }).inverseIntegral(0, 2)).toBeNaN();
  });

  it("keeps the digits of a small amount after a large one, and on late times", () => {
    const f = interpolate([0, 1, 2, 3], [1e15, 1e-6, 1e-6], { measured: "mean" });
    expectClose([f.inverseIntegral(1.5, 1e-6)], [2.5]);
    expectClose([interpolate([1e12, 1e12 + 8], [0, 16]).inverseIntegral(1e12, 9) - 1e12], [3], 0);
  });

  it("finds its way in the faint tail of a decay", () => {
    const times = Array.from({ length: 5000 }, (_, i) => i);
    const decay = interpolate(
      times,
      times.map((t) => 2 ** -Math.floor(t / 50)),
      { method: "constant" },
    );
    expectClose([decay.inverseIntegral(3500, 50 * 2 ** -70 + 7.5 * 2 ** -71)], [3557.5], 1e-9);
  });

  it("undoes integral, and no earlier time would", () => {
    forAll(anyMeaning(), (series) => {
      const f = interpolate(series.times, series.values, series.options);
      const [a, b] = windowOn(f, series);
      const amount = f.integral(a, b);
      if (Number.isNaN(amount)) return;
      const at = samplesOf(jointsOf(f, series, a, b), 4).map(([t]) => t);
      const height = Math.max(series.size, ...at.map((t) => Math.abs(f(t))));
      const tolerance = height * (1e-12 * series.span + 2e-15 * (Math.abs(a) + Math.abs(b)));
      const time = f.inverseIntegral(a, amount);
      expectClose([f.integral(a, time)], [amount], tolerance);
      expect(at.filter((t) => t < time && Math.sign(amount) * (f.integral(a, t) - amount) > tolerance)).toEqual([]);
    });
  });

  it("refuses an amount that is no number", () => {
    expectRefusal(() => showers().inverseIntegral(0, "1"), "bad-data", /amount given to the series is "1"/);
  });
});
