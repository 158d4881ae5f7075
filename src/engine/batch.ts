import { ForcingsError, show } from "../errors.js";
import { checkList, copyNumbers, isFloat64Array } from "../series/numbers.js";
import type { Cursor } from "./cursor.js";
import { type Curve, valueAnywhere } from "./curve.js";
import { settle } from "./out-of-range.js";
import { type Arena, arenaFor } from "./wasm/arena.js";
import { imageOfCurve } from "./wasm/images.js";
import { CHUNK_LENGTH, CHUNK_TIMES } from "./wasm/layout.js";

export function checkOut(out: unknown, length: number, each: string): asserts out is Float64Array {
  if (isFloat64Array(out) && out.length === length) return;
  const found = isFloat64Array(out) ? `has length ${out.length}` : `is ${show(out)}`;
  throw new ForcingsError("bad-option", `out ${found}; pass a Float64Array of length ${length}, one for each ${each}`);
}

const chunksByArray = /* @__PURE__ */ new WeakMap<Float64Array, { length: number; chunks: Float64Array[] }>();

/** Copying a part of an array needs a view of that part. They are kept, so that batches allocate nothing. */
export function chunksOf(times: Float64Array): Float64Array[] {
  const known = chunksByArray.get(times);
  if (known?.length === times.length) return known.chunks;
  const chunks: Float64Array[] = [];
  for (let at = 0; at < times.length; at += CHUNK_LENGTH) chunks.push(times.subarray(at, at + CHUNK_LENGTH));
  chunksByArray.set(times, { length: times.length, chunks });
  return chunks;
}

function evaluateChunk(arena: Arena, curve: Curve, times: Float64Array, out: Float64Array, offset: number): void {
  const values = arena.chunkValues(times.length);
  arena.doubles.set(times, CHUNK_TIMES / 8);
  if (arena.curves.evaluateChunk(curve.address, times.length)) {
    for (let i = 0; i < times.length; i++) {
      if (!(times[i] >= curve.min && times[i] <= curve.max)) values[i] = valueAnywhere(curve, times[i]);
    }
  }
  out.set(values, offset);
}

function evaluateInWasm(arena: Arena, curve: Curve, times: Float64Array, out: Float64Array): void {
  if (times.length <= CHUNK_LENGTH) {
    evaluateChunk(arena, curve, times, out, 0);
    return;
  }
  const chunks = chunksOf(times);
  for (let i = 0; i < chunks.length; i++) evaluateChunk(arena, curve, chunks[i], out, i * CHUNK_LENGTH);
}

/** Throws now what the batch would throw halfway, when the times that it overwrites would be lost. */
function refuseOutside(curve: Curve, times: Float64Array): void {
  if (curve.left !== "error" && curve.right !== "error") return;
  for (let i = 0; i < times.length; i++) if (times[i] < curve.min || times[i] > curve.max) settle(curve, times[i]);
}

export function evaluateBatch(cursor: Cursor, given: unknown, givenOut: unknown): Float64Array {
  checkList(given, "times");
  const out = givenOut === undefined ? new Float64Array(given.length) : givenOut;
  checkOut(out, given.length, "time");
  const { curve, cache } = cursor;
  let times = isFloat64Array(given) ? given : copyNumbers(given, "times", out);
  if (times === given && givenOut !== undefined && times.buffer === out.buffer) {
    refuseOutside(curve, times);
    const lead = out.byteOffset - times.byteOffset;
    if (lead > 0 && lead < times.byteLength) times = times.slice();
  }
  for (let i = 0; i < times.length && !cache.isOpen; i++) cache.open(cursor.source, times[i]);
  const lookups = curve.backend === "wasm" ? Infinity : times.length;
  const arena = times.length > 0 && curve.indexAfter(lookups) ? arenaFor(curve) : null;
  if (arena?.load(curve, lookups, imageOfCurve)) evaluateInWasm(arena, curve, times, out);
  else cursor.evaluate(times, out);
  return out;
}
