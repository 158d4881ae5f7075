// Units such as "days since 2000-01-01 06:00", as UDUNITS spells them (CF conventions, section 4.4).
import { DAY, daysInMonth, wallTimeOf } from "../../../frames/calendar.js";
import type { Calendar } from "../../../frames/table.js";

/** The length of each unit in milliseconds. Months and years have one only in a model's calendar. */
const UNITS: readonly (readonly [RegExp, number | Partial<Record<Calendar, number>>])[] = [
  [/^(?:nanosec(?:ond)?s?|ns)$/, 1e-6],
  [/^(?:microsec(?:ond)?s?|us)$/, 1e-3],
  [/^(?:millisec(?:ond)?s?|msecs?|ms)$/, 1],
  [/^(?:sec(?:ond)?s?|s)$/, 1000],
  [/^min(?:ute)?s?$/, 60_000],
  [/^(?:hours?|hrs?|h)$/, 3_600_000],
  [/^(?:days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
  [/^months?$/, { "360_day": 30 * DAY }],
  [/^common_years?$/, 365 * DAY],
  [/^years?$/, { "360_day": 360 * DAY, noleap: 365 * DAY }],
];

export const UNIT_SINCE = /^(\w+)\s+since\s+(.+)$/i;

const DATE = /(?<year>-?\d{1,4})(?:[-/](?<month>\d\d?)(?:[-/](?<day>\d\d?))?)?/.source;
const TIME = /(?:[t_ ](?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?(?:\.\d*)?))?)?)?/.source;
const ZONE = /(?: ?(?:z|utc|gmt))?(?:(?<sign> ?[-+]| )(?<zoneHour>\d\d?):?(?<zoneMinute>\d\d)?)?(?: ?utc)?/.source;
const REFERENCE = new RegExp(`^${DATE}${TIME}${ZONE}$`);

/** CF's standard calendar is Julian before this day. */
export const GREGORIAN_START = Date.UTC(1582, 9, 15);

/** The milliseconds in one step, if that has a fixed length, and the instant after "since", or NaN. */
export function parseUnits(units: string, calendar: Calendar, isMixed: boolean): { step?: number; start: number } {
  const [, unit, reference] = UNIT_SINCE.exec(units.toLowerCase()) ?? [];
  const length = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  return {
    step: typeof length === "object" ? length[calendar] : length,
    start: instantOf(reference, calendar, isMixed),
  };
}

/** "20000101t0600" as "2000-01-01t06:00:0". */
function withSeparators(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, "$1-$2-$3")
    .replace(/^([-/\d]+[t_ ])(\d\d)(\d\d)(\d\d)?(?!\d)/, "$1$2:$3:$4")
    .replace(/:(?!\d)/, ":0");
}

function instantOf(text: string, calendar: Calendar, isMixed: boolean): number {
  const fields = REFERENCE.exec(withSeparators(text))?.groups;
  if (!fields) return NaN;
  // Otherwise the year of 01-01-1900, or a time of three digits, would pass for a zone.
  if (fields.sign && !fields.hour && (fields.sign === " " || !fields.day)) return NaN;
  const [year, month, day] = [fields.year, fields.month ?? 1, fields.day ?? 1].map(Number);
  const secondsOf = (hour = "0", minute = "0", second = "0") => 3600 * +hour + 60 * +minute + +second;
  const time = 1000 * secondsOf(fields.hour, fields.minute, fields.second);
  const offset = (fields.sign?.trim() === "-" ? -1000 : 1000) * secondsOf(fields.zoneHour, fields.zoneMinute);
  if (month < 1 || month > 12 || time > DAY || Math.abs(offset) > DAY) return NaN;
  const wallTime = wallTimeOf({ year, month, day, time }, calendar);
  const isJulian = isMixed && wallTime < GREGORIAN_START;
  // The Julian calendar has a leap day in every fourth year, and no year 0.
  const lastDay = daysInMonth(isJulian ? 2000 + (year % 4) : year, month, calendar);
  if (day < 1 || day > lastDay || (isJulian && year < 1)) return NaN;
  // It falls behind by three days in four centuries, and was level from March 200 to February 300.
  const centuries = Math.floor((month > 2 ? year : year - 1) / 100);
  return wallTime - offset + (isJulian ? (centuries - Math.floor(centuries / 4) - 2) * DAY : 0);
}
