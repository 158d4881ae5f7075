import { expect, it } from "vitest";
import { interpolateTable } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";

it.each([
  [
    "a table",
    { names: ["t", "y"], columns: [Float64Array.of(0, 2), Float64Array.of(1, 5)], clock: null, notes: [] },
    "y",
  ],
  ["columns", { t: [0, 2], y: Float32Array.of(1, 5) }, "y"],
  ["columns with integer-like names", { t: [0, 2], 5: [1, 5] }, "5"],
  [
    "records",
    [
      { t: 0, y: 1 },
      { y: 5, t: 2 },
    ],
    "y",
  ],
  [
    "records with dates and integer-like names",
    [
      { t: new Date(0), 5: 1 },
      { t: new Date(2), 5: 5 },
    ],
    "5",
  ],
  ["records of which the first lacks a field", [{ t: -1 }, { t: 0, y: 1 }, { t: 2, y: 5 }], "y"],
  ["a matrix", [[0, 1], Float64Array.of(2, 5)], "V2"],
])("%s is a frame", (_, frame, name) => {
  const table = interpolateTable(frame);
  expect([table.names, table.at(1)[0]]).toEqual([[name], 3]);
});

it.each([
  [[], /no rows/],
  [[1, 2], /pass a table/],
  [null, /pass a table/],
  [{ 1: [0], 2: [0] }, /no time column/],
  [{ t: [0, 1], y: [0] }, /"y" has 1 entries, but there are 2 times/],
  [{ t: [0], y: 3 }, /"y" is 3/],
  [[[0, 1], [1]], /row at index 1/],
  [[{ t: 0, y: 1 }, null], /row at index 1 is null/],
  [[{ t: 0, y: 1 }, { y: 1 }], /index 1 of the time column "t"/],
])("%j is refused", (frame, message) => expectRefusal(() => interpolateTable(frame), "bad-data", message));
