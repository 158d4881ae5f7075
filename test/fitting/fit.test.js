import { expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";

it.each([3, 300])(
  "a curve of %d knots keeps its numbers when the caller's arrays change before its first use",
  (length) => {
    const times = Float64Array.from({ length }, (_, i) => i);
    const values = times.map((t) => 2 * t);
    const f = interpolate(times, values, { method: "natural" });
    times.fill(7);
    values.fill(7);
    expect([f(0.5), f.integral(0, 2), f(1.5)]).toEqual([1, 4, 3].map((value) => expect.closeTo(value, 12)));
  },
);

it("a series that cannot be fitted is refused when it is built, not when it is used", () => {
  expectRefusal(() => interpolate([0, 1e-300, 1], [0, 1e60, 0]), "bad-data", /too steep/);
  expectRefusal(() => interpolate([0, 1, 2], [0, 1, 0], { method: "hyman" }), "bad-data", /turns at time 1/);
  const clamped = { method: "clamped", slopes: [1e300, 0] };
  expectRefusal(() => interpolate([0, 1e-10, 1], [0, 1, 0], clamped), "bad-data", /too steep/);
});
