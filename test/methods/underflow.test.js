import { expect, it } from "vitest";
import { approxTime, approxTime1, ForcingsError, interpolate, interpolateTable } from "../../src/index.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { expectRefusal } from "../support/numbers.js";

it("a spline whose terms underflow is refused, alone and among a table's columns", () => {
  const time = [0, 864e5, 1728e5];
  const tiny = [0, 1e-300, 0];
  const options = { method: "natural" };
  expectRefusal(() => interpolate(time, tiny, options), "bad-data", /too wide from time 0 to 86400000; rescale/);
  expectRefusal(() => interpolateTable({ time, a: [0, 1, 0], b: [1, 2, 0], tiny }, options), "bad-data", /"tiny"/);
  expect(interpolate([0, 1, 2], tiny, options)(0.99) / 1e-300).toBeCloseTo(1.5 * 0.99 - 0.5 * 0.99 ** 3, 12);
});

// A change of units changes no method's curve, and by powers of two it adds no round-off.
it.each(METHOD_NAMES)("in any units, %s gives the curve that it gives in ordinary ones, or refuses", (method) => {
  const times = [0, 1, 2.5, 3, 4.25, 6];
  const values = method === "hyman" ? [1, 2, 4, 7, 8, 13] : [1, 3, 2, 7, 4, 1];
  const slopes = { clamped: [1, -1], hermite: [1, 0, 2, -1, 0, 1] }[method];
  const curveIn = (width, height) => {
    const options = { method, slopes: slopes?.map((slope) => (slope * height) / width) };
    const f = interpolate(
      times.map((t) => t * width),
      values.map((y) => y * height),
      options,
    );
    return [0.3, 0.99, 2, 2.9, 4, 5.9].map((t) => f(t * width) / height);
  };
  const expected = curveIn(1, 1);
  const wrong = [];
  let fitted = 0;
  for (let width = -900; width <= 900; width += 60) {
    for (let height = -1020; height <= 0; height += 30) {
      try {
        const found = curveIn(2 ** width, 2 ** height);
        if (!found.every((y, i) => Math.abs(y - expected[i]) < 1e-10)) wrong.push([width, height]);
        fitted++;
      } catch (error) {
        if (!(error instanceof ForcingsError) || (Math.abs(width) <= 90 && height >= -600)) throw error;
      }
    }
  }
  expect([wrong, fitted > 150]).toEqual([[], true]);
});

it("terms that only die away beside larger values are no reason to refuse", () => {
  const days = Array.from({ length: 1600 }, (_, i) => 864e5 * i);
  const shower = days.map((_, i) => +(i === 1590));
  const decay = days.map((_, i) => Math.exp(-i / 2));
  for (const values of [shower, decay, days.map(() => 0), days.map(() => 1e-300)]) {
    expect(interpolate(days, values, { method: "natural" })(days[1590])).toBe(values[1590]);
  }
});

it("R's functions draw a line whose slope underflows", () => {
  const frame = { time: [0, 1e30], y: [0, 4e-300] };
  expect([approxTime1(frame, 0.25e30).y, approxTime(frame, 0.25e30).y[0]]).toEqual([1e-300, 1e-300]);
});
