import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import {
  combine,
  dopri,
  euler,
  interpolate,
  interpolateTable,
  patch,
  readTable,
  rk4,
  sim,
  stiff,
} from "../../src/index.js";
import { expectClose, expectRefusal, seeded } from "../support/numbers.js";

const level = (value, first, last, options) => interpolate([first, last], [value, value], options);

describe("patch", () => {
  const gauge = interpolate([2, 3, 4, 5, 6], [1, 1, NaN, 1, 1], { missing: "keep" });

  it("takes the first source that has a value", () => {
    const f = patch([gauge, level(2, 4, 8), level(3, 0, 10)]);
    expect([...f.evaluate([0, 2, 3, 3.5, 4, 5, 6, 7, 8, 9, NaN])]).toEqual([3, 1, 1, 3, 2, 1, 1, 2, 2, 3, NaN]);
    expect(f.breaks(-5, 15)).toEqual([2, 3, 4, 5, 6, 8]);
    expect(f.domain).toEqual([0, 10]);
    expectClose([f.integral(0, 10)], [6 + 1 + 3 + 2 + 1 + 4 + 6]);
  });

  it("has no break at the end of a source that is not serving", () => {
    expect(patch([level(1, 0, 10), level(2, 4, 8)]).breaks(-5, 15)).toEqual([]);
  });

  it.each(["error", "nan"])("is NaN between the data and an error beyond, with outside: %j", (outside) => {
    const f = patch([level(1, 0, 2, { outside }), level(2, 5, 7, { outside })]);
    expect([f(3), f.integral(1, 6)]).toEqual([NaN, NaN]);
    expect(f.breaks(0, 7)).toEqual([2, 5]);
    expect(f(7 + 1e-10)).toBe(2);
    expectRefusal(() => f(8), "out-of-range", /at time 8, and their data end at time 7; pass outside/);
    expectRefusal(() => f.integral(-1, 1), "out-of-range", /at time -1, and their data begin at time 0/);
  });

  it("goes on beyond the data with a source that does", () => {
    const f = patch([level(1, 0, 10), interpolate([0, 1], [4, 6], { method: "constant", period: 2 })]);
    expect([f(-1), f(10), f(1001)]).toEqual([6, 1, 6]);
    expect(f.breaks(9, 12)).toEqual([10, 11]);
  });

  it("raises no error to learn that a source has ended", () => {
    const f = patch([combine([level(1, 0, 2)], Math.abs), patch([level(2, 0, 3)]), level(3, 0, 10)]);
    // Every refusal keeps its phrase in a WeakMap.
    const set = vi.spyOn(WeakMap.prototype, "set");
    const values = [f(2.5), f(5)];
    const quietCalls = set.mock.calls.length;
    expect(() => f(11)).toThrow();
    const loudCalls = set.mock.calls.filter(([key]) => key instanceof Error).length;
    set.mockRestore();
    expect([values, quietCalls]).toEqual([[2, 3], 0]);
    expect(loudCalls).toBeGreaterThan(0);
  });

  it("sees through combine to where its sources end", () => {
    const sum = combine([level(1, 0, 2, { outside: "hold" }), level(1, 0, 6)], (a, b) => a + b);
    const f = patch([sum, level(9, 0, 10)]);
    expect([f(5), f(7), f.breaks(0, 10)]).toEqual([2, 9, [6]]);
    const filled = combine([level(1, 0, 2, { outside: "nan" })], (y) => y || 0);
    expect(patch([filled, level(9, 0, 10)])(5)).toBe(0);
  });

  it.each([
    ["patch", (early) => patch([early, level(5, 8, 10)])],
    ["patch with at", (early) => patch([early, level(5, 8, 10)], { at: [8] })],
    ["combine", (early) => combine([early], Math.abs)],
  ])("hands over at once in a run, where a curve inside %s ends", (_, around) => {
    const f = patch([around(level(1, 0, 2, { outside: "nan" })), level(100, 0, 10)]);
    for (const solver of [euler, rk4, dopri, stiff]) {
      const { state } = sim({ main: (t) => f(t), inputs: { f }, init: 0, times: [0, 1, 2, 3, 4], solver });
      expectClose([state], [202], 1e-12);
    }
  });

  it("passes on an error from within a source's data", () => {
    const rating = level(1, 0, 1, { axis: "stage" });
    expectRefusal(() => patch([combine([level(5, 0, 10)], rating), level(9, 0, 10)])(3), "out-of-range", /5/);
  });

  it("of a curve with its own holes' filling is that filled curve", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e9 }), fc.constantFrom("linear", "constant", "next"), (seed, method) => {
        const random = seeded(seed);
        const times = Array.from({ length: 20 }, (_, i) => i + 0.8 * random());
        const values = times.map((_, i) => (i % 19 > 0 && random() < 0.3 ? NaN : random()));
        const filled = interpolate(times, values, { method });
        const f = patch([interpolate(times, values, { method, missing: "keep" }), filled]);
        const asked = [...times, ...times.slice(1).map((t) => t - 0.2 * random())];
        expectClose(f.evaluate(asked), filled.evaluate(asked));
        expectClose([f.integral(...f.domain)], [filled.integral(...filled.domain)]);
      }),
      { seed: 2, numRuns: 100 },
    );
  });
});

describe("patch with at", () => {
  it.each([1, 2, 3, 6])("lets each of %d sources serve from its time on", (count) => {
    const sources = Array.from({ length: count }, (_, k) => level(k, 0, 10));
    const at = sources.slice(1).map((_, k) => k + 1);
    const f = patch(sources, { at });
    expect(sources.map((_, k) => [f(k), f(k + 0.99)])).toEqual(sources.map((_, k) => [k, k]));
    expect(f.breaks(0, 10)).toEqual(at);
    expectClose([f.integral(0, count)], [(count * (count - 1)) / 2]);
  });

  it("does not fall back on a source whose turn it is not", () => {
    const f = patch([level(1, 0, 4), level(2, 0, 10, { outside: "hold" })], { at: [6] });
    expect([f(5), f(20), f.breaks(0, 10)]).toEqual([NaN, 2, [4, 6]]);
    expectRefusal(() => f(-1), "out-of-range", /time -1/);
  });

  const two = [level(1, 0, 10), level(2, 0, 10)];
  const dated = (origin) =>
    interpolateTable(readTable("date,y\n2000-01-01,1\n", { timeUnit: "d", origin })).column("y");
  it.each([
    [() => patch(two, { at: [] }), "bad-option", /option at has 0 times for 2 sources; give 1/],
    [() => patch(two, { at: 5 }), "bad-option", /option at is 5; use a list/],
    [() => patch(two, { at: [NaN] }), "bad-option", /index 0 of option at is NaN/],
    [() => patch([...two, ...two], { at: [1, 3, 3] }), "bad-option", /does not rise: index 2 is time 3/],
    [() => patch([two[0], null]), "bad-data", /source 1 of patch is null, not a curve/],
    [
      () => patch([dated("start"), dated("1990-01-01")]),
      "bad-data",
      /since 2000-01-01.*since 1990-01-01.*option clock/,
    ],
    [() => patch([dated("start")])(31), "out-of-range", /time 31 \(2000-02-01\)/],
  ])("refuses bad input %#", expectRefusal);
});
