// Reads the coordinates that a user gives to a grid's function.
import { ForcingsError, show, showList } from "../../errors.js";
import { numberOf } from "../../frames/frame.js";
import { isList } from "../../options.js";
import { isFloat64Array, notANumber } from "../../series/numbers.js";
import { chunksOf } from "../batch.js";
import { CHUNK_COORDINATES, CHUNK_LENGTH } from "../wasm/layout.js";
import type { GridAxis } from "./grid-axis.js";

export function readCoordinate(given: unknown, { name }: GridAxis): number {
  if (typeof given === "number") return given;
  if (given instanceof Date) return given.getTime();
  if (given !== undefined) throw notANumber(given, `the coordinate on axis ${show(name)}`);
  throw new ForcingsError("bad-data", `the coordinate on axis ${show(name)} is missing; give one for each axis`);
}

/** Checks that there is a list or a number for each axis, and that the lists are of one length. */
export function countPoints(axes: GridAxis[], lists: unknown): number {
  if (!isList(lists) || lists.length !== axes.length) {
    const remedy = `pass an array with a list or a number for each of ${showList(axes.map(({ name }) => name))}`;
    throw new ForcingsError("bad-data", `evaluate got ${show(lists)}; ${remedy}`);
  }
  let first = -1;
  let length = 1;
  for (let k = 0; k < axes.length; k++) {
    const list = lists[k];
    if (typeof list === "number" || !isList(list)) continue;
    if (first < 0) {
      first = k;
      length = list.length;
    } else if (list.length !== length) {
      const [one, other] = [first, k].map((index) => `on axis ${show(axes[index].name)}`);
      const problem = `evaluate got ${length} coordinates ${one}, but ${list.length} ${other}`;
      throw new ForcingsError("bad-data", `${problem}; give each list one for each point, or one number for all`);
    }
  }
  return length;
}

export function overlapsAny(out: Float64Array, lists: unknown[]): boolean {
  for (let k = 0; k < lists.length; k++) {
    const list = lists[k];
    if (!ArrayBuffer.isView(list) || list.buffer !== out.buffer) continue;
    const lead = out.byteOffset - list.byteOffset;
    if (lead < list.byteLength && -lead < out.byteLength) return true;
  }
  return false;
}

/** Where a chunk's coordinates on axis `k` begin among the doubles of the memory. */
export function startOfAxis(k: number): number {
  return CHUNK_COORDINATES / 8 + k * CHUNK_LENGTH;
}

/**
 * Copies the coordinates of the chunk of points that begins at `from`. Bit `k` of the result says that axis `k` has one
 * coordinate for all points.
 */
export function copyChunk(axes: GridAxis[], lists: unknown[], from: number, memory: Float64Array): number {
  let shared = 0;
  for (let k = 0; k < axes.length; k++) {
    const list = lists[k];
    if (typeof list === "number" || !isList(list)) {
      memory[startOfAxis(k)] = typeof list === "number" ? list : readCoordinate(list, axes[k]);
      shared |= 1 << k;
    } else if (isFloat64Array(list)) {
      memory.set(list.length > CHUNK_LENGTH ? chunksOf(list)[from / CHUNK_LENGTH] : list, startOfAxis(k));
    } else {
      const end = Math.min(list.length, from + CHUNK_LENGTH);
      for (let i = from, at = startOfAxis(k); i < end; i++, at++) {
        const cell = list[i];
        memory[at] = typeof cell === "number" ? cell : readCell(cell, i, axes[k]);
      }
    }
  }
  return shared;
}

function readCell(cell: unknown, index: number, { name }: GridAxis): number {
  const number = numberOf(cell);
  if (number === undefined) throw notANumber(cell, `index ${index} of the coordinates on axis ${show(name)}`);
  return number;
}
