import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { anyMeaning, forAll, jointsOf, POINT_METHODS, quadrature, windowOn } from "../support/meaning.js";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";
import { probingTimes } from "../support/series.js";

describe.each(BACKENDS)("limits on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { backend, ...options });

  it("count the degree days of a short peak", () => {
    const f = fit([0, 1, 2], [0, 12, 0], { limits: [10, Infinity] });
    expectClose([f.integral(0, 2) - 20, ...f.breaks(0, 2)], [1 / 3, 5 / 6, 1, 7 / 6]);
    expect([f(0), f(1), f.derivative(0.5), f.derivative(0.9)]).toEqual([10, 12, 0, 12]);
  });

  it("keep ice cover within 100%, and every mean", () => {
    const f = fit([0, 1, 2, 3, 4], [0.2, 1, 1, 0.3], { method: "mean-preserving", limits: [0, 1] });
    const cover = f.evaluate(Array.from({ length: 401 }, (_, i) => i / 100));
    expect([Math.min(...cover) >= 0, Math.max(...cover)]).toEqual([true, 1]);
    expectClose(
      [0, 1, 2, 3].map((t) => f.integral(t, t + 1)),
      [0.2, 1, 1, 0.3],
    );
  });

  it("hold outside the data", () => {
    const f = fit([0, 1], [2, 3], { limits: [0, 5], outside: "linear" });
    expect([-1e300, -3, -1, 2, 4, Infinity].map(f)).toEqual([0, 0, 1, 4, 5, 5]);
    expect([f.breaks(-9, 9), f.integral(-9, 9)]).toEqual([[-2, 3], 42.5]);
    expect([-1, 2].map(fit([0, 1], [2, 3], { limits: [0, 5], outside: [-7, 7] }))).toEqual([0, 5]);
  });

  it("are never left, near the data or far away", () => {
    forAll(
      anyMeaning({}, ["limits"]),
      (series) => {
        const [low, high] = series.options.limits;
        const values = fit(series.times, series.values, series.options).evaluate(probingTimes(series));
        expect([...values.filter((value) => value < low || value > high)]).toEqual([]);
      },
      150,
    );
  });
});

describe("limits", () => {
  it("cut off the curve that there would be without them, with exact integrals", () => {
    forAll(anyMeaning({ method: POINT_METHODS, axis: [[-7.3, 1]] }, ["limits"]), (series) => {
      const { times, values, options, size } = series;
      const f = interpolate(times, values, options);
      const free = interpolate(times, values, { ...options, limits: undefined });
      const cut = (t) => Math.min(Math.max(free(t), options.limits[0]), options.limits[1]);
      const [a, b] = windowOn(f, series);
      const joints = jointsOf(f, series, a, b);
      expectClose(joints.map(f), joints.map(cut), 1e-9 * size);
      if (a < b) expectClose([f.integral(a, b)], [quadrature(cut, joints, 8)], 1e-7 * size * (b - a));
    });
  });

  it("leave every mean of mean-preserving as it is, with gaps, jumps and cycles", () => {
    forAll(anyMeaning({ method: ["mean-preserving"], count: [2, 3, 7, 25] }, ["limits"]), (series) => {
      const { times, values, options, size } = series;
      const f = interpolate(times, values, options);
      const steps = interpolate(times, values, { ...options, method: "constant" });
      const edges = jointsOf(steps, { times, options: { lag: options.lag } }, ...steps.domain);
      // The seam of a cycle may round to just beside the last edge.
      const intervals = edges
        .slice(1)
        .flatMap((end, i) => (end - edges[i] > 1e-9 * series.span ? [[edges[i], end]] : []));
      const means = (g) => intervals.map(([start, end]) => g.integral(start, end) / (end - start));
      expectClose(means(f), means(steps), 1e-9 * size);
    });
  });

  it("refuse a mean or a rate that lies beyond them", () => {
    const fit = (measured) => interpolate([0, 1, 1.5], [1, 3], { measured, limits: [0, 2] });
    expectRefusal(() => fit("mean"), "bad-data", /mean of the series from time 1 to time 1.5 is 3.*widen the limits/);
    expectRefusal(() => fit("total"), "bad-data", /rate of the series from time 1 to time 1.5 is 6/);
  });
});
