import { describe, expect, test } from "vitest";
import { readColumns, readSheet, readTable } from "../../src/read/read.js";
import { settingsOf } from "../../src/read/read-options.js";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const profiles = { date: ["2015-02-01", "2015-02-01", "2015-02-02"], depth: [0.5, 2, 0.5], v: [4, 5, 6] };

function typed([name, values]) {
  if (typeof values[0] === "number") return { name, kind: "number", values };
  if (name !== "date") return { name, kind: "text", values };
  const wallTimes = values.map((date) => Date.parse(date.includes("T") ? `${date}Z` : date));
  return { name, kind: "instant", values: wallTimes, isUtc: false };
}

describe("a sheet and typed columns read as their text does:", () => {
  test.each([
    [{}, { id: [7, 7], year: [2015, 2015], month: [2, 3], v: [1, 2] }],
    [{ timeFormat: "%y%j" }, { stamp: [99365, 1], v: [1, 2] }],
    [{ timeFormat: "days since 1899-12-30" }, { day: [42036, 42036.25], v: [1, 2] }],
    [{ timeZone: "Europe/Berlin" }, { date: ["2021-03-28T01:00", "2021-03-28T03:00"], v: [1, 2] }],
    [{ calendar: "noleap" }, { month: [2, 3], day: [28, 1], year: [2052, 2052], v: [1, 2] }],
    [{ year: [2021, 2022] }, { date: ["1988-01-31", "1996-02-01"], v: [1, 2] }],
    [{ where: { depth: 0.5 } }, profiles],
    [{ pivot: "depth" }, profiles],
    [{ across: "time" }, { site: ["a", "b"], "2015-02-01": [1, 2], "2015-02-02": [3, 4] }],
    [{ across: "months" }, { year: [2015, 2016], ...Object.fromEntries(MONTHS.map((name, i) => [name, [i, -i - 1]])) }],
  ])("%j", (options, columns) => {
    const values = Object.values(columns);
    const rows = [Object.keys(columns), ...values[0].map((_, i) => values.map((column) => column[i]))];
    const expected = { ...readTable(rows.join("\n"), options), notes: expect.anything() };
    const settings = settingsOf(options, "readTable");
    expect(expected.clock).not.toBeNull();
    expect(readSheet(rows, settings, []).table).toEqual(expected);
    expect(readColumns(Object.entries(columns).map(typed), settings, []).table).toEqual(expected);
  });
});
