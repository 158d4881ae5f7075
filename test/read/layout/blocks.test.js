import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, utc } from "../support.js";

const modelica = "#1\ndouble rain(2,2) # mm\n0 1\n5 2\n\ndouble air(3,3)\n0 3 4\n1 5 6\n2 7 8\n";

describe("option block", () => {
  test.each(["\t", " ", ","])("takes a title or a number, and the title names one column of values: %j", (gap) => {
    const text = "Flow 1\n0 1\n9 2\nFlow 2\n0 3\n9 4\nFlow 20\n10 5\nStock[a,b]\n0 6".replace(/(?<=^\d+) /gm, gap);
    for (const block of ["Flow 2", 2]) expect(columnsOf(text, { block })).toEqual({ V1: [0, 9], "Flow 2": [3, 4] });
    expect(columnsOf(text, { block: 1 })).toEqual({ V1: [0, 9], "Flow 1": [1, 2] });
    expect(columnsOf(text, { block: 4 })).toEqual({ V1: [0], "Stock[a,b]": [6] });
    expect(notesOf(text, { block: 2 })).toBe("read table 2 of 4, in lines 5 to 6");
  });
  test("finds a declared array by its name", () => {
    for (const block of [1, "rain", "double rain(2,2) # mm"])
      expect(columnsOf(modelica, { block })).toEqual({ V1: [0, 5], rain: [1, 2] });
    expect(columnsOf(modelica, { block: "air" })).toEqual({ V1: [0, 1, 2], V2: [3, 5, 7], V3: [4, 6, 8] });
  });
  test("finds a section by its name, among settings", () => {
    const text = "[Forcing]\nname = north\nfactor = 1.0\n0 1\n1 2\n\n[Forcing]\nname = south\nunit = m\n0 3\n1 4";
    expect(columnsOf(text, { block: "south" })).toEqual({ V1: [0, 1], south: [3, 4] });
    expect(refusalOf(text, { block: "Forcing" })).toMatch(/^bad-option: .*fits 2 tables.*1 \("Forcing", line 4\)/);
  });
  test("lets each table have its own header, delimiter and footer", () => {
    const text =
      "Air,,\ndate,a,b\n2015-02-01,1,2\nTotal,1,2\n,,\nWater 2015\ntime;c\n0;1,5\n1;2,5\n\nSoil\nx y\n0 7\n1 8";
    expect(columnsOf(text, { block: "Air" })).toEqual({ date: [utc("2015-02-01")], a: [1], b: [2] });
    expect(columnsOf(text, { block: "Water 2015" })).toEqual({ time: [0, 1], c: [1.5, 2.5] });
    expect(columnsOf(text, { block: 3 })).toEqual({ x: [0, 1], y: [7, 8] });
  });
  test.each([
    ["two blank lines", "0 1\n1 2\n\n\n2 3\n3 4"],
    ["a blank line, if the time starts anew", "0 1\n\n5 2\n\n2 3\n\n3 4"],
    ["a comment, if it does", "# a\n0 1\n# checked\n5 2\n# b\n2 3\n3 4"],
    ["a year", "2015\n0 1\n1 2\n2016\n2 3\n3 4"],
  ])("tables may be parted by %s", (_, text) => {
    expect(readTable(text, { block: 2 }).columns.map((column) => [...column])).toEqual([
      [2, 3],
      [3, 4],
    ]);
    expect([...readTable(text, { block: 1 }).columns[1]]).toEqual([1, 2]);
  });
  test("rows may start with a name", () => {
    const text = "site,date,v\nA,2015-02-01,1\n\nsite,date,w\nB,2015-02-02,2";
    expect(columnsOf(text, { block: 2 })).toEqual({ date: [utc("2015-02-02")], w: [2] });
  });
  test("goes with timeStart", () => {
    const options = { block: "snow", timeStart: 0, timeStep: 2 };
    expect(columnsOf("rain\n1\n2\nsnow\nNA\n3\n4", options)).toEqual({ time: [0, 2, 4], snow: [NaN, 3, 4] });
  });
  test.each(["oops,3", "1x,3", "2,err"])("a damaged row %j does not cut its table short", (row) => {
    expect(refusalOf(`t,a\n0,1\n${row}\n3,4\nt,b\n0,1`, { block: 1 })).toMatch(/^bad-file: line 3/);
  });
  test.each([3, "wind"])("%j is refused with the tables that there are", (block) => {
    expect(refusalOf(modelica, { block })).toMatch(
      /^bad-option: .*2 tables.*1 \("rain", line 3\), 2 \("air", line 7\)/,
    );
  });
});

describe("a file of two tables names block", () => {
  test.each(["#1\ndouble a(2,2)\n0 1\n5 2\ndouble b(2,2)\n0 3\n5 4", "A\n0\t1\n1\t2\nB\n0\t3\n1\t4"])(
    "in its error: %j",
    (text) => expect(refusalOf(text)).toContain("pass block: 1"),
  );
  test.each([modelica, "0 1\n1 2\n\n0 3\n1 4", "t,a\n0,1\n1,2\nt,a\n0,3\n1,4", "0,1\n1,2\ntime,a,b\n0,1,2\n1,1,2"])(
    "in a note: %j",
    (text) => expect(notesOf(text).match(/pass block: 1/g)).toHaveLength(1),
  );
});
