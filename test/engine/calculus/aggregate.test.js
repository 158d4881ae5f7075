import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable, loadTable, readTable } from "../../../src/index.js";
import { anyMeaning, apart, forAll, jointsOf, quadrature, samplesOf, windowOn } from "../../support/meaning.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";
import { describeWith } from "../../support/tools.js";

const aggregated = (time, value, options, edges, how) => [
  ...interpolateTable({ time, value }, options).aggregate(edges, how).columns[1],
];

describe("aggregate", () => {
  it("sees the sunshine between two midnights", () => {
    const hours = Array.from({ length: 48 }, (_, hour) => hour);
    const sun = hours.map((hour) => (hour % 24 >= 6 && hour % 24 < 18 ? 600 : 0));
    const daily = (how) => aggregated(hours, sun, { measured: "mean" }, [0, 24, 48], how);
    expect([undefined, "total", "min", "max"].flatMap(daily)).toEqual([300, 300, 7200, 7200, 0, 0, 600, 600]);
  });

  it("gives a table stamped with the starts, and takes a choice by column", () => {
    const table = readTable("date,a,b\n2024-01-01,0,0\n2024-01-03,4,4\n", { timeUnit: "d" });
    const [start] = table.columns[0];
    const result = interpolateTable(table).aggregate([start, start + 1, start + 2], { b: "max" });
    const columns = [
      [start, start + 1],
      [1, 3],
      [2, 4],
    ].map((column) => Float64Array.from(column));
    expect(result).toEqual({ names: ["date", "a", "b"], columns, clock: table.clock, notes: [] });
  });

  it("leaves the value at an interval's end to the next interval", () => {
    expect(aggregated([0, 1, 2], [1, 9, 0], { measured: "mean" }, [0, 1, 2], "max")).toEqual([1, 9]);
  });

  it("finds an extreme between knots", () => {
    expectClose(aggregated([0, 2], [0, 0], { method: "hermite", slopes: [2, -2] }, [0, 2], "max"), [1]);
  });

  it("takes the mean of directions as vectors", () => {
    const options = { measured: "mean", angle: 360 };
    expectClose(aggregated([0, 1, 2, 3, 4, 5], [340, 20, 0, 90, 90, 270], options, [0, 2, 4, 6]), [0, 45, null]);
  });

  it("takes the mean of a curved turn to round-off", () => {
    // The phase is pi t^2 / 2, so the mean vector is made of Fresnel's C(1) and S(1).
    const options = { method: "hermite", slopes: [0, 180], angle: 360 };
    const expected = (Math.atan2(0.438_259_147_390_354_8, 0.779_893_400_376_822_9) * 180) / Math.PI;
    expectClose(aggregated([0, 1], [0, 90], options, [0, 1]), [expected], 1e-12);
  });

  it("knows a direction wherever it stands among columns with the same steps", () => {
    const frame = { time: [0, 1], speed: [340, 20], low: [340, 20], high: [350, 30] };
    const perColumn = { low: { angle: 360 }, high: { angle: 360 } };
    const table = interpolateTable(frame, { measured: "mean", perColumn });
    const [, ...means] = table.aggregate([0, 2]).columns;
    expectClose(
      means.map(([mean]) => mean),
      [180, 0, 10],
    );
  });

  it("follows the outside rule, however many cycles an interval holds", () => {
    const over = (outside, how) => aggregated([0, 1, 2], [0, 4, 0], { outside }, [-1e12, 1e12], how)[0];
    expectClose([over("repeat"), over("repeat", "max"), over("hold", "total"), over("nan", "min")], [2, 4, 4, null]);
    expectRefusal(() => over("error"), "out-of-range", /before the first time/);
  });

  it("agrees with dense samples of any curve", () => {
    forAll(
      anyMeaning({
        axis: [
          [-7.3, 1],
          [1.7e12, 3.6e6],
        ],
      }),
      (series) => {
        const { times, values, options, size } = series;
        const f = interpolate(times, values, options);
        const [a, b] = windowOn(f, series);
        if (a === b) return;
        const [mean, min, max] = ["mean", "min", "max"].flatMap((how) =>
          aggregated(times, values, options, [a, b], how),
        );
        const joints = jointsOf(f, series, a, b);
        const inside = samplesOf(joints, 30).map(([t]) => f(t));
        const seen = [...inside, ...joints.slice(0, -1).map(f), ...joints.slice(1).map(f.leftLimit)];
        const [low, high] = [Math.min(...seen), Math.max(...seen)];
        const coarseness = 1e-9 * size + (high - low) / 100;
        expectClose([min, max], [low, high], coarseness);
        expect(min > low + 1e-7 * size || max < high - 1e-7 * size).toBe(false);
        const meanOf = (g) => quadrature(g, joints, 20) / (b - a);
        if (options.angle) {
          const radians = (2 * Math.PI) / options.angle;
          const [x, y] = [Math.cos, Math.sin].map((part) => meanOf((t) => part(radians * f(t))));
          if (Math.hypot(x, y) > 0.01)
            expect(apart(mean, Math.atan2(y, x) / radians, options.angle)).toBeLessThan(1e-3);
        } else if (!Number.isNaN(low)) {
          expectClose([mean], [meanOf(f)], coarseness);
          expect([mean >= min, mean <= max]).toEqual([true, true]);
        }
      },
      200,
    );
  });

  it("refuses bad input", () => {
    const table = interpolateTable({ time: [0, 9], rain: [1, 2], dir: [0, 9] }, { perColumn: { dir: { angle: 360 } } });
    const refuses = (edges, how, code, message) => expectRefusal(() => table.aggregate(edges, how), code, message);
    refuses([0, 2, 2], "mean", "bad-data", /index 2 of edges is time 2.*edges that rise/);
    refuses([0], "mean", "bad-data", /at least two/);
    refuses([0, NaN], "mean", "bad-data", /index 1 of edges is NaN/);
    refuses([0, 1], "sum", "bad-option", /"sum" for column "rain"; use one of "mean", "total"/);
    refuses([0, 1], "total", "bad-option", /"dir", but directions have no total; use one of "mean", "min"/);
    refuses([0, 1], { rian: "total" }, "bad-option", /"rian".*"rain"/);
    refuses(new Uint8Array(6e7), "mean", "too-large", /over the limit of 100000000 numbers/);
  });
});

describeWith(["pandas"], "aggregates of real files agree with pandas' resample", () => {
  const script = `import json, sys, pandas as pd
bins = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True).select_dtypes("number").resample(sys.argv[2])
starts = bins.mean().index
edges = [*starts, starts[-1] + starts.freq]
found = {how: bins.agg(how).to_dict("list") for how in ["mean", "sum", "min", "max"]}
print(json.dumps({"edges": [edge.value // 10**6 for edge in edges], **found}))`;

  it.for([
    ["examples/seattle-weather.csv", "MS"],
    ["../shared/data/glm_met_hourly.csv", "D"],
  ])("%s by %s", async ([path, step], context) => {
    if (!existsSync(path)) context.skip(`${path} is absent`);
    const judged = JSON.parse(execFileSync("/usr/bin/python3", ["-c", script, path, step], { maxBuffer: 2 ** 26 }));
    const table = await loadTable(path);
    for (const how of ["mean", "total", "min", "max"]) {
      const curves = interpolateTable(table, { measured: how === "total" ? "total" : "mean" });
      // pandas also gives a last interval that the data do not fill.
      const edges = judged.edges.filter((edge) => edge <= curves.column(curves.names[0]).domain[1]);
      expect(edges.length).toBeGreaterThan(40);
      const { columns } = curves.aggregate(edges, how);
      curves.names.forEach((name, j) => {
        expectClose(columns[j + 1], judged[how === "total" ? "sum" : how][name].slice(0, edges.length - 1), 1e-8);
      });
    }
  });
});
