import { describe, expect, it } from "vitest";
import { interpolateTable, readTable } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";

const TEXT = "date,rain\n2021-01-01,3\n2021-01-02,5\n";

describe("a table of dates", () => {
  const notesOf = (reading, measured, how) => {
    const table = readTable(TEXT, reading);
    return interpolateTable(table, { measured }).aggregate(table.columns[0], how).notes;
  };

  it("notes an aggregate that depends on time being in milliseconds", () => {
    expect(notesOf({}, "instant", "total")).toEqual([expect.stringMatching(/milliseconds.*"rain".*timeUnit/)]);
    expect(notesOf({}, "total", "max")).toEqual([expect.stringMatching(/milliseconds.*"rain".*timeUnit/)]);
    const plain = [
      notesOf({}, "total", "total"),
      notesOf({}, "mean", "max"),
      notesOf({ timeUnit: "d" }, "mean", "total"),
    ];
    expect(plain).toEqual([[], [], []]);
  });

  it("names the way from one clock to another, and not a rule that would hide the mistake", () => {
    const rain = (reading) => interpolateTable(readTable(TEXT, reading)).column("rain");
    const inDays = rain({ timeUnit: "d", origin: "2021-01-01" });
    expectRefusal(() => rain({})(0), "out-of-range", /^[^;]*;(?!.*hold).*timeUnit.*timeOf/);
    expectRefusal(() => inDays(new Date("2021-01-02")), "out-of-range", /^[^;]*;(?!.*hold).*timeUnit.*timeOf/);
    expectRefusal(() => rain({})(new Date("2020-01-01")), "out-of-range", /"hold"/);
    expectRefusal(() => inDays(9), "out-of-range", /"hold"/);
    expectRefusal(() => inDays("2021-01-02"), "bad-data", /timeOf/);
  });

  it.each([
    [{}, "2021-01-02", /time 1609545600000 \(2021-01-02\) repeats/],
    [{ timeUnit: "h", timeZone: "Asia/Tokyo" }, "2021-01-02 06:30", /\(2021-01-02T06:30:00\+09:00\) repeats/],
  ])("gives the date of a refused row, read with %j", (reading, date, message) => {
    const table = readTable(`date,rain\n${date},1\n${date},2\n`, { timeColumn: "date", ...reading });
    expectRefusal(() => interpolateTable(table), "bad-data", message);
  });

  it("gives dates when a row, a column or calculus is asked outside the data, and when a method refuses", () => {
    const table = readTable(`${TEXT}2021-01-03,4\n`, { timeUnit: "d", origin: "start" });
    const met = interpolateTable(table);
    const rain = met.column("rain");
    const asks = [met.at, rain, rain.derivative, (t) => rain.integral(0, t), (t) => met.resample([t])];
    const message = /^time 9 \(2021-01-10\) is after the last time, 2 \(2021-01-03\)/;
    for (const ask of asks) expectRefusal(() => ask(9), "out-of-range", message);
    expectRefusal(() => interpolateTable(table, { method: "hyman" }), "bad-data", /turns at time 1 \(2021-01-02\)/);
  });

  it("must have been awaited", () => {
    expectRefusal(() => interpolateTable(Promise.resolve(readTable(TEXT))), "bad-data", /a Promise.*await/);
  });
});
