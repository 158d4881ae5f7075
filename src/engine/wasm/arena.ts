// WASM memory is only a cache of curves that JavaScript owns, so nothing needs freeing. Curves are laid one after
// another. When the memory is full, all are forgotten at once, and those still in use load themselves again.
import { ForcingsError } from "../../errors.js";
import type { Backend } from "../../fitting/settings.js";
import { pass, say } from "../../message.js";
import { emptyCaches } from "../listener.js";
import { BYTES_PER_LOOKUP } from "../tuning.js";
import { CURVE_KERNEL } from "./curve-kernel.generated.js";
import * as layout from "./layout.js";

const PAGE = 65_536;
/** A large memory makes a collection due, and one that is still due at exit can hang Node (nodejs/node#54918). */
const INITIAL_SIZE = 16 * PAGE;
const MAX_SIZE = 32_767 * PAGE;
/** Pages cost nothing until they are touched, whereas each smaller memory lingers until it is collected. */
const GROWTH = 4;
const CACHE_LINE = 64;

/** A curve, or a block of columns. Its copy lies at `address` while `generation` is the arena's. */
export interface Resident {
  address: number;
  generation: number;
}

/** What is copied into WASM memory: a header and its parts. Each entry names its field in the header; see layout.ts. */
export interface Serialized {
  doubles?: [field: number, value: number][];
  integers: [field: number, value: number][];
  /** The field gets the address of the part's copy, or 0. */
  parts: [field: number, part: ArrayBufferView | Serialized | null][];
}

function sizeOf(part: ArrayBufferView | Serialized | null): number {
  if (part === null) return 0;
  if (ArrayBuffer.isView(part)) return Math.ceil(part.byteLength / CACHE_LINE) * CACHE_LINE;
  return part.parts.reduce((size, [, inner]) => size + sizeOf(inner), layout.HEADER_SIZE);
}

/** A module of assembly/, which is compiled when it is first needed and started once on each memory. */
export class Kernel<Exports> {
  private module: WebAssembly.Module | undefined;
  private memory: WebAssembly.Memory | undefined;
  private exports: Exports | undefined;

  constructor(private readonly base64: string) {}

  /** A load may replace the arena's memory, so ask after it. */
  on({ memory }: Pick<Arena, "memory">): Exports {
    if (memory !== this.memory) {
      const text = atob(this.base64);
      this.module ??= new WebAssembly.Module(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)));
      this.exports = new WebAssembly.Instance(this.module, { env: { memory } }).exports as Exports;
      this.memory = memory;
    }
    return this.exports as Exports;
  }
}

/** See assembly/curves.ts. */
interface CurveKernel {
  evaluateChunk(curve: number, length: number): number;
  valueAt(curve: number, t: number): number;
}

const CURVES = /* @__PURE__ */ new Kernel<CurveKernel>(CURVE_KERNEL);

export class Arena {
  // A load may replace these four.
  memory!: WebAssembly.Memory;
  doubles!: Float64Array;
  curves!: CurveKernel;
  /** Views of the start of CHUNK_VALUES by their length, kept so that a batch allocates nothing. */
  private valueViews!: Float64Array[];
  /** Rises whenever all curves are forgotten. */
  generation = 1;
  private top: number = layout.CURVES;
  /** How much of this generation is curves that were loaded before. */
  private reloaded = 0;
  /** For each curve that found no room: its size, and the lookups that JavaScript has answered for it since. */
  private readonly waiting = new WeakMap<Resident, { size: number; lookups: number }>();
  /** Whether a larger memory was not to be had. */
  private isAtLimit = false;

  constructor() {
    this.takeMemory(INITIAL_SIZE);
  }

  chunkValues(length: number): Float64Array {
    this.valueViews[length] ??= new Float64Array(this.doubles.buffer, layout.CHUNK_VALUES, length);
    return this.valueViews[length];
  }

  /**
   * Whether the curve is in memory now. Where it is not, JavaScript must answer those `lookups`. An infinite number
   * asks for a larger memory at once, if one is needed.
   */
  load<R extends Resident>(curve: R, lookups: number, serialize: (curve: R) => Serialized): boolean {
    if (curve.generation === this.generation) return true;
    const waiting = this.waiting.get(curve) ?? { size: sizeOf(serialize(curve)), lookups: 0 };
    const { size } = waiting;
    const reloaded = curve.generation > 0 ? size : 0;
    waiting.lookups += this.isAtLimit && lookups === Infinity ? 1 : lookups;
    if (this.top + size > this.doubles.byteLength && !this.makeRoom(waiting, reloaded)) {
      this.waiting.set(curve, waiting);
      return false;
    }
    this.waiting.delete(curve);
    this.reloaded += reloaded;
    curve.address = this.write(serialize(curve)) | 0;
    curve.generation = this.generation;
    return true;
  }

  /**
   * Curves that came back are live. Only they, or one curve larger than the memory, call for a larger one, and only
   * once this curve's lookups have cost as much as its copy. So a short script takes none. Where none is to be had, the
   * lookups must pay for all that they push out, so that live curves do not push each other out at every lookup.
   */
  private makeRoom(waiting: { size: number; lookups: number }, reloaded: number): boolean {
    const { size } = waiting;
    const capacity = this.doubles.byteLength;
    const needed = this.top + size;
    const isTooLarge = layout.CURVES + size > capacity;
    if (isTooLarge || this.reloaded + reloaded >= capacity / 2) {
      if (waiting.lookups < (this.isAtLimit ? needed : size) / BYTES_PER_LOOKUP) return false;
      waiting.lookups = 0;
      this.isAtLimit = !this.enlarge(Math.min(Math.max(GROWTH * capacity, needed), MAX_SIZE));
      if (this.isAtLimit && isTooLarge) return false;
    }
    this.generation++;
    this.top = layout.CURVES;
    this.reloaded = 0;
    emptyCaches();
    return this.top + size <= this.doubles.byteLength;
  }

  private enlarge(size: number): boolean {
    if (size <= this.doubles.byteLength) return false;
    try {
      this.takeMemory(size);
      return true;
    } catch {
      return false;
    }
  }

  /** It is a new memory: growing detaches a buffer, and from then on V8 checks every access to any typed array. */
  private takeMemory(size: number): void {
    const pages = Math.ceil(size / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.curves = CURVES.on({ memory });
    this.memory = memory;
    this.doubles = new Float64Array(memory.buffer);
    this.valueViews = [];
  }

  /** Returns the address of the copy. */
  private write(part: ArrayBufferView | Serialized): number {
    const { doubles, top: address } = this;
    if (ArrayBuffer.isView(part)) {
      new Uint8Array(doubles.buffer).set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), address);
      this.top += sizeOf(part);
      return address;
    }
    this.top += layout.HEADER_SIZE;
    const header = new Int32Array(doubles.buffer, address, layout.HEADER_SIZE / 4).fill(0);
    for (const [field, value] of part.doubles ?? []) doubles[(address + field) / 8] = value;
    for (const [field, value] of part.integers) header[field / 4] = value;
    for (const [field, inner] of part.parts) if (inner !== null) header[field / 4] = this.write(inner);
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
    say`WASM cannot be started here (${String(shared.failure)}); ${pass("backend", "auto", "js")}`,
  );
}
