import { describe, expect, test } from "vitest";
import { interpolateTable } from "../../../src/index.js";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, timesOf, utc } from "../support.js";

const steps = { timeStart: 0, timeStep: 1 };

describe("options timeStart and timeStep", () => {
  test.each([
    [{ timeStart: 0.1, timeStep: 0.1 }, [0.1, 0.2, 0.3]],
    [{ timeStart: "2015-01-31", timeStep: "1mo" }, ["2015-01-31", "2015-02-28", "2015-03-31"].map(utc)],
    [{ timeStart: 19790101, timeStep: "6h" }, ["00", "06", "12"].map((hour) => utc(`1979-01-01T${hour}:00`))],
    [{ timeStart: new Date(0), timeStep: 2, timeUnit: "d" }, [0, 2, 4]],
    [
      { timeStart: "2022-03-26", timeStep: "1d", timeZone: "Europe/Berlin", timeUnit: "h", origin: "start" },
      [0, 24, 47],
    ],
  ])("%j", (options, time) =>
    expect(columnsOf("a,b\n5,1\n0,2\n7,3", options)).toEqual({ time, a: [5, 0, 7], b: [1, 2, 3] }),
  );

  test.each([
    ["a start date above one column", "19790101\n0.5\n0\n2", [[0.5, 0, 2]]],
    [
      "a start date above two",
      "19790101\n10,3\n11,4",
      [
        [10, 11],
        [3, 4],
      ],
    ],
    ["a line with the start, the step and the count", ":Data\n2002-10-01 00:00:00 1.0 2\n0.5\n2\n:EndData", [[0.5, 2]]],
    [
      "values that count the columns",
      "1 2 3\n1979 5 6\n1980 7 8\n1981 9 9",
      [
        [1, 1979, 1980, 1981],
        [2, 5, 7, 9],
        [3, 6, 8, 9],
      ],
    ],
    [
      "missing values at the top",
      "NA,NA\n,2\n3,4\n5,6",
      [
        [NaN, NaN, 3, 5],
        [NaN, 2, 4, 6],
      ],
    ],
    ["the same below a header", "rain\nNA\n1\nNA\n2", [[NaN, 1, NaN, 2]]],
    [
      "empty rows",
      "a,b\n,\n1,2\n,\n\n3,4\n,\n",
      [
        [NaN, 1, NaN, 3],
        [NaN, 2, NaN, 4],
      ],
    ],
    ["empty cells in one column", 'rain\n\n1\n\n2\n""\n3\n4\n\n', [[1, NaN, 2, NaN, 3, 4]]],
    ["double spacing", "rain\n\n1\n\n2\n\n3\n", [[1, 2, 3]]],
    ["comments", "rain\n1\n# checked\n2", [[1, 2]]],
  ])("every value keeps its step, with %s", (_, text, values) => {
    expect(Object.values(columnsOf(text, steps))).toEqual([[...values[0].keys()], ...values]);
  });

  test("names may follow a keyword", () => {
    const text =
      ":MultiData\n 2002-10-01 00:00:00 1.0 2\n :Parameters RAIN SNOW TMIN TMAX\n :Units mm/d mm/d C C\n 0 1 2 3\n 4 5 6 7\n:EndMultiData";
    expect(columnsOf(text, steps)).toEqual({ time: [0, 1], RAIN: [0, 4], SNOW: [1, 5], TMIN: [2, 6], TMAX: [3, 7] });
  });
  test.each(["#DIV/0!", "<0.1"])("a damaged first row is refused, and moves no other: %s", (cell) => {
    for (const text of [`rain\n${cell}\n1\n2`, `a,b\n${cell},1\n2,3\n4,5`])
      expect(refusalOf(text, steps)).toContain("line 2");
  });
  test("one column may have decimal commas", () =>
    expect(columnsOf("1,5\n2,5", { ...steps, decimal: "," }).V1).toEqual([1.5, 2.5]));
  test("each series of a pivot counts its own rows", () => {
    expect(columnsOf("k,v\nA,1\nA,2\nB,3\nB,4", { ...steps, pivot: "k" })).toEqual({
      time: [0, 1],
      A: [1, 2],
      B: [3, 4],
    });
  });
  test("a bare step beside a date is noted", () => {
    expect(timesOf("1\n2", { timeStart: "1970-01-01", timeStep: 5 })).toEqual([0, 5]);
    expect(notesOf("1\n2", { timeStart: "1970-01-01", timeStep: 5 })).toContain("milliseconds");
  });
  test.each([
    { timeStart: 0 },
    { timeStep: 1 },
    { ...steps, timeStep: 0 },
    { timeStart: "soon", timeStep: "1d" },
    { ...steps, timeColumn: "a" },
  ])("%j is refused", (options) => expect(refusalOf("a\n1\n2", options)).toMatch(/^bad-option: .*timeSt/));
});

describe("where no column is a time", () => {
  const rows = "0,12.5,3\n2.5,14,4\n0,11,2.5\n0,13,5\n1,9,1";
  test.each([`Lake\nrain,tmax,tmin,flag\n${rows.replace(/$/gm, ",ok")}`, rows, "rain,tmax,tmin\n0,9,1\n0,8,2\n3,7,1"])(
    "the first note names timeStart, and so does the error on ties: %j",
    (text) => {
      const table = readTable(text);
      expect(table.notes[0]).toMatch(/^[^;]*; if the file has no times, set option timeStart/);
      expect(() => interpolateTable(table)).toThrow(/timeStart.*ties/);
    },
  );
  test("so does the error on a first column that never changes", () => {
    expect(refusalOf("rain,a,b\n0,5,1\n0,3,2\n0,4,1")).toContain("timeStart");
  });
});

test("one column below its start date is refused with the advice to give the times", () => {
  const text = ":Data FLOW 7 m3/s\n2010-05-01 00:00:00 1 3\n 2.5\n 4\n 3\n:EndData\n";
  expect(refusalOf(text)).toContain("timeStart");
  const { columns } = readTable(text, { timeStart: "2010-05-01", timeStep: "1d" });
  expect([...columns[1]]).toEqual([2.5, 4, 3]);
});
