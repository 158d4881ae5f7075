import { readFileSync } from "node:fs";
import { columnsOf, dateOf, interpolateTable, readTable } from "forcings";
import { describe, expect, it } from "vitest";

const text = readFileSync("examples/seattle-weather.csv", "utf8");

describe("aggregate by a step", () => {
  it.each([{}, { timeUnit: "d", origin: "start" }, { timeUnit: "h", timeZone: "America/Los_Angeles" }])(
    "sums the rows of each of Seattle's months, read with %j",
    (options) => {
      const sums = new Map();
      for (const [date, rain] of text
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split(","))) {
        const month = `${date.slice(0, 7).replace("/", "-")}-01`;
        sums.set(month, (sums.get(month) ?? 0) + Number(rain));
      }
      const monthly = interpolateTable(readTable(text, options), {
        measured: "total",
        select: ["precipitation"],
      }).aggregate("1mo", "total");
      const { date, precipitation } = columnsOf(monthly);
      expect(Array.from(date, (time) => dateOf(monthly, time))).toEqual([...sums.keys()]);
      expect([...precipitation]).toEqual([...sums.values()].map((sum) => expect.closeTo(sum, 9)));
      expect(monthly.notes).toEqual([]);
    },
  );

  it("leaves out what the data do not fill, gives NaN where one column is short, and says both", () => {
    const frame = { t: [0, 1, 2, 3, 4, 5], a: [0, 1, 2, 3, 4, 5], b: [NaN, 1, 1, 1, 1, 1] };
    const result = interpolateTable(frame).aggregate(2);
    expect(result.columns.map((column) => [...column])).toEqual([
      [0, 2],
      [1, 3],
      [NaN, 1],
    ]);
    expect(result.notes).toEqual([
      expect.stringMatching(/left out the time from 4 to 5/),
      expect.stringMatching(/"b" do not fill/),
    ]);
  });

  it("steps through a column of Date objects by the calendar", () => {
    const frame = { t: [new Date("2021-01-01"), new Date("2021-03-01")], y: [0, 59] };
    expect([...interpolateTable(frame).aggregate("1mo", "max").columns[1]]).toEqual([expect.closeTo(31, 12), 59]);
  });

  it.each([
    ["1mo", /no unit, as the times are numbers/],
    [0, /above 0/],
    [-1, /above 0/],
    [NaN, /option step is NaN/],
    [20, /fill no interval/],
    [1e-9, /over the limit/],
  ])("refuses the step %s", (step, message) => {
    expect(() => interpolateTable({ t: [0, 10], y: [0, 1] }).aggregate(step)).toThrow(message);
  });
});
