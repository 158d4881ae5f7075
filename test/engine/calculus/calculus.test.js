import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../../src/index.js";
import { METHOD_NAMES, METHODS } from "../../../src/methods/index.js";
import { BACKENDS, expectClose, expectRefusal, stepUlp } from "../../support/numbers.js";
import { anySeries, RUNS } from "../../support/series.js";

/** A random span around the data, cut wherever a polynomial may end. */
function smoothSpans({ times, options, random, span }, f) {
  const period = options.period ?? f.domain[1] - f.domain[0];
  const [a, b] = [random(), random()].sort().map((share) => times[0] + span * (6 * share - 2.5));
  const knots = [...times, f.domain[1], times[0] + period];
  const own = options.method === "nearest" ? knots.flatMap((t) => knots.map((u) => (t + u) / 2)) : knots;
  const cycles = options.outside === "repeat" ? [-3, -2, -1, 0, 1, 2, 3] : [0];
  const cuts = cycles.flatMap((cycle) => own.map((t) => t + cycle * period)).filter((t) => t > a && t < b);
  const edges = [...new Set([a, ...cuts, b])].sort((x, y) => x - y);
  return edges
    .slice(1)
    .map((end, i) => [edges[i], end])
    .filter(([from, to]) => to - from > 1e-12 * span);
}

const SMALL_TIMES = {
  axis: [
    [0, 1],
    [-7.3, 1],
    [0, 1e-9],
  ],
  spacing: ["even", "uneven"],
  count: [2, 3, 4, 7, 25],
};

describe.each(BACKENDS)("on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { backend, ...options });

  it("integrals agree with Gauss quadrature, inside and outside the data", () => {
    const property = fc.property(anySeries(SMALL_TIMES), (s) => {
      const f = fit(s.times, s.values, s.options);
      const spans = smoothSpans(s, f);
      const areas = spans.map(([a, b]) => {
        const offset = (b - a) / 2 / Math.sqrt(3);
        return ((b - a) / 2) * (f((a + b) / 2 - offset) + f((a + b) / 2 + offset));
      });
      const [a, b] = [spans[0][0], spans.at(-1)[1]];
      const size = areas.reduce((sum, area) => sum + Math.abs(area || 0), s.span);
      expectClose([f.integral(a, b), -f.integral(b, a)], [0, 0].fill(areas.reduce((x, y) => x + y)), 1e-9 * size);
    });
    fc.assert(property, RUNS);
  });

  it("each derivative agrees with differences of the one below", () => {
    const property = fc.property(anySeries({ ...SMALL_TIMES, kind: ["signed", "rain"] }), (s) => {
      const f = fit(s.times, s.values, s.options);
      for (const [a, b] of smoothSpans(s, f)
        .filter(([from, to]) => to - from > 0.01 * s.span)
        .slice(0, 8)) {
        const [t, h] = [(a + b) / 2, (b - a) / 8];
        for (const order of [1, 2, 3]) {
          const below = (k) => (order === 1 ? f(t + k * h) : f.derivative(t + k * h, order - 1));
          // The five-point formula is exact for cubics.
          const difference = (below(-2) - 8 * below(-1) + 8 * below(1) - below(2)) / (12 * h);
          expectClose(
            [f.derivative(t, order)],
            [difference],
            (1e-9 * (Math.abs(below(-2)) + Math.abs(below(2)) + h ** (1 - order))) / h,
          );
        }
      }
    });
    fc.assert(property, { ...RUNS, numRuns: 300 });
  });

  it("breaks are where the value or the slope jumps, and nowhere else", () => {
    const choices = {
      ...SMALL_TIMES,
      axis: [
        [0, 1],
        [-7.3, 1],
      ],
      kind: ["signed"],
      count: [4, 7],
      outside: ["hold", "linear", "extend", -3, "repeat", "longer cycle"],
    };
    const property = fc.property(anySeries(choices), (s) => {
      const f = fit(s.times, s.values, s.options);
      const spans = smoothSpans(s, f);
      const found = f.breaks(spans[0][0], spans.at(-1)[1]);
      const differs = (x, y) => Number.isNaN(x) !== Number.isNaN(y) || Math.abs(x - y) > 1e-7;
      const jumpsAt = (t) => {
        const around = [t - 1e-13, t, t + 1e-13];
        const [before, at, after] = around.map(f);
        return differs(before, at) || differs(at, after) || differs(f.derivative(around[0]), f.derivative(around[2]));
      };
      const isLoneKnot = (t) => Number.isNaN(f(t + 1e-13)) && Number.isNaN(f(t - 1e-13));
      const real = spans
        .slice(1)
        .map(([t]) => t)
        .filter((t) => jumpsAt(t) && !isLoneKnot(t));
      // Hermite's slopes here are 0 or 1e-15: real kinks that differences cannot see.
      const visible = found.filter((t) => !isLoneKnot(t) && (s.options.method !== "hermite" || jumpsAt(t)));
      expectClose(visible, real, 1e-12);
    });
    fc.assert(property, RUNS);
  });

  it("a C¹ spline has no breaks inside its data", () => {
    const method = METHOD_NAMES.filter((name) => METHODS[name].degree === 3);
    const property = fc.property(anySeries({ method, untidy: [false] }), ({ times, values, options }) => {
      expect(fit(times, values, options).breaks(times[0], times.at(-1))).toEqual([]);
    });
    fc.assert(property, RUNS);
    const times = Array.from({ length: 2000 }, (_, i) => i);
    expect(
      fit(
        times,
        times.map((t) => +(t === 0)),
        { method: "natural" },
      ).breaks(-1, 2000),
    ).toEqual([]);
  });

  it("a straight line has no breaks, whatever round-off did to its points, but a slight kink is one", () => {
    const times = Array.from({ length: 1000 }, (_, i) => i * 0.1);
    expect(
      fit(
        times,
        times.map((_, i) => 100 + 0.3 * i),
      ).breaks(0, 100),
    ).toEqual([]);
    expect(fit([0, 1, 2], [0, 1, 2 + 1e-12]).breaks(0, 2)).toEqual([1]);
  });

  it("a short pulse and a short ramp are found", () => {
    const pulse = fit([0, 50, 50.25, 100], [0, 8, 0, 0], { method: "constant" });
    expect([pulse.breaks(0, 100), pulse.integral(0, 100)]).toEqual([[50, 50.25], 2]);
    const ramp = fit([0, 40, 41, 42, 100], [0, 0, 6, 0, 0]);
    expect([ramp.breaks(0, 100), ramp.integral(0, 100)]).toEqual([[40, 41, 42], 6]);
  });

  it.each([
    ["error", []],
    ["linear", []],
    ["hold", [0, 1]],
    ["nan", [0, 1]],
    [5, [0, 1]],
  ])("the ends of a line under %j break at %j", (outside, ends) => {
    expect(fit([0, 1], [2, 4], { outside }).breaks(-Infinity, Infinity)).toEqual(ends);
  });

  it("at a knot the derivative is the right-hand one, and at the last the left-hand one", () => {
    const f = fit([0, 1, 3], [0, 2, 1], { outside: "hold" });
    expect([0, 1, 3, 4].map((t) => f.derivative(t))).toEqual([2, -0.5, -0.5, 0]);
    for (const method of ["constant", "next", "nearest"]) {
      expect([0, 1, 2, 3].map((t) => fit([0, 1, 3], [0, 2, 1], { method }).derivative(t))).toEqual([0, 0, 0, 0]);
    }
    expectRefusal(() => f.derivative(1, 4), "bad-option", /order is 4/);
  });

  it("the integral follows the outside rule", () => {
    const f = fit([0, 2, 5], [1, 7, 3], { method: "constant", outside: "hold" });
    expect([f.integral(5, 8), f.integral(-2, 0)]).toEqual([9, 2]);
    expect(fit([0, 2], [1, 3], { outside: 0 }).integral(-Infinity, Infinity)).toBe(4);
  });

  it("an integral across a NaN stretch is NaN, and one beside it is not", () => {
    const f = fit([0, 1, 2, 3, 4], [4, 6, null, 8, 10], { missing: "keep", period: 5 });
    expectClose([f.integral(0, 1), f.integral(3, 6), f.integral(0, 4), f.integral(3, 9)], [5, 21, null, null]);
  });

  it("a short integral late in a long series keeps its digits", () => {
    const times = Array.from({ length: 100_000 }, (_, i) => i);
    const f = fit(
      times,
      times.map((t) => (t < 99_000 ? 1e9 / 3 : 1e-3)),
      { method: "constant" },
    );
    expect(f.integral(99_990.5, 99_995.5) / 5e-3).toBeCloseTo(1, 13);
  });

  it("every cycle has its breaks", () => {
    const f = fit([0, 2, 3], [0, 4, 0], { method: "constant", period: 10 });
    expect([f.breaks(0, 25), f.integral(0, 25)]).toEqual([[2, 3, 12, 13, 22, 23], 12]);
    expectRefusal(() => f.breaks(0, Infinity), "too-large", /shorter span/);
  });

  it("over 1,000 cycles no break is lost, and each has the value after its jump", () => {
    const f = fit([0, 0.05], [1, 2], { method: "constant", period: 0.1 });
    const breaks = f.breaks(0, 100 - 0.01);
    const after = breaks.map((_, i) => (i % 2 ? 1 : 2));
    expectClose(
      breaks,
      Array.from({ length: 1999 }, (_, i) => 0.05 * (i + 1)),
    );
    expect(breaks.map(f)).toEqual(after);
    expect(breaks.map(f.leftLimit)).toEqual(after.map((value) => 3 - value));
    expect(breaks.map((t) => f(stepUlp(t, -1)))).toEqual(after.map((value) => 3 - value));
  });
});
