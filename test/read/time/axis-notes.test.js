import { expect, test } from "vitest";
import { interpolateTable } from "../../../src/index.js";
import { remedyIn } from "../../../src/message.js";
import { readTable } from "../../../src/read/read.js";
import { notesOf } from "../support.js";

const remedyOf = (text, options) => remedyIn(readTable(text, options).notes, "ties")?.toString();
const product = (outer, inner, row) => outer.flatMap((a) => inner.map((b) => row(a, b))).join("\n");
const dates = ["2015-02-01", "2015-02-02", "2015-02-03"];
const months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

test.each([
  [
    "profiles by depth",
    `date,depth,temp\n${product(dates, [1, 2.5], (date, depth) => `${date},${depth},${depth + +date.at(-1) / 10}`)}`,
    'pivot: "depth" for a column of each, or where: { depth: 1 }',
  ],
  [
    "one station after another",
    `v,the site,date\n${product(["A", "B"], dates, (site, date) => `${date.at(-1)},${site},${date}`)}`,
    'where: { "the site": "A" }',
  ],
  [
    "two keys",
    `date,site,kind,v\n${product(dates, ["A,x", "A,y", "B,x", "B,y"], (date, key) => `${date},${key},1`)}`,
    'pivot: ["site", "kind"]',
  ],
  ["a typical year", "date,v\n1996-01-30,1\n1996-01-31,1\n1988-02-01,2", "option year"],
  ["parts with no year", "month,day,v\n1,30,1\n1,31,1\n2,1,2", "option year"],
  ["weeks", "year,week,v\n2015,1,1\n2015,2,1\n2016,1,2", 'timeFormat: "%G %V"'],
  [
    "clocks that go back",
    "t,v\n2021-10-31 01:00,1\n2021-10-31 02:00,2\n2021-10-31 02:00,3\n2021-10-31 03:00,4",
    "timeZone",
  ],
  ["times along the header", "name,lat,2001,2002,2003\nA,5,1,2,3\nB,3,4,5,6\nC,4,7,8,9", 'across: "time"'],
  ["nothing that can be told", "x,v\n1,1\n3,2\n2,3", "option timeColumn"],
])("the remedy for ties fits %s", (_, text, remedy) => expect(remedyOf(text)).toContain(remedy));

test("jumps call for no remedy", () => expect(remedyOf("t,v\n0,0\n2,0\n2,5\n4,5\n4,0\n6,0")).toBeUndefined());

test.each([
  ["date,v\n1988-01-01,1\n1996-02-01,2\n1999-03-01,2", "option year"],
  [`Year,${months}\n1880${",1".repeat(12)}\n1881${",2".repeat(12)}`, 'across: "months"'],
])("a time that rises is still noted where an option fits: %j", (text, note) => expect(notesOf(text)).toContain(note));

test("an infinite value's line can be told later", () => {
  const { notes } = readTable("# top\nt,a,b\n0,1,Inf\n1,-1e999,2");
  expect(["a", "b"].map((column) => String(remedyIn(notes, "infinity", column)))).toEqual([
    expect.stringContaining("line 4"),
    expect.stringContaining("line 3"),
  ]);
});

test("the error on ties names pivot and where before ties", () => {
  const table = readTable(
    `date,depth,temp\n${product(dates, [1, 5], (date, depth) => `${date},${depth},${20 - depth}.${date.at(-1)}`)}`,
  );
  expect(() => interpolateTable(table)).toThrow(/pivot: "depth".*where: .*ties: /);
});
