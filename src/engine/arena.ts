// WASM memory is only a cache of curves that JavaScript owns, so nothing needs freeing. Curves are laid one after
// another. When the memory is full, all are forgotten at once, and those still in use load themselves again.
import { ForcingsError } from "../errors.js";
import { BATCH_KERNEL } from "./batch-kernel.generated.js";
import type { Image } from "./image.js";
import * as layout from "./layout.js";
import type { Backend } from "./settings.js";

const PAGE = 65_536;
/** A large memory makes a collection due, and one that is still due at exit can hang Node (nodejs/node#54918). */
const INITIAL_SIZE = 16 * PAGE;
const MAX_SIZE = 32_767 * PAGE;
/** Pages cost nothing until they are touched, whereas each smaller memory lingers until it is collected. */
const GROWTH = 4;
const CACHE_LINE = 64;

/** The bytes that can be copied in about the time that one lookup loses by running in JavaScript. */
const BYTES_PER_LOOKUP = 16;

/** A curve, or a block of columns. Its copy lies at `address` while `generation` is the arena's. */
export interface Resident {
  address: number;
  generation: number;
}

function aligned(size: number): number {
  return Math.ceil(size / CACHE_LINE) * CACHE_LINE;
}

function sizeOf({ arrays }: Image): number {
  return arrays.reduce((size, [, array]) => size + aligned(array?.byteLength ?? 0), layout.HEADER_SIZE);
}

export function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  return new WebAssembly.Module(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)));
}

/** A memory, and the kernel for batches on it. */
export class Kernel {
  private readonly memory: WebAssembly.Memory;
  /** See assembly/batches.ts. */
  readonly evaluateChunk: (address: number, length: number) => number;
  readonly doubles: Float64Array;
  /** Views of the start of CHUNK_VALUES by their length, kept so that a batch allocates nothing. */
  private readonly valueViews: Float64Array[] = [];

  constructor(module: WebAssembly.Module, size: number) {
    const pages = Math.ceil(size / PAGE);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.evaluateChunk = this.exportsOf(module).evaluateChunk as Kernel["evaluateChunk"];
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** Starts a module on this memory. */
  exportsOf(module: WebAssembly.Module): WebAssembly.Exports {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports;
  }

  chunkValues(length: number): Float64Array {
    this.valueViews[length] ??= new Float64Array(this.doubles.buffer, layout.CHUNK_VALUES, length);
    return this.valueViews[length];
  }
}

export class Arena {
  private readonly module = compile(BATCH_KERNEL);
  /** A load may replace it. */
  kernel = new Kernel(this.module, INITIAL_SIZE);
  /** Rises whenever all curves are forgotten. */
  generation = 1;
  private top: number = layout.CURVES;
  /** How much of this generation is curves that were loaded before. */
  private reloaded = 0;
  /** The lookups still to be turned away before a larger memory is taken. */
  private refusalsLeft = 0;
  private hasWaited = false;

  /** Whether the curve is in memory now. Where it is not, the twin must answer for it. */
  load<R extends Resident>(curve: R, lookups: number, imageOf: (curve: R) => Image): boolean {
    if (curve.generation === this.generation) return true;
    this.refusalsLeft -= lookups;
    if (this.refusalsLeft > 0) return false;
    const image = imageOf(curve);
    const size = sizeOf(image);
    if (this.top + size > this.kernel.doubles.byteLength && !this.makeRoom(size, lookups)) return false;
    if (curve.generation > 0) this.reloaded += size;
    curve.address = this.write(image) | 0;
    curve.generation = this.generation;
    return true;
  }

  /** Curves that came back are live. Only they, or one curve larger than the memory, call for a larger one. */
  private makeRoom(size: number, lookups: number): boolean {
    const capacity = this.kernel.doubles.byteLength;
    if (this.reloaded >= capacity / 2 || layout.CURVES + size > capacity) {
      if (this.mustWait(this.top + size, lookups)) return false;
      this.enlarge(Math.min(Math.max(GROWTH * capacity, this.top + size), MAX_SIZE));
    }
    this.generation++;
    this.top = layout.CURVES;
    this.reloaded = 0;
    return this.top + size <= this.kernel.doubles.byteLength;
  }

  /**
   * A larger memory waits until the lookups that it would have served have cost as much as filling it. A short script
   * then never takes one, and where none is to be had, live curves do not push each other out at every lookup.
   */
  private mustWait(size: number, lookups: number): boolean {
    this.refusalsLeft = this.hasWaited ? 0 : size / BYTES_PER_LOOKUP - lookups;
    this.hasWaited = this.refusalsLeft > 0;
    return this.hasWaited;
  }

  /** It is a new memory: growing detaches a buffer, and from then on V8 checks every access to any typed array. */
  private enlarge(size: number): void {
    try {
      if (size > this.kernel.doubles.byteLength) this.kernel = new Kernel(this.module, size);
    } catch {
      // The memory that there is will do, and the twin answers for what does not fit.
    }
  }

  private write(image: Image): number {
    const { doubles } = this.kernel;
    const integers = new Int32Array(doubles.buffer);
    const address = this.top;
    for (const [field, value] of image.doubles) doubles[(address + field) / 8] = value;
    for (const [field, value] of image.integers) integers[(address + field) / 4] = value;
    this.top += layout.HEADER_SIZE;
    for (const [field, array] of image.arrays) {
      integers[(address + field) / 4] = array ? this.top : 0;
      if (!array) continue;
      new Uint8Array(doubles.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), this.top);
      this.top += aligned(array.byteLength);
    }
    return address;
  }
}

let shared: Arena | { failure: unknown } | undefined;

/** The one arena, started on first use; null where the curve runs in JavaScript. */
export function arenaFor({ backend }: { backend: Backend | "auto" }): Arena | null {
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
