import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, fileOfTimes, notesOf, refusalOf, timesOf, utc } from "../support.js";

test.each([
  ["%y%j", "99364", "1999-12-30"],
  ["%y%j", "1", "2000-01-01"],
  ["%d%m%Y", "1022015", "2015-02-01"],
  ["%Y%m%d:%H%M", "20150213:0630", "2015-02-13T06:30"],
  ["%m/%d/%y %I:%M %p", "2/1/15 12:30 AM", "2015-02-01T00:30"],
  ["%A, %e of %B %Y", "Friday, 13 of February 2015", "2015-02-13"],
  ["%F %T.%f%z", "2015-02-13 06:30:15.25+0100", "2015-02-13T05:30:15.250"],
  ["%F %T", "2015-02-13 06:30:15.5", "2015-02-13T06:30:15.500"],
  ["%F %R %Z", "2015-02-13 24:00 UTC", "2015-02-14"],
  ["%Y", "2015", "2015-01-01"],
  ["%Y.%m", "2015.10", "2015-10-01"],
  ["(%Y) 100%%", "(2015) 100%", "2015-01-01"],
  ["%Y %U %w", "2015 0 4", "2015-01-01"],
  ["%Y %W", "2015 1", "2015-01-05"],
  ["%s", "1423809000", "2015-02-13T06:30"],
  ["days since 1899-12-30", "42048.1041666667", "2015-02-13T02:30"],
  ["hours since 2015-02-13 00:00 +01:00", "-2", "2015-02-12T21:00"],
])("under %s, %s is %s", (timeFormat, cell, iso) => {
  expect(columnsOf(fileOfTimes([cell]), { timeFormat })).toEqual({ date: [utc(iso)], v: [0] });
});

test("ISO weeks agree with Temporal", () => {
  const dates = Array.from({ length: 900 }, (_, i) => Temporal.PlainDate.from("1960-01-01").add({ days: 29 * i }));
  const cells = dates.map((date) => `${date.yearOfWeek}-W${date.weekOfYear}-${date.dayOfWeek}`);
  expect(timesOf(fileOfTimes(cells), { timeFormat: "%G-W%V-%u" })).toEqual(dates.map((date) => utc(`${date}`)));
});

test("several columns are joined by blanks, whether they are listed or stand side by side", () => {
  const text = "7 2015 44 30 1.5\n7 2015 44 100 2.5";
  const expected = { V2: [utc("2015-02-13T00:30"), utc("2015-02-13T01:00")], V1: [7, 7], V5: [1.5, 2.5] };
  for (const timeColumn of [["V2", "V3", "V4"], "V2", undefined])
    expect(columnsOf(text, { timeFormat: "%Y %j %H%M", timeColumn })).toEqual(expected);
});

test.each([
  ["%Y-%m", "2015-02-13", /line 2.*does not fit timeFormat: "%Y-%m"/],
  ["%Y%m%d", "2015021", /does not fit/],
  ["%Y %j", "2015 366", /impossible/],
  ["%G %V", "2014 53", /impossible/],
  ["%Y %q", "2015 1", /^bad-option.*%Y/],
  ["%Y-%m-%d %H:%m", "2015-02-13 06:30", /%M the minute/],
  ["%d/%m", "13/02", /option year/],
  ["months since 2000-01-01", "3", /^bad-option.*days, hours/],
])("%s refuses %s", (timeFormat, cell, message) => {
  expect(refusalOf(fileOfTimes([cell]), { timeFormat })).toMatch(message);
});

test("the note on a spreadsheet's day numbers gives their format", () => {
  expect(notesOf(fileOfTimes([42036.5, 42037]))).toContain('timeFormat: "days since 1899-12-30"');
});

test.each([
  ["%Y-%m-%d %H:%M:%S", "2015-02-13 06:30:15"],
  ["%FT%T", "2015-02-13T06:30:15"],
  ["%d/%m/%Y %H:%M:%OS", "13/02/2015 06:30:15"],
])("seconds need no fraction in %s", (timeFormat, cell) =>
  expect(timesOf(fileOfTimes([cell]), { timeFormat })).toEqual([utc("2015-02-13T06:30:15")]),
);

test("a point in the format keeps the zeros after it", () =>
  expect(timesOf("2015-02-13 06.00 1", { timeFormat: "%F %H.%M" })).toEqual([utc("2015-02-13T06:00")]));

test("a count of seconds keeps what is finer than a millisecond", () => {
  const { columns } = readTable("t,y\n0,1\n0.0025,2\n0.005,3", { timeFormat: "seconds since 1970-01-01" });
  expect([...columns[0]]).toEqual([0, 2.5, 5]);
});
