import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { approxTime, approxTime1, approxTimeEq1, ForcingsError, findIndexEq } from "../../src/index.js";
import cases from "../expected/approx-time.json";
import { expectClose, expectRefusal, stepUlp } from "../support/numbers.js";
import { RUNS } from "../support/series.js";

describe.each([
  ["approxTime1", approxTime1, ["even", "uneven"]],
  ["approxTimeEq1", approxTimeEq1, ["even"]],
])("%s", (_, rowAt, kinds) => {
  const plain = cases.filter((c) => kinds.includes(c.data) && Object.keys(c.options).every((name) => name === "rule"));

  it.each(plain)("agrees with R on $data with $options", ({ x, xout, options, result }) => {
    expectClose(
      xout.flatMap((t) => rowAt(x, t, options.rule)),
      result.flat(),
      1e-9,
    );
  });

  it("gives a record where the frame has names", () => {
    const table = {
      names: ["t", "y"],
      columns: [Float64Array.of(0, 2), Float64Array.of(1, 5)],
      clock: null,
      notes: [],
    };
    for (const frame of [
      table,
      { t: [0, 2], y: [1, 5] },
      [
        { t: 0, y: 1 },
        { t: 2, y: 5 },
      ],
    ])
      expect(rowAt(frame, 1)).toEqual({ t: 1, y: 3 });
  });

  it("has the last time inside, and the next double outside", () => {
    expect(
      [2, stepUlp(2, 1), NaN].map(
        (t) =>
          rowAt(
            [
              [0, 1],
              [2, 5],
            ],
            t,
          )[1],
      ),
    ).toEqual([5, NaN, NaN]);
  });

  it("keeps a knot's value beside a missing one", () => {
    expect(
      [0, 0.5].map(
        (t) =>
          rowAt(
            [
              [0, 1],
              [1, null],
            ],
            t,
          )[1],
      ),
    ).toEqual([1, NaN]);
  });

  it("sees changes to the frame, and reads only a few of its rows", () => {
    const rows = Array.from({ length: 100_000 }, (_, i) => [i, i]);
    const get = vi.fn(Reflect.get);
    const x = new Proxy(rows, { get });
    expect(rowAt(x, 777.5)).toEqual([777.5, 777.5]);
    expect(get.mock.calls.length).toBeLessThan(50);
    rows[778][1] = 779;
    expect(rowAt(x, 777.5)).toEqual([777.5, 778]);
  });

  it("refuses descending times, text and an unknown rule", () => {
    expectRefusal(
      () =>
        rowAt(
          [
            [2, 0],
            [0, 0],
          ],
          1,
        ),
      "bad-data",
      /sort the rows/,
    );
    expectRefusal(
      () =>
        rowAt(
          [
            [0, "a"],
            [2, 0],
          ],
          1,
        ),
      "bad-data",
      /index 0 of column "V2"/,
    );
    expectRefusal(
      () =>
        rowAt(
          [
            [0, 0],
            [2, 0],
          ],
          1,
          3,
        ),
      "bad-option",
      /rule/,
    );
  });
});

it("on uneven times, the equidistant functions give the right value or an error", () => {
  const times = fc
    .uniqueArray(fc.integer({ min: 0, max: 14 }), { minLength: 2 })
    .map((list) => list.sort((a, b) => a - b));
  const property = fc.property(times, fc.integer({ min: -2, max: 30 }), (list, halves) => {
    const x = list.map((t) => [t, t * t]);
    const t = halves / 2;
    let answers;
    try {
      answers = [approxTimeEq1(x, t, 2), findIndexEq(list, t, 2)];
    } catch (error) {
      return error instanceof ForcingsError && /not equidistant/.test(error.message);
    }
    expect(answers).toEqual([approxTime1(x, t, 2), list.findIndex((time) => time >= t) + 1 || list.length]);
    return true;
  });
  fc.assert(property, RUNS);
});

it("findIndexEq gives each time of a decimal grid its own index, and the next just after it", () => {
  const times = Array.from({ length: 2000 }, (_, i) => i * 0.1);
  expect(times.map((t) => findIndexEq(times, t))).toEqual(times.map((_, i) => i + 1));
  expect(times.slice(0, -1).map((t) => findIndexEq({ times }, stepUlp(t, 1)))).toEqual(
    times.slice(1).map((_, i) => i + 2),
  );
});

it("findIndexEq refuses a time that comes twice", () => {
  expectRefusal(() => findIndexEq([0, 2, 2, 3, 4], 2), "bad-data", /not equidistant/);
});

it("findIndexEq gives NaN outside under rule 1, and an end under rule 2", () => {
  expect([1, 2].flatMap((rule) => [0, 9].map((t) => findIndexEq([1, 2, 3], t, rule)))).toEqual([NaN, NaN, 1, 3]);
});

const KINDS = {
  columns: (names, rows) => Object.fromEntries(names.map((name, j) => [name, rows.map((row) => row[j])])),
  table: (names, rows) => ({ names, columns: names.map((_, j) => rows.map((row) => row[j])), clock: null, notes: [] }),
  records: (names, rows) => rows.map((row) => Object.fromEntries(names.map((name, j) => [name, row[j]]))),
  matrix: (_, rows) => rows,
};

describe.each(Object.entries(KINDS))("a frame of the kind %s", (kind, frameOf) => {
  const cellsAt = (names, rows, t, rule) => {
    const row = approxTime1(frameOf(names, rows), t, rule);
    return kind === "matrix" ? row : names.map((name) => Object.getOwnPropertyDescriptor(row, name).value);
  };
  // biome-ignore format: one row to a bracket
  const sound = () => [[0, 0], [1, 10], [2, 20], [3, 30], [4, 40]];

  it("gives what approxTime gives, at any width, with repeated times and missing values", () => {
    const names = ["t", "__proto__", "7", "a", "b", "c", "d", "e", "f"];
    const values = fc.array(fc.option(fc.integer({ min: -99, max: 99 })), { minLength: 8, maxLength: 8 });
    const data = fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 0, 3), values), { minLength: 2 });
    const property = fc.property(data, fc.nat(40), fc.constantFrom(1, 2), (steps, halves, rule) => {
      let time = 0;
      const rows = steps.map(([step, cells]) => {
        time += step;
        return [time, ...cells];
      });
      const t = halves / 2 + 0.25;
      const [expected] = approxTime(rows, t, { rule, ties: "ordered", naRm: false });
      expectClose(cellsAt(names, rows, t, rule), expected, 1e-12);
    });
    fc.assert(property, RUNS);
  });

  it("takes dates for times and for values", () => {
    const rows = sound().map((row) => row.map((cell) => new Date(10 * cell)));
    expect(cellsAt(["t", "y"], rows, new Date(15))).toEqual([15, 150]);
  });

  it.each([
    [1, 0, "1", /index 1 of column "(t|V1)" is "1"/],
    [2, 0, NaN, /index 2 of column "(t|V1)" is NaN/],
    [4, 0, Infinity, /index 4 of column "(t|V1)" is Infinity/],
    [1, 0, 9, /time 9 at index 1 is after/],
    [2, 1, -Infinity, /index 2 of column "(y|V2)" is -Infinity/],
    [1, 1, true, /index 1 of column "(y|V2)" is true/],
  ])("refuses in row %i, column %i the cell %s", (row, column, cell, message) => {
    const rows = sound();
    rows[row][column] = cell;
    expectRefusal(() => cellsAt(["t", "y"], rows, 1.5), "bad-data", message);
  });
});

it("sees new times, rows and columns in a frame that it has read before", () => {
  const x = { t: [0, 1, 2], y: [0, 10, 20] };
  expect(approxTime1(x, 1.5)).toEqual({ t: 1.5, y: 15 });
  x.t[1] = 1.75;
  x.y = [0, 7, 20];
  expect(approxTime1(x, 1.5)).toEqual({ t: 1.5, y: 6 });
  x.t.push(4);
  expectRefusal(() => approxTime1(x, 3), "bad-data", /"y" has 3 entries, but there are 4 times/);
  delete x.y;
  x.z = [0, 0, 2, 4];
  expect(approxTime1(x, 3)).toEqual({ t: 3, z: 3 });
});

it.each([
  [null, /the frame is null/],
  [[], /no rows/],
  [{ t: [] }, /no rows/],
  [{ 1: [0] }, /no time column/],
  [{ t: 3 }, /column "t" is 3/],
  [[[0, 1], [1]], /row at index 1/],
  [[{ t: 0 }, null], /row at index 1 is null/],
  [{ names: ["t"], columns: [[0], [1]] }, /1 names but 2 columns/],
])("refuses the frame %j", (x, message) => expectRefusal(() => approxTime1(x, 0), "bad-data", message));
