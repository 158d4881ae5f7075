import { describe, expect, test } from "vitest";
import { columnsOf, fileOfTimes, notesOf, refusalOf, timesOf, utc } from "../support.js";

/** A file of one row, and the option that joins all but its last column. */
const ofParts = (names, cells) => [`${names},v\n${cells},1`, { timeColumn: names.split(",") }];

describe("a time in parts", () => {
  test.each([
    ["day,month,year", "1,2,2015", "2015-02-01"],
    ["month,day,year", "2,1,2015", "2015-02-01"],
    ["year,day,month", "2015,1,2", "2015-02-01"],
    ["month,year", "2,2015", "2015-02-01"],
    ["YY,MM,DD,hh,mm", "2015,2,1,6,30", "2015-02-01T06:30"],
    ["Year,DoY,Hour", "2015,32,6.5", "2015-02-01T06:30"],
    ["year,quarter", "2015,2", "2015-04-01"],
    ["date,hhmm", "2015-02-01,10", "2015-02-01T00:10"],
    ["date,time", "2015-02-01,13015", "2015-02-01T01:30:15"],
  ])("is read from %s", (names, cells, expected) => {
    expect(timesOf(...ofParts(names, cells))).toEqual([utc(expected)]);
  });

  test.each([
    ["year,week", "2015,2", '"week" where the month belongs'],
    ["year,month,hour", "2015,2,3", '"hour" where the day belongs'],
    ["date,minute", "2015-02-01,10", '"minute" where the hour belongs'],
  ])("is refused from %s", (names, cells, message) => {
    expect(refusalOf(...ofParts(names, cells))).toContain(message);
  });
});

describe("a column near the dates", () => {
  test.each([
    ["a packed time", "date,time,v\n2015-02-01,0630,1"],
    ["a time after the weekday", "date,day,time,v\n2015-02-01,Sun,06:30,1"],
    ["a time in a file with row names", "Date Time v\n1 2015-02-01 06:30 1"],
  ])("is joined if it is %s", (_, text) => {
    expect(Object.values(columnsOf(text))).toEqual([[utc("2015-02-01T06:30")], [1]]);
  });

  test("is not joined if it is a measurement", () => {
    expect(timesOf("date,sunrise,v\n2015-02-01,07:50,1")).toEqual([utc("2015-02-01")]);
  });
});

describe("dates", () => {
  test.each(["Fri Feb 13 06:30:00 2015", "06:30 13/02/2015", "13/02/2015 06h30", "13.2.2015 6.30.00"])(
    "may be written %s",
    (cell) => {
      expect(timesOf(`date,v\n${cell},1`)).toEqual([utc("2015-02-13T06:30")]);
    },
  );

  test.each([[["Dec-15", "Jan-16"]], [["201512", "201601"]]])("may be the months %j", (cells) => {
    expect(timesOf(fileOfTimes(cells))).toEqual([utc("2015-12-01"), utc("2016-01-01")]);
  });

  test("with no year are not taken for months", () => {
    expect(refusalOf(fileOfTimes(["Jan-15", "Jan-16"]))).toContain("a day or in a year");
  });

  test("with a month's name may have the year first, which takes dateOrder", () => {
    const file = fileOfTimes(["15-Feb-01", "15-Feb-02"]);
    expect(refusalOf(file)).toContain("dateOrder");
    expect(timesOf(file, { dateOrder: "ymd" })).toEqual(["2015-02-01", "2015-02-02"].map(utc));
    expect(timesOf(file, { dateOrder: "dmy" })).toEqual(["2001-02-15", "2002-02-15"].map(utc));
  });

  test("that run from 68 to 69 stay in one century, in either direction", () => {
    const cells = ["12/30/68", "12/31/68", "1/1/69"];
    const expected = ["1968-12-30", "1968-12-31", "1969-01-01"].map(utc);
    expect(timesOf(fileOfTimes(cells))).toEqual(expected);
    expect(timesOf(fileOfTimes(cells.toReversed()))).toEqual(expected.toReversed());
  });

  test("of unknown spelling are refused, and not split at their blanks", () => {
    expect(refusalOf("time,v\n0 days 00:00:00,1\n0 days 01:00:00,2")).toContain("neither a number nor a date");
  });
});

test("a header can say that times are minutes and seconds", () => {
  expect(timesOf(fileOfTimes(["00:30", "01:00"], "time (mm:ss)"))).toEqual([30_000, 60_000]);
});

test("an unnamed index before the time is left out, even if it repeats", () => {
  expect(columnsOf(",time,v\n0,0.5,1\n0,1.5,<NA>")).toEqual({ time: [0.5, 1.5], v: [1, NaN] });
});

test.each([
  ["repeats in most rows", "x,v\n7,1\n7,2\n7,3\n8,4"],
  ["goes back 1 time", "time,v\n23:00,1\n23:30,2\n00:00,3"],
  ['from column "time", and not from "X"', "X,time,v\n1,0,1\n2,0.5,2"],
])("a doubtful time column gets the note: %s", (note, text) => {
  expect(notesOf(text)).toContain(note);
});
