import { describe, expect, it } from "vitest";
import { written } from "./support.js";

/** Hours since the first row. Berlin's clocks go back on 31 October. */
const AUTUMN = "time,y\n2021-10-30 00:00,0\n2021-11-01 00:00,49\n";
const BERLIN = { timeZone: "Europe/Berlin" };
const YEARS = "date,y\n2019-01-01,1\n2025-01-01,1\n";

describe("dates that are typed and written", () => {
  it.each([
    [{ step: "1d" }, "2021-10-30,0 2021-10-31,24 2021-11-01,49"],
    [{ step: "24h" }, "2021-10-30T00:00:00+02:00,0 2021-10-31T00:00:00+02:00,24 2021-10-31T23:00:00+01:00,48"],
    [{ at: "2021-10-31T06:00,2021-10-31T06:00Z" }, "2021-10-31T06:00:00+01:00,31 2021-10-31T07:00:00+01:00,32"],
    [{ at: "1", origin: "2021-10-31" }, "2021-10-31T01:00:00+02:00,25"],
  ])("follow the zone with %j", async (typed, expected) => {
    expect((await written(AUTUMN, { ...BERLIN, timeUnit: "h", origin: "start", ...typed })).rows).toBe(expected);
  });

  it.each([
    [{ step: "1mo", from: "2020-01-31", to: "2020-04-30" }, "2020-01-31 2020-02-29 2020-03-31 2020-04-30"],
    [{ step: "2y", from: "2020-02-29" }, "2020-02-29 2022-02-28 2024-02-29"],
    [{ step: "1d", from: "2020-02-28", to: "2020-03-01", calendar: "noleap" }, "2020-02-28 2020-03-01"],
    [{ step: "1d", from: "2021-02-29", to: "2021-03-01", calendar: "360_day" }, "2021-02-29 2021-02-30 2021-03-01"],
  ])("follow the calendar with %j", async (typed, dates) => {
    expect((await written(YEARS, typed)).rows.replaceAll(",1", "")).toBe(dates);
  });

  it.each([
    [{ at: "2021-03-28T02:30", ...BERLIN }, /in the zone "Europe\/Berlin"/],
    [{ at: "2020-02-29", calendar: "noleap" }, /of the calendar "noleap"/],
    [{ step: "1.5mo" }, /whole months/],
    [{ step: "1d", lag: "1mo" }, /months and years vary/],
  ])("are refused with %j", async (typed, message) => {
    await expect(written(YEARS, typed)).rejects.toThrow(message);
  });
});
