import { describe, expect, test } from "vitest";
import { timeOf } from "../../src/frames/clock.js";

const DAY = 86_400_000;

describe("timeOf follows the clock's", () => {
  const at = (fields, date) => timeOf({ clock: { unit: "d", origin: 0, ...fields } }, date);
  test("zone, unless the date has its own", () => {
    const tokyo = { timeZone: "Asia/Tokyo" };
    expect([at(tokyo, "1970-01-02 09:00"), at(tokyo, "1970-01-02T00:00Z"), at(tokyo, new Date(DAY))]).toEqual([
      1, 1, 1,
    ]);
    expect(() => at({ timeZone: "Europe/Berlin" }, "2021-03-28 02:30")).toThrow(/not a date in the zone/);
  });
  test("calendar", () => {
    expect(at({ calendar: "360_day" }, "1971-02-30")).toBe(419);
    expect(at({ calendar: "noleap" }, new Date("1973-01-01"))).toBe(3 * 365);
    expect(() => at({ calendar: "noleap" }, "1972-02-29")).toThrow(/not a date of the calendar "noleap"/);
  });
});
