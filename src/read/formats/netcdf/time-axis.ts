// Which variable is the time, and what its numbers mean (CF conventions, section 4.4).
import { ForcingsError, show, showList } from "../../../errors.js";
import { CALENDARS } from "../../../frames/calendar.js";
import type { Calendar } from "../../../frames/table.js";
import { MAX_INSTANT } from "../../../frames/zone.js";
import { option, type Phrase, say } from "../../../message.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { ReadSettings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { baseName, named } from "./names.js";
import { valuesOf } from "./packing.js";
import { boundsOf, startsOf } from "./time-bounds.js";
import { GREGORIAN_START, parseUnits, UNIT_SINCE } from "./time-units.js";
import {
  axesOf,
  type Dataset,
  type Dimension,
  isNumeric,
  isText,
  textAttribute,
  textsOf,
  type Variable,
} from "./variables.js";

const LACKING_CALENDARS = ["julian", "all_leap", "366_day"];
const OR_STEPS = say`or give the times with ${option("timeStart")} and ${option("timeStep")}`;

/** The dimension that time runs along, and the variable that tells the times, if one does. */
export interface TimeAxis {
  dimension: Dimension;
  variable?: Variable;
}

/** Whether a variable counts from a date. */
export function isTime(variable: Variable): boolean {
  return isNumeric(variable) && UNIT_SINCE.test(textAttribute(variable, "units"));
}

const isCalledTime = (item: { name: string }) => /^time$/i.test(baseName(item));
const isMarkedTime = (variable: Variable) =>
  textAttribute(variable, "standard_name") === "time" || textAttribute(variable, "axis") === "T";

function seriesOf({ variables }: Dataset): Variable[] {
  return variables.filter((variable) => axesOf(variable).length === 1 && variable.type !== "other");
}

function chooseAmong(series: readonly Variable[]): Phrase {
  return say`set ${option("timeColumn")} to one of ${showList(series.map(({ name }) => name))}`;
}

/** A variable of one dimension, or the starts of its bounds. */
function timeNamed(dataset: Dataset, wanted: string): Variable {
  const series = seriesOf(dataset);
  const variable = named(dataset.variables, wanted);
  if (variable && series.includes(variable)) return variable;
  const time = variable && series.find((each) => boundsOf(dataset, each) === variable);
  if (time) return startsOf(variable, time);
  const fault = `the NetCDF file has no variable ${show(wanted)} of one dimension`;
  throw new ForcingsError("bad-option", say`${fault}; ${chooseAmong(series)}`);
}

/** Of the variables that count from a date, the one along which most others lie. */
function likeliestTime(dataset: Dataset): Variable | undefined {
  const merits = (time: Variable) => {
    const [dimension] = time.dimensions;
    const along = dataset.variables.filter(
      (each) => isNumeric(each) && !isTime(each) && each.dimensions.includes(dimension),
    );
    return [dimension.size > 1, along.length, time.name === dimension.name, isMarkedTime(time), isCalledTime(time)];
  };
  const ranked = seriesOf(dataset)
    .filter(isTime)
    .map((time) => ({ time, merits: merits(time).map(Number) }));
  return ranked.sort((a, b) => a.merits.map((merit, i) => b.merits[i] - merit).find(Boolean) ?? 0)[0]?.time;
}

/** The time that option timeColumn names, or else the likeliest with dates, or else what is called time. */
export function timeAxisOf(dataset: Dataset, { timeColumn, timeStart }: ReadSettings): TimeAxis | undefined {
  const { dimensions } = dataset;
  const variable =
    timeColumn === undefined
      ? (likeliestTime(dataset) ?? seriesOf(dataset).find((each) => isCalledTime(each) || isMarkedTime(each)))
      : timeNamed(dataset, [timeColumn].flat()[0]);
  if (variable) return { dimension: variable.dimensions[0], variable };
  const dimension = timeStart !== undefined && dimensions.length === 1 ? dimensions[0] : dimensions.find(isCalledTime);
  return dimension && { dimension };
}

export function noTimeAxis(dataset: Dataset, axis: TimeAxis | undefined): Error {
  const series = seriesOf(dataset);
  const fault = 'the NetCDF file has no time axis, which is a variable with units such as "days since 2000-01-01"';
  const choose = series.length > 0 ? say`, or ${chooseAmong(series)}` : "";
  return badFile(say`${fault}; add one${choose}${axis || dataset.dimensions.length === 1 ? say`, ${OR_STEPS}` : ""}`);
}

/** The times as a column for the reader. There is none where the options give them. */
export function timeColumnsOf({ variable }: TimeAxis, settings: ReadSettings, notes: Phrase[]): TypedColumn[] {
  if (!variable || settings.timeStart !== undefined) return [];
  const { name } = variable;
  if (isText(variable)) return [{ name, kind: "text", values: textsOf(variable) }];
  return [
    isTime(variable) ? instantsOf(variable, settings, notes) : { name, kind: "number", values: valuesOf(variable) },
  ];
}

function instantsOf(variable: Variable, settings: ReadSettings, notes: Phrase[]): TypedColumn {
  const { name } = variable;
  const subject = `the NetCDF time ${show(name)}`;
  if (variable.attributes.has("month_lengths")) {
    throw badFile(
      say`${subject} has a calendar of its own in month_lengths, which cannot be read; convert it, ${OR_STEPS}`,
    );
  }
  const stated = textAttribute(variable, "calendar").toLowerCase();
  const calendar = calendarOf(stated, settings);
  const isMixed = calendar === "standard" && !stated.includes("proleptic");
  const units = textAttribute(variable, "units");
  const { step, start } = parseUnits(units, calendar, isMixed);
  if (step === undefined || Number.isNaN(start)) {
    const fault = step === undefined ? "whose step has no fixed length" : "whose date is not one of its calendar";
    const remedy = say`write it in units such as "days since 2000-01-01", ${OR_STEPS}`;
    throw badFile(say`${subject} has the units ${show(units)}, ${fault}; ${remedy}`);
  }
  // An hour is no exact fraction of a day, so long units are rounded to the millisecond, and others to a thousandth.
  const grain = step > 1000 ? 1 : 1000;
  const values = Float64Array.from(valuesOf(variable), (count) => start + Math.round(count * step * grain) / grain);
  const beyond = values.find((instant) => Math.abs(instant) > MAX_INSTANT);
  if (beyond !== undefined) {
    const remedy = "mark such values with _FillValue, or correct its units";
    throw badFile(`${subject} has the value ${(beyond - start) / step}, which is no date; ${remedy}`);
  }
  if (isMixed && values.some((instant) => instant < GREGORIAN_START)) {
    notes.push(
      "the file's dates before 15 October 1582 are Julian, and are given as the same days in today's calendar",
    );
  }
  if (settings.timeZone !== undefined) {
    notes.push(say`the times of a NetCDF file are in UTC, so ${option("timeZone")} moves none`);
  }
  return { name, kind: "instant", values, isUtc: true, ...(calendar !== "standard" && { calendar }) };
}

function calendarOf(stated: string, { calendar: wanted }: ReadSettings): Calendar {
  if (stated === "") return wanted ?? "standard";
  const fault = `the NetCDF file has the calendar ${show(stated)}`;
  if (!Object.hasOwn(CALENDARS, stated)) {
    // Some writers have names of their own for the usual calendars, such as "360".
    const isOwnName = !LACKING_CALENDARS.includes(stated);
    if (isOwnName && wanted !== undefined) return wanted;
    const remedy = isOwnName ? say`set ${option("calendar")}` : "convert it";
    throw badFile(say`${fault}, which cannot be read; ${remedy} to one of ${showList(Object.keys(CALENDARS))}`);
  }
  const calendar = CALENDARS[stated as keyof typeof CALENDARS];
  if (wanted === undefined || wanted === calendar) return calendar;
  throw new ForcingsError("bad-option", say`${fault}; leave out ${option("calendar")}`);
}
