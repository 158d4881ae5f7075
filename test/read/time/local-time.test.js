import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { timeOf } from "../../../src/frames/clock.js";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, fileOfTimes, notesOf, refusalOf, timesOf, utc } from "../support.js";

const berlin = { timeZone: "Europe/Berlin" };
const hours = { timeUnit: "h", origin: "start" };
const on = (date, clocks) => fileOfTimes(clocks.split(" ").map((clock) => `${date} ${clock}`));
const spring = on("2021-03-28", "00:00 01:00 03:00 04:00");
const autumn = on("2021-10-31", "00:00 01:00 02:00 02:00 03:00");

describe("option timeZone", () => {
  test.each([
    ["Europe/Berlin", 60],
    ["America/St_Johns", 10],
    ["Australia/Lord_Howe", 15],
    ["America/Sao_Paulo", 30],
  ])("agrees with Temporal through the changes of %s, in either order of rows", (timeZone, minutes) => {
    let change = Temporal.ZonedDateTime.from(`2015-01-01[${timeZone}]`);
    const moments = [0, 1, 2, 3].flatMap(() => {
      change = change.getTimeZoneTransition("next");
      return Array.from({ length: 25 }, (_, i) => change.add({ minutes: (i - 12) * minutes }));
    });
    for (const rows of [moments, moments.toReversed()]) {
      const text = fileOfTimes(rows.map((moment) => moment.toPlainDateTime()));
      expect(timesOf(text, { timeZone })).toEqual(rows.map((moment) => moment.epochMilliseconds));
    }
  });
  test("closes the gap of spring", () => expect(timesOf(spring, { ...berlin, ...hours })).toEqual([0, 1, 2, 3]));
  test("settles the doubled hour for each series of a pivot", () => {
    const rows = ["A", "B"].flatMap((key) =>
      ["02:00", "02:30", "02:00"].map((clock, i) => `2021-10-31 ${clock},${key},${i}`),
    );
    const columns = columnsOf(`time,key,v\n${rows.join("\n")}`, { ...berlin, ...hours, pivot: "key" });
    expect(columns).toEqual({ time: [0, 0.5, 1], A: [0, 1, 2], B: [0, 1, 2] });
  });
  test("notes a doubled hour that the rows pass only once", () => {
    expect(notesOf(on("2021-10-31", "01:00 02:00 03:00"), berlin)).toMatch(/line 3.*read as the first/);
  });
  test("refuses a time that does not exist, but gives every day a start", () => {
    expect(refusalOf(on("2021-03-28", "01:00 02:00"), berlin)).toMatch(/line 3: 2021-03-28 02:00 does not exist/);
    expect(timesOf(fileOfTimes(["2017-10-15"]), { timeZone: "America/Sao_Paulo" })).toEqual([utc("2017-10-15T03:00")]);
  });
  test("leaves stamps with their own zone alone", () => {
    const times = timesOf(on("2021-01-01", "09:00 09:00Z 09:00-01:00"), { timeZone: "+09:00" });
    expect(times).toEqual(["00", "09", "10"].map((hour) => utc(`2021-01-01T${hour}:00`)));
  });
  test("applies to the origin, and reaches the clock", () => {
    const table = readTable(spring, { ...berlin, timeUnit: "h", origin: "2021-03-28" });
    expect(table.clock).toEqual({ unit: "h", origin: utc("2021-03-27T23:00"), ...berlin });
    expect(timeOf(table, "2021-03-28 04:00")).toBe(3);
  });
  test("is named by a note where the clocks seem to change, or the header has a zone", () => {
    for (const text of [spring, autumn]) expect(notesOf(text)).toContain("option timeZone");
    expect(notesOf(on("2021-03-24", "00:00 01:00 03:00 04:00"))).toBe("");
    expect(notesOf(fileOfTimes(["2021-03-24"], "Date, GMT-04:00"))).toContain('timeZone: "-04:00"');
  });
});

describe("option calendar", () => {
  const days = { timeUnit: "d", origin: "start" };
  const leap = fileOfTimes(["2052-02-27", "2052-02-28", "2052-03-01"]);
  test("noleap has no leap day", () => {
    const table = readTable(leap, { ...days, calendar: "365_day" });
    expect([[...table.columns[0]], table.clock.calendar]).toEqual([[0, 1, 2], "noleap"]);
    expect(timeOf(table, "2053-02-27")).toBe(365);
    expect(refusalOf(fileOfTimes(["2052-02-29"]), { calendar: "noleap" })).toMatch(/impossible.*"noleap"/);
  });
  test("360_day has 30 February, even as the origin", () => {
    const options = { calendar: "360_day", timeUnit: "d", origin: "2000-02-30" };
    expect(timesOf("year,month,day,v\n2000,2,30,1\n2000,3,1,1\n2001,3,1,1", options)).toEqual([0, 1, 361]);
    expect(timesOf(fileOfTimes([389]), { ...options, timeFormat: "days since 1999-02-01" })).toEqual([0]);
  });
  test("is named where a file seems to need it", () => {
    expect(notesOf(leap)).toContain('calendar: "noleap"');
    expect(refusalOf(fileOfTimes(["2000-02-29", "2000-02-30"]))).toContain('calendar: "360_day"');
  });
});

describe("intervals with a zone's label", () => {
  const row = (day, hour, value) => `${day} 0${hour}:00 - ${day} 0${hour + 1}:00 (CET/CEST),7,${value}`;
  const file = (day, rows) => `MTU,area,load\n${rows.map(([hour, value]) => row(day, hour, value)).join("\n")}`;
  const spring = (value) =>
    file("27.03.2022", [
      [0, 1],
      [1, 2],
      [2, value],
      [3, 4],
    ]);
  const berlin = { timeZone: "Europe/Berlin" };

  test("are read as their starts, with a note that names timeZone", () => {
    const text = file("01.01.2022", [
      [0, 1],
      [1, 2],
    ]);
    expect(timesOf(text)).toEqual([Date.UTC(2022, 0, 1, 0), Date.UTC(2022, 0, 1, 1)]);
    expect(notesOf(text)).toMatch(/"CET\/CEST".*option timeZone/);
    expect(notesOf(text, berlin)).not.toContain("timeZone");
  });
  test("keep an offset from UTC", () => {
    expect(timesOf("t,v\n2022-01-01 06:00 (UTC+1),1\n2022-01-01 06:00 (UTC),2")).toEqual(
      [5, 6].map((hour) => Date.UTC(2022, 0, 1, hour)),
    );
  });
  test("may have an empty row at the hour that never was", () => {
    const { columns, notes } = readTable(spring(""), berlin);
    expect([...columns[0]]).toEqual([-1, 0, 1].map((hour) => Date.UTC(2022, 2, 27, hour)));
    expect([...columns[2]]).toEqual([1, 2, 4]);
    expect(notes.join()).toMatch(/skipped 1 empty row from line 4, as 2022-03-27 02:00 does not exist/);
  });
  test("one offset is never advised for a file that follows summer time", () => {
    const autumn = "t,v\n2022-03-27 02:00,1\n2022-10-30 02:00,2\n2022-10-30 02:00,3";
    for (const text of [spring(3), autumn])
      expect(refusalOf(text, berlin)).toMatch(/does not exist.*correct or remove the row$/);
    expect(
      notesOf("time (UTC+1),v\n2022-03-27 00:00,1\n2022-03-27 01:00,1\n2022-03-27 03:00,2\n2022-03-27 04:00,2"),
    ).not.toContain("+01:00");
  });
  test("but the zone's own is for one that does not", () => {
    expect(refusalOf("t,v\n2022-03-13 01:00,1\n2022-03-13 02:00,2", { timeZone: "America/New_York" })).toContain(
      'timeZone: "-05:00"',
    );
  });
});
