import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, timesOf, utc } from "../support.js";

const DAY = 86_400_000;
const lines = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("\n");
const partsAt = (time) => new Date(time).toISOString().match(/\d+/g);

describe("parts are joined by their names:", () => {
  test.each([
    ["YEAR MO DY HR", "2015 2 13 6", "2015 2 13 7", "06:00"],
    ["Year Mnth Day Hr", "2015 02 13 12", "2015 02 14 12", "12:00"],
    ["year yday", "2015 44", "2015 45", "00:00"],
    ["year day", "2015 44.25", "2015 44.5", "06:00"],
    ["Year DoY Hour", "2015 44 6.5", "2015 44 7", "06:30"],
    ["year doy hhmm", "2015 44 30", "2015 44 100", "00:30"],
    ["YYYY DOY HH MM", "2015 44 6 10", "2015 44 6 11", "06:10"],
    ["YYYYMMDD HH", "20150213 23", "20150213 24", "23:00"],
    ["#YY MM DD hh mm", "2015 02 13 06 10", "2015 02 13 06 20", "06:10"],
    ["yy mm dd hh mm", "15 02 13 06 10", "15 02 13 06 20", "06:10"],
    ["hour day month year", "6 13 2 2015", "7 13 2 2015", "06:00"],
    ["DD MM YYYY", "13 2 2015", "14 2 2015", "00:00"],
    ["Month Day Year Time", "Feb 13 2015.0 06:30", "Feb 13 2015.0 07:30", "06:30"],
    ["Jahr Monat Tag Stunde", "2015 2 13 6", "2015 2 13 7", "06:00"],
    ["año mes día", "2015 2 13", "2015 2 14", "00:00"],
    ["y m d", "2015 2 13", "2015 2 14", "00:00"],
    ["obs_year obs_month obs_day", "2015 2 13", "2015 2 14", "00:00"],
    ["date hour minute second", "2015-02-13 6 30 0", "2015-02-13 6 30 15", "06:30"],
    ["date time", "2015-02-13 630", "2015-02-13 700", "06:30"],
  ])("%s", (names, first, second, clock) => {
    const text = `${names} v\n${first} 1\n${second} 2`.replaceAll(" ", ",");
    const { columns, notes } = readTable(text);
    expect([columns.length, columns[0][0]]).toEqual([2, utc(`2015-02-13T${clock}`)]);
    expect(columns[0][1]).toBeGreaterThan(columns[0][0]);
    expect(notes.join()).toMatch(/was joined|time of day/);
  });

  test("after a station's number or a row's", () => {
    const expected = [utc("2015-12-01"), utc("2016-01-01")];
    expect(timesOf("stn yyyy mm v\n7 2015 12 1\n7 2016 1 2")).toEqual(expected);
    expect(timesOf("id yyyy mm v\n1 2015 12 1\n2 2016 1 2")).toEqual(expected);
  });
  test("with midnight of the day after the year's last", () => {
    expect(timesOf("Year DoY Hour v\n1998 365 23.5 1\n1998 366 0 2")[1]).toBe(utc("1999-01-01"));
  });
  test("though the hour changes only below the top of the file", () => {
    const text = `date,hour,site,v\n${lines(900, (i) => `2015-02-13,${Math.floor(i / 300)},s${i % 300},1`)}`;
    expect(timesOf(text).at(-1)).toBe(utc("2015-02-13T02:00"));
  });
  test.each(["mm", "min,max", "hours"])("but not a measurement called %s", (names) => {
    const cells = names.replace(/\w+/g, "5");
    const text = `year,month,day,${names}\n2015,2,13,${cells}\n2015,2,14,${cells}`;
    expect(Object.keys(columnsOf(text))).toEqual(["year", ...names.split(",")]);
  });
});

describe("a time that rises keeps its reading:", () => {
  test.each([
    ["each year's flood", "year,month,day,peak\n2001,3,5,9\n2002,1,9,8\n2003,12,1,7", [2001, 2002, 2003]],
    ["model years", "year,v\n1,5\n2,6\n3,7", [1, 2, 3]],
    ["model years in parts", "year,month,v\n1,11,5\n1,12,6\n2,1,7", [1, 1, 2]],
    ["a running time", "t,year,month,v\n0,2015,1,5\n1,2015,2,6", [0, 1]],
    ["days of one year", "doy,year,v\n1,2015,5\n2,2015,6", [1, 2]],
    ["a measured time beside it", "x,residence time\n1,5\n2,6\n3,9", [1, 2, 3]],
    ["a temperature called T", "x,T\n1,5\n2,6\n3,9", [1, 2, 3]],
  ])("%s", (_, text, times) => expect(timesOf(text)).toEqual(times));
});

describe("the time is the column that is named for it, and never a constant:", () => {
  test.each([
    ["conc,inflow,time\n5,1,0\n3,1,1\n4,2,2", "time"],
    ["conc,inflow,time\n1,1,0\n2,1,1\n3,2,2", "time"],
    ["ID,TIME,DV\n1,0,5\n1,2,6\n2,0,7\n2,3,8", "TIME"],
    ["rownames,Subject,Time,conc\n1,1,0,5\n2,1,2,6\n3,2,0,7", "Time"],
    ["station,year,v\n7,1990,1\n7,1991,2", "year"],
    ["issued,valid,v\n2015-01-01,2015-01-02,1\n2015-01-01,2015-01-03,2", "valid"],
    ["date,elapsed (s),v\n2015-01-01,0,1\n2015-01-01,5,2", "elapsed (s)"],
    ["7 0 5\n7 1 3\n7 2 4", "V2"],
  ])("%j", (text, name) => expect(readTable(text).names[0]).toBe(name));

  test("with nothing to stand in for the constant, the file is refused", () => {
    expect(refusalOf("stn,a,b\n7,5,1\n7,3,2\n7,4,3")).toMatch(/"stn" is "7" in every row.*timeColumn/);
  });
});

describe("with no names, the parts are suggested, and the suggestion works:", () => {
  const start = utc("1999-12-25");
  test.each([
    [([y, m, d]) => `1022 ${y} ${m} ${d} 5.5`, { timeColumn: ["V2", "V3", "V4"] }],
    [([y, m, d]) => `${y} ${m} ${d} 5.5`, { timeColumn: ["V1", "V2", "V3"] }],
    [([y, m, d]) => `${d} ${m} ${y} 5.5`, { timeColumn: ["V3", "V2", "V1"] }],
    [([y, m, d]) => `${y.slice(2)} ${m} ${d} 5.5`, { timeColumn: ["V1", "V2", "V3"], timeFormat: "%y %m %d" }],
    [([y, m, d]) => `1 ${y} ${m === "12" ? 334 + +d : +d} 5.5`, { timeColumn: ["V2", "V3"] }],
  ])("%#", (row, options) => {
    const text = lines(20, (i) => row(partsAt(start + i * DAY)));
    let said;
    try {
      said = notesOf(text);
    } catch {
      said = refusalOf(text);
    }
    for (const [name, value] of Object.entries(options))
      expect(said).toContain(`${name}: ${JSON.stringify(value).replaceAll(",", ", ")}`);
    expect(timesOf(text, options)).toEqual(Array.from({ length: 20 }, (_, i) => start + i * DAY));
  });
});

describe("a year and its day in one number", () => {
  const days = ["1999-12-30", "1999-12-31", "2000-01-01"].map(utc);
  test.each(["@DATE TMAX\n99364 1\n99365 2\n00001 3", "date v\n1999364 1\n1999365 2\n2000001 3"])(
    "is read under a name for date: %j",
    (text) => expect(timesOf(text)).toEqual(days),
  );
  test("stays a number where it may be a count of days, with a note that offers both", () => {
    expect(timesOf("date v\n18262 1\n18263 2")).toEqual([18262, 18263]);
    expect(notesOf("date v\n18262 1\n18263 2")).toMatch(/days since 1970-01-01.*%y%j/);
  });
});

test.each([
  ["2020-06-01T12:00:00.0/2020-06-01T12:01:00.0", "2020-06-01T12:00"],
  ["2020-06-01T12:00+02:00/PT1H", "2020-06-01T10:00"],
  ["2020-06-01/2020-06-07", "2020-06-01"],
  ["2020-Q3", "2020-07-01"],
])("the interval %s is its start", (cell, start) => expect(timesOf(`period;v\n${cell};1`)).toEqual([utc(start)]));

describe("no false clue is followed:", () => {
  test("July is no Julian day", () => {
    expect(timesOf("site,year,Jun,Jul\nA,2001,14,17\nA,2002,15,18\nB,2001,13,16")).toEqual([2001, 2002, 2001]);
  });
  test("a label with gaps is not the time", () => {
    const text = "place,code,year,v\nChad,TCD,1990,1\nChad,TCD,1991,2\nWorld,,1990,3\nWorld,,1991,4";
    expect(columnsOf(text, { pivot: "place" })).toEqual({ year: [1990, 1991], Chad: [1, 2], World: [3, 4] });
  });
  test("a measurement beside the year is not its day", () => {
    expect(notesOf(`place,year,v\n${lines(40, (i) => `${i < 20 ? "A" : "B"},${1990 + (i % 20)},${i + 5}`)}`)).toContain(
      'pivot: "place"',
    );
  });
  test("a t that goes up and down is a temperature", () => {
    expect(refusalOf(`x MM DD t\n${lines(9, (i) => `7 1 ${i + 1} ${i % 2}`)}`)).toContain("option year");
  });
});

test.each([
  ["Year,m,d,Time,v\n2015,2,13,06:00,1\n2015,2,13,07:00,2", "2015-02-13T06:00"],
  ["年,月,日,時,v\n2015,2,13,6,1\n2015,2,13,7,2", "2015-02-13T06:00"],
  ["Data;Hora;v\n2015/02/13;0600 UTC;1\n2015/02/13;0700 UTC;2", "2015-02-13T06:00"],
  ["span,v\n13.02.2015 06:00 - 13.02.2015 07:00,1\n13.02.2015 07:00 - 13.02.2015 08:00,2", "2015-02-13T06:00"],
  ["ID,DATE,v\n7,17560101,1\n7,17560102,2", "1756-01-01"],
])("%j starts at %s", (text, start) => expect(timesOf(text)[0]).toBe(utc(start)));

test.each([
  [lines(9, (i) => `531 20190101 0${i}05 2.5`), '["V2", "V3"]'],
  [lines(9, (i) => `2019 56 2 25 ${i} 0 2.5`), '["V1", "V3", "V4", "V5"]'],
])("unnamed parts are suggested: %#", (text, parts) => expect(refusalOf(text)).toContain(`timeColumn: ${parts}`));

test("a zone in a column of its own gets a note", () => {
  expect(notesOf("date,tz_cd,v\n2015-02-13 06:00,EST,1\n2015-02-13 07:00,EST,2")).toMatch(/"EST".*option timeZone/);
});

test.each([
  ["year,quarter,v\n2015,Q4,1\n2016,Q1,2\n2016,Q2,3", ["2015-10-01", "2016-01-01", "2016-04-01"]],
  ["Date;Time;v\n13/02/2015;18.00.00;1\n13/02/2015;19.30.00;2", ["2015-02-13T18:00", "2015-02-13T19:30"]],
  ["time,v\n0:30:00,1\n24:30:00,2\n120:00:00,3", ["1970-01-01T00:30", "1970-01-02T00:30", "1970-01-06"]],
  ["remark,date,v\n,201502,1\n,201503,2", ["2015-02-01", "2015-03-01"]],
])("%j has the times %j", (text, times) => expect(timesOf(text)).toEqual(times.map(utc)));

test("what is suggested for a year and days that could be months does read them", () => {
  const text = lines(30, (i) => `101,2020,${1 + Math.floor(i / 20)},${(i % 20) + 1}00,2.5`);
  expect(refusalOf(text)).toContain('timeColumn: ["V2", "V3", "V4"] and timeFormat: "%Y %j %H%M"');
  expect(timesOf(text, { timeColumn: ["V2", "V3", "V4"], timeFormat: "%Y %j %H%M" })[20]).toBe(utc("2020-01-02T01:00"));
});

test("a count that ends the year at 36 is not suggested for its day", () => {
  expect(notesOf(`year,n,v\n${lines(72, (i) => `${2000 + Math.floor(i / 36)},${(i % 36) + 1},0.5`)}`)).not.toContain(
    "in parts",
  );
});

test.each([
  ["period,v\n2020-W53,1\n2021-W01,2\n2021W023,3", ["2020-12-28", "2021-01-04", "2021-01-13"]],
  ["year_week,v\n2021-01,1\n2021-02,2\n2021-13,3", ["2021-01-04", "2021-01-11", "2021-03-29"]],
  ["POSTE;AAAAMM;RR\n751;195012;1\n751;195101;2\n751;195102;3", ["1950-12-01", "1951-01-01", "1951-02-01"]],
  ["Date,Hour Ending,MW\n2020-01-01,23,5\n2020-01-01,24,6", ["2020-01-01T23:00", "2020-01-02"]],
])("weeks, months and hours are known by their spelling or name: %j", (text, times) =>
  expect(timesOf(text)).toEqual(times.map(utc)),
);

test("a week that the year does not have is refused", () =>
  expect(refusalOf("week,v\n2021-W52,1\n2021-W53,2")).toMatch(/line 3.*impossible/));

test("a column that runs through 24 hours beside a date is suggested as a part, and 20 depths as a key", () => {
  const file = (size) =>
    `date,n,v\n${lines(2 * size, (i) => `2020-01-0${1 + Math.floor(i / size)},${(i % size) + 1},0.5`)}`;
  expect(notesOf(file(24))).toContain('timeColumn: ["date", "n"]');
  expect(notesOf(file(20))).toContain('pivot: "n"');
});

test.each(["x,v,t\n0,5,0\n2,5,1\n4,5,2\n6,5,3\n8,5,4\n10,5,0", "week,year,month\n0,2000,1\n2,2000,2\n4,2000,3"])(
  "a first column that rises stays the time in %j",
  (text) => expect(timesOf(text).slice(0, 3)).toEqual([0, 2, 4]),
);

test("of two comments above the data, the one of units is not the header", () => {
  const text = "#YY MM DD hh mm W\n#yr mo dy hr mn m\n96 01 01 00 00 1\n96 01 01 01 00 2";
  expect(columnsOf(text)).toEqual({ YY: [utc("1996-01-01"), utc("1996-01-01T01:00")], W: [1, 2] });
});
