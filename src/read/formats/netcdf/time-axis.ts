// Which variable is the time, and what its numbers mean (CF conventions, section 4.4).
import { ForcingsError, show, showList } from "../../../errors.js";
import { CALENDARS, DAY, daysInMonth, wallTimeOf } from "../../../frames/calendar.js";
import type { Calendar } from "../../../frames/table.js";
import { MAX_INSTANT } from "../../../frames/zone.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { Settings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { valuesOf } from "./packing.js";
import { boundsOf, startsOf } from "./time-bounds.js";
import { axesOf, type Dataset, isNumeric, textAttribute, type Variable } from "./variables.js";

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

const COUNTED = /^(\w+)\s+since\s+(.+)$/;
const DATE = /(-?\d{1,4})[-/](\d\d?)(?:[-/](\d\d?))?/.source;
const TIME = /(?:[t_ ](\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?/.source;
const ZONE = /(?: ?(?:z|utc|gmt))?(?:( ?[-+]| )(\d\d?):?(\d\d)?)?(?: ?utc)?/.source;
const REFERENCE = new RegExp(`^${DATE}${TIME}${ZONE}$`);

const LACKING_CALENDARS = ["julian", "all_leap", "366_day"];

/** CF's standard calendar is Julian before this day. */
const GREGORIAN_START = Date.UTC(1582, 9, 15);

export function isTime(variable: Variable): boolean {
  return isNumeric(variable) && COUNTED.test(textAttribute(variable, "units").toLowerCase());
}

/** The variable that option timeColumn names, or else the time along which most variables lie. */
export function timeVariableOf(dataset: Dataset, { timeColumn }: Settings): Variable {
  const { variables } = dataset;
  const series = variables.filter((variable) => axesOf(variable).length === 1 && variable.type !== "other");
  const remedy = `set option timeColumn to one of ${showList(series.map(({ name }) => name))}`;
  if (timeColumn !== undefined) {
    const [wanted] = [timeColumn].flat();
    const named = series.find(({ name }) => name === wanted);
    if (named) return named;
    for (const time of series) {
      const bounds = boundsOf(dataset, time);
      if (bounds?.name === wanted) return startsOf(bounds, time);
    }
    throw new ForcingsError(
      "bad-option",
      `the NetCDF file has no variable ${show(wanted)} of one dimension; ${remedy}`,
    );
  }
  const merits = (time: Variable) => {
    const [dimension] = time.dimensions;
    const along = variables.filter((each) => isNumeric(each) && !isTime(each) && each.dimensions.includes(dimension));
    const isCalledTime = textAttribute(time, "standard_name") === "time" || textAttribute(time, "axis") === "T";
    return [dimension.size > 1, along.length, time.name === dimension.name, isCalledTime, /^time$/i.test(time.name)];
  };
  const ranked = series.filter(isTime).map((time) => ({ time, merits: merits(time).map(Number) }));
  ranked.sort((a, b) => a.merits.map((merit, i) => b.merits[i] - merit).find(Boolean) ?? 0);
  if (ranked.length > 0) return ranked[0].time;
  const fault = 'the NetCDF file has no time axis, which is a variable with units such as "days since 2000-01-01"';
  throw badFile(`${fault}; ${series.length > 0 ? `add one, or ${remedy}` : "add one"}`);
}

/** A time variable as instants. */
export function instantsOf(variable: Variable, settings: Settings, notes: string[]): TypedColumn {
  const { name } = variable;
  const stated = textAttribute(variable, "calendar").toLowerCase();
  const calendar = calendarOf(stated, settings);
  const isMixed = calendar === "standard" && !stated.includes("proleptic");
  const units = textAttribute(variable, "units");
  const [, unit, reference] = COUNTED.exec(units.toLowerCase()) ?? [];
  const length = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  const step = typeof length === "object" ? length[calendar] : length;
  const start = referenceOf(reference, calendar, isMixed);
  if (step === undefined || Number.isNaN(start)) {
    const fault = step === undefined ? "whose step has no fixed length" : "whose date is not one of its calendar";
    const remedy = 'write it in units such as "days since 2000-01-01"';
    throw badFile(`the NetCDF time ${show(name)} has the units ${show(units)}, ${fault}; ${remedy}`);
  }
  // An hour is no exact fraction of a day, so long units are rounded to the millisecond, and others to a thousandth.
  const grain = step > 1000 ? 1 : 1000;
  const values = Float64Array.from(valuesOf(variable), (count) => start + Math.round(count * step * grain) / grain);
  const beyond = values.find((instant) => Math.abs(instant) > MAX_INSTANT);
  if (beyond !== undefined) {
    const remedy = "mark such values with _FillValue, or correct its units";
    throw badFile(
      `the NetCDF time ${show(name)} has the value ${(beyond - start) / step}, which is no date; ${remedy}`,
    );
  }
  if (isMixed && values.some((instant) => instant < GREGORIAN_START)) {
    notes.push(
      "the file's dates before 15 October 1582 are Julian, and are given as the same days in today's calendar",
    );
  }
  if (settings.timeZone !== undefined)
    notes.push("the times of a NetCDF file are in UTC, so option timeZone moves none");
  return { name, kind: "instant", values, isUtc: true, ...(calendar !== "standard" && { calendar }) };
}

function calendarOf(stated: string, { calendar: wanted }: Settings): Calendar {
  if (stated === "") return wanted ?? "standard";
  if (!Object.hasOwn(CALENDARS, stated)) {
    // Some writers have names of their own for the usual calendars, such as "360".
    const isOwnName = !LACKING_CALENDARS.includes(stated);
    if (isOwnName && wanted !== undefined) return wanted;
    const remedy = `${isOwnName ? "set option calendar" : "convert it"} to one of ${showList(Object.keys(CALENDARS))}`;
    throw badFile(`the NetCDF file has the calendar ${show(stated)}, which cannot be read; ${remedy}`);
  }
  const calendar = CALENDARS[stated as keyof typeof CALENDARS];
  if (wanted === undefined || wanted === calendar) return calendar;
  throw new ForcingsError("bad-option", `the NetCDF file has the calendar ${show(stated)}; leave out option calendar`);
}

/** The instant after "since", or NaN. */
function referenceOf(text: string, calendar: Calendar, isMixed: boolean): number {
  const [, ...fields] = REFERENCE.exec(text.replace(/\s+/g, " ").replace(/^(\d{4})(\d\d)(\d\d)\b/, "$1-$2-$3")) ?? [];
  const [year, month, day = 1, hour = 0, minute = 0, second = 0, , zoneHour = 0, zoneMinute = 0] = fields.map(
    (field) => (field === undefined ? undefined : Number(field)),
  );
  if (year === undefined || month === undefined || month < 1 || month > 12) return NaN;
  const time = 1000 * (3600 * hour + 60 * minute + second);
  const offset = (fields[6]?.trim() === "-" ? -60_000 : 60_000) * (60 * zoneHour + zoneMinute);
  const wallTime = wallTimeOf({ year, month, day, time }, calendar);
  const isJulian = isMixed && wallTime < GREGORIAN_START;
  const lastDay = daysInMonth(isJulian ? 2000 + (year % 4) : year, month, calendar);
  // The Julian calendar has no year 0.
  if (day < 1 || day > lastDay || time > DAY || (isJulian && year < 1)) return NaN;
  // It has a leap day in every century's year, and ran level with the Gregorian from March 200 to February 300.
  const centuries = Math.floor((month > 2 ? year : year - 1) / 100);
  return wallTime - offset + (isJulian ? (centuries - Math.floor(centuries / 4) - 2) * DAY : 0);
}
