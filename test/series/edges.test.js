import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable, readTable, timeOf } from "../../src/index.js";

/** The edge that the dates imply, and the same as the reader gives it for the date that is expected. */
function impliedAndExpected(dates, expected, { stamp = "start", ...reading } = {}) {
  const table = readTable(`date,rain\n${dates.map((date) => `${date},1`).join("\n")}\n`, { timeUnit: "d", ...reading });
  const { domain } = interpolateTable(table, { measured: "total", stamp }).column("rain");
  return [domain[stamp === "end" ? 0 : 1], timeOf(table, expected)];
}

const berlin = { timeZone: "Europe/Berlin" };

describe("the interval that lacks an edge", () => {
  it.each([
    ["a month", ["2023-12-01", "2024-01-01", "2024-02-01"], "2024-03-01"],
    ["a month before its stamp", ["2024-03-01", "2024-04-01"], "2024-02-01", { stamp: "end" }],
    ["a month from its middle", ["2023-01-15 12:00", "2023-02-15 12:00"], "2023-03-15 12:00"],
    ["a month between last days", ["2023-01-31", "2023-02-28"], "2023-03-31"],
    ["a month between thirtieths", ["2022-12-30", "2023-01-30", "2023-02-28"], "2023-03-30"],
    ["a quarter", ["2023-01-01", "2023-04-01", "2023-07-01"], "2023-10-01"],
    ["a leap year", ["2022-01-01", "2023-01-01", "2024-01-01"], "2025-01-01"],
    ["a month with no leap day", ["2024-01-01", "2024-02-01"], "2024-03-01", { calendar: "noleap" }],
    ["a month of 30 days", ["2024-01-30", "2024-02-30"], "2024-03-30", { calendar: "360_day" }],
    ["a month in which the clocks change", ["2021-01-01", "2021-02-01", "2021-03-01"], "2021-04-01", berlin],
    ["a month after they changed", ["2021-10-01", "2021-11-01"], "2021-12-01", berlin],
    ["a day of 23 hours", ["2021-03-27", "2021-03-28"], "2021-03-29", berlin],
    ["the day after it", ["2021-03-28", "2021-03-29"], "2021-03-30", berlin],
    ["an hour, whatever the clocks do", ["2021-03-28 00:00", "2021-03-28 01:00"], "2021-03-28 03:00", berlin],
    ["four weeks, though two stamps lie a month apart", ["2023-01-04", "2023-02-01", "2023-03-01"], "2023-03-29"],
  ])("is %s", (_, dates, expected, options) => {
    const [implied, wanted] = impliedAndExpected(dates, expected, options);
    expect(implied).toBeCloseTo(wanted, 9);
  });

  it("is as long as its neighbour where times are numbers", () => {
    expect(interpolate([0, 31, 59], [1, 2, 3], { measured: "mean" }).domain).toEqual([0, 87]);
  });

  it("keeps its calendar length under a lag", () => {
    const table = readTable("date,rain\n2023-01-01,31\n2023-02-01,28\n", { timeUnit: "d" });
    const rain = interpolateTable(table, { measured: "total", lag: 45 }).column("rain");
    const [first, last] = rain.domain;
    expect([first - table.columns[0][0], last - first, rain(first), rain(last)]).toEqual([45, 59, 1, 1]);
  });
});

it("Date objects step by months too", () => {
  const [january, february, march] = [0, 1, 2].map((month) => new Date(Date.UTC(2024, month)));
  const [date, rain, options] = [[january, february], [31, 29], { measured: "total" }];
  expect(interpolateTable({ date, rain }, options).column("rain").domain[1]).toBe(+march);
});
