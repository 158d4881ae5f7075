// A NetCDF file's variables as columns: one for each variable along time, at each place that is left to it.
import { ForcingsError, show, showList } from "../../../errors.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { Settings } from "../../read-options.js";
import { badFile, counted, MAX_BYTES, MAX_COLUMNS } from "../../source.js";
import type { ColumnStore, Columns, Contents } from "../format.js";
import { pauser } from "../pauses.js";
import { Unpacker } from "./packing.js";
import { keysOf, placesOf } from "./places.js";
import { raggedOf } from "./ragged.js";
import { instantsOf, isTime, timeVariableOf } from "./time-axis.js";
import { noteIntervals } from "./time-bounds.js";
import {
  axesOf,
  BYTES_PER_VALUE,
  type Dataset,
  type Dimension,
  isNumeric,
  isText,
  type Numbers,
  product,
  type Range,
  textAttribute,
  textsOf,
  type Variable,
} from "./variables.js";

/** HDF5 takes kilobytes for each chunk that one read touches, and unpacks the whole of it. */
const CHUNKS_PER_READ = 1024;
const VALUES_PER_READ = 2 ** 22;

export function storeOf(dataset: Dataset): ColumnStore {
  return { contents: () => partsOf(dataset), read: (settings, notes) => columnsOf(dataset, settings, notes) };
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
    const along = `(${axesOf(variable)
      .map(({ name }) => name)
      .join(", ")})`;
    return { name: variable.name, about: [along, ...texts.filter(Boolean)].join("; ") };
  });
  return { dimensions, variables };
}

/** What is read of one variable. */
class Selection {
  readonly ranges: Range[];
  /** The dimensions that make columns. */
  readonly free: Dimension[];
  readonly width: number;

  constructor(
    readonly variable: Variable,
    readonly time: Dimension,
    picked: Map<Dimension, number>,
  ) {
    const { dimensions } = variable;
    this.ranges = dimensions.map((each) => ({ start: picked.get(each) ?? 0, count: picked.has(each) ? 1 : each.size }));
    this.free = axesOf(variable).filter((each) => each !== time && !picked.has(each) && each.size !== 1);
    this.width = product(this.free.map(({ size }) => size));
  }
}

async function columnsOf(dataset: Dataset, settings: Settings, notes: string[]): Promise<Columns> {
  const clock = timeVariableOf(dataset, settings);
  const [time] = clock.dimensions;
  const { picked, rest } = placesOf(dataset, time, settings.where ?? {}, notes);
  const ragged = raggedOf(dataset, time);
  const asked = [settings.timeColumn ?? [], settings.pivot, Object.keys(rest)].flat();
  const bounds = dataset.variables.flatMap((each) => ["bounds", "climatology"].map((key) => textAttribute(each, key)));
  const isWanted = (variable: Variable) => {
    if (variable.name === clock.name || variable.dimensions.filter((each) => each === time).length !== 1) return false;
    if (variable === ragged?.link) return false;
    if (isText(variable)) return asked.includes(variable.name) && axesOf(variable).length === 1;
    const isEdges = bounds.includes(variable.name) || /^time_b(?:ou)?nds$/.test(variable.name);
    return isNumeric(variable) && (asked.includes(variable.name) || !(isEdges || isTime(variable)));
  };
  const wanted = dataset.variables.filter(isWanted);
  if (wanted.length === 0) {
    throw badFile(`the NetCDF file has no numbers along ${show(clock.name)}; name another time with option timeColumn`);
  }
  const selections = wanted.map((variable) => new Selection(variable, time, picked));
  checkFits(dataset, selections, picked);
  noteOtherTimes(dataset, time, notes);
  const units = wanted.filter((each) => textAttribute(each, "units") !== "");
  if (units.length > 0) {
    notes.push(`units: ${units.map((each) => `${each.name} in ${textAttribute(each, "units")}`).join(", ")}`);
  }
  noteIntervals(dataset, clock, wanted, notes);

  const pause = pauser(settings.signal);
  const read = (selection: Selection) => columnsOfVariable(dataset, selection, notes, pause);
  const parts = [isTime(clock) ? [instantsOf(clock, settings, notes)] : await read(new Selection(clock, time, picked))];
  for (const selection of selections) parts.push(await read(selection));
  if (ragged) {
    // The stations become a column of keys, as in a long text file.
    const { stations, owners } = ragged;
    const keyAt = keysOf(dataset, stations);
    parts.push([{ name: stations.name, kind: "text", values: Array.from(owners, (i) => (i >= 0 ? keyAt(i) : "")) }]);
    const station = picked.get(stations);
    if (station !== undefined) rest[stations.name] = keyAt(station);
  }
  const timePosition = settings.timeColumn === undefined ? 1 : undefined;
  const where = Object.keys(rest).length > 0 ? rest : undefined;
  return { columns: parts.flat(), timePosition, settings: { ...settings, where } };
}

function noteOtherTimes({ variables }: Dataset, time: Dimension, notes: string[]): void {
  const others = variables.filter(
    (each) => isTime(each) && each.dimensions.length === 1 && each.dimensions[0] !== time,
  );
  for (const { name, dimensions } of others) {
    const isLeftOut = (each: Variable) =>
      !isTime(each) && each.dimensions.includes(dimensions[0]) && !each.dimensions.includes(time);
    const names = variables.filter(isLeftOut).map((each) => each.name);
    if (names.length > 0) notes.push(`left out ${showList(names)}; to read them, pass timeColumn: ${show(name)}`);
  }
}

/** Refuses too much of a grid before any of it is read, with an option where that would do. */
function checkFits(dataset: Dataset, selections: Selection[], picked: Map<Dimension, number>): void {
  const width = selections.reduce((sum, each) => sum + each.width, 1);
  const rows = selections[0].time.size;
  if (width <= MAX_COLUMNS && BYTES_PER_VALUE * width * rows <= MAX_BYTES) return;
  const limit = width > MAX_COLUMNS ? `${MAX_COLUMNS} columns` : `${MAX_BYTES / 1e6} MB`;
  const fault = `gives ${width} columns of ${counted(rows, "row")}, over the limit of ${limit}`;
  const free = [...new Set(selections.flatMap((each) => each.free))];
  if (free.length === 0) throw new ForcingsError("too-large", `the NetCDF file ${fault}; split it`);
  const shape = free.map(({ name, size }) => `${name} ${size}`).join(" × ");
  const places = [...picked, ...free.map((each) => [each, Math.floor(each.size / 2)] as const)];
  const entries = places.map(([dimension, index]) => {
    const key = keysOf(dataset, dimension)(index);
    const name = /^[a-z_]\w*$/i.test(dimension.name) ? dimension.name : show(dimension.name);
    return `${name}: ${String(Number(key)) === key ? key : show(key)}`;
  });
  const remedy = `pick a place, such as where: { ${entries.join(", ")} }`;
  throw new ForcingsError("too-large", `the NetCDF grid (${shape}) ${fault}; ${remedy}`);
}

/** How many times to read at once: few enough to take little memory, and whole chunks, so that none is unpacked twice. */
function timesPerRead({ variable: { chunks, dimensions }, time, ranges, width }: Selection): number {
  if (!chunks) return Math.ceil(VALUES_PER_READ / width);
  const length = chunks[dimensions.indexOf(time)];
  const across = product(ranges.map(({ count }, i) => (dimensions[i] === time ? 1 : Math.ceil(count / chunks[i]))));
  return length * Math.ceil(Math.min(CHUNKS_PER_READ, VALUES_PER_READ / product(chunks)) / across);
}

async function columnsOfVariable(
  dataset: Dataset,
  selection: Selection,
  notes: string[],
  pause: () => Promise<void>,
): Promise<TypedColumn[]> {
  const { variable, time, ranges, free, width } = selection;
  const { name } = variable;
  if (isText(variable)) return [{ name, kind: "text", values: textsOf(variable) }];
  if (width === 0) return [];

  const unpacker = new Unpacker(variable);
  const all = new unpacker.Array(width * time.size);
  const axis = variable.dimensions.indexOf(time);
  // Within one time, so many columns lie side by side.
  const inner = product(ranges.slice(axis + 1).map(({ count }) => count));
  const step = timesPerRead(selection);
  for (let start = 0; start < time.size; start += step) {
    await pause();
    const count = Math.min(step, time.size - start);
    const stored = variable.read(ranges.map((range, i) => (i === axis ? { start, count } : range))) as Numbers;
    for (let outer = 0, i = 0; outer < width; outer += inner) {
      for (let row = start; row < start + count; row++) {
        for (let column = outer; column < outer + inner; column++) {
          all[column * time.size + row] = unpacker.unpack(stored[i++]);
        }
      }
    }
  }
  if (unpacker.invalid > 0) {
    notes.push(`read ${counted(unpacker.invalid, "value")} outside the valid range of ${show(name)} as missing`);
  }

  let names = [name];
  for (const dimension of free) {
    const keyAt = keysOf(dataset, dimension);
    names = names.flatMap((stem) => Array.from({ length: dimension.size }, (_, i) => `${stem}_${keyAt(i)}`));
  }
  return names.map((each, j) => ({
    name: each,
    kind: "number",
    values: all.subarray(j * time.size, (j + 1) * time.size),
  }));
}
