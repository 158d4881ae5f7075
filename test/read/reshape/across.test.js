import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf, utc } from "../support.js";

describe('across: "time"', () => {
  const across = "time";
  const cases = "Province,Country,Lat,1/22/20,1/23/20\n,Chad,15,0,1\nTibet,China,31,2,3\nAnhui,China,32,4,";
  test("names each row by its text cells, and leaves out other numbers", () => {
    const time = [utc("2020-01-22"), utc("2020-01-23")];
    expect(columnsOf(cases, { across })).toEqual({ time, Chad: [0, 1], Tibet_China: [2, 3], Anhui_China: [4, NaN] });
    expect(notesOf(cases, { across })).toContain('left out: "Lat"');
  });
  test("combines with where and pivot", () => {
    const { names } = readTable(cases, { across, where: { Country: "China" }, pivot: "Lat" });
    expect(names).toEqual(["time", "31", "32"]);
    expect(readTable(cases, { across, pivot: "Country" }).names).toEqual(["time", "Chad", "China", "China.1"]);
  });
  test.each([
    [
      "titles and a trailing delimiter",
      '"Source","WDI",\n\n"Updated","2020-01-01",\n"Name","1960","1961",\n"A","1","2",',
    ],
    ["a footer", "Name,Code,1960 [YR1960],1961 [YR1961]\nA,,1,2\n,,,\nData from a database,,,"],
    ["names from R", "X1960 X1961\nA 1 2"],
    ["an empty corner", ",1960,1961\nA,1,2"],
    ["flags between the years", "Area;Y1960;Y1960F;Y1961\nA;1;;2"],
  ])("finds the times among %s", (_, text) =>
    expect(columnsOf(text, { across })).toEqual({ time: [1960, 1961], A: [1, 2] }),
  );
  test("refuses a word among the values, and a header with no times", () => {
    expect(refusalOf("n,1,2\nA,1,x\nB,2,3", { across })).toMatch(/line 2.*missingValues: \["x"\]/);
    expect(refusalOf("n,a,b\nA,1,1", { across })).toContain("no row of dates");
  });
});

describe('across: "months"', () => {
  const across = "months";
  const twelve = Array.from({ length: 12 }, (_, i) => i + 1);
  const names = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
  const firsts = (year) => twelve.map((month) => Date.UTC(year, month - 1));
  test.each([
    ["names", `Year,${names},Annual\n1880,${twelve},78`],
    ["numbers", `year,${twelve}\n1880,${twelve}`],
    ["no header", `1880 ${twelve.join(" ")}\n -99.99\n from an index`],
  ])("reads months under %s", (_, text) => {
    expect(Object.entries(columnsOf(text, { across }))).toEqual([
      [expect.any(String), firsts(1880)],
      ["value", twelve],
    ]);
  });
  test("names the series by pivot", () => {
    const text = `site,year,${names}\nA,1880,${twelve}\nB,1880,${twelve.toReversed()}`;
    expect(columnsOf(text, { across, pivot: "site" })).toEqual({
      year: firsts(1880),
      A: twelve,
      B: twelve.toReversed(),
    });
    expect(notesOf(text, { across })).toContain("option pivot");
  });
  test("takes the year from the option where there is none", () => {
    expect(columnsOf(`site,${names}\nA,${twelve}`, { across, year: 2021 })).toEqual({
      time: firsts(2021),
      value: twelve,
    });
  });
  test("refuses too few months", () => expect(refusalOf("year,Jan,Feb\n1880,1,2", { across })).toContain("twelve"));
});

test("twelve unnamed columns after a year are suggested for months, unless a day stands before them", () => {
  const months = " 45.5".repeat(12);
  expect(notesOf(`1950${months}\n1951${months}`)).toContain('across: "months"');
  expect(refusalOf(`1950 1${months}\n1950 2${months}`, { across: "months" })).toContain("twelve");
});

test("a row of rising values does not outdo the header above it", () => {
  const text = "Area Code,Area,Y1961,Y1962\n2,A,10,11\n3,B,20,21";
  expect(columnsOf(text, { across: "time" })).toEqual({ time: [1961, 1962], A: [10, 11], B: [20, 21] });
});

describe("rows of twelve months", () => {
  const MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec".split(",");
  const read = (name, years, months = MONTHS) =>
    readTable(`${name},${months}\n${years.map((year) => year + ",0.5".repeat(12)).join("\n")}`, { across: "months" });

  test("stay in their century where years of two digits run on from 68 to 69", () => {
    const { columns, notes } = read("YY", [67, 68, 69, 70]);
    expect([...columns[0]]).toEqual(Array.from({ length: 48 }, (_, month) => Date.UTC(1967, month)));
    expect(notes).toEqual([expect.stringContaining("years of two digits")]);
    expect(read("YY", [99, "00"]).columns[0][12]).toBe(Date.UTC(2000, 0));
    expect(() => read("YY", [81, 82, 83, 84, 1985])).toThrow(/"1985" is not a year/);
  });
  test("get a note if they start in any month but January, unless they are sorted by name", () => {
    for (let start = 1; start < 12; start++) {
      const months = [...MONTHS.slice(start), ...MONTHS.slice(0, start)];
      expect(read("year", [1990], months).notes).toEqual([expect.stringContaining("do not start with January")]);
    }
    expect(read("year", [1990], MONTHS.toSorted()).notes).toEqual([]);
  });
});
