// Instants as text in ISO 8601.
import { DAY } from "./calendar.js";
import { partsOfInstant, startOfDay } from "./date-arithmetic.js";
import { MS_PER_UNIT } from "./table.js";
import { offsetAt, type Reckoning } from "./zone.js";

function padded(whole: number, digits = 2): string {
  return String(whole).padStart(digits, "0");
}

function hoursAndMinutes(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / MS_PER_UNIT.min);
  return `${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

/** The local date, such as 2015-02-01. */
export function dateText(instant: number, reckoning: Reckoning): string {
  const { year, month, day } = partsOfInstant(instant, reckoning);
  const yearText = year >= 0 && year <= 9999 ? padded(year, 4) : (year < 0 ? "-" : "+") + padded(Math.abs(year), 6);
  return `${yearText}-${padded(month)}-${padded(day)}`;
}

/** The local date and time in ISO 8601, with its offset from UTC, and so many decimals of a second. */
export function stampText(instant: number, reckoning: Reckoning, decimals: 0 | 3 | 6): string {
  const floor = Math.floor(instant);
  const rest = Math.round((instant - floor) * 1000);
  const whole = rest === 1000 ? floor + 1 : floor;
  const offset = offsetAt(whole, reckoning);
  // ISO 8601 cannot write the seconds that offsets had before there were zones.
  if (offset % MS_PER_UNIT.min !== 0) return stampText(instant, { calendar: reckoning.calendar }, decimals);
  const time = (((whole + offset) % DAY) + DAY) % DAY;
  const fraction = decimals === 0 ? "" : `.${padded(time % 1000, 3)}${decimals === 6 ? padded(rest % 1000, 3) : ""}`;
  const zone = reckoning.timeZone === undefined ? "Z" : (offset < 0 ? "-" : "+") + hoursAndMinutes(Math.abs(offset));
  const seconds = padded(Math.floor(time / 1000) % 60);
  return `${dateText(whole, reckoning)}T${hoursAndMinutes(time)}:${seconds}${fraction}${zone}`;
}

/** Writes instants in the shortest form of ISO 8601 that serves all of `samples`. */
export function isoWriter(
  samples: readonly number[],
  reckoning: Reckoning,
  needsTime = false,
): (instant: number) => string {
  if (!needsTime && samples.every((instant) => instant === startOfDay(instant, reckoning))) {
    return (instant) => dateText(instant, reckoning);
  }
  const areWhole = (unit: number): boolean => samples.every((instant) => instant % unit === 0);
  const decimals = areWhole(1000) ? 0 : areWhole(1) ? 3 : 6;
  return (instant) => stampText(instant, reckoning, decimals);
}
