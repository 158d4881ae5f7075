import { ForcingsError, show } from "../errors.js";
import { checkList, copyNumbers, isFloat64Array } from "../series/numbers.js";
import type { Cursor } from "./cursor.js";
import { type Curve, valueAnywhere } from "./curve.js";
import { settle } from "./out-of-range.js";
import { type Arena, arenaFor } from "./wasm/arena.js";
import { CHUNK_LENGTH, CHUNK_TIMES } from "./wasm/layout.js";
import { serializeCurve } from "./wasm/serialize.js";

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

function evaluateInKernel(arena: Arena, curve: Curve, times: Float64Array, out: Float64Array): void {
  const chunks = times.length > CHUNK_LENGTH ? chunksOf(times) : null;
  for (let offset = 0; offset < times.length; offset += CHUNK_LENGTH) {
    const chunk = chunks === null ? times : chunks[offset / CHUNK_LENGTH];
    const values = arena.chunkValues(chunk.length);
    arena.doubles.set(chunk, CHUNK_TIMES / 8);
    const hasStrays = arena.curves.evaluateChunk(curve.address, chunk.length);
    for (let i = 0; hasStrays && i < chunk.length; i++) {
      if (!(chunk[i] >= curve.min && chunk[i] <= curve.max)) values[i] = valueAnywhere(curve, chunk[i]);
    }
    out.set(values, offset);
  }
}

/** Throws now what the batch would throw halfway, when the times that it overwrites would be lost. */
function refuseOutside(curve: Curve, times: Float64Array): void {
  if (curve.left !== "error" && curve.right !== "error") return;
  for (let i = 0; i < times.length; i++) if (times[i] < curve.min || times[i] > curve.max) settle(curve, times[i]);
}

/** `f` is the single call of the cursor's curve. */
export function evaluateBatch(
  f: (t: number) => number,
  cursor: Cursor,
  given: unknown,
  givenOut: unknown,
): Float64Array {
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
  const lookups = curve.backend === "wasm" ? Infinity : times.length;
  const arena = times.length > 0 && curve.indexAfter(lookups) ? arenaFor(curve) : null;
  if (arena?.load(curve, lookups, serializeCurve)) {
    for (let i = 0; i < times.length && !cache.isOpen; i++) cache.open(cursor.source, times[i]);
    evaluateInKernel(arena, curve, times, out);
  } else for (let i = 0; i < times.length; i++) out[i] = f(times[i]);
  return out;
}
