// Checks a user's grid or table, and copies its values.
import { ForcingsError, show } from "../../errors.js";
import { isRecord, isTable, peekFrame } from "../../frames/frame.js";
import { MAX_AXES, MAX_GRID_CELLS, MIN_AXES } from "../../frames/grid.js";
import type { Clock } from "../../frames/table.js";
import { joined, moment, type Phrase, pass, say } from "../../message.js";
import { isList } from "../../options.js";
import { MAX_TIME, readColumn } from "../../series/numbers.js";

/** The differences of such values, and sums of a few of them, cannot overflow. */
const MAX_VALUE = 1e300;

export interface InputAxis {
  name: string;
  /** The coordinates, rising. */
  nodes: Float64Array;
  /** For each coordinate as given, its index among the nodes. */
  ranks: Int32Array;
}

export interface GridInput {
  axes: InputAxis[];
  values: unknown;
  /** Whether the last axis is the outermost of the values, as in a table. */
  isTransposed: boolean;
  clock: Readonly<Clock> | null;
}

export function badGrid(problem: Phrase, remedy: Phrase): ForcingsError {
  return new ForcingsError("bad-data", say`${problem}; ${remedy}`);
}

function showCoordinate(name: string, value: number): Phrase {
  return say`${name} ${name === "time" ? moment(value) : value}`;
}

function readCoordinates(name: string, list: unknown): Float64Array {
  if (isList(list) && isList(list[0])) {
    const problem = `axis ${show(name)} holds lists, as in a curvilinear grid`;
    throw badGrid(problem, "give one number for each index, or regrid the values onto straight axes first");
  }
  const given = readColumn(list, `axis ${show(name)}`);
  if (given.length === 0) throw badGrid(`axis ${show(name)} is empty`, "give it at least one coordinate");
  const bad = given.findIndex((value) => !(Math.abs(value) <= MAX_TIME));
  if (bad < 0) return given;
  const problem = `index ${bad} of axis ${show(name)} is ${show((list as unknown[])[bad])}`;
  throw badGrid(problem, `give a finite coordinate within ±${MAX_TIME}, or drop it and its values`);
}

/** `order` lists the indices of the coordinates from the lowest to the highest. */
function axisInOrder(name: string, given: Float64Array, order: Int32Array): InputAxis {
  const nodes = new Float64Array(given.length);
  const ranks = new Int32Array(given.length);
  order.forEach((index, rank) => {
    nodes[rank] = given[index] + 0;
    ranks[index] = rank;
    if (rank === 0 || nodes[rank] > nodes[rank - 1]) return;
    const problem = say`axis ${show(name)} repeats ${showCoordinate(name, nodes[rank])}`;
    const place = `at index ${Math.max(index, order[rank - 1])}`;
    throw badGrid(say`${problem} ${place}`, "drop one of the two and its values");
  });
  return { name, nodes, ranks };
}

function readAxis(name: string, list: unknown): InputAxis {
  if (/^(0|[1-9]\d*)$/.test(name)) {
    throw badGrid(`axis ${show(name)} is named by a whole number, which JavaScript moves to the front`, "use a word");
  }
  const given = readCoordinates(name, list);
  const direction = Math.sign(given[1] - given[0]);
  const turn = given.findIndex((value, i) => (value - given[i - 1]) * direction < 0);
  if (turn >= 0) {
    const problem = `axis ${show(name)} turns at index ${turn}, from ${given[turn - 1]} to ${given[turn]}`;
    throw badGrid(problem, "sort it, and the values with it, so that it only rises or only falls");
  }
  const order = new Int32Array(given.length).map((_, i) => (direction < 0 ? given.length - 1 - i : i));
  return axisInOrder(name, given, order);
}

/** A table's rows and columns come in the order of a file, which says nothing about their coordinates. */
function readUnsortedAxis(name: string, list: unknown): InputAxis {
  const given = readCoordinates(name, list);
  const order = new Int32Array(given.length).map((_, i) => i).sort((i, j) => given[i] - given[j]);
  return axisInOrder(name, given, order);
}

function checkCells(lengths: number[]): void {
  if (!(lengths.reduce((cells, length) => cells * length) > MAX_GRID_CELLS)) return;
  const problem = `the grid has ${lengths.join(" × ")} cells, over the limit of ${MAX_GRID_CELLS}`;
  throw new ForcingsError("too-large", say`${problem}; cut it down, or ${pass("where")} to loadGrid to read a part`);
}

function inputOfTable(table: object): GridInput {
  const { names, column, rowCount, clock } = peekFrame(table);
  checkCells([rowCount, names.length - 1]);
  const keys = names.slice(1).map((name) => {
    if (/\d/.test(name) && Number.isFinite(Number(name))) return Number(name);
    const remedy = say`for one column to each depth or level, ${pass("pivot")} to the reader, with a single column of values`;
    throw badGrid(`column ${show(name)} is not named by a number, so it has no place on an axis`, remedy);
  });
  const axes = [readUnsortedAxis("time", column(0)), readUnsortedAxis("key", keys)];
  return {
    axes,
    values: keys.map((_, j) => column(j + 1)),
    isTransposed: true,
    clock: clock && Object.freeze({ ...clock }),
  };
}

export function readGrid(grid: unknown): GridInput {
  if (grid instanceof Promise) throw badGrid("the grid is a Promise", "put await before loadGrid or loadTable");
  if (isRecord(grid) && isTable(grid)) return inputOfTable(grid);
  if (!isRecord(grid) || !isRecord(grid.axes)) {
    const problem = isRecord(grid) ? `the axes of the grid are ${show(grid.axes)}` : `the grid is ${show(grid)}`;
    throw badGrid(problem, "pass { axes: { time: [...], depth: [...] }, values: [...] }, or a pivoted table");
  }
  const lists = Object.entries(grid.axes);
  if (lists.length < MIN_AXES || lists.length > MAX_AXES) {
    const remedy = lists.length < MIN_AXES ? "for one axis use interpolate" : "pick one place on each of the others";
    const problem = `a grid has ${MIN_AXES} to ${MAX_AXES} axes, but this one has ${lists.length}`;
    throw badGrid(problem, remedy);
  }
  checkCells(lists.map(([, list]) => (isList(list) && !isList(list[0]) ? list.length : 1)));
  const axes = lists.map(([name, list]) => readAxis(name, list));
  return {
    axes,
    values: grid.values,
    isTransposed: false,
    clock: grid.clock ? Object.freeze({ ...(grid.clock as Clock) }) : null,
  };
}

/**
 * Copies the values so that every axis rises, with `strides` between an axis's nodes. Returns the place of the first
 * hole, if there is one.
 */
export function copyValues(input: GridInput, target: Float64Array, strides: number[]): Phrase | undefined {
  const { values, isTransposed } = input;
  const axes = isTransposed ? [...input.axes].reverse() : input.axes;
  const steps = isTransposed ? [...strides].reverse() : strides;
  const isFlat = isList(values) && !isList(values[0]);
  const cells = axes.reduce((product, { nodes }) => product * nodes.length, 1);
  if (isFlat && values.length !== cells) {
    const shape = axes.map(({ name, nodes }) => `${name} ${nodes.length}`).join(" × ");
    const problem = `the grid has ${values.length} values, but its axes call for ${cells} (${shape})`;
    throw badGrid(problem, "give one for each cell, with the last axis running fastest");
  }
  let firstHole: Phrase | undefined;

  const showPlace = (indices: number[]): Phrase => {
    const places = indices.map((i, k) => showCoordinate(axes[k].name, axes[k].nodes[axes[k].ranks[i]]));
    return joined(isTransposed ? places.reverse() : places, ", ");
  };

  /** `from` counts the blocks of this size that come before, which only flat values need. */
  const copy = (list: unknown, from: number, to: number, indices: number[]): void => {
    const depth = indices.length;
    const { name, ranks } = axes[depth];
    const { length } = ranks;
    if (!isFlat && !(isList(list) && list.length === length)) {
      const found = isList(list) ? `has length ${list.length}` : `is ${show(list)}`;
      const problem = `values${indices.map((i) => `[${i}]`).join("")} ${found}`;
      throw badGrid(problem, `give it one entry for each of the ${length} coordinates of axis ${show(name)}`);
    }
    const entries = list as ArrayLike<unknown>;
    const step = steps[depth];
    if (depth < axes.length - 1) {
      for (let i = 0; i < length; i++) {
        copy(isFlat ? list : entries[i], from * length + i, to + ranks[i] * step, [...indices, i]);
      }
      return;
    }
    for (let i = 0, at = isFlat ? from * length : 0; i < length; i++, at++) {
      const value = entries[at];
      if (typeof value === "number" && Math.abs(value) <= MAX_VALUE) {
        target[to + ranks[i] * step] = value + 0;
      } else if (value === null || Number.isNaN(value)) {
        target[to + ranks[i] * step] = NaN;
        firstHole ??= showPlace([...indices, i]);
      } else {
        const problem = say`the value at ${showPlace([...indices, i])} is ${show(value)}`;
        throw badGrid(problem, `give a number within ±${MAX_VALUE}, or NaN for a hole`);
      }
    }
  };
  copy(values, 0, 0, []);
  return firstHole;
}
