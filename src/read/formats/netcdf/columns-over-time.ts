// A NetCDF file's variables as columns: one for each variable along time, at each place that is left to it.
import { ForcingsError, show, showList } from "../../../errors.js";
import { option, type Phrase, pass, say } from "../../../message.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { ReadSettings } from "../../read-options.js";
import { BYTES_PER_VALUE, badFile, counted, MAX_BYTES, MAX_COLUMNS } from "../../source.js";
import type { ColumnStore, Columns, Contents } from "../format.js";
import { pauser } from "../pauses.js";
import { named } from "./names.js";
import { keysOf, placesOf } from "./places.js";
import { raggedOf } from "./ragged.js";
import { readSubset } from "./subset.js";
import { isTime, noTimeAxis, timeAxisOf, timeColumnsOf } from "./time-axis.js";
import { allBoundsOf, noteIntervals } from "./time-bounds.js";
import {
  axesOf,
  type Dataset,
  type Dimension,
  isNumeric,
  isText,
  noteUnits,
  product,
  textAttribute,
  textsOf,
  type Variable,
} from "./variables.js";

export function storeOf(dataset: Dataset): ColumnStore {
  return { dataset, contents: () => partsOf(dataset), read: (settings, notes) => columnsOf(dataset, settings, notes) };
}

function partsOf(dataset: Dataset): Contents {
  const dimensions = dataset.dimensions.map((dimension) => {
    const keyAt = keysOf(dataset, dimension);
    const { name, size } = dimension;
    const extent = size === 0 ? "" : size === 1 ? `: ${keyAt(0)}` : `: ${keyAt(0)} to ${keyAt(size - 1)}`;
    return { name, about: counted(size, "value") + extent };
  });
  const variables = dataset.variables.map((variable) => {
    const texts = ["units", "calendar", "long_name"].map((name) => textAttribute(variable, name));
    const along = axesOf(variable).map(({ name }) => name);
    return { name: variable.name, about: [`(${along.join(", ")})`, ...texts.filter(Boolean)].join("; ") };
  });
  return { dimensions, variables };
}

/** The file's time, and the index that option where picks on other dimensions. */
interface Selection {
  dataset: Dataset;
  time: Dimension;
  picked: Map<Dimension, number>;
}

/** The dimensions of a variable that make columns. */
function freeDimensionsOf(variable: Variable, { time, picked }: Selection): Dimension[] {
  return axesOf(variable).filter((each) => each !== time && !picked.has(each) && each.size !== 1);
}

async function columnsOf(dataset: Dataset, settings: ReadSettings, notes: Phrase[]): Promise<Columns> {
  const axis = timeAxisOf(dataset, settings);
  const isToldTime = settings.timeColumn !== undefined || settings.timeStart !== undefined;
  if (!axis || !(isToldTime || (axis.variable && isTime(axis.variable)))) throw noTimeAxis(dataset, axis);
  const { dimension: time, variable: stamps } = axis;
  const { picked, rest } = placesOf(dataset, time, settings.where ?? {}, notes);
  const selection = { dataset, time, picked };
  const ragged = raggedOf(dataset, time);
  // An option may name a variable without its group.
  const keyed = [...dataset.variables, ...(ragged ? [ragged.stations] : [])];
  const pathOf = (name: string) => named(keyed, name, time.name)?.name ?? name;
  const [timeParts, pivot] = [[settings.timeColumn ?? []].flat().slice(1), settings.pivot].map((names) =>
    names.map(pathOf),
  );
  const asked = [...timeParts, ...pivot, ...Object.keys(rest)];
  const bounds = allBoundsOf(dataset);
  const wanted = dataset.variables.filter((variable) => {
    const isAlongTime = variable.dimensions.filter((each) => each === time).length === 1;
    if (!isAlongTime || variable.name === stamps?.name || variable === ragged?.link) return false;
    if (isText(variable)) return asked.includes(variable.name) && axesOf(variable).length === 1;
    return isNumeric(variable) && (asked.includes(variable.name) || !(bounds.has(variable) || isTime(variable)));
  });
  if (wanted.length === 0) {
    const fault = `the NetCDF file has no numbers along ${show((stamps ?? time).name)}`;
    throw badFile(say`${fault}; name another time with ${option("timeColumn")}`);
  }
  checkFits(wanted, selection);
  noteOtherTimes(selection, notes);
  noteUnits(wanted, notes);
  if (stamps) noteIntervals(dataset, stamps, wanted, notes);

  const pause = pauser(settings.signal);
  const parts = [timeColumnsOf(axis, settings, notes)];
  for (const variable of wanted) parts.push(await columnsOfVariable(variable, selection, notes, pause));
  if (ragged) {
    // The stations become a column of keys, as in a long text file.
    const { stations, owners } = ragged;
    const keyAt = keysOf(dataset, stations);
    parts.push([{ name: stations.name, kind: "text", values: Array.from(owners, (i) => (i >= 0 ? keyAt(i) : "")) }]);
    const station = picked.get(stations);
    if (station !== undefined) rest[stations.name] = keyAt(station);
  }
  const timeColumn = stamps && timeParts.length > 0 ? [stamps.name, ...timeParts] : undefined;
  const where = Object.keys(rest).length > 0 ? rest : undefined;
  return {
    columns: parts.flat(),
    timePosition: timeColumn ? undefined : 1,
    settings: { ...settings, timeColumn: timeColumn ?? (settings.timeColumn && stamps?.name), where, pivot },
  };
}

function noteOtherTimes({ dataset: { variables }, time }: Selection, notes: Phrase[]): void {
  const others = variables.filter(
    (each) => isTime(each) && each.dimensions.length === 1 && each.dimensions[0] !== time,
  );
  for (const { name, dimensions } of others) {
    const isLeftOut = (each: Variable) =>
      !isTime(each) && each.dimensions.includes(dimensions[0]) && !each.dimensions.includes(time);
    const names = variables.filter(isLeftOut).map((each) => each.name);
    if (names.length > 0) notes.push(say`left out ${showList(names)}; to read them, ${pass("timeColumn", name)}`);
  }
}

/** Refuses too much of a grid before any of it is read, with an option where that would do. */
function checkFits(variables: readonly Variable[], selection: Selection): void {
  const { dataset, time, picked } = selection;
  const frees = variables.map((variable) => freeDimensionsOf(variable, selection));
  const width = frees.reduce((sum, free) => sum + product(free.map(({ size }) => size)), 1);
  if (width <= MAX_COLUMNS && BYTES_PER_VALUE * width * time.size <= MAX_BYTES) return;
  const limit = width > MAX_COLUMNS ? `${MAX_COLUMNS} columns` : `${MAX_BYTES / 1e6} MB`;
  const fault = `gives ${width} columns of ${counted(time.size, "row")}, over the limit of ${limit}`;
  const free = [...new Set(frees.flat())];
  if (free.length === 0) throw new ForcingsError("too-large", `the NetCDF file ${fault}; split it`);
  const shape = free.map(({ name, size }) => `${name} ${size}`).join(" × ");
  const places = [...picked, ...free.map((each) => [each, Math.floor(each.size / 2)] as const)];
  const entries = places.map(([dimension, index]) => {
    const key = keysOf(dataset, dimension)(index);
    return [dimension.name, String(Number(key)) === key ? Number(key) : key];
  });
  const remedy = say`pick a place, such as ${option("where", Object.fromEntries(entries))}`;
  throw new ForcingsError("too-large", say`the NetCDF grid (${shape}) ${fault}; ${remedy}`);
}

async function columnsOfVariable(
  variable: Variable,
  selection: Selection,
  notes: Phrase[],
  pause: () => Promise<void>,
): Promise<TypedColumn[]> {
  const { dataset, time, picked } = selection;
  const { name, dimensions } = variable;
  if (isText(variable)) return [{ name, kind: "text", values: textsOf(variable) }];

  const ranges = dimensions.map((each) => [{ start: picked.get(each) ?? 0, count: picked.has(each) ? 1 : each.size }]);
  // With time running fastest, each column lies in one piece.
  const order = [...dimensions.keys()].sort((a, b) => +(dimensions[a] === time) - +(dimensions[b] === time));
  const all = await readSubset(variable, { ranges, order }, notes, pause);
  let names = [name];
  for (const dimension of freeDimensionsOf(variable, selection)) {
    const keyAt = keysOf(dataset, dimension);
    names = names.flatMap((stem) => Array.from({ length: dimension.size }, (_, i) => `${stem}_${keyAt(i)}`));
  }
  return names.map((each, j) => ({
    name: each,
    kind: "number",
    values: all.subarray(j * time.size, (j + 1) * time.size),
  }));
}
