import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, utc } from "../support.js";

const plain = { time: [1, 2], a: [3, 4], b: [5, 6] };
const unnamed = { V1: [1, 2], V2: [3, 4], V3: [5, 6] };

describe("the same table comes from", () => {
  test.each([
    ["commas", "time,a,b\n1,3,5\n2,4,6"],
    ["semicolons", "time;a;b\n1;3;5\n2;4;6"],
    ["tabs", "time\ta\tb\n1\t3\t5\n2\t4\t6"],
    ["pipes", "time|a|b\n1|3|5\n2|4|6"],
    ["runs of blanks", "  time  a b\n 1   3 5 \n2 4     6"],
    ["runs of tabs", "time\ta\tb\n1\t\t3\t5\n2\t\t4\t\t6"],
    ["blanks, tabs and commas at once", "time a,b\n1, 3\t5\n2 4 ,6"],
    ["a sep= line", "sep=:\ntime:a:b\n1:3:5\n2:4:6"],
    ["quoted cells", '"time","a","b"\n"1","3","5"\n"2","4","6"'],
    ["padded, quoted cells", '"time" , "a" , "b"\n 1 , "3" ,5\n2,\t4, 6'],
    ["names in single quotes", "'time' 'a' 'b'\n1 3 5\n2 4 6"],
    ["a trailing delimiter", "time,a,b,\n1,3,5,\n2,4,6,"],
    ["a trailing delimiter on the data", "time,a,b\n1,3,5,\n2,4,6,"],
    ["a trailing delimiter on the header", "time,a,b,\n1,3,5\n2,4,6"],
    ["blank lines and comments", "# a, b\n\ntime a b\n  # 0 0 0\n1 3 5 # first\n \n2 4 6\n#"],
    ["comments that close a line", "time,a,b # names\n1,3,5 # first, checked\n2,4,6"],
    ["empty rows", ",,\ntime,a,b\n1,3,5\n,,\n2,4,6\n,,"],
    ["a padded title", "Lake,,\ntime,a,b\n1,3,5\n2,4,6"],
    ["a title with as many words as columns", "Lake time series\ntime a b\n1 3 5\n2 4 6"],
    ["a title with an open quote", '"Lake\n"time","a","b"\n1,3,5\n2,4,6'],
    ["metadata", "Site:,Lake\nlat,52.1\nlon,13\nheight,30\n2015\ntime,a,b\n1,3,5\n2,4,6"],
    ["a long preamble", `${"Some words, and 12 more\n".repeat(600)}time;a;b\n1;3;5\n2;4;6`],
    ["rows of units", "time,a,b\ndays,m/s,1\n,Avg,Avg\n1,3,5\n2,4,6"],
    ["a row of groups", ",Air,Air\ntime,a,b\n1,3,5\n2,4,6"],
    ["a commented header and units", "# Lake\n#time a b\n#d m/s degC\n1 3 5\n2 4 6"],
    ["a commented header over plain units", "# time,a,b\n[d],m/s,m\n1,3,5\n2,4,6"],
    ["a header marked with !", "!time\ta\tb\n1\t3\t5\n2\t4\t6"],
    ["R's write.csv", '"","time","a","b"\n"1",1,3,5\n"2",2,4,6'],
    ["R's write.table", '"time" "a" "b"\n"7" 1 3 5\n"9" 2 4 6'],
    ["R's write.table without quotes", "time\ta\tb\nx\t1\t3\t5\ny\t2\t4\t6"],
    ["the index of pandas", ",time,a,b\n0,1,3,5\n1,2,4,6"],
    ["a Markdown table", "| time | a | b |\n|---|---|---|\n| 1 | 3 | 5 |\n| 2 | 4 | 6 |"],
    ["a footer", "time,a,b\n1,3,5\n2,4,6\nTotal,7,11\n2 rows exported"],
    ["two files joined end to end", "Lake\ntime,a,b\nd,m,m\n1,3,5\nLake\ntime,a,b\nd,m,m\n2,4,6"],
    ["a text column", 'time,a,note,b\n1,3,"x, ""y""\nz",5\n2,4,a 5" pipe,6'],
    ["a leading text column", "site,time,a,b\nSite 1,1,3,5\nSite 1,2,4,6"],
  ])("%s", (_, text) => expect(columnsOf(text)).toEqual(plain));
});

describe("with no header, no row is lost after", () => {
  test.each([
    ["nothing", ""],
    ["a title", "Measurements at the lake\n"],
    ["a remark with as many words as columns", "# from the lake\n"],
    ["an array's size", "#1\ndouble table(2, 3)\n"],
  ])("%s", (_, top) => expect(columnsOf(`${top}1 3 5\n2 4 6`)).toEqual(unnamed));

  test("rows that another delimiter would split into names", () => {
    const text = "2/13/2015 1:00 AM 0,5 1,5\n2/13/2015 2:00 AM -0,5 2,5";
    expect(columnsOf(text)).toMatchObject({ V3: [0.5, -0.5], V4: [1.5, 2.5] });
  });

  test("a first row with missing values", () => {
    expect(columnsOf("1,NA,\n2,4,6")).toEqual({ V1: [1, 2], V2: [NaN, 4], V3: [NaN, 6] });
  });
});

describe("names", () => {
  test("may hold blanks where they are aligned or end in a unit", () => {
    expect(readTable("Time  Air temp\n1  2\n2  3").names).toEqual(["Time", "Air temp"]);
    expect(readTable("Time [d] T (deg C)\n1 2\n2 3").names).toEqual(["Time [d]", "T (deg C)"]);
  });
  test("may hold a # or be one", () => {
    expect(readTable("#,Date,Probe #2\n1,2015-02-01,3").names).toEqual(["Date", "#", "Probe #2"]);
    expect(readTable("Title: lake 1\n#\tDate\tS/N: 7\n1\t2015-02-01\t3").names).toEqual(["Date", "#", "S/N: 7"]);
  });
  test("may be numbers after a word", () => {
    expect(readTable("Lake,\ntime,0.5,2\n1,3,5").names).toEqual(["time", "0.5", "2"]);
    expect(readTable("x,0.5,2\n1,3,5").names).toEqual(["x", "0.5", "2"]);
  });
  test("are made different, with a note", () => {
    const { names, notes } = readTable("t,a,a,a.1,\n1,2,3,4,5");
    expect(names).toEqual(["t", "a", "a.2", "a.1", "V5"]);
    expect(notes.join()).toMatch(/"a" is repeated/);
  });
  test.each(["date time v", "date v"])("%j fits a date and time parted by a blank", (header) => {
    expect(columnsOf(`${header}\n2015-02-01 6:00 PM 7`)).toEqual({ date: [utc("2015-02-01T18:00")], v: [7] });
  });
  test("are not sought above dates that R wrote as row names", () => {
    expect(columnsOf('"v"  "w"\n"2015-02-01" 1 2')).toEqual({ V1: [utc("2015-02-01")], v: [1], w: [2] });
  });
});

test("an empty cell between commas or tabs is missing, and shifts nothing", () => {
  const expected = { time: [1, 2], a: [NaN, 4], b: [5, NaN] };
  expect(columnsOf("time,a,b\n1,,5\n2,4,")).toEqual(expected);
  expect(columnsOf("time\ta\tb\n1\t\t5\n2\t4\t")).toEqual(expected);
});

test("whatever is skipped or left out is noted", () => {
  const notes = notesOf("Lake\ntime,a,flag\nd,m,-\n1,3,A\n,9,A\n2,4,P\nEnd");
  for (const part of ["line 1 above", "line 3 between", "line 5 with no time", "line 7 below", 'column "flag"']) {
    expect(notes).toContain(part);
  }
  expect(readTable("time,a\n1,2\n").notes).toEqual([]);
});

test("many rows with no time at the top are not taken for a header", () => {
  const text = `date,v\n${",1\n".repeat(30)}${"2015-02-01,2\n".repeat(9)}`;
  expect(readTable(text).names).toEqual(["date", "v"]);
  expect(notesOf(text)).toMatch(/30 lines with no time/);
});

describe("damage is refused with its place, not skipped:", () => {
  test.each([
    ["a long row", "t,a\n1,2\n2,3,4\n3,4", /line 3 has 3 cells.*"4"/],
    ["a cut last row", "date,a\n2015-02-01,2\n2015-02-0", /line 3 has 1 cell/],
    ["a header that is too long", "time,a,b,c\n1,2\n2,3", /line 2 has 2 cells.*4 names/],
    ["decimal commas between commas", "date,a\n2015-02-01,2,5\n2015-02-02,3,5", /line 2 has 3 cells/],
    ["a word for the first time", "t,a\noops,2\n2,3", /line 2, column "t": "oops"/],
    ["a word for the last time", "t,a\n1,2\noops,3", /line 3, column "t": "oops"/],
    ["a spoilt first date with no header", "2015-02-0x,1\n2015-02-02,2", /line 1, column "V1": "2015-02-0x"/],
    ["text after the first row", "t,a\n1,2\nrestart\n2,3\n3,4", /line 3.*"restart".*line 4/],
    ["text between rows of two widths", "1,2\nrestart\n2,3,4\n3,4,5", /line 2.*"restart"/],
    ["a second table", "t,a\n1,2\n2,3\n\nt,b\n1,5", /line 5.*2 tables.*block: 1/],
    ["a second, larger table", "t,a\n1,2\n2,3\nt,b,c\n1,5,6\n2,5,6\n3,5,6", /second table.*line 4.*skip: 3/],
    ["an open quote", 't,a\n1,"2\n2,3', /line 2, column "a"/],
    ["a word after a cell of two lines", 't,a,n\r\n1,2,"x\r\ny"\r\n\r\n2,?,z', /line 5, column "a"/],
    ["an empty file", " \n", /empty/],
    ["a header alone", "t,a\n", /no rows of data/],
  ])("%s", (_, text, message) => expect(refusalOf(text)).toMatch(message));
});

describe("options override what is worked out:", () => {
  test("delimiter", () => expect(columnsOf("time::a::b\n1::3::5\n2::4::6", { delimiter: "::" })).toEqual(plain));
  test("header: true", () => expect(readTable("0,5,10\n1,2,3", { header: true }).names).toEqual(["0", "5", "10"]));
  test("header: false", () => expect(columnsOf("time,a,b\n1,3,5\n2,4,6", { header: false })).toEqual(unnamed));
  test("skip", () => expect(columnsOf("time,x,y\n9,9,9\n\ntime,a,b\n1,3,5\n2,4,6", { skip: 3 })).toEqual(plain));
  test.each([
    { delimeter: ";" },
    { delimiter: 5 },
    { header: "yes" },
    { skip: -1 },
    { decimal: ";" },
    { encoding: "utf-9" },
    { dateOrder: "DMY" },
    { timeUnit: "days" },
    { origin: "today" },
    { missingValues: [null] },
    { timeColumn: [] },
  ])("%j is refused by name", (options) => {
    expect(refusalOf("t,v\n1,2", options)).toMatch(new RegExp(`^bad-option: .*${Object.keys(options)[0]}`));
  });
});

describe("a first column without a name", () => {
  test("holds row names in R's write.table of a POSIXct", () => {
    const text = '"time" "x"\n"1" 2020-01-01 00:00:00 1.5\n"2" 2020-01-01 01:00:00 2.5\n';
    expect(columnsOf(text)).toEqual({ time: [Date.UTC(2020, 0, 1), Date.UTC(2020, 0, 1, 1)], x: [1.5, 2.5] });
  });
  test("is the time where it rises and the next does not", () => {
    expect(columnsOf(",a,b\n2000,5,2\n2001,7,4\n2002,6,6").V1).toEqual([2000, 2001, 2002]);
  });
  test("is the time on request", () => {
    const text = ",a,b\n2000,5,2\n2001,6,4";
    expect(notesOf(text)).toContain('timeColumn: "V1"');
    expect(columnsOf(text, { timeColumn: "V1" })).toEqual({ V1: [2000, 2001], a: [5, 6], b: [2, 4] });
    expect(columnsOf(",V1,V2\n1,5,2\n2,6,4", { timeColumn: "V1" })).toEqual({ V1: [5, 6], V2: [2, 4] });
  });
  test.each(["year,a,b\n2000,10,20,1\n2001,30,40,1\n2002,5,60,1", "time,temp\n1,10,5\n2,11,25\n3,9,5"])(
    "is not made up for rows that are too long: %j",
    (text) => expect(refusalOf(text)).toMatch(/line 2 has \d cells.*line 1 has \d names/),
  );
});

test.each([
  ["date,x\n2020-01-01,1\n########,2\n2020-01-03,3", /skipped line 3 with data after a #/],
  ["id,date,x\n#1,2020-01-01,1\n#2,2020-01-02,2\nB,2020-01-03,3", /skipped 2 lines with data after a #, from line 2/],
  ["time\tsite\tx\ty\n0\tPlot 7\t1\n1\tPlot 8\t3", /both tabs and blanks/],
  ["t x\n0 1\n# a remark\n# run 2\n1 2", /^$/],
])("what may be misread gets a note: %j", (text, note) => expect(notesOf(text)).toMatch(note));
