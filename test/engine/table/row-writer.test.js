import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable, readTable } from "../../../src/index.js";
import { BACKENDS, expectRefusal, stepUlp } from "../../support/numbers.js";
import { anySeries, probingTimes, RUNS, shuffled } from "../../support/series.js";

const tableOf = (times, columns) => ({
  names: ["time", ...columns.map((_, j) => `c${j}`)],
  columns: [times, ...columns],
  clock: null,
  notes: [],
});

/** Each row's first column whose bits differ from those of a curve fitted alone. */
function differences(table, curves, times) {
  const row = new Float64Array(curves.length);
  return times.flatMap((t) => {
    table.at(t, row);
    const column = curves.findIndex((f, j) => !Object.is(f(t), row[j]));
    return column < 0 ? [] : [{ t, column }];
  });
}

// Under "auto" narrow rows stay in JavaScript, middling ones enter the kernel at a jump, and wide ones always do.
it.each([3, 9, 101])("a row of %d columns, a column and a resampling have the bits of curves fitted alone", (width) => {
  const property = fc.property(
    anySeries({ count: [1, 2, 3, 7, 12] }),
    fc.constantFrom("auto", ...BACKENDS),
    (s, backend) => {
      const { times, values, random } = s;
      const options = { ...s.options, backend };
      const columns = Array.from({ length: width }, (_, j) => values.map((value) => value * (j - 1.5)));
      if (times.length > 3 && random() < 0.5) columns[1][1] = NaN;
      const curves = columns.map((column) => interpolate(times, column, options));
      const table = interpolateTable(tableOf(times, columns), options);
      const at = probingTimes(s);
      expect(differences(table, curves, [...at, ...shuffled(at, random)])).toEqual([]);
      const few = at.filter((_, i) => i % 7 === 0);
      const expected = curves[width - 1].evaluate(few);
      expect(table.resample(few).columns[width]).toEqual(expected);
      expect(table.column(`c${width - 1}`).evaluate(few)).toEqual(expected);
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 150 });
});

describe.each(BACKENDS)("on %s", (backend) => {
  it.each([2, 100])("%d lines stay between their values, even where the slope underflows", (width) => {
    for (const top of [0.3, 6 * Number.MIN_VALUE]) {
      const columns = Array.from({ length: width }, () => [0, top]);
      const table = interpolateTable(tableOf([0, 10], columns), { backend });
      for (const t of [1, 5, 9, 9.9, stepUlp(10, -1)]) expect(Math.max(...table.at(t))).toBeLessThanOrEqual(top);
    }
  });

  it("lines do not pass a knot's value at a far time whose offset rounds to the piece's whole width", () => {
    const columns = [0, 1].map(() => [0, 0, 0.3, 0.9, 0]);
    const table = interpolateTable(tableOf([-3, -2, -1, 0, 1], columns), { backend });
    table.at(-2.5);
    expect([0.3 + (0.9 - 0.3) > 0.9, ...table.at(-1e-20)]).toEqual([true, 0.9, 0.9]);
  });

  it("columns with the same knots each keep their own rule for the outside", () => {
    const perColumn = { c0: { outside: "hold" }, c1: { outside: "nan" } };
    const columns = [0, 1].map(() => [1, 2]);
    expect([...interpolateTable(tableOf([0, 1], columns), { method: "next", perColumn, backend }).at(5)]).toEqual([
      2,
      NaN,
    ]);
  });

  it("columns with gaps and options of their own keep their places among the rest", () => {
    const times = [0, 1, 2, 4];
    const columns = Array.from({ length: 120 }, (_, j) => [j, j === 50 ? NaN : 2 * j, 0, j]);
    const perColumn = { c3: { method: "constant" }, c70: { method: "constant" }, c119: { method: "pchip" } };
    const curves = columns.map((column, j) => interpolate(times, column, perColumn[`c${j}`]));
    const table = interpolateTable(tableOf(times, columns), { perColumn, backend });
    expect(differences(table, curves, [0, 0.5, 0.7, 1, 3, 4, 0.2])).toEqual([]);
  });
});

it("100,000 columns work, with a gap in every tenth", () => {
  const columns = Array.from({ length: 100_000 }, (_, j) => [0, j % 10 ? j : NaN, 2 * j, 3 * j]);
  const table = interpolateTable(tableOf([0, 1, 2, 3], columns), { method: "natural" });
  expect(table.at(1.5).findIndex((value, j) => !(Math.abs(value - 1.5 * j) < 1e-9))).toBe(-1);
  expect(table.column("c99999")(2.5)).toBeCloseTo(2.5 * 99_999, 8);
});

it("a table keeps its numbers when the caller's arrays change", () => {
  const columns = [Float64Array.of(0, 1, 2), Float64Array.of(0, 2, 4), Float64Array.of(0, 3, 6)];
  const table = interpolateTable(tableOf(columns[0], columns.slice(1)), { method: "natural", outside: "linear" });
  for (const column of columns) column.fill(9);
  expect([...table.at(0.5), ...table.at(3), table.column("c1")(1.5)]).toEqual(
    [1, 1.5, 6, 9, 4.5].map((value) => expect.closeTo(value, 12)),
  );
});

it("an error names the column at fault, however many share its times", () => {
  const frame = { time: [0, 1, 2], rising: [0, 1, 2], turning: [0, 1, 0] };
  expectRefusal(() => interpolateTable(frame, { method: "hyman" }), "bad-data", /column "turning" turns/);
  const steep = { time: [0, 1e-10, 1], calm: [0, 0, 0], steep: [0, 1e305, 0] };
  expectRefusal(() => interpolateTable(steep), "bad-data", /column "steep" is too steep/);
});

it("an error on a table from a file gives the reader's remedy first", () => {
  const profiles = readTable("date,depth,temp\n2020-01-01,1,5\n2020-01-01,2,4\n2020-01-02,1,6\n2020-01-02,2,5\n");
  expectRefusal(() => interpolateTable(profiles), "bad-data", /pivot.*where.*ties/);
  expectRefusal(() => interpolateTable(readTable("t,v\n0,1\n1,Inf\n2,3\n")), "bad-data", /line 3/);
});
