import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { anyMeaning, forAll, jointsOf, samplesOf, windowOn } from "../support/meaning.js";
import { expectClose, expectRefusal } from "../support/numbers.js";

describe("lag", () => {
  it("delays the curve, its domain and its breaks", () => {
    const f = interpolate([0, 10, 10.5, 100], [0, 200, 0, 0], { method: "constant", lag: 5 });
    expect([f.domain, f.breaks(5, 105), f(10), f(15), f.integral(5, 105)]).toEqual([[5, 105], [15, 15.5], 0, 200, 100]);
  });

  it("shifts any curve, in every cycle", () => {
    forAll(anyMeaning({ axis: [[-7.3, 1]] }, ["none", "limits"]), (series) => {
      const { times, values, options, size } = series;
      const f = interpolate(times, values, { ...options, lag: 0 });
      const later = interpolate(times, values, { ...options, lag: 3.3 });
      const joints = jointsOf(f, { times, options: { ...options, lag: 0 } }, ...windowOn(f, series));
      const at = samplesOf(joints, 2).flatMap(([t, width]) => (width > 1e-9 ? [t] : []));
      expectClose(
        at.map((t) => later(t + 3.3)),
        at.map(f),
        1e-8 * size,
      );
    });
  });

  it("is refused where it would merge two times", () => {
    expectRefusal(() => interpolate([0, 1e-9], [1, 2], { lag: 1e12 }), "bad-option", /lag is 1000000000000.*smaller/);
  });
});
