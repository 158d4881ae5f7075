import { describe, expect, it } from "vitest";
import { READ_OPTIONS } from "../../src/app-shared/read-entries.js";
import { READ_OPTION_NAMES } from "../../src/read/read-options.js";
import { written } from "./support.js";

const LONG = 't,site,y\n0,"Seattle, WA",1\n0,007,2\n1,"Seattle, WA",3\n1,007,4\n';
const MONTHS = "year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2020,1,2,3,4,5,6,7,8,9,10,11,12\n";

describe("the typed options of the reader", () => {
  it("are all that the library has", () => {
    expect([...READ_OPTIONS.keys()].sort()).toEqual([...READ_OPTION_NAMES].sort());
  });

  it.each([
    [{ where: "site=Seattle, WA", step: "1" }, LONG, "0,1 1,3"],
    [{ where: "site=007", step: "1" }, LONG.replaceAll("Seattle, WA", "7"), "0,7,2 1,7,4"],
    [{ pivot: "site", step: "1" }, LONG, "0,1,2 1,3,4"],
    [{ across: "time", at: "5" }, "name,0,10\na,0,2\nb,4,8\n", "5,1,6"],
    [{ across: "months", at: "2020-03-01" }, MONTHS, "2020-03-01,3"],
    [{ timeFormat: "%y%j", step: "1d" }, "day,y\n20059,1\n20060,2\n", "2020-02-28,1 2020-02-29,2"],
    [{ year: "2021,2022", step: "1y" }, "date,y\n1990-01-01,1\n1985-07-01,2\n", "2021-01-01,1 2022-01-01,1"],
    [{ comment: "//,*", step: "1" }, "t,y\n0,1\n// 1,9\n* 1,8\n2,3\n", "0,1 1,2 2,3"],
    [{ widths: "2,3", step: "1" }, "10100200\n11300400\n", "10,100,200 11,300,400"],
  ])("take effect with %j", async (typed, text, expected) => {
    expect((await written(text, typed)).rows).toBe(expected);
  });

  it("keep keys that a spreadsheet would run as text", async () => {
    const text = 't,key,y\n0,=1+1,1\n0,"@a,b",2\n1,=1+1,3\n1,"@a,b",4\n';
    expect((await written(text, { pivot: "key", at: "0" })).header).toBe(`t,'=1+1,"'@a,b"`);
  });

  it.each([
    [{ where: "site" }, /NAME=VALUE/],
    [{ where: "site=a,site=b" }, /one value for each name/],
    [{ year: "2030,2021" }, /a first and a last/],
    [{ widths: "2,x" }, /whole numbers/],
  ])("refuse %j", async (typed, message) => {
    await expect(written(LONG, { at: "0", ...typed })).rejects.toThrow(message);
  });
});
