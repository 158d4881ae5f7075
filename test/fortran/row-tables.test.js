import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { generateFortranAsync } from "../../src/fortran/forcing-functions.js";
import { forcingFunctions, loadForcings, loadTable, readTable } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";
import { row, workshop } from "./workshop.js";

const { write, build } = workshop();

const DAYS = { timeUnit: "d", origin: "start" };
const KEY = "'); stop 7 !$ & \\ é /*";

/** In each file the column runs from 0 at time 0 to 10 at time 2. */
const READINGS = [
  ["timeFormat", "day,y\n99365,0\n00002,10\n", "y", { timeFormat: "%y%j", ...DAYS }],
  [
    "timeZone",
    "at,y\n2021-03-28 01:00,0\n2021-03-28 04:00,10\n",
    "y",
    { ...DAYS, timeZone: "Europe/Berlin", timeUnit: "h" },
  ],
  ["calendar", "date,y\n2052-02-30,0\n2052-03-02,10\n", "y", { calendar: "360_day", ...DAYS }],
  ["year", "date,y\n1988-01-31,0\n1996-02-02,10\n", "y", { year: 2021, ...DAYS }],
  ["where", "time,site,y\n0,A,0\n0,B,7\n2,A,10\n2,B,7\n", "y", { where: { site: "A" } }],
  ["pivot", `time,site,y\n0,"${KEY}",0\n0,B,7\n2,"${KEY}",10\n2,B,7\n`, KEY, { pivot: "site" }],
  ["across", "site,0,2\nA,0,10\nB,7,7\n", "A", { across: "time" }],
  ["comment", "time,y\n0,0\n// 1,99\n2,10\n", "y", { comment: ["//"] }],
  ["widths", "time   y\n   0   0\n0002  10\n", "y", { widths: [4] }],
];
const rows = READINGS.map(([name, text, column, fields]) => row(name, write(`${name}.csv`, text), column, fields));
const tableRow = row("table", readTable("time,y\n0,0\n2,10\n"), "y");

describe.each([...rows, tableRow])("a row with $name", (each) => {
  it("is served by loadForcings", () => expect(loadForcings([each])[each.name](0.5)).toBe(2.5));

  it("is refused for a model that reads its files", () => {
    expectRefusal(() => forcingFunctions([each]), "bad-option", /^row 1 .*embed: true/);
  });
});

describeWith(["gfortran"], "embedded data", () => {
  it("follow every reading option, come from a table too, and keep a file's key as text", () => {
    const all = [...rows, tableRow];
    const run = build(forcingFunctions(all, { embed: true }), all);
    expect(run(all.map(({ name }) => [name, 0.5])).map(({ value }) => value)).toEqual(all.map(() => 2.5));
    expect(run([["pivot", 9]])[0].error).toContain(`column ${JSON.stringify(KEY)}`);
  });
});

it("the source tells the origin in the table's calendar and zone", () => {
  const source = forcingFunctions(rows, { embed: true }).replace(/\n *! /g, " ");
  expect(source).toContain('since 2052-02-30T00:00:00.000Z of the calendar "360_day".');
  expect(source).toContain('since 2021-03-28T01:00:00.000+01:00 in the zone "Europe/Berlin".');
});

it("a table takes no reading options", () => {
  expectRefusal(() => loadForcings([{ ...tableRow, skip: 1 }]), "bad-option", /"skip".*pass it to loadTable/);
});

describe("a file that is not plain text", () => {
  const text = "time,y\n0,0\n2,10\n";
  const packed = [
    row("y", write("y.csv.gz", gzipSync(text)), "y"),
    row("y", write("two.zip", zipSync({ "a.csv": strToU8("t,y\n0,1\n"), "b.csv": strToU8(text) })), "y", {
      entry: "b.csv",
    }),
  ];

  it.each(packed)("is refused with the way to pass it", async ({ entry, ...each }) => {
    expectRefusal(() => loadForcings([{ ...each, entry }]), "bad-file", /loadTable.*as the row's file/);
    expect(loadForcings([{ ...each, file: await loadTable(each.file, { entry }) }]).y(0.5)).toBe(2.5);
  });

  it.each(packed)("is embedded by the command line's generator", async (each) => {
    const numbersIn = (source) => source.match(/call read_numbers.*\n.*/g);
    const { source } = await generateFortranAsync([each], { embed: true });
    expect(numbersIn(source)).toEqual(numbersIn(forcingFunctions([tableRow], { embed: true })));
  });
});
