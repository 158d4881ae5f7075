// One variable of a NetCDF file as a grid.
import { ForcingsError, show, showList } from "../../../errors.js";
import { type Grid, MAX_AXES, MAX_GRID_CELLS, MIN_AXES } from "../../../frames/grid.js";
import type { Clock } from "../../../frames/table.js";
import { notesOf, option, type Phrase, say } from "../../../message.js";
import { namesOnce } from "../../cells/name-clues.js";
import { screenMarkers } from "../../cells/sentinels.js";
import type { ReadSettings } from "../../read-options.js";
import { badFile } from "../../source.js";
import { pauser } from "../pauses.js";
import { axisOf, type GridAxis, type GridWhere, gridCoordinateOf, timeAxisOfGrid } from "./grid-axes.js";
import { baseName, named } from "./names.js";
import { Unpacker } from "./packing.js";
import { isLatitude, isLongitude, placesOf } from "./places.js";
import { readSubset } from "./subset.js";
import { type TimeAxis, timeAxisOf } from "./time-axis.js";
import { allBoundsOf } from "./time-bounds.js";
import {
  axesOf,
  type Dataset,
  type Dimension,
  isNumeric,
  noteUnits,
  product,
  type Range,
  referencesOf,
  type Variable,
} from "./variables.js";

/** A grid as `loadGrid` gives it. Time comes first, and a missing value is NaN. */
export interface LoadedGrid extends Grid {
  axes: Record<string, Float64Array>;
  values: Float64Array;
  clock: Clock | null;
  notes: string[];
}

interface GridRequest {
  variable?: string;
  where: GridWhere;
  settings: ReadSettings;
}

const badOption = (message: Phrase) => new ForcingsError("bad-option", message);

/** The variable that is named, or else the only one of several dimensions that does not describe another. */
function chooseVariable(dataset: Dataset, wanted: string | undefined): Variable {
  const { variables } = dataset;
  const chosen = wanted === undefined ? undefined : named(variables.filter(isNumeric), wanted);
  if (chosen) return chosen;
  const describing = new Set([
    ...allBoundsOf(dataset),
    ...variables.flatMap((each) => ["coordinates", "cell_measures"].flatMap((key) => referencesOf(dataset, each, key))),
    ...variables.filter((each) => isLatitude(each) || isLongitude(each) || /_b(?:ou)?nds$/.test(each.name)),
  ]);
  const fields = variables.filter(
    (each) => isNumeric(each) && each.dimensions.length >= MIN_AXES && !describing.has(each),
  );
  if (fields.length === 0)
    throw badFile("the NetCDF file has no variable of several dimensions; read it with loadTable");
  if (wanted === undefined && fields.length === 1) return fields[0];
  const fault = wanted === undefined ? "several variables" : `no numeric variable ${show(wanted)}`;
  throw badOption(
    say`the NetCDF file has ${fault}; set ${option("variable")} to one of ${showList(fields.map(({ name }) => name))}`,
  );
}

/** The variable's own dimensions, and what lies along those and is not hidden from it by a nearer group. */
function surroundingsOf({ variables }: Dataset, { name, dimensions }: Variable): Dataset {
  const isAlong = (each: Variable) => axesOf(each).every((axis) => dimensions.includes(axis));
  const along = variables.filter(isAlong);
  const isVisible = (each: Variable) => (named(along, baseName(each), name) ?? each) === each;
  return { dimensions, variables: along.filter(isVisible) };
}

/** Option where by dimension: an index where it picks a place, and as it was given for time and for ranges. */
function splitWhere(
  dataset: Dataset,
  variable: Variable,
  time: TimeAxis | undefined,
  where: GridWhere,
  notes: Phrase[],
) {
  const parts = new Map<Dimension, GridWhere[string]>();
  const places: [string, string | number][] = [];
  for (const [key, wanted] of Object.entries(where)) {
    const coordinate = named(dataset.variables, key);
    const isOwn = (each: Dimension) =>
      each === time?.dimension
        ? key === "time" || (coordinate && coordinate === time.variable)
        : coordinate && coordinate === gridCoordinateOf(dataset, variable, each);
    const dimension = variable.dimensions.find(isOwn) ?? named(variable.dimensions, key);
    const isOfTime = time && (dimension === time.dimension || coordinate?.dimensions.includes(time.dimension));
    if (!isOfTime && typeof wanted !== "object") places.push([key, wanted]);
    else if (dimension && !parts.has(dimension) && (isOfTime || Array.isArray(wanted))) parts.set(dimension, wanted);
    else {
      const axes = showList(variable.dimensions.map(baseName));
      const reason = coordinate && coordinate.dimensions.length > 1 ? ", which is curvilinear" : "";
      throw badOption(
        say`${option("where")} cannot take that part of ${show(key)}${reason}; give one place or range for any of ${axes}`,
      );
    }
  }
  const { picked } = placesOf(dataset, time?.dimension, Object.fromEntries(places), notes);
  const twice = [...parts.keys()].find((dimension) => picked.has(dimension));
  if (twice) throw badOption(say`${option("where")} picks twice along ${show(twice.name)}; keep one of the two`);
  return { parts, picked };
}

/** Refuses a grid by its shape, before any of its values are read. */
function checkShape({ name, dimensions }: Variable, counts: readonly number[], hasWhere: boolean): void {
  const lengths = counts.flatMap((count, d) => (count === 1 ? [] : `${baseName(dimensions[d])} ${count}`));
  const subject = `${hasWhere ? "that part of " : ""}${show(name)} (${lengths.join(" × ") || "one value"})`;
  const cells = product(counts);
  if (cells === 0) throw badFile(`${subject} has no values; check that the file is complete`);
  if (cells > MAX_GRID_CELLS) {
    const remedy = say`read a part with ${option("where")}, which takes a place or [low, high] for each axis`;
    throw new ForcingsError(
      "too-large",
      say`${subject} has ${cells} cells, over the limit of ${MAX_GRID_CELLS}; ${remedy}`,
    );
  }
  if (lengths.length > MAX_AXES) {
    throw badOption(
      say`${subject} has more than ${MAX_AXES} axes; pick one place along the others with ${option("where")}`,
    );
  }
  if (lengths.length < MIN_AXES) {
    const widen = hasWhere ? say`widen ${option("where")}, or ` : "";
    throw badOption(say`${subject} has fewer than ${MIN_AXES} axes, so it is no grid; ${widen}read it with loadTable`);
  }
}

function rangesOf(indexes: Iterable<number>): Range[] {
  const ranges: Range[] = [];
  for (const index of indexes) {
    const last = ranges.at(-1);
    if (last && index === last.start + last.count) last.count++;
    else ranges.push({ start: index, count: 1 });
  }
  return ranges;
}

export async function gridOf(file: Dataset, request: GridRequest, notes: Phrase[]): Promise<LoadedGrid> {
  const { where, settings } = request;
  const variable = chooseVariable(file, request.variable);
  const { dimensions } = variable;
  const dataset = surroundingsOf(file, variable);
  // The bounds, which option timeColumn may name, have a dimension that the variable lacks.
  const bounds = [...allBoundsOf(file)].filter((each) => dimensions.includes(each.dimensions[0]));
  const time = timeAxisOf({ dimensions, variables: [...dataset.variables, ...bounds] }, settings);
  if (!time && settings.timeStart !== undefined) {
    throw badOption(say`${show(variable.name)} has no dimension called time; leave out ${option("timeStart")}`);
  }
  const { parts, picked } = splitWhere(dataset, variable, time, where, notes);
  const axisAlong = (dimension: Dimension) =>
    dimension === time?.dimension
      ? timeAxisOfGrid(time, parts.get(dimension), settings, notes)
      : axisOf(dataset, variable, dimension, parts.get(dimension), notes);
  const check = (axes: (GridAxis | undefined)[]) => {
    const counts = dimensions.map((each, d) => axes[d]?.indexes.length ?? (picked.has(each) ? 1 : each.size));
    checkShape(variable, counts, Object.keys(where).length > 0);
  };

  // Only the axes that are cut must be read to know the size. The options for time may yet change its length.
  const cut = dimensions.map((each) => (parts.has(each) ? axisAlong(each) : undefined));
  check(cut);
  const axes = dimensions.map(
    (each, d) => cut[d] ?? (picked.has(each) || each.size === 1 ? undefined : axisAlong(each)),
  );
  check(axes);

  const isTimeAt = (d: number) => dimensions[d] === time?.dimension;
  const order = [...dimensions.keys()].sort((a, b) => +isTimeAt(b) - +isTimeAt(a));
  const ranges = dimensions.map((each, d) => rangesOf(axes[d]?.indexes ?? [picked.get(each) ?? 0]));
  noteUnits([variable], notes);
  const values = (await readSubset(
    variable,
    { ranges, order, isDouble: true },
    notes,
    pauser(settings.signal),
  )) as Float64Array;
  const markers = [...settings.markers.numbers];
  const stored = new Set([...markers, ...new Unpacker(variable).Array.from(markers)]);
  notes.push(...screenMarkers(values, settings, show(variable.name), "cell", stored).values());

  const kept = order.flatMap((d) => axes[d] ?? []).filter(({ indexes }) => indexes.length > 1);
  const names = namesOnce(
    kept.map(({ name }) => name),
    notes,
  );
  return {
    axes: Object.fromEntries(kept.map(({ coordinates }, i) => [names[i], coordinates])),
    values,
    clock: kept[0].clock ?? null,
    notes: notesOf(notes),
  };
}
