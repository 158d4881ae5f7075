import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, refusalOf } from "../support.js";

const long = "ID,site,time,v\n2.0,A,1,10\n2.0,B,0,20\n07,A,0,30\n07,A,1,40";

describe("option where", () => {
  test("matches a number by value, and a text by its letters or else by value", () => {
    const kept = (where) => columnsOf(long, { where }).v;
    expect([{ ID: 2 }, { ID: "2" }, { ID: "07" }, { ID: 2, site: "B" }].map(kept)).toEqual([
      [10, 20],
      [10, 20],
      [30, 40],
      [20],
    ]);
    expect(columnsOf("t,k,v\n0,1.1,5\n0,1.10,6", { where: { k: "1.1" } }).v).toEqual([5]);
  });
  test("does not read the cells of other rows", () => {
    expect(columnsOf("t,k,v\n0,a,1\n1,a,2\n0,b,broken", { where: { k: "a" } })).toEqual({ t: [0, 1], v: [1, 2] });
  });
  test("takes its column out of the choice of time", () => {
    expect(columnsOf("1 0 5\n1 1 6\n2 0 7\n2 3 8", { where: { V1: 2 } })).toEqual({
      V2: [0, 3],
      V1: [2, 2],
      V3: [7, 8],
    });
  });
  test("lists what there is when nothing matches", () => {
    expect(refusalOf(long, { where: { site: "C" } })).toMatch(/^bad-option.*column "site" has "A", "B"/);
    expect(refusalOf(long, { where: { ID: 7, site: "B" } })).toContain("though each value occurs");
    expect(refusalOf(long, { where: { place: "A" } })).toMatch(/no column "place".*"site"/);
  });
});

describe("option pivot", () => {
  test("gives back any wide table from its cells in any order", () => {
    const cell = fc.tuple(fc.nat(6), fc.constantFrom("a", "b", "0.5", "__proto__"), fc.nat(98));
    const cells = fc.uniqueArray(cell, { minLength: 1, selector: ([time, key]) => `${time} ${key}` });
    const property = fc.property(cells, (rows) => {
      const { names, columns } = readTable(`time,key,v\n${rows.join("\n")}`, { pivot: "key" });
      const times = [...new Set(rows.map(([time]) => time))].sort();
      const keys = [...new Set(rows.map(([, key]) => key))];
      const column = (key) => times.map((time) => rows.find((row) => row[0] === time && row[1] === key)?.[2] ?? NaN);
      expect([names, columns.map((each) => [...each])]).toEqual([
        ["time", ...keys],
        [times, ...keys.map(column)],
      ]);
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
  test("joins several keys but for empty ones, and puts the name first where there are several values", () => {
    expect(readTable(long, { pivot: ["ID", "site"] }).names).toEqual(["time", "2.0_A", "2.0_B", "07_A"]);
    const { names } = readTable("t,a,b,x,y\n0,p,,1,2\n0,p,q,3,4", { pivot: ["a", "b"] });
    expect(names).toEqual(["t", "x_p", "x_p_q", "y_p", "y_p_q"]);
  });
  test("combines with where", () => {
    expect(columnsOf(long, { pivot: "site", where: { ID: 2 } })).toEqual({ time: [0, 1], A: [NaN, 10], B: [20, NaN] });
  });
  test("refuses two values for one time and key", () => {
    expect(refusalOf("t,k,v\n0,a,1\n1,a,2\n0,a,3", { pivot: "k" })).toMatch(
      /line 2 and line 4.*option pivot or option where/,
    );
  });
  test.each([
    [8000, /50000000 cells/],
    [100_001, /100000 columns/],
  ])("refuses a key in each of %d rows", (count, message) => {
    const text = `t,k,v\n${Array.from({ length: count }, (_, i) => `${i},${i},1`).join("\n")}`;
    expect(refusalOf(text, { pivot: "k" })).toMatch(message);
  });
});
