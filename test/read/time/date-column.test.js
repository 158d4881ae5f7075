import { describe, expect, test, vi } from "vitest";
import { timeOf } from "../../../src/frames/clock.js";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, fileOfTimes, notesOf, refusalOf, timesOf, utc } from "../support.js";

test.each([
  ["2015-02-13", "2015-02-13"],
  ["2015-02", "2015-02-01"],
  ["2015-044", "2015-02-13"],
  ["0001-01-01", "0001-01-01"],
  ["2015-02-13 06:30", "2015-02-13T06:30"],
  ["2015-02-13T06:30:15Z", "2015-02-13T06:30:15"],
  ["2015-02-13T06:30:15.25+01:00", "2015-02-13T05:30:15.250"],
  ["2015-02-13 06:30:15 -0330", "2015-02-13T10:00:15"],
  ["2015-02-13 06:30 UTC", "2015-02-13T06:30"],
  ["2015-02-28 24:00", "2015-03-01"],
  ["20150213", "2015-02-13"],
  ["201502130630", "2015-02-13T06:30"],
  ["20150213T063015Z", "2015-02-13T06:30:15"],
  ["2015/2/13 6:30", "2015-02-13T06:30"],
  ["13.02.2015 06:30", "2015-02-13T06:30"],
  ["1.2.2015", "2015-02-01"],
  ["13/02/2015", "2015-02-13"],
  ["2/13/2015 12:30 AM", "2015-02-13T00:30"],
  ["2/13/15 12:30:15 pm", "2015-02-13T12:30:15"],
  ["2/13/15 1:30p", "2015-02-13T13:30"],
  ["13-02-69", "1969-02-13"],
  ["99/02/13", "1999-02-13"],
  ["01/01/2015", "2015-01-01"],
  ["13 Feb 2015", "2015-02-13"],
  ["13-FEB-15 06:30", "2015-02-13T06:30"],
  ["13FEB2015:06:30:15", "2015-02-13T06:30:15"],
  ["February 13, 2015 6:30 PM", "2015-02-13T18:30"],
  ["Fri, 13 Feb 2015 06:30:15 GMT", "2015-02-13T06:30:15"],
  ["13. März 2015", "2015-03-13"],
  ["Sept 2015", "2015-09-01"],
  ["02/2015", "2015-02-01"],
])("%s is %s", (cell, iso) => expect(timesOf(fileOfTimes([cell]))).toEqual([utc(iso)]));

test.each([
  "2015-02-29",
  "1900-02-29",
  "2015-13-01",
  "2015-13",
  "2015-366",
  "31.04.2015",
  "31/02/15",
  "2015-02-01 24:01",
  "2015-02-01 06:60",
  "2015-02-01 13:00 PM",
  "20150230",
])("%s is impossible", (cell) => {
  expect(refusalOf(fileOfTimes(["2015-01-01", cell]))).toContain(`line 3, column "date": "${cell}" is an impossible`);
});

test.each([
  ["2009-10", "2010-11"],
  ["2020-01-13 08:00-09:00", "2020-01-14 08:00-09:00"],
  ["13.01.2020 00:00-01:00", "13.01.2020 01:00-02:00"],
  ["8:00-9:00", "9:00-10:00"],
])("the spans %s and %s are not taken for months or zones", (...cells) => {
  expect(refusalOf(fileOfTimes(cells))).toMatch(/line 3.*may be a span/);
});

test.each([
  ["2009-10", "2009-11", "2009-11-01"],
  ["2020-01-13 00:00-05:00", "2020-01-14 00:00-05:00", "2020-01-14T05:00"],
  ["2020-01-13 04:00-05:00", "2020-01-13 05:00-05:00", "2020-01-13T10:00"],
])("%s and %s are no spans", (one, other, iso) => expect(timesOf(fileOfTimes([one, other]))[1]).toBe(utc(iso)));

test("the machine's zone changes nothing", () => {
  vi.stubEnv("TZ", "America/New_York");
  const times = timesOf(fileOfTimes(["2015-03-08 02:30", "Mar 8 2015 3:30"]));
  vi.unstubAllEnvs();
  expect(times).toEqual([utc("2015-03-08T02:30"), utc("2015-03-08T03:30")]);
});

describe("the order of day and month", () => {
  const open = ["01/02/2015", "01/03/2015"];
  test("is settled by the whole column", () => {
    const many = Array(9000).fill(open[0]);
    expect(timesOf(fileOfTimes([...many, "13/02/2015"]))[0]).toBe(utc("2015-02-01"));
    expect(timesOf(fileOfTimes([...many, "02/13/2015"]))[0]).toBe(utc("2015-01-02"));
  });
  test("or by the header", () => expect(timesOf(fileOfTimes(open, "Date (MM/DD/YYYY)"))[0]).toBe(utc("2015-01-02")));
  test("or by dateOrder", () => {
    const first = (dateOrder) => timesOf(fileOfTimes(["01/02/03"]), { dateOrder })[0];
    expect(["dmy", "mdy", "ymd"].map(first)).toEqual(["2003-02-01", "2003-01-02", "2001-02-03"].map(utc));
  });
  test("is otherwise asked for", () => expect(refusalOf(fileOfTimes(open))).toMatch(/line 2.*dateOrder: "dmy".*"mdy"/));
  test("is asked for where the year may come first", () => {
    expect(refusalOf(fileOfTimes(["15/02/01", "15/02/02"]))).toMatch(/dateOrder: "ymd"/);
  });
  test("cannot change midway", () => {
    expect(refusalOf(fileOfTimes(["13/02/2015", "02/14/2015"]))).toMatch(/line 3.*line 2.*dateOrder/);
  });
  test("must fit dateOrder", () => {
    expect(refusalOf(fileOfTimes(["13/02/2015"]), { dateOrder: "mdy" })).toMatch(/impossible.*dateOrder/);
    expect(refusalOf(fileOfTimes(["01/02/2015"]), { dateOrder: "ymd" })).toMatch(/impossible.*dateOrder/);
  });
});

describe("the time column", () => {
  const moment = [utc("2015-02-13T18:30")];
  test("is the first column of dates, and rows keep their order", () => {
    const text = "id,day,v,until\n1,2015-02-02,5,2015-03-01\n2,2015-02-01,6,2015-03-01";
    const table = readTable(text);
    expect(table.names).toEqual(["day", "id", "v"]);
    expect([...table.columns[0]]).toEqual([utc("2015-02-02"), utc("2015-02-01")]);
  });
  test.each([
    "date,time,v\n2015-02-13,18:30,1",
    "time,date,v\n18:30:00,13.02.2015,1",
    "date,time,half,v\n2/13/2015,6:30,PM,1",
    "date,time,v\n2015-02-13 00:00:00,18:30,1",
    "date time v\n13 Feb 2015 19:30 +01:00 1",
  ])("takes in the time of day beside it: %j", (text) => expect(columnsOf(text)).toEqual({ date: moment, v: [1] }));
  test.each([
    ["y,m,d,h,min,v\n2015,2,13,18,30,1", ["y", "m", "d", "h", "min"]],
    ["d,m,y,clock,v\n13.0,Feb,2015,18:30,1", ["y", "m", "d", "clock"]],
    ["year,doy,hhmm,v\n2015,44,1830,1", ["year", "doy", "hhmm"]],
    ["date,v,clock\n2015-02-13,1,18:30", ["date", "clock"]],
  ])("may be joined from parts: %j", (text, timeColumn) => {
    expect(columnsOf(text, { timeColumn })).toEqual({ [timeColumn[0]]: moment, v: [1] });
  });
  test("may be a year and month", () => {
    expect(timesOf("year,month,v\n2015,2,1", { timeColumn: ["year", "month"] })).toEqual([utc("2015-02-01")]);
    expect(notesOf("year,month,v\n2015,2,1\n2015,3,1")).toMatch(/option timeColumn/);
  });
  test("is refused where its parts are in the wrong order", () => {
    expect(refusalOf("d,m,y,v\n13,2,2015,1", { timeColumn: ["d", "m", "y"] })).toMatch(/line 2/);
  });
  test("may be chosen by name", () => {
    const table = readTable("a,b,c\n1,2,3", { timeColumn: "b" });
    expect([table.names, table.clock]).toEqual([["b", "a", "c"], null]);
    expect(refusalOf("a,b\n1,2", { timeColumn: "t" })).toMatch(/^bad-option: .*"t".*"a", "b"/);
  });
  test.each([
    "date,v\n2015-02-13 06:00 CET,1",
    "id,date,v\n1,2015-02-13 06:00 CET,1",
    "month,v,w\nJan,1,2",
    "t,v\n1,2\nInf,3",
  ])("is never replaced by another because it cannot be read: %j", (text) => {
    expect(refusalOf(text)).toMatch(/line \d, column "(date|month|t)"/);
  });
  test("stays numbers where they are seconds since 1970 or a spreadsheet's days", () => {
    expect(timesOf(fileOfTimes([1700000001, 1900000000]))).toEqual([1700000001, 1900000000]);
    expect(notesOf(fileOfTimes([42036, 42037]))).toMatch(/spreadsheet/);
  });
});

describe("the clock", () => {
  const text = fileOfTimes(["2015-02-02", "2015-02-01 12:00"]);
  test("counts milliseconds from 1970 by default", () =>
    expect(readTable(text).clock).toEqual({ unit: "ms", origin: 0 }));
  test("may start at the earliest row", () => {
    const table = structuredClone(readTable(text, { timeUnit: "h", origin: "start" }));
    expect([...table.columns[0]]).toEqual([12, 0]);
    expect(table.clock).toEqual({ unit: "h", origin: utc("2015-02-01T12:00") });
    expect(timeOf(table, "2015-02-01 06:00")).toBe(-6);
    expect(timeOf(table, new Date(utc("2015-02-03")))).toBe(36);
  });
  test.each(["2015-01-01", "2015", new Date(utc("2015-01-01")), utc("2015-01-01")])("may start at %j", (origin) => {
    expect(timesOf(text, { timeUnit: "d", origin })).toEqual([32, 31.5]);
  });
  test("timeOf refuses what it cannot place", () => {
    for (const date of ["01/02/2015", "2015-02-30", "soon", new Date(NaN), undefined]) {
      expect(() => timeOf(readTable(text), date)).toThrow(/is not a date/);
    }
    expect(() => timeOf(readTable("t,v\n1,2"), "2015-02-01")).toThrow(/numbers and not dates/);
    expect(() => timeOf(undefined, "2015-02-01")).toThrow(/pass a table/);
  });
});
