// Single calls and batches of a grid, and who answers them.
import { ForcingsError, show, showList } from "../../errors.js";
import { numberOf } from "../../frames/frame.js";
import { MAX_AXES } from "../../frames/grid.js";
import { isList } from "../../options.js";
import { isFloat64Array, notANumber } from "../../series/numbers.js";
import { checkOut, chunksOf } from "../batch.js";
import { PieceCache, type Source } from "../listener.js";
import { BYTES_PER_LOOKUP } from "../tuning.js";
import { type Arena, arenaFor } from "../wasm/arena.js";
import { CHUNK_COORDINATES, CHUNK_LENGTH } from "../wasm/layout.js";
import type { GridAxis } from "./grid-axis.js";
import { GRIDS, imageOfGrid, singleCalls, type ValueAt } from "./kernel.js";
import type { Tensor } from "./tensor.js";

export function readCoordinate(given: unknown, { name }: GridAxis): number {
  if (typeof given === "number") return given;
  if (given instanceof Date) return given.getTime();
  if (given !== undefined) throw notANumber(given, `the coordinate on axis ${show(name)}`);
  throw new ForcingsError("bad-data", `the coordinate on axis ${show(name)} is missing; give one for each axis`);
}

/**
 * The function that a simulation calls. As for a curve, it is small enough for V8 to inline, and numbers leave it
 * through fields, so that none is boxed.
 */
export function callableOf(
  lookups: GridLookups,
  cache: PieceCache,
  point: Float64Array,
  count: number,
): (a: number, b: number, c: number, d: number) => number {
  return (a, b, c, d) => {
    if (count < 3) c = 0;
    if (count < 4) d = 0;
    if (typeof a !== "number" || typeof b !== "number" || typeof c !== "number" || typeof d !== "number") {
      return +lookups.ask([a, b, c, d]);
    }
    if (cache.address !== 0) {
      const value = lookups.valueAt(cache.address, a, b, c, d);
      // biome-ignore lint/suspicious/noSelfCompare: the test for NaN with the least bytecode
      if (value === value) return value;
    }
    point[0] = a;
    point[1] = b;
    point[2] = c;
    point[3] = d;
    lookups.lookUp();
    return point[0];
  };
}

let ownChunk: Float64Array | undefined;

/** Room for a chunk's coordinates, which lie as in WASM memory. */
function chunkWithoutKernel(): Float64Array {
  ownChunk ??= new Float64Array(startOfAxis(MAX_AXES));
  return ownChunk;
}

export class GridLookups {
  readonly cache = new PieceCache(1);
  /** A single call's coordinates. Its value replaces the first. */
  readonly point = new Float64Array(MAX_AXES);
  readonly arena: Arena | null;
  /** Added when the grid first enters WASM memory. It never changes, so V8 can take it for a constant. */
  declare valueAt: ValueAt;
  private readonly timeAxis: number;
  private readonly isKernelForced: boolean;
  /** How many lookups of a curve one of this grid costs in JavaScript. */
  private readonly cost: number;
  /** Under "auto", the grid is copied only when lookups in JavaScript have lost as much time as that takes. */
  private bytesUnpaid: number;

  /** `source` is what solvers are told of, where there is an axis named time. */
  constructor(
    private readonly tensor: Tensor,
    private readonly source: Source | null,
  ) {
    const { axes, entries } = tensor;
    this.arena = arenaFor(axes[0].settings);
    this.timeAxis = Math.max(
      0,
      axes.findIndex(({ name }) => name === "time"),
    );
    this.isKernelForced = axes[0].settings.backend === "wasm";
    this.cost = axes.reduce((taps, { mostTaps }) => taps * mostTaps, 1);
    this.bytesUnpaid = entries.byteLength + 16_384;
  }

  /** The value at coordinates that may be dates, or no numbers at all. */
  ask(given: unknown[]): number {
    this.point.set(this.tensor.axes.map((axis, k) => readCoordinate(given[k], axis)));
    this.lookUp();
    return this.point[0];
  }

  /** A single call that the kernel has not answered. */
  lookUp(): void {
    const { tensor, cache, point } = this;
    const { axes } = tensor;
    for (let k = 0; k < axes.length; k++) axes[k].coordinate = point[k];
    if (!cache.isOpen) cache.open(this.source, point[this.timeAxis]);
    if (cache.address === 0 && this.enterKernel()) return;
    tensor.lookUp();
    point[0] = tensor.value;
  }

  /** Returns whether the kernel has answered the call. Later ones go to it directly, once solvers know of the grid. */
  private enterKernel(): boolean {
    const { tensor, cache, point } = this;
    const arena = this.load(1);
    if (arena === null) return false;
    const valueAt = singleCalls(arena);
    this.valueAt ??= valueAt;
    if (cache.isOpen) cache.address = tensor.address;
    point[0] = valueAt(tensor.address, point[0], point[1], point[2], point[3]);
    return !Number.isNaN(point[0]);
  }

  /** The arena, if the grid is in it now. Otherwise JavaScript must answer those lookups. */
  private load(points: number): Arena | null {
    const { arena, tensor } = this;
    if (arena === null) return null;
    const lookups = this.isKernelForced ? Infinity : points * this.cost;
    if (this.bytesUnpaid > 0) this.bytesUnpaid -= lookups * BYTES_PER_LOOKUP;
    return this.bytesUnpaid <= 0 && arena.load(tensor, lookups, imageOfGrid) ? arena : null;
  }

  evaluate(given: unknown, givenOut: unknown): Float64Array {
    const { tensor, cache, timeAxis } = this;
    const { axes } = tensor;
    const length = lengthOfBatch(axes, given);
    const lists = given as unknown[];
    const out = givenOut === undefined ? new Float64Array(length) : givenOut;
    checkOut(out, length, "point");
    // An error halfway must not have overwritten the coordinates.
    if (givenOut !== undefined && overlapsAny(out, lists)) {
      out.set(this.evaluate(given, undefined));
      return out;
    }
    const arena = length > 0 ? this.load(length) : null;
    const chunk = arena?.doubles ?? chunkWithoutKernel();
    for (let from = 0; from < length; from += CHUNK_LENGTH) {
      const count = Math.min(CHUNK_LENGTH, length - from);
      let shared = 0;
      for (let k = 0; k < axes.length; k++) {
        const list = lists[k];
        if (typeof list === "number") chunk[startOfAxis(k)] = list;
        else if (!isList(list)) chunk[startOfAxis(k)] = readCoordinate(list, axes[k]);
        else {
          copyChunk(list, from, count, chunk, startOfAxis(k), axes[k]);
          continue;
        }
        shared |= 1 << k;
      }
      const times = (shared >> timeAxis) & 1 ? 1 : count;
      for (let i = 0; i < times && !cache.isOpen; i++) cache.open(this.source, chunk[startOfAxis(timeAxis) + i]);
      if (arena === null) {
        for (let i = 0; i < count; i++) {
          this.lookUpInChunk(chunk, i, shared);
          out[from + i] = tensor.value;
        }
        continue;
      }
      const values = arena.chunkValues(count);
      if (GRIDS.on(arena).evaluateChunk(tensor.address, count, shared)) {
        for (let i = 0; i < count; i++) {
          if (!Number.isNaN(values[i])) continue;
          this.lookUpInChunk(chunk, i, shared);
          values[i] = tensor.value;
        }
      }
      out.set(values, from);
    }
    return out;
  }

  private lookUpInChunk(chunk: Float64Array, i: number, shared: number): void {
    const { axes } = this.tensor;
    for (let k = 0; k < axes.length; k++) axes[k].coordinate = chunk[startOfAxis(k) + ((shared >> k) & 1 ? 0 : i)];
    this.tensor.lookUp();
  }
}

function startOfAxis(k: number): number {
  return CHUNK_COORDINATES / 8 + k * CHUNK_LENGTH;
}

function lengthOfBatch(axes: GridAxis[], lists: unknown): number {
  if (!isList(lists) || lists.length !== axes.length) {
    const remedy = `pass an array with a list or a number for each of ${showList(axes.map(({ name }) => name))}`;
    throw new ForcingsError("bad-data", `evaluate got ${show(lists)}; ${remedy}`);
  }
  let first = -1;
  let length = 1;
  for (let k = 0; k < axes.length; k++) {
    const list = lists[k];
    if (!isList(list)) continue;
    if (first < 0) {
      first = k;
      length = list.length;
    } else if (list.length !== length) {
      const problem = `evaluate got ${length} coordinates on axis ${show(axes[first].name)}, but ${list.length} on axis ${show(axes[k].name)}`;
      throw new ForcingsError("bad-data", `${problem}; give each list one for each point, or one number for all`);
    }
  }
  return length;
}

function overlapsAny(out: Float64Array, lists: unknown[]): boolean {
  for (let k = 0; k < lists.length; k++) {
    const list = lists[k];
    if (!ArrayBuffer.isView(list) || list.buffer !== out.buffer) continue;
    if (list.byteOffset < out.byteOffset + out.byteLength && out.byteOffset < list.byteOffset + list.byteLength)
      return true;
  }
  return false;
}

function copyChunk(
  list: ArrayLike<unknown>,
  from: number,
  count: number,
  chunk: Float64Array,
  start: number,
  { name }: GridAxis,
): void {
  if (isFloat64Array(list)) {
    chunk.set(list.length === count ? list : chunksOf(list)[from / CHUNK_LENGTH], start);
    return;
  }
  for (let i = 0; i < count; i++) {
    const cell = list[from + i];
    if (typeof cell === "number") {
      chunk[start + i] = cell;
      continue;
    }
    const number = numberOf(cell);
    if (number === undefined) throw notANumber(cell, `index ${from + i} of the coordinates on axis ${show(name)}`);
    chunk[start + i] = number;
  }
}
