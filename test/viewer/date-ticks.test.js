import { describe, expect, it } from "vitest";
import { dateTicks } from "../../src/viewer/date-ticks.js";

const DAY = 86_400_000;

describe("the ticks of an axis of dates", () => {
  it("stand on the round hours of the zone's clock", () => {
    const range = ["2021-03-27T23:00Z", "2021-03-28T03:00Z"].map(Date.parse);
    const labels = [...dateTicks(range, 5, { timeZone: "Europe/Berlin" }).values()];
    expect(labels).toEqual(["00:00\n2021-03-28", "01:00", "03:00", "04:00", "05:00"]);
  });

  it("follow the calendar", () => {
    const labels = [...dateTicks([58 * DAY, 60 * DAY], 3, { calendar: "360_day" }).values()];
    expect(labels).toEqual(["29 Feb\n1970", "30 Feb", "1 Mar"]);
  });
});
