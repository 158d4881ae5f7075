import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable } from "../../src/index.js";
import { anyMeaning, forAll } from "../support/meaning.js";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";

const totalsOf = (f, edges) => edges.slice(1).map((end, i) => f.integral(edges[i], end));

describe.each(BACKENDS)("means and totals on %s", (backend) => {
  const fit = (times, values, options) => interpolate(times, values, { backend, ...options });

  it("turns amounts into rates", () => {
    const rain = fit([0, 1, 1.2, 2], [0, 5, 0, 0], { measured: "total" });
    expectClose([rain(1.1), rain.integral(...rain.domain)], [25, 5]);
  });

  it("puts a logger's mean before its stamp", () => {
    const f = fit([1, 2, 3, 4], [2, 8, 0, 5], { measured: "mean", stamp: "end" });
    expect(f.domain).toEqual([0, 4]);
    expect([0, 0.5, 1, 1.5, 2, 3, 4].map(f)).toEqual([2, 2, 8, 8, 0, 5, 5]);
  });

  it("keeps the last hour of a daily cycle", () => {
    const hours = Array.from({ length: 24 }, (_, hour) => hour);
    const f = fit(hours, hours, { measured: "mean", outside: "repeat" });
    expect([23, 23.9, 24, 245.5, -0.5].map(f)).toEqual([23, 23, 0, 5, 23]);
    expect([0, 0.5, 23].map(fit(hours, hours, { measured: "mean", stamp: "end", outside: "repeat" }))).toEqual([
      1, 1, 0,
    ]);
  });
});

describe.each(["constant", "mean-preserving"])("totals under %s", (method) => {
  const fit = (times, values, options) => interpolate(times, values, { method, measured: "total", ...options });

  it.each(["start", "end"])("take the missing edge from one time more, stamped at the %s", (stamp) => {
    const f = fit([0, 1, 3, 10], [4, 6, 7], { stamp });
    expect(f.domain).toEqual([0, 10]);
    expectClose(totalsOf(f, [0, 1, 3, 10]), [4, 6, 7]);
    expectClose(totalsOf(fit([10, 3, 1, 0], [7, 6, 4], { stamp }), [0, 1, 3, 10]), [4, 6, 7]);
  });

  it("fill the rest of a given period with the interval that lacks an edge", () => {
    expectClose(totalsOf(fit([0, 1, 3], [4, 6, 7], { period: 10 }), [0, 1, 3, 10, 11]), [4, 6, 7, 4]);
    expectClose(totalsOf(fit([1, 3, 4], [4, 6, 7], { period: 10, stamp: "end" }), [-6, 1, 3, 4, 11]), [4, 6, 7, 4]);
  });

  it("stay in their own intervals beside a missing one", () => {
    const edges = [0, 1, 2, 3];
    expectClose(totalsOf(fit(edges, [2, null, 6]), edges), [2, 4, 6]);
    expectClose(totalsOf(fit(edges, [2, null, 6], { missing: "keep" }), edges), [2, null, 6]);
    expectClose(totalsOf(fit([1, 2, 3], [2, null, 6], { missing: "keep", stamp: "end" }), edges), [2, null, 6]);
  });

  it("are unknown in an interval longer than maxGap", () => {
    const edges = [0, 1, 9, 10];
    expectClose(totalsOf(fit(edges, [2, 5, 6], { maxGap: 1 }), edges), [2, null, 6]);
  });

  it.each([{ maxGap: 1.5 }, { missing: "keep" }])("are unknown from the first knot of a gap on, with %j", (options) => {
    const third = options.maxGap ? 8 : null;
    for (const measured of ["total", "mean"]) {
      const f = fit([0, 1, 2, 10, 11], [2, 2, third, 3, 4], { ...options, measured });
      expectClose([f(2), f(2.001), f.leftLimit(2), f.integral(0, 2)], [null, null, 2, 4]);
      expectClose([-1, 2].map(fit([2, 10, 11], [third, 3, 4], { ...options, measured, outside: "hold" })), [
        null,
        null,
      ]);
    }
  });

  it("may all be 0 beside a gap", () => {
    expectClose([5, 10].map(fit([0, 10, 11], [0, null], { missing: "keep" })), [0, null]);
  });

  it("survive any re-binning", () => {
    const choices = { method: [method], untidy: [false], outside: ["hold", "repeat"], count: [2, 3, 7, 25] };
    forAll(
      anyMeaning(choices, ["none"]),
      ({ times, values, options, random }) => {
        const table = interpolateTable({ time: times, rain: values }, { ...options, measured: "total" });
        const [first, last] = table.column("rain").domain;
        const edges = [first, ...Array.from({ length: 9 }, () => first + random() * (last - first)), last];
        const rebinned = table.aggregate(
          [...new Set(edges)].sort((a, b) => a - b),
          "total",
        ).columns[1];
        const sum = (list) => list.reduce((total, value) => total + value, 0);
        expectClose([sum(rebinned)], [sum(values)], 1e-6 * sum(values.map(Math.abs)));
      },
      100,
    );
  });

  it("are refused where they have no interval", () => {
    expectRefusal(() => fit([3], [7]), "bad-data", /total 7 at time 3.*no length.*two rows/);
    expectRefusal(() => fit([0, 1, 1, 2], [1, 2, 3, 4], { ties: "jump" }), "bad-data", /total 2 at time 1.*no length/);
  });
});
