import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, utc } from "../support.js";

const days = [1, 2, 3, 4, 5];
const dated = days.map((day) => `2015-02-0${day},${day},7`).join("\n");
const expected = [days.map((day) => utc(`2015-02-0${day}`)), days, days.map(() => 7)];

describe("the longest block and the header nearest to it are found below", () => {
  test.each([
    ["dated metadata", "Gauge zero:\n1952-01-01,140,1\n2004-01-22,139,1\ndate,a,b"],
    ["a small table of its own", "date,zero,error\n1952-01-01,140,1\n2004-01-22,139,1\ndate,a,b"],
    ["a numbered legend", "1,date of sample\n2,depth in m\n3,pH\ndate,a,b"],
    ["metadata as wide as the table", "site,lat,lon\nLake,52,13\ndate,a,b"],
    ["a ruler of dashes", "date,a,b\n----------,-,-"],
    ["a ruler of column numbers", "date,a,b\n1,2,3"],
    ["a ruler of characters", "12345678901234\ndate,a,b"],
  ])("%s", (_, top) => {
    const columns = columnsOf(`${top}\n${dated}`);
    expect([Object.keys(columns), Object.values(columns)]).toEqual([["date", "a", "b"], expected]);
  });
  test.each([
    ["labelled dates", "Gauge zero:\n1952-01-01,140,1\nUnit:,m\nValues:"],
    ["a site's position", "5.67,51.97"],
  ])("%s, with no header", (_, top) => expect(Object.values(columnsOf(`${top}\n${dated}`))).toEqual(expected));
  test("numbers that do not lead up to the data", () => {
    expect(columnsOf("1948 1950\n1948 1 2\n1949 3 4\n1950 5 6").V1).toEqual([1948, 1949, 1950]);
    expect(columnsOf("lat lon\n52 13\nt v\n0 1\n1 2")).toEqual({ t: [0, 1], v: [1, 2] });
  });
  test("and above a numbered footer", () => {
    expect(columnsOf("t v w\n0 1 2\n1 2 3\nNotes:\n1. rough values only").t).toEqual([0, 1]);
  });
});

describe("flags and remarks are passed over with one note:", () => {
  test.each([
    "t a b\n0 25.9* 1\n1 2 36.5#  Provisional\n2 3# 4",
    "t,a,b\n0,25.9*,1\n1,2,36.5#  Provisional\n2,3#,4",
    "t a b\n0 25.9 1 estimated from 2 others\n1 2 36.5\n2 3 4 *",
    "t,a,b\n0,25.9,1,P\n1,2,36.5,P\n2,3,4,P",
  ])("%j", (text) => {
    expect(columnsOf(text)).toEqual({ t: [0, 1, 2], a: [25.9, 2, 3], b: [1, 36.5, 4] });
    expect(readTable(text).notes).toEqual([expect.stringContaining("flags and remarks")]);
  });
  test.each(["t,v,flag\n0,1,A\n1,2,5,A\n2,3,A", "t a b\n0 1 2\n1 2 * 3\n2 3 4"])(
    "but not where cells shift: %j",
    (text) => {
      expect(refusalOf(text)).toMatch(/line 3 has 4 cells/);
    },
  );
});

describe("last cells that are left off are missing, with one note:", () => {
  test.each(["t,a,b\n1,2\n2,3,4\n3,4", "t a b\n1 2\n2 3 4\n3 4", "t    a    b\n1  2.0\n2    3    4\n3    4"])(
    "%j",
    (text) => {
      expect(columnsOf(text)).toEqual({ t: [1, 2, 3], a: [2, 3, 4], b: [NaN, 4, NaN] });
      expect(readTable(text).notes).toEqual([expect.stringContaining("2 lines with too few")]);
    },
  );
  test("with no header", () => expect(columnsOf("1 2\n2 3 4\n3 4 5").V3).toEqual([NaN, 4, 5]));
  test("in more rows than the file's size lets expect", () => {
    const text = `t,a,b,c,d,e,f,g\n0,1,1,1,1,1,1,1\n${Array.from({ length: 90 }, (_, i) => `${i + 1},2`).join("\n")}`;
    expect(columnsOf(text).a).toEqual([1, ...Array(90).fill(2)]);
  });
  test("but a hole between blanks is refused", () => {
    expect(refusalOf("t   a   b\n1   2   3\n2       4\n3   4   5")).toMatch(/line 3.*option widths/);
  });
});

test("option widths reads cells that touch or are blank", () => {
  const text = "year    a    b\n2001-99.9-12.5\n2002       3.0\n2003  1.5";
  expect(columnsOf(text, { widths: [4, 5] })).toEqual({
    year: [2001, 2002, 2003],
    a: [-99.9, NaN, 1.5],
    b: [-12.5, 3, NaN],
  });
});

test("option comment marks whole lines, the ends of lines and a header", () => {
  const text = '* 1 2\n// time,v,site\n0,1*,"a // b"\n  // 5,5\n1,***,c // 2,3';
  const options = { comment: ["//", "*"], missingValues: ["***"] };
  expect(columnsOf(text, options)).toEqual({ time: [0, 1], v: [1, NaN] });
});

test("a marker that starts with # is no comment", () => {
  expect(columnsOf("t a b\n0 #-1 2\n1 3 4", { missingValues: ["#-1"] })).toEqual({ t: [0, 1], a: [NaN, 3], b: [2, 4] });
});

test.each([
  ["t,v\n0,99\n1,99", "missingValues: [99]"],
  ["t,v\n0,999.0\n1,999.0", "missingValues: [999]"],
  ['t,v\n0,"+0106,5"\n1,"-0094,1"', "a value and its flag"],
  ['t,lat,v\n0,40.5,"10132,1"\n1,40.5,"10140,1"', "a value and its flag"],
])("suspect cells get a note: %j", (text, note) => expect(notesOf(text)).toContain(note));

describe("the names are found", () => {
  test.each([
    ["after a label", "site = Davos\nfields = time a b\n[DATA]"],
    ["after a label in a comment", "# Columns: time a b"],
    ["listed with commas", "% time, a, b"],
    ["within a frame", "time a b |"],
  ])("%s", (_, top) => expect(columnsOf(`${top}\n0 1 2\n1 3 4`)).toEqual({ time: [0, 1], a: [1, 3], b: [2, 4] }));

  const top = "ID    LAT   LON\nAB   29.6  82.3\ntime     a     b     c\n";
  test("above columns that no row fills", () => {
    expect(columnsOf(`${top}   0   1.5\n   1   2.5\n   2   3.5`)).toMatchObject({
      a: [1.5, 2.5, 3.5],
      c: [NaN, NaN, NaN],
    });
  });
  test("and those of the metadata never stand in for them", () => {
    const text = `${top}   0   1.5         7.0\n   1   2.5         8.0`;
    expect(refusalOf(text)).toMatch(/line 3 has 4 names.*option widths/);
    expect(columnsOf(text, { widths: [4, 6] })).toEqual({ time: [0, 1], a: [1.5, 2.5], b: [NaN, NaN], c: [7, 8] });
  });
});

test("a file of one column gets a note", () =>
  expect(notesOf("2020001010.0\n2020002017.7")).toContain("option widths"));

test.each([
  ["Year,Month,Day,Extent\nYYYY,MM,DD,10^6 sq km\n2015,2,1,7\n2015,2,2,8", ["Year", "Extent"]],
  ["station,Thames\nlast,2020-09-30\n2015-02-01,7\n2015-02-02,8", ["V1", "V2"]],
])("neither a format nor a dated remark is a name: %j", (text, names) => expect(readTable(text).names).toEqual(names));

describe("a ruler gives the widths", () => {
  const lines = [
    "STATION_NAME          DATE     PRCP   Measurement Flag Quality Flag TMAX",
    "--------------------- -------- ------ ---------------- ------------ -----",
    "PETERSBURG 2 N ND US  20100101 0.5                                  -17.8",
    "PETERSBURG 2 N ND US  20100102 0      T                             -24.4",
    "PETERSBURG 2 N ND US  20100103                                     -119.4",
  ];
  test("so each value is under its own name", () => {
    expect(columnsOf(lines.join("\n"))).toEqual({
      DATE: [1, 2, 3].map((day) => Date.UTC(2010, 0, day)),
      PRCP: [0.5, 0, NaN],
      "Quality Flag": [NaN, NaN, NaN],
      TMAX: [-17.8, -24.4, -119.4],
    });
  });
  test.each([
    "time a b\n---- - -\n0 1 2\n1 3 4",
    "time a b\n------ ---\n0    1  2\n1    3  4",
    "time, a, b\n----  -- -\n0,    1, 2\n1,    3, 4",
  ])("unless the rows do not keep to it: %j", (text) =>
    expect(columnsOf(text)).toEqual({ time: [0, 1], a: [1, 3], b: [2, 4] }),
  );
});

describe("a header with one name too many", () => {
  test.each(["time,a,b,c\n0,1,2\n1,3,4", "time a b c\n0 1 2\n1 3 4", "time\ta\tb\tc\nd\tm\tm\tm\n0\t1\t2\n1\t3\t4"])(
    "is used, with a note: %j",
    (text) => {
      for (const options of [{}, { header: true }]) {
        expect(columnsOf(text, options)).toEqual({ time: [0, 1], a: [1, 3], b: [2, 4] });
        expect(notesOf(text, options)).toMatch(/line 1 has 4 names above rows of 3 cells, so "c"/);
      }
    },
  );
  test.each(["date,time,a,b", "site,date,a,b"])("loses the name that fits no cell: %s", (header) => {
    expect(columnsOf(`${header}\n2015-02-01T06:00,1,2`)).toEqual({ date: [utc("2015-02-01T06:00")], a: [1], b: [2] });
  });
  test("needs header: true if it could be a title", () => {
    const text = "Depth Rain Snow Wind\n0 1 2\n1 3 4";
    expect(readTable(text).names).toEqual(["V1", "V2", "V3"]);
    expect(columnsOf(text, { header: true })).toEqual({ Depth: [0, 1], Rain: [1, 3], Snow: [2, 4] });
  });
  test("header: true never eats a row of data", () => {
    expect(refusalOf("x,a,b,c,d\n0,1,2\n1,3,4", { header: true })).toMatch(/line 2 has 3 cells.*5 names/);
  });
});
