// Single calls and batches of a grid, and who answers them.
import { ForcingsError, show, showList } from "../../errors.js";
import { numberOf } from "../../frames/frame.js";
import { MAX_AXES } from "../../frames/grid.js";
import { isList } from "../../options.js";
import { isFloat64Array, notANumber } from "../../series/numbers.js";
import { checkOut, chunksOf } from "../batch.js";
import { PieceCache, type Source } from "../listener.js";
import { BYTES_PER_LOOKUP } from "../tuning.js";
import { type Arena, arenaFor, Kernel } from "../wasm/arena.js";
import { GRID_KERNEL } from "../wasm/grid-kernel.generated.js";
import { CHUNK_COORDINATES, CHUNK_LENGTH, CHUNK_VALUES } from "../wasm/layout.js";
import type { GridAxis } from "./grid-axis.js";
import { serializeGrid } from "./serialize.js";
import type { Tensor } from "./tensor.js";
import { unrolledLookUp } from "./unrolled.js";

export function readCoordinate(given: unknown, { name }: GridAxis): number {
  if (typeof given === "number") return given;
  if (given instanceof Date) return given.getTime();
  if (given !== undefined) throw notANumber(given, `the coordinate on axis ${show(name)}`);
  throw new ForcingsError("bad-data", `the coordinate on axis ${show(name)} is missing; give one for each axis`);
}

/**
 * The function that a simulation calls. As for a curve, it is small enough for V8 to inline, and numbers enter and
 * leave the lookup through fields, so that none is boxed.
 */
export function callableOf(lookups: GridLookups): (a: number, b: number, c: number, d: number) => number {
  const { tensor, cache, lookUp } = lookups;
  const [first, second, third, fourth] = tensor.axes;
  const hasThird = third !== undefined;
  const hasFourth = fourth !== undefined;
  return (a, b, c, d) => {
    first.coordinate = typeof a === "number" ? a : +readCoordinate(a, first);
    second.coordinate = typeof b === "number" ? b : +readCoordinate(b, second);
    if (hasThird) third.coordinate = typeof c === "number" ? c : +readCoordinate(c, third);
    if (hasFourth) fourth.coordinate = typeof d === "number" ? d : +readCoordinate(d, fourth);
    if (cache.isOpen === false) lookups.report();
    lookUp();
    return tensor.value;
  };
}

const GRIDS = /* @__PURE__ */ new Kernel<{ evaluateChunk(grid: number, length: number, shared: number): number }>(
  GRID_KERNEL,
);

let ownMemory: Float64Array | undefined;

/** Room for a chunk's coordinates and values, which lie as in WASM memory. */
function memoryWithoutKernel(): Float64Array {
  ownMemory ??= new Float64Array(startOfAxis(MAX_AXES));
  return ownMemory;
}

export class GridLookups {
  readonly cache = new PieceCache(1);
  readonly arena: Arena | null;
  /** Sets the tensor's value from its axes' coordinates, as the backend asks. */
  readonly lookUp: () => void;
  private readonly lookUpInJs: () => void;
  private readonly timeAxis: number;
  /** How many lookups of a curve one of this grid costs in JavaScript. It is infinite if the kernel is asked for. */
  private readonly cost: number;
  /** The grid is copied only when batches in JavaScript have lost as much time as that takes. */
  private bytesUnpaid: number;

  /** `source` is what solvers are told of, where there is an axis named time. */
  constructor(
    readonly tensor: Tensor,
    private readonly source: Source | null,
  ) {
    const { axes, entries } = tensor;
    const isKernelForced = axes[0].settings.backend === "wasm";
    this.arena = arenaFor(axes[0].settings);
    this.lookUpInJs = unrolledLookUp(tensor);
    this.lookUp = isKernelForced ? () => this.lookUpInKernel() : this.lookUpInJs;
    this.timeAxis = Math.max(
      0,
      axes.findIndex(({ name }) => name === "time"),
    );
    this.cost = isKernelForced ? Infinity : axes.reduce((taps, { mostTaps }) => taps * mostTaps, 1);
    this.bytesUnpaid = entries.byteLength + 16_384;
  }

  report(): void {
    this.cache.open(this.source, this.tensor.axes[this.timeAxis].coordinate);
  }

  /** A single call is a batch of one point. */
  private lookUpInKernel(): void {
    const { tensor } = this;
    const arena = this.load(1);
    if (arena !== null) {
      for (let k = 0; k < tensor.axes.length; k++) arena.doubles[startOfAxis(k)] = tensor.axes[k].coordinate;
      const isOutside = GRIDS.on(arena).evaluateChunk(tensor.address, 1, 0);
      tensor.value = arena.doubles[CHUNK_VALUES / 8];
      if (!isOutside) return;
    }
    this.lookUpInJs();
  }

  /** The arena, if the grid is in it now. Otherwise JavaScript must answer those lookups. */
  private load(points: number): Arena | null {
    const { arena, tensor } = this;
    if (arena === null || tensor.generation === arena.generation) return arena;
    const lookups = points * this.cost;
    this.bytesUnpaid -= lookups * BYTES_PER_LOOKUP;
    return this.bytesUnpaid <= 0 && arena.load(tensor, lookups, serializeGrid) ? arena : null;
  }

  evaluate(given: unknown, givenOut: unknown): Float64Array {
    const { tensor, cache, timeAxis } = this;
    const { axes } = tensor;
    const length = lengthOfBatch(axes, given);
    const lists = given as unknown[];
    const out = givenOut === undefined ? new Float64Array(length) : givenOut;
    checkOut(out, length, "point");
    // No chunk's values may overwrite coordinates that a later chunk needs, or that its error would leave lost.
    if (length > CHUNK_LENGTH && givenOut !== undefined && overlapsAny(out, lists)) {
      out.set(this.evaluate(given, undefined));
      return out;
    }
    const arena = length > 0 ? this.load(length) : null;
    const memory = arena === null ? memoryWithoutKernel() : arena.doubles;
    for (let from = 0; from < length; from += CHUNK_LENGTH) {
      const count = Math.min(CHUNK_LENGTH, length - from);
      let shared = 0;
      for (let k = 0; k < axes.length; k++) {
        const list = lists[k];
        if (typeof list === "number") memory[startOfAxis(k)] = list;
        else if (!isList(list)) memory[startOfAxis(k)] = readCoordinate(list, axes[k]);
        else {
          copyChunk(list, from, count, memory, startOfAxis(k), axes[k]);
          continue;
        }
        shared |= 1 << k;
      }
      const times = (shared >> timeAxis) & 1 ? 1 : count;
      for (let i = 0; i < times && !cache.isOpen; i++) cache.open(this.source, memory[startOfAxis(timeAxis) + i]);
      if (arena === null) memory.fill(NaN, CHUNK_VALUES / 8, CHUNK_VALUES / 8 + count);
      if (arena === null || GRIDS.on(arena).evaluateChunk(tensor.address, count, shared)) {
        this.fillIn(memory, count, shared);
      }
      if (arena !== null) out.set(arena.chunkValues(count), from);
      else for (let i = 0; i < count; i++) out[from + i] = memory[CHUNK_VALUES / 8 + i];
    }
    return out;
  }

  /** JavaScript answers for the points of a chunk whose values are NaN. */
  private fillIn(memory: Float64Array, count: number, shared: number): void {
    const { tensor, lookUpInJs } = this;
    const { axes } = tensor;
    for (let i = 0; i < count; i++) {
      if (!Number.isNaN(memory[CHUNK_VALUES / 8 + i])) continue;
      for (let k = 0; k < axes.length; k++) axes[k].coordinate = memory[startOfAxis(k) + ((shared >> k) & 1 ? 0 : i)];
      lookUpInJs();
      memory[CHUNK_VALUES / 8 + i] = tensor.value;
    }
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
