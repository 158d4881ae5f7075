// The dimensions beside time: what their places are called, and which of them option where picks.

import { ForcingsError, show, showList } from "../../../errors.js";
import { option, type Phrase, say } from "../../../message.js";
import { singleText } from "../../cells/typed-columns.js";
import { baseName, named } from "./names.js";
import { valuesOf } from "./packing.js";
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

type Wanted = string | number;

/** One entry of option where, with the variable that it is looked up in. With none, it is an index. */
interface Request {
  key: string;
  wanted: Wanted;
  axes: Dimension[];
  variable?: Variable;
}

const isAlong = (variable: Variable, dimension: Dimension) =>
  axesOf(variable).length === 1 && axesOf(variable)[0] === dimension;

/** The numbers along a dimension that have its name. They may lie in another group. */
export function coordinateOf({ variables }: Dataset, dimension: Dimension): Variable | undefined {
  const along = variables.filter((each) => isNumeric(each) && isAlong(each, dimension));
  return named(along, baseName(dimension), dimension.name);
}

/** The variables that could name a dimension's places, the likeliest first. */
function labelsOf({ variables }: Dataset, dimension: Dimension): Variable[] {
  const isId = (variable: Variable) => textAttribute(variable, "cf_role").endsWith("_id");
  const merit = (variable: Variable) =>
    variable.name === dimension.name ? 3 : isId(variable) ? 2 : Number(/name|id\b/i.test(variable.name));
  const labels = variables.filter(
    (each) => isAlong(each, dimension) && (isText(each) || (isNumeric(each) && isId(each))),
  );
  return labels.sort((a, b) => merit(b) - merit(a));
}

function spellingsOf(variable: Variable): string[] {
  if (isText(variable)) return textsOf(variable);
  const values = valuesOf(variable);
  return Array.from(values, values instanceof Float32Array ? singleText : String);
}

/** What each place along a dimension is called: its coordinate, or else its label, or else its index. */
export function keysOf(dataset: Dataset, dimension: Dimension): (index: number) => string {
  const variable = coordinateOf(dataset, dimension) ?? labelsOf(dataset, dimension)[0];
  const keys = variable ? spellingsOf(variable) : [];
  return (index) => keys[index] || String(index);
}

function numberOf(wanted: Wanted): number {
  return typeof wanted === "number" ? wanted : wanted.trim() === "" ? NaN : Number(wanted);
}

function requestOf(dataset: Dataset, time: Dimension | undefined, key: string, wanted: Wanted): Request {
  const dimension = named(dataset.dimensions, key, time?.name);
  if (dimension && dimension !== time) {
    const labels = labelsOf(dataset, dimension);
    const label = labels.find((each) => spellingsOf(each).includes(String(wanted))) ?? labels[0];
    const coordinate = coordinateOf(dataset, dimension);
    const variable = Number.isNaN(numberOf(wanted)) ? (label ?? coordinate) : (coordinate ?? label);
    return { key, wanted, axes: [dimension], variable };
  }
  const variable = named(
    dataset.variables.filter((each) => each.type !== "other"),
    key,
    time?.name,
  );
  if (time && variable?.dimensions.includes(time)) return { key: variable.name, wanted, axes: [time] };
  if (variable && variable.dimensions.length > 0) return { key, wanted, axes: axesOf(variable), variable };
  const others = dataset.dimensions.filter((each) => each !== time).map(({ name }) => name);
  const remedy =
    others.length > 0 ? say`give ${option("where")} one of ${showList(others)}` : say`leave out ${option("where")}`;
  throw new ForcingsError("bad-option", say`the NetCDF file has no dimension ${show(key)} to pick from; ${remedy}`);
}

/** The index that option where picks on each dimension, and those of its entries that are not about places. */
export function placesOf(
  dataset: Dataset,
  time: Dimension | undefined,
  where: Readonly<Record<string, Wanted>>,
  notes: Phrase[],
): { picked: Map<Dimension, number>; rest: Record<string, Wanted> } {
  const rest: [string, Wanted][] = [];
  // The latitudes and longitudes of stations, or of a curvilinear grid, lie along the same dimensions and pick together.
  const groups = new Map<string, Request[]>();
  for (const [key, wanted] of Object.entries(where)) {
    const request = requestOf(dataset, time, key, wanted);
    const axes = JSON.stringify(request.axes.map(({ name }) => name));
    // What lies along time picks rows, as in a text file.
    if (request.axes[0] === time) rest.push([request.key, wanted]);
    else groups.set(axes, [...(groups.get(axes) ?? []), request]);
  }
  const picked = new Map<Dimension, number>();
  for (const requests of groups.values()) {
    let index = pick(requests, notes);
    for (const axis of [...requests[0].axes].reverse()) {
      if (picked.has(axis)) {
        throw new ForcingsError(
          "bad-option",
          say`${option("where")} picks twice along ${show(axis.name)}; keep one of the two`,
        );
      }
      picked.set(axis, index % axis.size);
      index = Math.floor(index / axis.size);
    }
  }
  return { picked, rest: Object.fromEntries(rest) };
}

export const isLongitude = (variable: Variable) =>
  /^degrees?_?e(?:ast)?$/i.test(textAttribute(variable, "units")) ||
  (/^lon(?:gitude)?$/i.test(baseName(variable)) && /^$|deg/i.test(textAttribute(variable, "units")));
export const isLatitude = (variable: Variable) =>
  /^degrees?_?n(?:orth)?$/i.test(textAttribute(variable, "units")) || /^lat(?:itude)?$/i.test(baseName(variable));

/** How far each place is from what one request wants. A place with another index or label is infinitely far. */
interface Metric {
  distanceAt(index: number): number;
  /** The place as a note tells of it. */
  describe(index: number): string;
}

function metricOf({ key, wanted, axes, variable }: Request, longitudeScale: number): Metric {
  const refusal = (remedy: string) =>
    new ForcingsError("bad-option", say`${option("where")} has ${show(wanted)} for ${show(key)}; use ${remedy}`);
  const number = numberOf(wanted);
  if (!variable) {
    if (!Number.isInteger(number) || number < 0 || number >= axes[0].size) {
      throw refusal(`an index from 0 to ${axes[0].size - 1}, as that dimension has neither coordinates nor labels`);
    }
    return {
      distanceAt: (i) => (i === number ? 0 : Infinity),
      describe: () => `${key} ${number}, by its index from 0`,
    };
  }
  if (isText(variable) || textAttribute(variable, "cf_role") !== "") {
    const labels = spellingsOf(variable);
    const byValue = labels.find((label) => numberOf(label) === number);
    const label = labels.includes(String(wanted)) ? String(wanted) : byValue;
    if (label === undefined) throw refusal(`one of ${showList(labels)}`);
    return {
      distanceAt: (i) => (labels[i] === label ? 0 : Infinity),
      describe: () => `${key} ${show(label)}, by its label`,
    };
  }
  if (!Number.isFinite(number)) throw refusal("a number");
  const values = valuesOf(variable);
  const spell = values instanceof Float32Array ? singleText : String;
  // A grid may count longitudes from 0 to 360 where its user counts from -180.
  const aroundGlobe = (degrees: number) => Math.min(degrees % 360, 360 - (degrees % 360)) * longitudeScale;
  const measure = isLongitude(variable) ? aroundGlobe : (distance: number) => distance;
  return {
    distanceAt: (i) => measure(Math.abs(values[i] - number)),
    describe: (i) => `${key} ${spell(values[i])}, the nearest to ${number}`,
  };
}

/** The place that is nearest to all of some requests, counted through their dimensions. */
function pick(requests: Request[], notes: Phrase[]): number {
  // A degree of longitude shrinks towards the poles.
  const latitude = requests.find(({ variable }) => variable && isLatitude(variable))?.wanted ?? 0;
  const metrics = requests.map((request) => metricOf(request, Math.cos((numberOf(latitude) * Math.PI) / 180)));
  const count = requests[0].axes.reduce((all, { size }) => all * size, 1);
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < count; i++) {
    const distance = metrics.reduce((sum, metric) => sum + metric.distanceAt(i) ** 2, 0);
    if (distance < least) [best, least] = [i, distance];
  }
  if (best < 0) {
    const keys = showList(requests.map(({ key }) => key));
    throw new ForcingsError("bad-option", say`no place in the NetCDF file has such ${keys}; check ${option("where")}`);
  }
  notes.push(...metrics.map((metric) => `took ${metric.describe(best)}`));
  return best;
}
