import type { BucketIndex } from "./buckets.js";
import type { Curve } from "./curve.js";
import * as layout from "./layout.js";

/** What the arena copies into WASM memory. Each entry names its field in the header; see layout.ts. */
export interface Image {
  doubles: [field: number, value: number][];
  integers: [field: number, value: number][];
  /** The field gets the address of the array's copy. */
  arrays: [field: number, array: ArrayBufferView | null][];
}

/** For a curve that has its index. */
export function imageOfCurve(curve: Curve): Image {
  const { pieces } = curve;
  const index = curve.index as BucketIndex;
  return {
    doubles: [
      [layout.FIRST, curve.first],
      [layout.BASE, index.base],
      [layout.SCALE, index.scale],
      [layout.LAST_BUCKET, index.lastBucket],
      [layout.PERIOD, curve.period],
      [layout.FREQUENCY, curve.frequency],
      [layout.MIN, curve.min],
      [layout.MAX, curve.max],
    ],
    integers: [
      [layout.COUNT, pieces.count],
      [layout.STRIDE, 8 * pieces.stride],
      [layout.CROWD, index.crowd],
      [layout.ENTRY_SIZE, index.table?.BYTES_PER_ELEMENT ?? 0],
    ],
    arrays: [
      [layout.COEFFICIENTS, pieces.coefficients],
      [layout.BOUNDS, pieces.bounds],
      [layout.STARTS, pieces.starts],
      [layout.TABLE, index.table],
    ],
  };
}
