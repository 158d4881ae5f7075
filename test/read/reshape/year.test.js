import { expect, test } from "vitest";
import { columnsOf, fileOfTimes, notesOf, refusalOf, timesOf, utc } from "../support.js";

const laid = (cells, year, options) => timesOf(fileOfTimes(cells), { year, ...options });

test("a typical year rises, and 24:00 goes with the day that it ends", () => {
  const cells = ["1988-01-31 24:00", "1996-02-28 24:00", "1990-03-01 01:00", "1981-12-31 24:00"];
  expect(laid(cells, 2021)).toEqual(["2021-02-01", "2021-03-01", "2021-03-01T01:00", "2022-01-01"].map(utc));
  expect(laid(["1990-02-28 24:00"], 2020)).toEqual([utc("2020-02-29")]);
});

test("midnight after the last day stays at the year's end, however it is written", () => {
  const expected = ["2021-01-01T01:00", "2021-12-31T23:00", "2022-01-01"].map(utc);
  expect(laid(["1990-01-01 01:00", "1990-12-31 23:00", "1991-01-01 00:00"], 2021)).toEqual(expected);
});

test("a year from October on is put in order", () => {
  const columns = columnsOf(fileOfTimes(["1990-10-01", "1990-12-31", "1991-01-01", "1991-04-01"]), { year: 2021 });
  expect(columns).toEqual({
    date: ["01-01", "04-01", "10-01", "12-31"].map((day) => utc(`2021-${day}`)),
    v: [2, 3, 0, 1],
  });
});

test("each year of a range gets the rows, and 29 February only where it has a place", () => {
  const text = fileOfTimes(["1996-02-28", "1996-02-29"]);
  const date = ["2023-02-28", "2024-02-28", "2024-02-29"].map(utc);
  expect(columnsOf(text, { year: [2023, 2024] })).toEqual({ date, v: [0, 0, 1] });
  expect(notesOf(text, { year: [2023, 2024] })).toContain("dropped 1 row of 29 February");
});

test.each([
  ["month,day,v\n3,15,1"],
  ["v,Day,Month,Hour\n1,15,Mar,0"],
  ["doy,v\n74,1"],
  ["day,hour,v\n74,0,1"],
  ["date,v\n03-15,1"],
  ["date,v\n15.3.,1"],
  ["date,v\n15 Mar,1"],
  ["date,v\nMar-15,1"],
  ["Date/Time,v\n 03/14  24:00:00,1"],
  ["3 15 0 1", { timeColumn: ["V1", "V2", "V3"] }],
  ["when,v\n1503,1", { timeFormat: "%d%m" }],
])("a file with no year gets one: %j", (text, options) => {
  expect(Object.values(columnsOf(text, { year: 2021, ...options }))).toEqual([[utc("2021-03-15")], [1]]);
});

test.each(["month,v\n1,5\n2,6", "month,v\nJanuary,5\nFebruary,6"])("months alone are a schedule: %j", (text) => {
  expect(columnsOf(text, { year: 2021 })).toEqual({ month: [utc("2021-01-01"), utc("2021-02-01")], v: [5, 6] });
});

test("the local date is laid, and the zone comes after", () => {
  expect(laid(["1990-01-01T00:00+01:00"], 2021)).toEqual([utc("2020-12-31T23:00")]);
  expect(laid(["1970-07-01 12:00"], 2021, { timeZone: "Europe/Berlin" })).toEqual([utc("2021-07-01T10:00")]);
});

test("rows of several years are noted, and plain numbers are refused", () => {
  expect(notesOf(fileOfTimes(["1990-05-01", "1991-05-01"]), { year: 2021 })).toContain("more than one year");
  expect(refusalOf("t,v\n1,2", { year: 2021 })).toMatch(/^bad-option: option year needs.*timeFormat/);
});

test("a range past the limit of cells is refused", () => {
  const cells = Array.from({ length: 3000 }, (_, i) => new Date(i * 3.6e6).toISOString());
  expect(refusalOf(fileOfTimes(cells), { year: [1, 9999] })).toMatch(/^too-large.*50000000 cells/);
});

test("years of a pivot that is too large together are refused", () => {
  const rows = Array.from({ length: 336 }, (_, i) => `2015-${(i % 12) + 1}-${Math.floor(i / 12) + 1},k${i},1`);
  const text = `date,key,v\n${rows.join("\n")}`;
  expect(refusalOf(text, { year: [1, 9999], pivot: "key" })).toMatch(/^too-large.*column for each key/);
});
