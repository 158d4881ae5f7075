import { describe, expect, it } from "vitest";
import { DAY, hourly, written } from "./support.js";

const TOTALS = { measured: "total", aggregate: "total", timeUnit: "h" };
const ones = (start, days) => hourly(start, 24 * days, () => 1);

describe("aggregating", () => {
  it.each([
    [
      "months of their own lengths",
      ones("2020-01-01", 91),
      { step: "1mo" },
      "2020-01-01,744 2020-02-01,696 2020-03-01,744",
    ],
    ["from the first whole month", ones("2021-01-15", 45), { step: "1mo" }, "2021-02-01,672"],
    ["from a start that was typed", ones("2021-01-01", 50), { step: "1mo", from: "2021-01-10" }, "2021-01-10,744"],
    ["between listed edges", DAY, { at: "0,2,5" }, "0,1 2,9"],
    [
      "rows that end their hour",
      hourly("2021-01-01T01:00Z", 24, () => 2),
      { step: "1d", stamp: "end" },
      "2021-01-01,48",
    ],
    [
      "the 25 hours of a day in a zone",
      ones("2021-10-29T22:00Z", 3),
      { step: "1d", timeZone: "Europe/Berlin" },
      "2021-10-30,24 2021-10-31,25",
    ],
    ["further cycles", DAY, { step: "24", to: "48", outside: "repeat" }, "0,276 24,276"],
    [
      "a February of 30 days",
      "date,y\n2021-02-01,1\n2021-02-16,2\n",
      { step: "1mo", calendar: "360_day" },
      "2021-02-01,3",
    ],
  ])("sums %s", async (_, text, typed, expected) => {
    expect((await written(text, { ...TOTALS, ...typed })).rows).toBe(expected);
  });

  it("gives the day's mean of sunshine that is 0 at each midnight", async () => {
    const sunshine = hourly("2021-06-01", 48, (hour) => (hour % 24 >= 6 && hour % 24 < 18 ? 600 : 0));
    const result = await written(sunshine, { step: "1d", measured: "mean", aggregate: "mean" });
    expect(result).toMatchObject({ rows: "2021-06-01,300 2021-06-02,300", notes: "" });
  });

  it("leaves out what the data do not fill, and says so", async () => {
    const { rows, notes } = await written(ones("2021-01-01T06:00Z", 2), { ...TOTALS, step: "1d" });
    expect(rows).toBe("2021-01-02,24");
    expect(notes).toMatch(/left out .*2021-01-01T06:00:00Z to 2021-01-02,.*\nleft out .*2021-01-03 to 2021-01-03T06/);
  });

  it("tells of the missing values that it bridges, or keeps them missing", async () => {
    const [text, typed] = ["t,y,none\n0,0,NA\n1,NA,NA\n2,4,NA\n3,6,NA\n", { at: "0,2,3", aggregate: "mean" }];
    const notes = expect.stringContaining('missing values in column "y" are filled');
    expect(await written(text, typed)).toMatchObject({ rows: "0,2,NA 2,5,NA", notes });
    expect((await written(text, { ...typed, missing: "keep" })).rows).toBe("0,NA,NA 2,5,NA");
  });

  it("counts the total of a rate in the unit that was given, and refuses to guess one", async () => {
    const [flow, typed] = [hourly("2021-01-01", 25, () => 2), { step: "1d", aggregate: "total" }];
    expect((await written(flow, { ...typed, timeUnit: "s" })).rows).toBe(`2021-01-01,${2 * 86_400}`);
    await expect(written(flow, typed)).rejects.toThrow(/total of a rate.*timeUnit/);
  });

  it("leads with what a value means, and says when a mean or a total is the curve's and not the rows'", async () => {
    const rain = "date,y\n2021-01-01,0\n2021-01-02,8\n";
    const daily = (typed) => written(rain, { step: "1d", ...typed });
    await expect(daily({ aggregate: "total" })).rejects.toThrow(/^[^:]*pass measured: "total".*timeUnit/);
    for (const aggregate of ["mean", "total"]) {
      const notes = expect.stringMatching(`the ${aggregate} of column "y" is the curve's.*measured`);
      expect(await daily({ aggregate, timeUnit: "d" })).toMatchObject({ rows: "2021-01-01,4", notes });
      expect(await daily({ aggregate, measured: aggregate })).toMatchObject({
        rows: "2021-01-01,0 2021-01-02,8",
        notes: "",
      });
    }
    expect((await daily({ aggregate: "mean", measured: "total", timeUnit: "h" })).notes).toContain("a rate per h");
  });

  it.each([
    [{ at: "5,2" }, /times that rise/],
    [{ step: "48" }, /fill no interval/],
    [{ step: "6", aggregate: "sum" }, /"sum".*"total"/],
    [{ step: "6", aggregate: "total", angle: "360" }, /no total/],
  ])("refuses %j", async (typed, message) => {
    await expect(written(DAY, { aggregate: "mean", ...typed })).rejects.toThrow(message);
  });
});
