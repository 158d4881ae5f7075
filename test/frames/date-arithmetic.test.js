import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { instantOfParts, partsOfInstant } from "../../src/frames/date-arithmetic.js";

const DAY = 86_400_000;
const seeded = { seed: 20210328, numRuns: 300 };
const ZONES = ["Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia", "+09:00", "-03:30"];
const zoned = (instant, zone) => Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);

/** Quarter hours near a change of the clocks, where the zone has one. */
const nearChange = fc
  .tuple(fc.constantFrom(...ZONES), fc.integer({ min: -30_000, max: 25_000 }), fc.integer({ min: -12, max: 12 }))
  .map(([timeZone, day, quarters]) => {
    const start = zoned(day * DAY, timeZone);
    return (start.getTimeZoneTransition("next") ?? start).add({ minutes: 15 * quarters });
  });

describe("the standard calendar", () => {
  test("agrees with Date, both ways", () => {
    const property = fc.property(fc.integer({ min: -1e6, max: 3e6 }), (days) => {
      const date = new Date(days * DAY + 5);
      const parts = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), time: 5 };
      expect(partsOfInstant(+date, {})).toEqual(parts);
      expect(instantOfParts(parts, {})).toBe(+date);
    });
    fc.assert(property, { ...seeded, numRuns: 3000 });
  });
});

test.each([
  ["noleap", [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]],
  ["360_day", Array(12).fill(30)],
])("the calendar %s has the same months in every year", (calendar, lengths) => {
  let instant = -2 * lengths.reduce((sum, length) => sum + length) * DAY;
  for (let year = 1968; year <= 1972; year++) {
    for (let month = 1; month <= 12; month++) {
      for (let day = 1; day <= lengths[month - 1]; day++, instant += DAY) {
        expect(partsOfInstant(instant, { calendar })).toEqual({ year, month, day, time: 0 });
        expect(instantOfParts({ year, month, day, time: 0 }, { calendar })).toBe(instant);
      }
    }
  }
});

describe("zones agree with Temporal", () => {
  test("on the local date, and on the instant of a date that comes twice", () => {
    const property = fc.property(nearChange, (moment) => {
      const { year, month, day, hour, minute, second, timeZoneId: timeZone } = moment;
      const parts = { year, month, day, time: ((hour * 60 + minute) * 60 + second) * 1000 };
      expect(partsOfInstant(moment.epochMilliseconds, { timeZone })).toEqual(parts);
      const first = moment.toPlainDateTime().toZonedDateTime(timeZone);
      expect(instantOfParts(parts, { timeZone })).toBe(first.epochMilliseconds);
    });
    fc.assert(property, seeded);
  });
});
