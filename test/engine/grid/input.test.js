import { existsSync, readFileSync } from "node:fs";
import { interpolate, interpolateGrid, loadTable, readTable, timeOf } from "forcings";
import { describe, expect, it } from "vitest";
import { BACKENDS, expectClose, thrownBy } from "../../support/numbers.js";
import { gridOf, product } from "./support.js";

const axes = { time: [0, 10], depth: [0, 5, 20] };
const lake = { axes, values: [18, 12, 6, 20, 14, 6] };
const withValues = (values, options) => interpolateGrid({ axes, values }, options);
const withAxes = (given) => interpolateGrid({ axes: { ...axes, ...given }, values: lake.values });
const atNodes = (f, given) => product(Object.values(given)).map((node) => f(...node));

function expectRefused(action, code, message) {
  expect(thrownBy(action)).toMatchObject({ name: "ForcingsError", code, message: expect.stringMatching(message) });
}

describe("a grid's function", () => {
  it("has a value, a profile, slices, a domain and a clock", () => {
    const temp = interpolateGrid(lake, { perAxis: { depth: { method: "natural", outside: "hold" } } });
    expect(temp(5, 5)).toBe(13);
    expect([...temp.evaluate([5, [-1, 0, 5, 20, 30]])]).toEqual([19, 19, 13, 6, 6]);
    expect([...temp.evaluate([5, 5])]).toEqual([13]);
    expect(temp.slice({ depth: 5 }).integral(0, 10)).toBeCloseTo(130, 10);
    expect(temp.slice({ time: 5 }).inverse(13)).toBeCloseTo(5, 10);
    expect(temp.slice({})(5, 5)).toBe(13);
    expect({ ...temp }).toMatchObject({ domain: { time: [0, 10], depth: [0, 20] }, clock: null, backend: "wasm" });
  });

  it("takes flat, nested and typed values alike, and copies them", () => {
    const rows = [lake.values.slice(0, 3), lake.values.slice(3)];
    for (const values of [rows, rows.map((row) => Float32Array.from(row)), Int16Array.from(lake.values)]) {
      expect(atNodes(withValues(values), axes)).toEqual(lake.values);
    }
    const own = { axes: { x: Float64Array.of(0, 1), y: Float64Array.of(0, 1) }, values: Float64Array.of(1, 2, 3, 4) };
    const f = interpolateGrid(own);
    for (const list of [own.axes.x, own.axes.y, own.values]) list.fill(9);
    expect([f(0.5, 0.5), f.slice({ x: 0 })(0.5)]).toEqual([2.5, 1.5]);
  });

  it("takes dates for their milliseconds", () => {
    const day = (n) => new Date(Date.UTC(2020, 0, n));
    const f = interpolateGrid({ axes: { ...axes, time: [day(1), day(3)] }, values: lake.values });
    expect([f(day(2), 5), ...f.evaluate([day(2), [5]]), ...f.evaluate([[day(2)], 5])]).toEqual([13, 13, 13]);
  });

  it("steps by the coordinate on an axis that falls", () => {
    const grid = { axes: { x: [2, 1, 0], y: [0] }, values: [30, 20, 10] };
    expect(["constant", "next"].map((method) => interpolateGrid(grid, { method })(0.5, 0))).toEqual([10, 20]);
  });

  it("joins the ends of a longitude", () => {
    const grid = { axes: { lat: [10, -10], lon: [0, 120, 240] }, values: [1, 2, 3, 5, 6, 7] };
    const f = interpolateGrid(grid, { perAxis: { lon: { period: 360 } } });
    expect([...f.evaluate([0, [300, -60, 360, 780]])]).toEqual([4, 4, 3, 3.5]);
  });

  it.each(BACKENDS)("on %s, writes over its own coordinates, but not if it fails", (backend) => {
    const f = interpolateGrid(lake, { backend });
    for (const length of [3, 3000]) {
      const memory = new Float64Array(length + 1).map((_, i) => i % 11);
      const expected = f.evaluate([memory.subarray(0, length), 5]);
      expect(f.evaluate([memory.subarray(0, length), 5], memory.subarray(1))).toEqual(expected);
      const times = new Float64Array(length).fill(11, -1);
      expect(() => f.evaluate([times, 5], times)).toThrow(/time 11/);
      expect(times[0]).toBe(0);
    }
  });
});

describe.each(BACKENDS)("outside, on %s", (backend) => {
  const ruled = (time, depth) =>
    interpolateGrid(lake, { backend, perAxis: { time: { outside: time }, depth: { outside: depth } } });

  it("an error wins, then a coordinate that is NaN, then the first axis's number or NaN", () => {
    for (const at of [(f, ...point) => f(...point), (f, t, z) => f.evaluate([[t], z])[0]]) {
      expectRefused(() => at(ruled(7, "error"), 11, 21), "out-of-range", /^depth 21 is after the last depth, 20/);
      expectRefused(() => at(ruled("error", 7), -1, NaN), "out-of-range", /^time -1 is before the first time, 0/);
      expect([at(ruled(7, "nan"), 11, 21), at(ruled("nan", 7), 11, 21), at(ruled("hold", 7), 11, 21)]).toEqual([
        7,
        NaN,
        7,
      ]);
      expect([at(ruled(7, "hold"), 11, NaN), at(ruled("hold", 7), NaN, 21)]).toEqual([NaN, NaN]);
    }
  });

  it("an end is missed by round-off without an error, and held to infinity", () => {
    expect([...ruled("error", "hold").evaluate([10 + 1e-14, [-Infinity, Infinity]])]).toEqual([20, 6]);
  });
});

describe("holes", () => {
  const holed = {
    axes: { x: [0, 1, 2, 4], y: [0, 1, 4] },
    values: [
      [1, null, 9],
      [null, NaN, null],
      [null, 5, null],
      [NaN, NaN, NaN],
    ],
  };

  it("are refused by default, with the first one's place and the choices", () => {
    expectRefused(() => interpolateGrid(holed), "bad-data", /no value at x 0, y 1; .*"skip" or "keep".*a number/);
  });

  it("are filled along the last axis, and empty lines along the one before", () => {
    const f = interpolateGrid(holed, { missing: "skip", method: "natural" });
    expectClose(atNodes(f, holed.axes), [1, 3, 9, 3, 4, 7, 5, 5, 5, 5, 5, 5]);
  });

  it("take a number", () => {
    expect(atNodes(interpolateGrid(holed, { missing: 0 }), holed.axes)).toEqual([1, 0, 9, 0, 0, 0, 0, 5, 0, 0, 0, 0]);
  });

  it.each(BACKENDS)("that are kept give NaN just where they have weight, on %s", (backend) => {
    const nodes = [0, 1, 2, 3];
    const grid = gridOf({ x: nodes, y: nodes, z: nodes }, (x, y, z) => (x === 1 && y === 3 && z === 2 ? NaN : 1));
    const f = interpolateGrid(grid, { missing: "keep", backend });
    const places = [0, 0.5, 1, 1.5, 2, 2.5, 3];
    for (const [x, y] of product([places, places])) {
      const expected = places.map((z) => (Math.max(Math.abs(x - 1), 3 - y, Math.abs(z - 2)) < 1 ? NaN : 1));
      expect([places.map((z) => f(x, y, z)), [...f.evaluate([x, y, places])]]).toEqual([expected, expected]);
    }
  });
});

describe("a pivoted table", () => {
  const text = "date,depth,temp\n2024-06-01,20,6\n2024-06-01,0,18\n2024-06-01,5,12\n2024-06-11,0,22\n2024-06-11,20,6\n";
  const table = readTable(text, { pivot: "depth", timeUnit: "d", origin: "start" });

  it("has the axes time and key, and its clock", () => {
    const temp = interpolateGrid(table, { missing: "skip" });
    expect(temp(timeOf(temp, "2024-06-06"), 5)).toBe(15);
    expect(temp.domain).toEqual({ time: [0, 10], key: [0, 20] });
    expect([temp.clock, temp.slice({ key: 1 }).clock, temp.slice({ time: 1 }).clock]).toEqual([
      table.clock,
      table.clock,
      null,
    ]);
  });

  it("gives the dates of a hole and of a time outside", () => {
    expectRefused(() => interpolateGrid(table), "bad-data", /time 10 \(2024-06-11.*\), key 5/);
    expectRefused(() => interpolateGrid(table, { missing: 0 })(11, 0), "out-of-range", /time 11 \(2024-06-12/);
  });

  it("is asked for where a table is long", () => {
    expectRefused(() => interpolateGrid(readTable(text)), "bad-data", /column "depth" is not named by a number.*pivot/);
  });

  const file = new URL("../../../../shared/data/ler_wtemp_long.csv", import.meta.url);
  it.skipIf(!existsSync(file))(
    "of a real lake gives every reading back (skipped where ../shared is absent)",
    async () => {
      const temp = interpolateGrid(await loadTable(file, { pivot: "Depth_meter" }), { missing: "skip" });
      const rows = readFileSync(file, "utf8")
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(","));
      expect(rows.map(([date, depth]) => temp(timeOf(temp, date), +depth))).toEqual(rows.map((row) => +row[2]));
    },
  );
});

describe("bad input", () => {
  const temp = interpolateGrid(lake);
  const many = (length) => new Float32Array(length);

  it.each([
    [() => withValues([1, 2, 3]), /3 values.*6 \(time 2 × depth 3\); give one for each cell/],
    [
      () =>
        withValues([
          [1, 2, 3],
          [4, 5],
        ]),
      /values\[1\] has length 2; .*3 coordinates of axis "depth"/,
    ],
    [
      () =>
        withValues([
          [1, 2],
          [3, 4],
          [5, 6],
        ]),
      /values has length 3; .*axis "time"/,
    ],
    [() => withValues([[1, 2, 3], 4]), /values\[1\] is 4; /],
    [() => withValues(undefined), /values is undefined; /],
    [() => withValues([1, 2, 3, 4, "5", 6]), /value at time 10, depth 5 is "5"; give a number/],
    [() => withValues([1, Infinity, 3, 4, 5, 6]), /value at time 0, depth 5 is Infinity; /],
    [() => withValues(Array(6).fill(null), { missing: "skip" }), /every value of the grid is missing/],
    [() => withAxes({ depth: [0, 5, 5] }), /axis "depth" repeats depth 5 at index 2; drop/],
    [() => withAxes({ depth: [0, 5, 3] }), /axis "depth" turns at index 2, from 5 to 3; sort/],
    [() => withAxes({ depth: [0, null, 3] }), /index 1 of axis "depth" is null; give a finite/],
    [() => withAxes({ depth: [0, "5", 9] }), /index 1 of axis "depth" is "5"/],
    [() => withAxes({ depth: [] }), /axis "depth" is empty/],
    [() => withAxes({ depth: undefined }), /axis "depth" is undefined; pass an array/],
    [
      () =>
        withAxes({
          depth: [
            [0, 1, 2],
            [0, 1, 3],
          ],
        }),
      /axis "depth" .*curvilinear.*regrid/,
    ],
    [() => withAxes({ 7: [0] }), /axis "7" is named by a whole number/],
    [() => withAxes({ a: [0], b: [0], c: [0] }), /2 to 4 axes, but this one has 5/],
    [() => interpolateGrid({ axes: { time: [0] }, values: [1] }), /use interpolate/],
    [() => interpolateGrid([[1, 2]]), /the grid is an array/],
    [() => interpolateGrid(Promise.resolve(lake)), /await/],
    [() => temp(5), /coordinate on axis "depth" is missing/],
    [() => temp(5, "2"), /coordinate on axis "depth" is "2"/],
    [() => temp(null, 2), /coordinate on axis "time" is null/],
    [() => temp.evaluate([5]), /for each of "time", "depth"/],
    [
      () =>
        temp.evaluate([
          [1, 2],
          [1, 2, 3],
        ]),
      /2 coordinates on axis "time", but 3 on axis "depth"; give/,
    ],
    [() => temp.evaluate([5, [1, "2"]]), /index 1 of the coordinates on axis "depth" is "2"/],
    [() => temp.evaluate([undefined, [1]]), /axis "time" is missing/],
    [() => temp.slice({ depth: "2" }), /axis "depth" is "2"/],
    [() => interpolate([0, 10], [[[1, 2]], [[3, 4]]]), /interpolateTable.*interpolateGrid/],
  ])("in the data is named: %s", (action, message) => expectRefused(action, "bad-data", message));

  it.each([
    [{ method: "pchip" }, /method is "pchip"; use one of "linear"/],
    [{ perAxis: { depth: { method: "akima" } } }, /^axis "depth": option method/],
    [{ perAxis: { dept: {} } }, /no axis "dept"; use one of "time", "depth"/],
    [{ perAxis: { depth: { missing: 0 } } }, /^axis "depth": .*no option "missing"/],
    [{ perAxis: { depth: { period: 10 } } }, /^axis "depth": option period is 10/],
    [{ method: "natural", missing: "keep" }, /does not suit a spline/],
    [{ missing: "drop" }, /missing is "drop"/],
    [{ ties: "mean" }, /no option "ties"/],
  ])("in the options is named: %j", (options, message) =>
    expectRefused(() => interpolateGrid(lake, options), "bad-option", message),
  );

  it("in slice and evaluate is named", () => {
    expectRefused(() => temp.slice({ dept: 2 }), "bad-option", /no axis "dept"/);
    expectRefused(() => temp.slice({ time: 1, depth: 2 }), "bad-option", /leaves no axis/);
    expectRefused(() => temp.slice({ depth: 21 }), "out-of-range", /^depth 21/);
    expectRefused(() => temp.evaluate([5, [1, 2]], new Float64Array(3)), "bad-option", /out has length 3; .* length 2/);
  });

  it("past the limit on cells is refused before anything is read", () => {
    const grid = { axes: { a: many(1000), b: many(1000), c: many(101) }, values: [] };
    expectRefused(
      () => interpolateGrid(grid),
      "too-large",
      /1000 × 1000 × 101 cells, over the limit of 100000000; .*where/,
    );
  });
});
