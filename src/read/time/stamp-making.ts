// Stamps from numbers, and from dates that have no year.
import { DAY } from "../../frames/calendar.js";
import { monthOf, parseStamp, parseTime, type Stamp } from "../../frames/stamps.js";

/** Reads a cell as a date, or gives null if it is not written like one. */
export type ReadStamp = (cell: string) => Stamp | null;

/** Stands in for a year that a file does not give. It is a leap year, so that every date is in it. */
export const NO_YEAR = 2000;

/** The stamp of a date that names no zone. */
export function stampOf(year: number | undefined, month: number, day: number, time: number): Stamp {
  const stamp: Stamp = {
    first: year ?? NO_YEAR,
    second: month,
    third: day,
    order: "ymd",
    shortYear: false,
    time,
    offset: null,
  };
  if (year === undefined) stamp.lacksYear = true;
  return stamp;
}

/** Milliseconds from midnight, or NaN for an impossible time. 24:00 ends the day. */
export function millisecondsOfDay(hour: number, minute: number, second: number): number {
  const time = Math.round(((hour * 60 + minute) * 60 + second) * 1e6) / 1000;
  const isSound = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < (minute === 59 ? 61 : 60);
  return isSound && (time <= DAY || hour < 24) ? time : NaN;
}

/** Such as "(CET)", "(CET/CEST)" and "(UTC+1)". */
const ZONE_LABEL = / ?[[(]([A-Z]{1,4}T(?:\/[A-Z]{1,4}T)?|(?:UTC|GMT)(?:[-+]\d\d?(?::?\d\d)?)?)[\])]/g;

/** The first zone that a date or a name gives in brackets. */
export function zoneLabelIn(text: string): string | undefined {
  return [...text.slice(0, 200).matchAll(ZONE_LABEL)][0]?.[1];
}

/** Reads any date, also with a zone's label in brackets. Zones share their letters, so only UTC's are applied. */
export function readWithZoneLabel(cell: string): Stamp | null {
  const stamp = parseStamp(cell);
  const label = stamp ? undefined : zoneLabelIn(cell);
  if (!label) return stamp;
  const bare = parseStamp(cell.replace(ZONE_LABEL, ""));
  return bare && { ...bare, offset: bare.offset ?? parseTime(`00:00 ${label}`)?.offset ?? null };
}

const DAY_AND_MONTH =
  /^(?:--)?(\d\d?[-/]\d\d?|\d\d?\.\d\d?(?=\.)|\d\d?\.?[-/ ]?\p{L}{3,}|\p{L}{3,}\.?[-/ ]\d\d?)\.?((?:[ T]+\d\d?:.*)?)$/u;

/** Reads "01/15 06:00", "15.1.", "15 Jan", "Jan 15" and "January", as well as any date with a year. */
export function readWithOrWithoutYear(cell: string): Stamp | null {
  if (monthOf(cell) > 0) return stampOf(undefined, monthOf(cell), 1, 0);
  const [, date, time] = DAY_AND_MONTH.exec(cell.slice(0, 100)) ?? [];
  const stamp = date && parseStamp(`${date}${/^\d+([-/.])\d/.exec(date)?.[1] ?? " "}${NO_YEAR}${time}`);
  // In "Jan-88" the number is a year.
  return stamp && !(stamp.order && stamp.third > 31) ? { ...stamp, lacksYear: true } : readWithZoneLabel(cell);
}
