import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { anyMeaning, apart, forAll, jointsOf, samplesOf, windowOn } from "../support/meaning.js";
import { BACKENDS, expectClose, expectRefusal, stepUlp } from "../support/numbers.js";

describe.each(BACKENDS)("angle on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { angle: 360, backend, ...options });

  it("turns the wind the short way, and jumps at north", () => {
    const veering = fit([0, 2], [340, 20]);
    expect([0.5, 1, 1.5].map(veering)).toEqual([350, 0, 10]);
    expect([veering.breaks(0, 2), veering.derivative(1)]).toEqual([[1], 20]);
    expect(veering(stepUlp(1, -1))).toBeLessThan(360);
    expectClose([0.5, 1, 1.5].map(fit([0, 2], [20, 340])), [10, 0, 350]);
  });

  it("gives each reading back, within one turn", () => {
    const f = fit([0, 1, 2, 3, 4], [359.9, 0.1, -90, 360, 725], { method: "natural" });
    expect([0, 1, 2, 3, 4].map(f)).toEqual([359.9, 0.1, 270, 0, 5]);
  });

  it("goes round and round in a cycle", () => {
    const f = fit([0, 1, 2], [0, 120, 240], { method: "periodic", period: 3 });
    expectClose([0.5, 2.5, 3, 301.25].map(f), [60, 300, 0, 150], 1e-9);
  });

  it("goes on turning outside the data, for a thousand turns", () => {
    const f = fit([0, 2], [340, 20], { outside: "linear" });
    expectClose([-20, 3, 20, 10_000].map(f), [300, 40, 20, 180], 1e-9);
    expectRefusal(() => f(20_000), "out-of-range", /after the last turn outside the data.*"hold"/);
    expect([-1e9, 1e9].map(fit([0, 2], [20, 20], { outside: "linear" }))).toEqual([20, 20]);
    expect([-1, 3].map(fit([0, 2], [340, 20], { outside: [-90, 400] }))).toEqual([270, 40]);
  });

  it("follows the end cubic under extend", () => {
    const cubic = (t) => 350 + t ** 3;
    const f = fit([0, 1, 2, 3], [0, 1, 2, 3].map(cubic), { method: "fmm", outside: "extend" });
    expectClose([-20, 11].map(f), [270, 241], 1e-7);
  });

  it("averages ties, and bridges missing means, on the circle", () => {
    expectClose([fit([0, 0], [350, 20], { ties: "mean" })(0)], [5]);
    expect(fit([0, 1, 2], [350, null, 20], { measured: "mean" })(1.5)).toBe(5);
  });
});

describe("angle", () => {
  it("stays within one turn, and turning all readings turns the curve", () => {
    const choices = { kind: ["signed"], outside: ["hold", "nan", "repeat", "longer cycle"] };
    forAll(anyMeaning(choices, ["angle"]), (series) => {
      const { times, values, options, random } = series;
      const { angle } = options;
      if (!angle) return;
      const turn = angle * random();
      const f = interpolate(times, values, options);
      const turned = interpolate(
        times,
        values.map((value) => value + turn),
        options,
      );
      const joints = jointsOf(f, series, ...windowOn(f, series));
      const at = [...joints, ...joints.map((t) => stepUlp(t, -1)), ...samplesOf(joints, 3).map(([t]) => t)];
      expect(at.filter((t) => f(t) < 0 || f(t) >= angle)).toEqual([]);
      expect(at.filter((t) => Number.isNaN(f(t)) !== Number.isNaN(turned(t)))).toEqual([]);
      expect(at.filter((t) => apart(f(t) + turn, turned(t), angle) > 1e-5)).toEqual([]);
    });
  });

  it("refuses a curve that spins without end", () => {
    const spin = () => interpolate([0, 1], [0, 0], { method: "hermite", slopes: [1e12, 1e12], angle: 360 });
    expectRefusal(spin, "too-large", /passed north over 5000000 times/);
  });
});
