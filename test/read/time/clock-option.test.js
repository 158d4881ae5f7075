import { expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { fileOfTimes, refusalOf, timesOf } from "../support.js";

const clockOf = (calendar) =>
  readTable(fileOfTimes(["2000-01-01"]), { timeUnit: "d", origin: "start", calendar }).clock;

test.each([
  ["standard", "standard", ["2000-03-01 01:00+01:00", "2001-01-01"], [60, 366]],
  ["noleap", "standard", ["2000-02-28", "2000-03-01"], [58, 60]],
  ["standard", "noleap", ["2000-03-01", "2001-01-01"], [59, 365]],
  ["360_day", "standard", ["2000-07-01", "2001-07-01"], [183, 366 + 182.5]],
  ["noleap", "360_day", ["2000-07-02 12:00", "2001-01-01"], [180, 360]],
])("dates of the calendar %s are counted on a clock of %s", (calendar, other, dates, times) => {
  expect(timesOf(fileOfTimes(dates), { calendar, clock: clockOf(other) })).toEqual(times);
});

test("the file's own zone still applies", () => {
  expect(timesOf(fileOfTimes(["2000-01-02 06:00"]), { timeZone: "+06:00", clock: clockOf() })).toEqual([1]);
});

test("a 29 February with no place is dropped, with a note", () => {
  const table = readTable(fileOfTimes(["2000-02-28", "2000-02-29", "2000-03-01"]), { clock: clockOf("noleap") });
  expect(table.columns.map((column) => [...column])).toEqual([
    [58, 59],
    [0, 2],
  ]);
  expect(table.notes.join()).toContain("dropped 1 row of 29 February");
  expect(table.clock).toEqual(clockOf("noleap"));
});

test.each([{ timeUnit: "d" }, { origin: "start" }, { clock: null }, { clock: { unit: "weeks", origin: 0 } }])(
  "%j is refused",
  (options) => {
    expect(refusalOf(fileOfTimes(["2000-01-01"]), { clock: clockOf(), ...options })).toMatch(/^bad-option: .*clock/);
  },
);
