// WASM memory is only a cache of curves that JavaScript owns, so nothing needs freeing. Curves are laid one after
// another. When the memory is full, all are forgotten at once, and those still in use load themselves again.
// This module alone grows the memory and keeps views of it.
import { ForcingsError } from "../errors.js";
import type { Curve } from "./curve.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import * as layout from "./layout.js";

const PAGE = 65_536;
/** A large start counts as memory pressure in V8, and a collection under way at exit can hang Node (nodejs/node#54918). */
const INITIAL_SIZE = 16 * PAGE;
const MAX_SIZE = 32_767 * PAGE;
const CACHE_LINE = 64;

/** The bytes that can be copied in about the time that one lookup loses by running in JavaScript. */
const BYTES_PER_LOOKUP = 8;

/** See assembly/index.ts. */
interface KernelExports {
  lookUp(address: number): number;
  evaluateChunk(address: number, length: number): number;
}

function aligned(size: number): number {
  return Math.ceil(size / CACHE_LINE) * CACHE_LINE;
}

function arraysOf({ pieces, index }: Curve): [field: number, array: ArrayBufferView | null][] {
  return [
    [layout.COEFFICIENTS, pieces.coefficients],
    [layout.BOUNDS, pieces.bounds],
    [layout.STARTS, pieces.starts],
    [layout.TABLE, index.table],
  ];
}

function sizeOf(curve: Curve): number {
  return arraysOf(curve).reduce((size, [, array]) => size + aligned(array?.byteLength ?? 0), layout.HEADER_SIZE);
}

export class Arena {
  readonly lookUp: KernelExports["lookUp"];
  readonly evaluateChunk: KernelExports["evaluateChunk"];
  /** All of the memory. Growing replaces it, so it must not be kept across a load. */
  doubles: Float64Array;
  /** Rises whenever all curves are forgotten. */
  generation = 1;
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_SIZE / PAGE, maximum: MAX_SIZE / PAGE });
  private integers: Int32Array;
  /** Views of the start of CHUNK_VALUES by their length, kept so that a batch allocates nothing. */
  private valueViews: Float64Array[] = [];
  private top: number = layout.CURVES;
  /** How much of this generation is curves that were loaded before. */
  private reloaded = 0;
  /** Above 0 while the memory is full of live curves and cannot grow: the loads still to be turned away. */
  private refusalsLeft = 0;

  constructor() {
    const binary = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    const instance = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory: this.memory } });
    ({ lookUp: this.lookUp, evaluateChunk: this.evaluateChunk } = instance.exports as unknown as KernelExports);
    this.doubles = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** Whether the curve is in memory now. Where it is not, the twin must answer for it. */
  load(curve: Curve, lookups: number): boolean {
    if (curve.generation === this.generation) return true;
    if (this.refusalsLeft > 0) {
      this.refusalsLeft -= lookups;
      if (this.refusalsLeft > 0) return false;
      this.forgetAll();
    }
    const size = sizeOf(curve);
    if (this.top + size > this.doubles.byteLength && !this.makeRoom(size)) {
      // Live curves would push each other out at every lookup, so the next try waits until it has paid for itself.
      this.refusalsLeft = this.doubles.byteLength / BYTES_PER_LOOKUP;
      return false;
    }
    if (curve.generation > 0) this.reloaded += size;
    this.write(curve);
    return true;
  }

  chunkValues(length: number): Float64Array {
    this.valueViews[length] ??= new Float64Array(this.memory.buffer, layout.CHUNK_VALUES, length);
    return this.valueViews[length];
  }

  private forgetAll(): void {
    this.generation++;
    this.top = layout.CURVES;
    this.reloaded = 0;
  }

  /** Curves that came back are live. Only they, or one curve larger than the memory, make it grow. */
  private makeRoom(size: number): boolean {
    const capacity = this.doubles.byteLength;
    if (this.reloaded < capacity / 4 && layout.CURVES + size <= capacity) {
      this.forgetAll();
      return true;
    }
    const wanted = Math.min(Math.max(2 * capacity, this.top + size), MAX_SIZE);
    if (this.top + size > wanted) return false;
    try {
      this.memory.grow(Math.ceil((wanted - capacity) / PAGE));
    } catch {
      return false;
    }
    this.doubles = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
    this.valueViews = [];
    return true;
  }

  private write(curve: Curve): void {
    const { doubles, integers, top: address } = this;
    doubles[(address + layout.FIRST) / 8] = curve.first;
    doubles[(address + layout.BASE) / 8] = curve.index.base;
    doubles[(address + layout.SCALE) / 8] = curve.index.scale;
    doubles[(address + layout.LAST_BUCKET) / 8] = curve.index.lastBucket;
    doubles[(address + layout.PERIOD) / 8] = curve.period;
    doubles[(address + layout.FREQUENCY) / 8] = curve.frequency;
    doubles[(address + layout.MIN) / 8] = curve.min;
    doubles[(address + layout.MAX) / 8] = curve.max;
    integers[(address + layout.COUNT) / 4] = curve.pieces.count;
    integers[(address + layout.STRIDE) / 4] = 8 * curve.pieces.stride;
    integers[(address + layout.CROWD) / 4] = curve.index.crowd;
    integers[(address + layout.ENTRY_SIZE) / 4] = curve.index.table?.BYTES_PER_ELEMENT ?? 0;
    this.top += layout.HEADER_SIZE;
    for (const [field, array] of arraysOf(curve)) {
      integers[(address + field) / 4] = array ? this.top : 0;
      if (!array) continue;
      new Uint8Array(doubles.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), this.top);
      this.top += aligned(array.byteLength);
    }
    curve.address = address | 0;
    curve.generation = this.generation;
  }
}

let shared: Arena | { failure: unknown } | undefined;

/** The one arena, started on first use; null where the curve runs in JavaScript. */
export function arenaFor({ backend }: Curve): Arena | null {
  if (backend === "js") return null;
  try {
    shared ??= new Arena();
  } catch (failure) {
    shared = { failure };
  }
  if (shared instanceof Arena) return shared;
  if (backend === "auto") return null;
  throw new ForcingsError(
    "bad-option",
    `WASM cannot be started here (${shared.failure}); pass backend: "auto" or "js"`,
  );
}
