import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable } from "../../../src/index.js";
import { anyMeaning, forAll, jointsOf, samplesOf } from "../../support/meaning.js";
import { expectClose, expectRefusal, seeded } from "../../support/numbers.js";

describe("inverse", () => {
  it.each(["linear", "pchip", "steffen", "hyman"])("reads a table backwards, its ends included, under %s", (method) => {
    for (const sign of [1, -1]) {
      const values = [0, 2, 2, 10].map((value) => sign * value);
      const f = interpolate([0, 1, 2, 4], values, { method, outside: "linear" });
      expect([0, 2, 10, 11, -1, NaN, Infinity].map((y) => f.inverse(sign * y))).toEqual([0, 1, 4, NaN, NaN, NaN, NaN]);
      expectClose([f(f.inverse(sign * 6))], [sign * 6], 1e-14);
    }
    expect(interpolate([0, 1, 2, 4], [0, 2, 2, 10]).inverse(6)).toBe(3);
  });

  it("gives the least of several places, and finds a turn between two knots", () => {
    expect([1, 3, -1, 5].map(interpolate([0, 2, 4, 6], [0, 2, -2, 4]).inverse)).toEqual([1, 17 / 3, 3.5, NaN]);
    // The parabola 4t(1 − t).
    const hill = interpolate([0, 1], [0, 0], { method: "hermite", slopes: [4, -4] });
    expectClose([0, 0.75, 1, 1.01].map(hill.inverse), [0, 0.25, 0.5, null]);
  });

  it("gives the place of a jump over the value", () => {
    expect([1, 2, 5, 7].map(interpolate([0, 1, 2], [1, 5, 7], { method: "constant" }).inverse)).toEqual([0, 1, 1, 2]);
    expect([1, 2, 6].map(interpolate([0, 1, 2], [1, 5, 7], { method: "next" }).inverse)).toEqual([0, 0, 1]);
  });

  it("passes over a value that the curve only approaches", () => {
    expect(interpolate([0, 1, 1, 3], [0, 5, 0, 10], { ties: "jump" }).inverse(5)).toBe(2);
  });

  it("finds nothing in a gap, and goes on after it", () => {
    const rising = interpolate([0, 1, 2, 3, 4], [0, 1, null, 5, 6], { missing: "keep" });
    expect([1, 3, 5, 5.5].map(rising.inverse)).toEqual([1, NaN, 3, 3.5]);
    expect(interpolate([0, 1, 2, 3, 4], [0, 1, null, 5, 1], { missing: "keep" }).inverse(3)).toBe(3.5);
    expect(
      interpolateTable({ x: [0, 1], y: [null, null] })
        .column("y")
        .inverse(0),
    ).toBeNaN();
    expect([2, 3].map(interpolate([7], [2]).inverse)).toEqual([7, NaN]);
  });

  it.each([1, -1])("finds the knots on both sides of a gap, at the data's ends too, with the sign %d", (sign) => {
    const values = [NaN, 1, 2, NaN, 3, NaN, 4, 5, NaN].map((value) => sign * value);
    const f = interpolate([0, 1, 2, 3, 4, 5, 6, 7, 8], values, { missing: "keep" });
    expect([1, 2, 2.5, 3, 4, 5].map((y) => f.inverse(sign * y))).toEqual([1, 2, NaN, 4, 6, 7]);
  });

  it("keeps the digits of a tiny value", () => {
    const cube = interpolate([0, 1], [0, 1], { method: "hermite", slopes: [0, 3] });
    expectClose([cube.inverse(1e-60) / 1e-20, cube.inverse(0.125)], [1, 0.5], 1e-14);
  });

  it("undoes a rating curve to round-off", () => {
    const random = seeded(3);
    const stages = Array.from({ length: 300 }, (_, i) => (i + 0.9 * random()) / 30);
    const flows = stages.map((stage) => stage ** 2.5);
    const rating = interpolate(stages, flows, { method: "pchip", axis: "stage" });
    expect(flows.map(rating.inverse)).toEqual(stages);
    const asked = stages.slice(1).map((stage, i) => stage - random() * (stage - stages[i]));
    expectClose(asked.map(rating).map(rating.inverse), asked, 1e-14);
  });

  it("gives a place at which any curve has the value or jumps over it, and no earlier place would", () => {
    forAll(anyMeaning(), (series) => {
      const f = interpolate(series.times, series.values, series.options);
      const joints = jointsOf(f, series, ...f.domain);
      const samples = samplesOf(joints, 4).map(([t]) => t);
      const asked = samples[Math.floor(series.random() * samples.length)] ?? f.domain[0];
      const y = f(asked);
      if (Number.isNaN(y)) return;
      const found = f.inverse(y);
      const blur = 1e-6 * series.span + 1e-15 * Math.abs(asked);
      const near = [found, Math.max(found - blur, f.domain[0]), Math.min(found + blur, f.domain[1])].map(f);
      const known = near.filter((value) => !Number.isNaN(value));
      const noise = 1e-12 * series.size;
      expect(Math.min(...known) - noise <= y && y <= Math.max(...known) + noise).toBe(true);
      expect(found).toBeLessThanOrEqual(asked + blur);
      const earlier = samples.filter((t) => t < found - blur).map(f);
      const sides = new Set(earlier.filter((value) => Math.abs(value - y) > noise).map((value) => value > y));
      if (!Number.isNaN(f.integral(...f.domain))) expect(sides.size).toBeLessThan(2);
    });
  });

  it("refuses a value that is no number", () => {
    expectRefusal(() => interpolate([0], [1]).inverse("1"), "bad-data", /value given to the series is "1"/);
  });
});
