import fc from "fast-check";
import { expect, it } from "vitest";
import { forcingFunctions, interpolate, interpolateTable, readTable } from "../../src/index.js";
import { anyMeaning, jointsOf, samplesOf, windowOn } from "../support/meaning.js";
import { seeded, stepUlp } from "../support/numbers.js";
import { RUNS } from "../support/series.js";
import { describeWith } from "../support/tools.js";
import { workshop } from "./workshop.js";

describeWith(["gfortran"], "embedded Fortran, told what its values mean", () => {
  const { build } = workshop();

  it("gives the bits that JavaScript gives", async () => {
    const outside = ["hold", "nan", -3, "repeat", "longer cycle"];
    const chosen = [
      { measured: "total", stamp: "end", lag: 0.1, missing: "keep" },
      { method: "constant", missing: "keep" },
      { method: "next", missing: "keep" },
      { method: "smoothing", lambda: 0.3, limits: [3, 7], outside: "extend" },
      { method: "linear", angle: 7, outside: ["hold", "linear"] },
    ].map((options) => {
      const series = { times: [1, 2, 3, 4, 6], values: [2, 8, NaN, 5, 1], random: seeded(192_837), span: 5 };
      return { ...series, options: { outside: "repeat", ...options } };
    });
    const all = [...chosen, ...fc.sample(anyMeaning({ outside, count: [2, 4, 7] }), { ...RUNS, numRuns: 50 })];
    const rows = all.map(({ times, values, options }, i) => {
      const columns = [times, values].map((column) => Float64Array.from(column));
      const file = { names: ["time", "value"], columns, clock: null, notes: [] };
      return { name: `series${i}`, file, column: "value", default: false, ...options };
    });
    const calls = all.flatMap((series, i) => {
      const f = interpolate(series.times, series.values, series.options);
      const joints = jointsOf(f, series, ...windowOn(f, series));
      const beside = joints.flatMap((t) => [stepUlp(t, -1), t, stepUlp(t, 1)]);
      return [...beside, ...samplesOf(joints, 2).map(([t]) => t)].map((t) => [rows[i].name, t, undefined, f(t)]);
    });
    const results = build(await forcingFunctions(rows, { embed: true }), rows)(["init", ...calls]).slice(1);
    expect(results.map(({ value }) => value)).toEqual(calls.map((call) => call[3]));
  });

  it("takes intervals, counters and calendars", () => {
    const file = readTable("date,y\n2020-01-15,4\n2020-02-15,9\n2020-04-15,2\n", { timeUnit: "d", origin: "start" });
    const all = [
      { measured: "total", interval: "month", missing: 0, period: "year" },
      { measured: "mean", stamp: "middle", ties: "sum", outside: "hold" },
      { measured: "cumulative", resets: true, outside: 0 },
    ];
    const rows = all.map((options, i) => ({ name: `series${i}`, file, column: "y", default: false, ...options }));
    const calls = all.flatMap((options, i) => {
      const f = interpolateTable(file, options).column("y");
      return [-10, 20, 50, 90, 385, 1e6].map((t) => [rows[i].name, t, undefined, f(t)]);
    });
    const results = build(forcingFunctions(rows, { embed: true }), rows)(["init", ...calls]).slice(1);
    expect(results.map(({ value }) => value)).toEqual(calls.map((call) => call[3]));
    expect(results[4].value).toBe(9 / 28);
  });
});
