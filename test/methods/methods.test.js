import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { BACKENDS, expectClose, expectRefusal, seeded, stepUlp } from "../support/numbers.js";
import { anySeries, probingTimes, RUNS, suit } from "../support/series.js";

describe.each(BACKENDS)("on %s", (backend) => {
  it.each(METHOD_NAMES)("%s gives one knot as a constant, and level data of 2 or 3 knots as level", (method) => {
    for (const times of [[3], [3, 4], [3, 4, 9]]) {
      const values = times.map(() => 7);
      const f = interpolate(times, values, { ...suit(method, values, () => 0), outside: "extend", backend });
      expectClose([-5, 3, 3.3, 100].map(f), [7, 7, 7, 7], 1e-9);
    }
  });

  it("constant takes the left value, next the right, and both the knot's own at a knot", () => {
    const at = (method) => [0, 5, 10, 20].map(interpolate([0, 10, 20], [60, 64, 70], { method, backend }));
    expect(at("constant")).toEqual([60, 60, 64, 70]);
    expect(at("next")).toEqual([60, 64, 64, 70]);
  });

  it("nearest takes the closer knot, and the later one at the midpoint", () => {
    const f = interpolate([0, 10, 14], [1, 2, 3], { method: "nearest", backend });
    expect([0, stepUlp(5, -1), 5, 10, 11.9, 12, 14].map(f)).toEqual([1, 1, 2, 2, 2, 3, 3]);
    expect(f.breaks(0, 14)).toEqual([5, 12]);
    const times = [1, stepUlp(1, 1), stepUlp(stepUlp(1, 1), 1)];
    expect(times.map(interpolate(times, [1, 2, 3], { method: "nearest", backend }))).toEqual([1, 2, 3]);
  });

  it("at a knot, the result is the datum itself", () => {
    const method = METHOD_NAMES.filter((name) => name !== "mean-preserving" && name !== "smoothing");
    const property = fc.property(anySeries({ method }), ({ times, values, options }) => {
      const f = interpolate(times, values, { ...options, backend });
      const endsCycle = (i) => options.outside === "repeat" && !options.period && i === times.length - 1;
      const knots = [...times.keys()].filter(
        (i) => times[i] !== times[i + 1] && !Number.isNaN(values[i]) && !endsCycle(i),
      );
      expect(knots.map((i) => f(times[i]))).toEqual(knots.map((i) => values[i]));
    });
    fc.assert(property, RUNS);
  });

  it("linear, pchip, steffen and hyman stay between the neighbouring values, round-off included", () => {
    const series = anySeries({ method: ["linear", "pchip", "steffen", "hyman"], untidy: [false], outside: ["hold"] });
    const property = fc.property(series, (s) => {
      const { times, values } = s;
      const f = interpolate(times, values, { ...s.options, backend });
      const strays = probingTimes(s).filter((t) => {
        const i = Math.max(
          times.findLastIndex((knot) => knot <= t),
          0,
        );
        const pair = values.slice(i, i + 2);
        return !(f(t) >= Math.min(...pair) && f(t) <= Math.max(...pair));
      });
      expect(strays).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: 300 });
  });
});

it("fmm, not-a-knot, clamped and hermite give back a cubic", () => {
  const cubic = (t) => t ** 3 - 4 * t * t + t - 2;
  const slope = (t) => 3 * t * t - 8 * t + 1;
  const times = [-1, 0.2, 1, 2.5, 2.75, 4];
  const at = [-2, -0.5, 0.7, 2.6, 3.9, 5];
  for (const [method, slopes] of [
    ["fmm"],
    ["not-a-knot"],
    ["clamped", [-1, 4].map(slope)],
    ["hermite", times.map(slope)],
  ]) {
    const f = interpolate(times, times.map(cubic), { method, slopes, outside: "extend" });
    expectClose(at.map(f), at.map(cubic), 1e-11);
    expectClose(
      at.map((t) => f.derivative(t, 3)),
      at.map(() => 6),
      1e-10,
    );
  }
});

it("periodic is smooth across the seam of a longer period", () => {
  const random = seeded(4711);
  const f = interpolate([15, 46, 200, 345], Array.from({ length: 4 }, random), { method: "periodic", period: 365 });
  for (const order of [1, 2]) expect(f.derivative(380 - 1e-9, order)).toBeCloseTo(f.derivative(380, order), 10);
  expect(f.breaks(-1e15, 1e15)).toEqual([]);
});

it("periodic takes ends that differ by round-off, and refuses others", () => {
  const times = [0, 1, 2, 3, 4].map((i) => (i * Math.PI) / 2);
  expect(interpolate(times, times.map(Math.sin), { method: "periodic" }).breaks(-20, 20)).toEqual([]);
  expectRefusal(() => interpolate([0, 1, 2], [1, 5, 2], { method: "periodic" }), "bad-data", /1 and 2.*period/);
});

it("hyman refuses values that turn, but not the way back to a cycle's start", () => {
  expectRefusal(
    () => interpolate([0, 1, 2, 3], [0, 2, 2, 1], { method: "hyman" }),
    "bad-data",
    /turns at time 2.*pchip/,
  );
  expect([2, 4, 5].map(interpolate([0, 1, 2], [0, 1, 4], { method: "hyman", period: 4 }))).toEqual([4, 0, 1]);
});

it("a piece that doubles cannot hold is refused", () => {
  expectRefusal(() => interpolate([0, 1], [-1e308, 1e308]), "bad-data", /from time 0 to 1; rescale/);
  expectRefusal(() => interpolate([0, 1e120, 3e120], [0, 1, 0], { method: "natural" }), "bad-data", /rescale/);
});
