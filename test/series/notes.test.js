import { describe, expect, it } from "vitest";
import { interpolateTable, readTable } from "../../src/index.js";

const tableOf = (dates, reading) =>
  readTable(`date,y\n${dates.map((date) => `${date},2`).join("\n")}\n`, { timeUnit: "d", ...reading });
const daysOf = (count) => Array.from({ length: count }, (_, i) => new Date(Date.UTC(2021, 0, 1 + i)).toISOString());
const total = { measured: "total" };

describe("a table's notes", () => {
  it.each([
    [
      daysOf(400).filter((day) => !day.startsWith("2021-12")),
      total,
      /2021-11-30.*2022-01-01.*pass interval: 1 with missing: 0/,
      { interval: 1 },
    ],
    [
      ["2021-01-01", "2021-02-01", "2021-03-01", "2021-07-01"],
      total,
      /no row .*interval: "month".*maxGap: 46.5/,
      { maxGap: 46.5 },
    ],
    [["2021-01-01 12:00", "2021-01-02 12:00"], total, /at noon.*interval: "day"/, { interval: "day" }],
    [["2021-01-16 12:00", "2021-02-15"], { measured: "mean" }, /mid-month.*interval: "month"/, { stamp: "middle" }],
    [["2021-01-31", "2021-02-28"], { ...total, stamp: "end" }, /last day.*interval: "month"/, { interval: "month" }],
    [["2020-12-31", "2021-12-31"], total, /year's last day.*interval: "year"/, { interval: "year" }],
    [daysOf(3), { period: 365 }, /leap years.*period: "year"/, { period: "year" }],
    [daysOf(365), { ...total, outside: "repeat" }, /leap years.*period: "year"/, { period: "year" }],
    [["2021-01-01", "2021-01-02", "2021-01-02"], total, /"y" at time \d+ \(2021-01-02\).*ties: "sum"/, { ties: "sum" }],
  ])("point out case %#, and go once it is mended", (dates, options, note, mended) => {
    expect(interpolateTable(tableOf(dates), options).notes).toEqual([expect.stringMatching(note)]);
    expect(interpolateTable(tableOf(dates), { ...options, ...mended }).notes).toEqual([]);
  });

  it("point out a cycle that drops its last row, and name only the columns concerned", () => {
    const met = interpolateTable({ hour: [0, 8, 16], a: [1, 2, 3], b: [1, 2, 1] }, { outside: "repeat" });
    expect(met.notes).toEqual([expect.stringMatching(/column "a" differs .* pass period: 24$/)]);
  });

  it.each([
    [daysOf(40), total],
    [["2021-01-01", "2021-02-01", "2021-03-01"], total],
    [["2021-01-01 12:00", "2021-01-02 12:00", "2021-01-03 12:00", "2021-03-01 12:00"], {}],
    [["2021-01-01", "2021-01-02", "2021-01-03", "2021-03-01"], { measured: "cumulative" }],
    [daysOf(3), { period: 365 }, { calendar: "noleap" }],
    [["2021-01-01", "2021-01-01", "2021-01-02"], { measured: "mean" }],
  ])("are none in sound case %#", (dates, options, reading) => {
    expect(interpolateTable(tableOf(dates, reading), options).notes).toEqual([]);
  });
});
