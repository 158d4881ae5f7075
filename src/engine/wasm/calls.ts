// Single calls in the kernel, for `backend: "wasm"`.

import { readTime } from "../../series/numbers.js";
import type { Cursor } from "../cursor.js";
import type { PieceCache } from "../listener.js";
import type { Arena } from "./arena.js";
import { imageOfCurve } from "./images.js";

/** It is so small that V8 inlines dozens into one right-hand side, and so boxes nothing. */
function callableOf(
  valueAt: (address: number, t: number) => number,
  cache: PieceCache,
  slowly: (time: unknown) => number,
): (t: number) => number {
  return (t: number): number => {
    const value = typeof t === "number" ? valueAt(cache.address, t) : NaN;
    // biome-ignore lint/suspicious/noSelfCompare: the test for NaN with the least bytecode
    return value === value ? value : +slowly(t);
  };
}

/** The kernel gives NaN for whatever it cannot answer. */
export function kernelCallableOf(cursor: Cursor, arena: Arena): (t: number) => number {
  const { curve, cache } = cursor;
  const valueAt = arena.singleCalls();
  return callableOf(valueAt, cache, (time) => {
    const t = readTime(time, curve.label);
    if (!(t >= curve.min && t <= curve.max && arena.load(curve, Infinity, imageOfCurve))) return cursor.ask(t);
    if (cache.isOpen || cache.open(cursor.source, t)) cache.address = curve.address;
    return valueAt(curve.address, t);
  });
}
