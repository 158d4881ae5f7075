import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { approxTime1, approxTimeEq1, ForcingsError, findIndexEq } from "../../src/index.js";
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
      [2, stepUlp(2, 1), Number.NaN].map(
        (t) =>
          rowAt(
            [
              [0, 1],
              [2, 5],
            ],
            t,
          )[1],
      ),
    ).toEqual([5, Number.NaN, Number.NaN]);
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
    ).toEqual([1, Number.NaN]);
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

it("findIndexEq gives NaN outside under rule 1, and an end under rule 2", () => {
  expect([1, 2].flatMap((rule) => [0, 9].map((t) => findIndexEq([1, 2, 3], t, rule)))).toEqual([
    Number.NaN,
    Number.NaN,
    1,
    3,
  ]);
});
