import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { expectClose, seeded } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";

const smoothed = (times, values, options) =>
  interpolate(times, values, { method: "smoothing", ...options }).evaluate(times);
const distance = (one, other) =>
  Math.sqrt(one.reduce((sum, value, i) => sum + (value - other[i]) ** 2, 0) / one.length);

/** A sine with noise of deviation 0.2, at random times. */
function noisySine(count, random) {
  const times = Array.from({ length: count }, () => 6 * random()).sort((a, b) => a - b);
  return { times, values: times.map((t) => Math.sin(t) + 0.4 * (random() + random() + random() - 1.5)) };
}

describe("smoothing", () => {
  it("is the natural spline at lambda 0, and the least-squares line at infinity", () => {
    const [times, values] = [
      [0, 1, 2, 3],
      [0, 3, 0, 1],
    ];
    const f = interpolate(times, values, { method: "smoothing", lambda: 0 });
    expect(f(0.4)).toBe(interpolate(times, values, { method: "natural" })(0.4));
    expectClose(smoothed(times, values, { lambda: Infinity }), [1, 1, 1, 1]);
  });

  it("chooses the same curve whatever the unit of time or of the values", () => {
    const { times, values } = noisySine(200, seeded(123_456));
    const expected = smoothed(times, values);
    for (const [start, unit, offset, size] of [
      [1.7e12, 864e7, 273.15, 1],
      [0, 1e-9, 0, 1e-20],
      [-50, 7, 0, -1e20],
    ]) {
      const found = smoothed(
        times.map((t) => start + unit * t),
        values.map((value) => offset + size * value),
      );
      expectClose(
        found.map((value) => (value - offset) / size),
        expected,
        1e-8,
      );
    }
  });

  it("never takes noise for signal because two close readings agree", () => {
    const random = seeded(246_810);
    const errors = Array.from({ length: 100 }, () => {
      const { times, values } = noisySine(150, random);
      return distance(smoothed(times, values), times.map(Math.sin));
    });
    expect(Math.max(...errors)).toBeLessThan(0.15);
  });

  it("leaves clean data as they are", () => {
    const times = Array.from({ length: 40 }, (_, i) => i / 4);
    expectClose(smoothed(times, times.map(Math.sin)), times.map(Math.sin), 1e-4);
    expectClose(
      smoothed(
        times,
        times.map(() => 3),
      ),
      times.map(() => 3),
      0,
    );
  });

  it("keeps its digits on a long series", () => {
    const { times, values } = noisySine(20_000, seeded(135_790));
    expect(distance(smoothed(times, values), times.map(Math.sin))).toBeLessThan(0.01);
  });

  it("smooths each side of a jump alone, and closes a longer cycle", () => {
    const options = { method: "smoothing", lambda: Infinity };
    const stepped = interpolate([0, 1, 2, 2, 3, 4], [0, 3, 0, 9, 6, 9], { ...options, ties: "jump" });
    expectClose([stepped.leftLimit(2), stepped(2)], [1, 8]);
    const cycle = interpolate([0, 1, 2], [0, 3, 0], { ...options, period: 4 });
    expectClose([cycle.leftLimit(4), cycle(4)], [1, 1]);
  });
});

describeWith(["SciPy"], "smoothing on fresh data", () => {
  it("agrees with SciPy, for a given lambda and for the chosen one", () => {
    const random = seeded(975_310);
    const cases = Array.from({ length: 8 }, (_, k) => {
      const times = Array.from({ length: 60 + 10 * k }, (_, i) => (i + 0.7 * random()) / 2);
      const values = times.map((t) => Math.sin(t / 2) + (random() + random() - 1) / 2);
      return { times, values, lambda: 10 ** (k - 4) };
    });
    const script = `import json, sys, numpy as np
from scipy.interpolate import make_smoothing_spline as fit
print(json.dumps([[fit(np.array(c["times"]), np.array(c["values"]), lam=lam)(c["times"]).tolist()
  for lam in (c["lambda"], None)] for c in json.load(sys.stdin)]))`;
    const judged = JSON.parse(execFileSync("/usr/bin/python3", ["-c", script], { input: JSON.stringify(cases) }));
    cases.forEach(({ times, values, lambda }, k) => {
      expectClose(smoothed(times, values, { lambda }), judged[k][0], 1e-8);
      // SciPy stops its search for lambda at five decimals.
      expectClose(smoothed(times, values), judged[k][1], 1e-5);
    });
  });
});
