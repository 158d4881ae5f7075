// Single calls and batches of a grid, and who answers them.

import { ForcingsError, show } from "../../errors.js";
import { numberOf } from "../../frames/frame.js";
import { MAX_AXES } from "../../frames/grid.js";
import { isList } from "../../options.js";
import { checkOut } from "../batch.js";
import { PieceCache, type Source } from "../listener.js";
import { BYTES_PER_LOOKUP, GRID_OVERHEAD_BYTES, LOOKUPS_PER_GRID_AXIS } from "../tuning.js";
import { type Arena, arenaFor, Kernel } from "../wasm/arena.js";
import { GRID_KERNEL } from "../wasm/grid-kernel.generated.js";
import { CHUNK_LENGTH, CHUNK_VALUES } from "../wasm/layout.js";
import type { GridAxis } from "./grid-axis.js";
import { copyChunk, countPoints, overlapsAny, readCoordinate, startOfAxis } from "./points.js";
import { serializeGrid } from "./serialize.js";
import type { Tensor } from "./tensor.js";
import { unrolledLookUp } from "./unrolled.js";

/** See assembly/grids.ts. */
interface GridKernel {
  evaluateChunk(grid: number, length: number, shared: number): number;
}

const GRIDS = /* @__PURE__ */ new Kernel<GridKernel>(GRID_KERNEL);

const VALUES = CHUNK_VALUES / 8;

/**
 * The function that a simulation calls. As in ../cursor.ts, it is small enough for V8 to inline, and numbers enter and
 * leave the lookup through fields, so that none is boxed. Parameters take less bytecode than constants.
 */
export function callableOf(
  lookups: GridLookups,
  first: GridAxis,
  second: GridAxis,
  third?: GridAxis,
  fourth?: GridAxis,
): (a: number, b: number, c: number, d: number) => number {
  return (a, b, c, d) => {
    if (
      typeof a !== "number" ||
      typeof b !== "number" ||
      (third === undefined
        ? c !== undefined
        : typeof c !== "number" || (fourth === undefined ? d !== undefined : typeof d !== "number"))
    ) {
      lookups.readPoint(a, b, c, d);
    } else {
      first.coordinate = a;
      second.coordinate = b;
      if (third !== undefined) third.coordinate = c;
      if (fourth !== undefined) fourth.coordinate = d;
    }
    const { cache, tensor } = lookups;
    if (cache.isOpen === false) lookups.report();
    lookups.lookUp();
    return tensor.value;
  };
}

let ownMemory: Float64Array | undefined;

/** Room for a chunk's coordinates and values, which lie as in WASM memory. */
function memoryWithoutKernel(): Float64Array {
  ownMemory ??= new Float64Array(startOfAxis(MAX_AXES));
  return ownMemory;
}

export class GridLookups {
  readonly tensor: Tensor;
  /** It holds no piece, and only tells whether the listener knows of the grid. */
  readonly cache = new PieceCache(1);
  readonly arena: Arena | null;
  /** What the listener is told of, where there is an axis named time. */
  source: Source | null = null;
  /** Sets the tensor's value from its axes' coordinates, in the way that the backend asks. */
  readonly lookUp: () => void;
  private readonly lookUpInJs: () => void;
  private readonly timeAxis: number;
  private readonly isKernelForced: boolean;
  /** The time that batches have lost since the grid was last copied into WASM memory, in lookups of a curve. */
  private lost = 0;

  constructor(tensor: Tensor) {
    const { axes } = tensor;
    this.isKernelForced = axes[0].settings.backend === "wasm";
    const timeAxis = axes.findIndex(({ name }) => name === "time");
    this.tensor = tensor;
    this.arena = arenaFor(axes[0].settings);
    this.lookUpInJs = unrolledLookUp(tensor);
    this.lookUp = this.isKernelForced ? this.lookUpInKernel : this.lookUpInJs;
    this.timeAxis = Math.max(timeAxis, 0);
  }

  /** Takes coordinates that may be dates, or no numbers at all. */
  readPoint(...point: unknown[]): void {
    const { axes } = this.tensor;
    // Where loadGrid has dropped an axis, its coordinate would be taken for the next one's.
    if (point[axes.length] !== undefined) {
      const names = axes.map(({ name }) => show(name)).join(", ");
      throw new ForcingsError(
        "bad-data",
        `the grid got more coordinates than its ${axes.length} axes; give one for each of ${names}`,
      );
    }
    for (const [k, axis] of axes.entries()) axis.coordinate = readCoordinate(point[k], axis);
  }

  report(): void {
    this.cache.open(this.source, this.tensor.axes[this.timeAxis].coordinate);
  }

  /** A single call as a batch of one point. */
  private lookUpInKernel(): void {
    const { tensor } = this;
    const arena = this.load(1);
    if (arena !== null) {
      for (let k = 0; k < tensor.axes.length; k++) arena.doubles[startOfAxis(k)] = tensor.axes[k].coordinate;
      const isOutside = GRIDS.on(arena).evaluateChunk(tensor.address, 1, 0);
      tensor.value = arena.doubles[VALUES];
      if (!isOutside) return;
    }
    this.lookUpInJs();
  }

  /** The arena, if the grid is in it now. JavaScript answers until that has lost as much time as the copy takes. */
  private load(points: number): Arena | null {
    const { arena, tensor } = this;
    if (arena === null || tensor.generation === arena.generation) return arena;
    this.lost += this.isKernelForced ? Infinity : points * tensor.axes.length * LOOKUPS_PER_GRID_AXIS;
    const hasPaid = this.lost * BYTES_PER_LOOKUP >= tensor.entries.byteLength + GRID_OVERHEAD_BYTES;
    if (!hasPaid || !arena.load(tensor, this.lost, serializeGrid)) return null;
    this.lost = 0;
    return arena;
  }

  evaluate(given: unknown, givenOut: unknown): Float64Array {
    const { tensor } = this;
    const length = countPoints(tensor.axes, given);
    const lists = given as unknown[];
    const out = givenOut === undefined ? new Float64Array(length) : givenOut;
    checkOut(out, length, "point");
    if (length === 0) return out;
    // A chunk's values must not overwrite coordinates, which a later chunk may need or its error would leave lost.
    if (length > CHUNK_LENGTH && givenOut !== undefined && overlapsAny(out, lists)) {
      out.set(this.evaluate(given, undefined));
      return out;
    }
    if (!this.cache.isOpen) this.reportBatch(lists[this.timeAxis]);
    const arena = this.load(length);
    const memory = arena === null ? memoryWithoutKernel() : arena.doubles;
    for (let from = 0; from < length; from += CHUNK_LENGTH) {
      const count = Math.min(CHUNK_LENGTH, length - from);
      const shared = copyChunk(tensor.axes, lists, from, memory);
      if (arena === null) {
        this.fillIn(memory.fill(NaN, VALUES, VALUES + count), count, shared);
        for (let i = 0; i < count; i++) out[from + i] = memory[VALUES + i];
      } else {
        if (GRIDS.on(arena).evaluateChunk(tensor.address, count, shared)) this.fillIn(memory, count, shared);
        out.set(arena.chunkValues(count), from);
      }
    }
    return out;
  }

  /** Times that are not numbers or dates are refused later. */
  private reportBatch(given: unknown): void {
    const times = isList(given) ? given : [given];
    for (let i = 0; i < times.length && !this.cache.isOpen; i++)
      this.cache.open(this.source, numberOf(times[i]) ?? NaN);
  }

  /** JavaScript answers for the points of a chunk whose values are NaN. */
  private fillIn(memory: Float64Array, count: number, shared: number): void {
    const { tensor, lookUpInJs } = this;
    const { axes } = tensor;
    for (let i = 0; i < count; i++) {
      if (!Number.isNaN(memory[VALUES + i])) continue;
      for (let k = 0; k < axes.length; k++) axes[k].coordinate = memory[startOfAxis(k) + ((shared >> k) & 1 ? 0 : i)];
      lookUpInJs();
      memory[VALUES + i] = tensor.value;
    }
  }
}
