import { describe, expect, it } from "vitest";
import { Totals } from "../../../src/engine/calculus/totals.js";
import { buildCurve } from "../../../src/engine/curve.js";
import { readSettings } from "../../../src/fitting/settings.js";
import { interpolate, interpolateTable } from "../../../src/index.js";
import { expectClose, seeded } from "../../support/numbers.js";

const FILL = 9.96921e36;
const days = Array.from({ length: 365 }, (_, day) => day);
const clean = days.map((day) => 10 + Math.sin(day));
const withFill = (from, fill = FILL) => clean.map((value, day) => (day >= from && day < from + 3 ? fill : value));
const sum = (list) => list.reduce((total, value) => total + value, 0);

describe("an integral has the round-off of the pieces that it covers", () => {
  it.each([1e12, 1e20, FILL, -FILL, 1e308])("beside fill values of %d, in a table and in every cycle", (fill) => {
    const options = { measured: "mean", outside: "repeat" };
    const met = interpolateTable({ day: days, a: withFill(3, fill), b: withFill(3, fill) }, options);
    const july = sum(clean.slice(181, 212));
    for (const start of [181, 181 + 365, 181 - 3650]) {
      const [, [mean], [total]] = met.aggregate([start, start + 31], { b: "total" }).columns;
      expectClose([31 * mean, total, met.column("a").integral(start, start + 31)], [july, july, july]);
      expectClose([met.column("b").inverseIntegral(start, july) - start], [31]);
    }
    expectClose([met.column("a").integral(360, 367)], [sum(clean.slice(360)) + clean[0] + clean[1]]);
  });

  it("in the tail of a decay", () => {
    const times = days.slice(0, 201);
    const decay = (t) => Math.exp(-t / 2);
    const trapezoids = sum(times.slice(160, 170).map((t) => (decay(t) + decay(t + 1)) / 2));
    expectClose([interpolate(times, times.map(decay)).integral(160, 170) / trapezoids], [1], 1e-15);
  });

  it("over 500 orders of magnitude", () => {
    const random = seeded(5);
    const values = days.map(() => 10 ** (500 * random() - 250));
    const f = interpolate(days, values, { measured: "total" });
    for (let i = 0; i < 2000; i++) {
      const from = Math.floor(random() * 364);
      const to = from + 1 + Math.floor(random() ** 3 * (364 - from));
      expect(Math.abs(f.integral(from, to) / sum(values.slice(from, to)) - 1)).toBeLessThan(2e-15);
    }
  });

  it("and needs the tree only for a run that is tiny beside those before it", () => {
    const rows = { times: Float64Array.from(days), values: Float64Array.from(withFill(100)), label: "" };
    const totals = new Totals(buildCurve(rows, readSettings({})).pieces);
    totals.between(10, 300);
    totals.between(50, 51);
    expect(totals.tree).toBeNull();
    totals.between(200, 300);
    expect(totals.tree).not.toBeNull();
  });
});

describe("inverseIntegral, into the next cycle", () => {
  const wanted = sum(clean.slice(360)) + sum(clean.slice(0, 20));
  const from = (fill, amount) =>
    interpolate(days, withFill(180, fill), { measured: "mean", outside: "repeat" }).inverseIntegral(360, amount);

  it.each([FILL, -FILL, 1e308])("does not feel %d later in that cycle", (fill) => {
    expectClose([from(fill, wanted)], [385]);
  });

  it("never reaches an amount past a huge loss", () => {
    expect(from(-FILL, 5000)).toBeNaN();
  });
});

describe("a mean whose integral leaves the range of doubles", () => {
  const meanOf = (width, y, options) =>
    interpolateTable({ time: [0, width, 2 * width], y }, options).aggregate([0, 2 * width]).columns[1][0];

  it.each([
    [864e5, 1e300],
    [1e200, 1e300],
    [1e-30, 1e-300],
    [1e-20, 1e-300],
  ])("is right over steps of %d with values of %d", (width, size) => {
    for (const options of [{}, { method: "constant" }, { measured: "mean" }]) {
      expectClose([meanOf(width, [size, 3 * size, size], options) / size], [2], 1e-15);
    }
  });

  it("and so is an integral whose parts overflow", () => {
    const f = interpolate([0, 1e9, 2e9, 2e9 + 1], [1e300, -1e300, 1e300], { measured: "mean" });
    expectClose([f.integral(0, 2e9 + 1) / 1e300], [1], 1e-6);
    expect(f.integral(0, 1.5e9)).toBe(Infinity);
  });
});
