// The axes of a grid: their coordinates, and the part of each that option where asks for.
import { ForcingsError, show, showList } from "../../../errors.js";
import { dateOf, instantAt, instantOf, timeAt } from "../../../frames/clock.js";
import type { Clock } from "../../../frames/table.js";
import { option, type Phrase, pass, phrasesOf, say } from "../../../message.js";
import { singleText } from "../../cells/typed-columns.js";
import { readColumns } from "../../read.js";
import type { ReadSettings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { baseName } from "./names.js";
import { valuesOf } from "./packing.js";
import { coordinateOf, isLatitude, isLongitude } from "./places.js";
import { type TimeAxis, timeColumnsOf } from "./time-axis.js";
import { type Dataset, type Dimension, isNumeric, referencesOf, textAttribute, type Variable } from "./variables.js";

type Coordinate = number | string | Date;

/** For each axis that is named, one place or the range from low to high. Times may be dates. */
export type GridWhere = Readonly<Record<string, Coordinate | readonly Coordinate[]>>;

type Wanted = GridWhere[string];

export interface GridAxis {
  name: string;
  coordinates: Float64Array;
  /** The index in the file of each coordinate. */
  indexes: Uint32Array;
  clock?: Clock | null;
  /** A coordinate as messages give it. */
  spell(coordinate: number): string;
}

const badWhere = (name: string, fault: Phrase) =>
  new ForcingsError("bad-option", say`for ${show(name)}, ${option("where")} ${fault}`);

/** The variables that give a position for each cell of a map, as on a curvilinear grid. */
function mapsAlong(dataset: Dataset, variable: Variable, dimension: Dimension): Variable[] {
  const isPosition = (each: Variable) => isLatitude(each) || isLongitude(each);
  const positions = new Set([
    ...referencesOf(dataset, variable, "coordinates"),
    ...dataset.variables.filter(isPosition),
  ]);
  return [...positions].filter(
    (each) => each !== variable && each.dimensions.length > 1 && each.dimensions.includes(dimension),
  );
}

/** A dimension's coordinate variable, or else the only one along it that the variable lists as a coordinate. */
export function gridCoordinateOf(dataset: Dataset, variable: Variable, dimension: Dimension): Variable | undefined {
  const isAlong = (each: Variable) =>
    isNumeric(each) && each.dimensions.length === 1 && each.dimensions[0] === dimension;
  const listed = referencesOf(dataset, variable, "coordinates").filter(isAlong);
  return coordinateOf(dataset, dimension) ?? (listed.length === 1 ? listed[0] : undefined);
}

function noCoordinates({ name }: Dimension, maps: readonly Variable[] = []): Error {
  const fault = `the dimension ${show(name)} has no coordinates`;
  if (maps.length === 0)
    return badFile(say`${fault}; add a variable of that name, or pick one place with ${option("where")}`);
  const remedy = say`regrid it, as cdo remapbil does, or pick one place with ${option("where")} in loadTable`;
  return badFile(
    say`${fault}, as the grid is curvilinear, with ${showList(maps.map(baseName))} for each cell; ${remedy}`,
  );
}

/** An axis other than time: all of it, or the part in `wanted`. */
export function axisOf(
  dataset: Dataset,
  variable: Variable,
  dimension: Dimension,
  wanted: Wanted | undefined,
  notes: Phrase[],
): GridAxis {
  const coordinate = gridCoordinateOf(dataset, variable, dimension);
  const maps = mapsAlong(dataset, variable, dimension);
  if (!coordinate) throw noCoordinates(dimension, maps);
  const values = valuesOf(coordinate);
  const name = baseName(coordinate);
  if (maps.length > 0) {
    const isIndex =
      /^1?$/.test(textAttribute(coordinate, "units")) && values.every((value, i) => value === values[0] + i);
    if (isIndex && (values[0] === 0 || values[0] === 1)) throw noCoordinates(dimension, maps);
    notes.push(`the axis ${show(name)} has the file's own coordinates, and not ${showList(maps.map(baseName))}`);
  }
  const isSingle = values instanceof Float32Array;
  const indexes = Uint32Array.from(values.keys());
  const whole = { name, coordinates: Float64Array.from(values), indexes, spell: isSingle ? singleText : String };
  const isAround = isLongitude(coordinate);
  const numberOf = (end: unknown) => (isSingle ? Math.fround(Number(end)) : Number(end));
  const axis = Array.isArray(wanted)
    ? partOf(whole, wanted, numberOf, isAround, notes)
    : isAround
      ? unwrapped(whole, notes)
      : whole;
  checkOrder(axis);
  if (isAround) notePeriod(axis, notes);
  return axis;
}

/** The time axis. It is read as a table's is, so that every option for time means the same. */
export function timeAxisOfGrid(
  time: TimeAxis,
  wanted: Wanted | undefined,
  settings: ReadSettings,
  notes: Phrase[],
): GridAxis {
  if (!time.variable && settings.timeStart === undefined) throw noCoordinates(time.dimension);
  const own: Phrase[] = [];
  const stamps = timeColumnsOf(time, settings, own);
  const gap = Array.from<unknown>(stamps[0]?.values ?? []).findIndex((stamp) => Number.isNaN(stamp));
  if (gap >= 0 && wanted === undefined) throw lacksCoordinate("time", gap);
  // Rows may be dropped or laid out again, so each carries its index. With a half added, none looks like a marker.
  const halves = new Float64Array(time.dimension.size).map((_, i) => i + 0.5);
  const columns = [...stamps, { name: "index", kind: "number" as const, values: halves }];
  const { table } = readColumns(columns, { ...settings, timeColumn: stamps[0]?.name }, own, 1);
  notes.push(...phrasesOf(table.notes));

  const { clock } = table;
  const spell = (at: number) => (clock ? dateOf(table, at) : String(at));
  const whole = {
    name: "time",
    coordinates: table.columns[0],
    indexes: Uint32Array.from(table.columns[1]),
    clock,
    spell,
  };
  const numberOf = (end: unknown) =>
    clock && typeof end !== "number" ? timeAt(instantOf(end, undefined, clock), clock) : Number(end);
  if (wanted !== undefined && !Array.isArray(wanted)) return nearestOf(whole, wanted, numberOf(wanted), notes);
  const axis = wanted ? partOf(whole, wanted, numberOf, false, notes) : whole;
  checkOrder(axis);
  if (!wanted || !clock || settings.origin !== "start") return axis;
  const start = Math.min(axis.coordinates[0], axis.coordinates.at(-1) as number);
  const shifted = { ...clock, origin: instantAt(start, clock) };
  return { ...axis, clock: shifted, coordinates: axis.coordinates.map((at) => timeAt(instantAt(at, clock), shifted)) };
}

function picked(axis: GridAxis, places: Uint32Array, coordinates = axis.coordinates): GridAxis {
  return {
    ...axis,
    coordinates: Float64Array.from(places, (i) => coordinates[i]),
    indexes: places.map((i) => axis.indexes[i]),
  };
}

function nearestOf(axis: GridAxis, wanted: unknown, at: number, notes: Phrase[]): GridAxis {
  const { name, coordinates, clock, spell } = axis;
  if (!Number.isFinite(at)) throw badWhere(name, `has ${show(wanted)}; use a number${clock ? " or a date" : ""}`);
  const nearest = coordinates.reduce(
    (best, each, i) => (Math.abs(each - at) < Math.abs(coordinates[best] - at) ? i : best),
    0,
  );
  notes.push(`took ${name} ${spell(coordinates[nearest])}, the nearest to ${spell(at)}`);
  return picked(axis, Uint32Array.of(nearest));
}

/** The coordinates from low to high, both included. Longitudes move by whole turns to get there. */
function partOf(
  axis: GridAxis,
  ends: readonly unknown[],
  numberOf: (end: unknown) => number,
  isAround: boolean,
  notes: Phrase[],
): GridAxis {
  const { name, spell } = axis;
  const [low, high] = ends.map(numberOf);
  const given = `has [${showList(ends)}]`;
  if (Number.isNaN(low) || Number.isNaN(high))
    throw badWhere(name, `${given}; use numbers${axis.clock ? " or dates" : ""}`);
  if (low > high) {
    throw badWhere(name, `${given}; give the lower end first${isAround ? ", as in [-10, 10] or [170, 190]" : ""}`);
  }
  const isWithin = (at: number) => at >= low && at <= high;
  const turned = (at: number) => at + 360 * (at < low ? Math.ceil((low - at) / 360) : Math.floor((high - at) / 360));
  const coordinates = axis.coordinates.map((at) => (isAround && !isWithin(at) ? turned(at) : at));
  let places = Uint32Array.from(coordinates.keys()).filter((i) => isWithin(coordinates[i]));
  if (isAround && !places.every((i, k) => coordinates[i] === axis.coordinates[i] && i === places[0] + k)) {
    places.sort((a, b) => coordinates[a] - coordinates[b]);
    // A file may have both 0 and 360.
    places = places.filter((i, k, all) => coordinates[i] !== coordinates[all[k - 1]]);
  }
  const extentOf = ({ coordinates: all }: GridAxis) => `${spell(all[0])} to ${spell(all.at(-1) as number)}`;
  if (places.length === 0) {
    throw badWhere(
      name,
      `${given}, where the axis has no coordinate; it runs from ${extentOf(axis)}, so move or widen the range`,
    );
  }
  const part = picked(axis, places, coordinates);
  notes.push(`took ${name} ${places.length > 1 ? `from ${extentOf(part)}` : `${spell(part.coordinates[0])} alone`}`);
  return part;
}

/** A region's longitudes may jump by a whole turn, as from 359.9 to 0.1. */
function unwrapped(axis: GridAxis, notes: Phrase[]): GridAxis {
  const { name, coordinates, spell } = axis;
  const jump = coordinates.findIndex((at, i) => Math.abs(at - coordinates[i - 1]) > 180);
  if (jump < 0 || firstOutOfOrder(coordinates) < 0) return axis;
  // At Greenwich the high side of the jump moves down, and at the date line the low side moves up.
  const isHigh = (i: number) => i < jump === coordinates[jump] < coordinates[jump - 1];
  const isPast180 = coordinates.some((at) => at > 180);
  const moved = coordinates.map((at, i) => (isHigh(i) === isPast180 ? at + (isPast180 ? -360 : 360) : at));
  notes.push(
    `the axis ${show(name)} jumps by a turn, so it was made to run from ${spell(moved[0])} to ${spell(moved.at(-1) as number)}`,
  );
  return { ...axis, coordinates: moved };
}

const OR_PART = say`correct it, or read a sound part with ${option("where")}`;

function lacksCoordinate(name: string, index: number): Error {
  return badFile(say`the axis ${show(name)} has a missing coordinate at index ${index}; ${OR_PART}`);
}

function firstOutOfOrder(coordinates: Float64Array): number {
  const direction = Math.sign(coordinates[1] - coordinates[0]);
  return coordinates.findIndex((at, i) => i > 0 && !((at - coordinates[i - 1]) * direction > 0));
}

function checkOrder({ name, coordinates, indexes, spell }: GridAxis): void {
  const gap = coordinates.findIndex((at) => !Number.isFinite(at));
  if (gap >= 0) throw lacksCoordinate(name, indexes[gap]);
  const odd = firstOutOfOrder(coordinates);
  if (odd < 0) return;
  const [before, at] = [coordinates[odd - 1], coordinates[odd]];
  const fault = before === at ? `repeats ${spell(at)}` : `turns from ${spell(before)} to ${spell(at)}`;
  throw badFile(say`the axis ${show(name)} ${fault} at index ${indexes[odd]}, and must rise or fall; ${OR_PART}`);
}

function notePeriod({ name, coordinates }: GridAxis, notes: Phrase[]): void {
  const span = Math.abs((coordinates.at(-1) as number) - coordinates[0]);
  // The step back to the start is no longer than the others, give or take rounding.
  if (!(span <= 360 && 360 - span <= (1.01 * span) / (coordinates.length - 1))) return;
  const remedy = pass("perAxis", { [name]: { period: 360 } });
  notes.push(say`the axis ${show(name)} goes all the way round; to join its ends, ${remedy} to interpolateGrid`);
}
