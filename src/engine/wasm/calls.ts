// Single calls in the kernel, for `backend: "wasm"`; see assembly/calls.ts.
import { readTime } from "../../series/numbers.js";
import type { Cursor } from "../cursor.js";
import { PieceCache } from "../listener.js";
import type { Arena } from "./arena.js";
import { serializeCurve } from "./serialize.js";

/** A call into WASM is cheap only where V8 knows its target, as it does a method's. So the kernel is a method here. */
export class KernelCache extends PieceCache {
  /** NaN for whatever the kernel cannot answer. */
  declare valueAt: (address: number, t: number) => number;
}

/** A larger memory brings a new kernel. V8 follows a method that is deleted and added, but not one that is overwritten. */
function useKernelOf({ curves }: Arena): void {
  if (KernelCache.prototype.valueAt === curves.valueAt) return;
  Reflect.deleteProperty(KernelCache.prototype, "valueAt");
  KernelCache.prototype.valueAt = curves.valueAt;
}

/** It is so small that V8 inlines about twenty into one right-hand side, and so boxes nothing; see cursor.ts. */
function callableOf(shared: KernelCache, uncached: (time: unknown) => number): (t: number) => number {
  return function inKernel(t: number): number {
    if (typeof t === "number") {
      const cache = shared;
      const value = cache.valueAt(cache.address, t);
      // biome-ignore lint/suspicious/noSelfCompare: the test for NaN with the least bytecode
      if (value === value) return value;
    }
    return +uncached(t);
  };
}

export function kernelCallableOf(cursor: Cursor, cache: KernelCache, arena: Arena): (t: number) => number {
  const { curve } = cursor;
  useKernelOf(arena);
  return callableOf(cache, (time) => {
    const t = readTime(time, curve.label, curve.axisName);
    if (!(t >= curve.min && t <= curve.max && arena.load(curve, Infinity, serializeCurve))) return cursor.ask(t);
    useKernelOf(arena);
    if (cache.isOpen || cache.open(cursor.source, t)) cache.address = curve.address;
    return cache.valueAt(curve.address, t);
  });
}
