// What an axis and a curve copy into WASM memory.
import type { Axis } from "../axis.js";
import type { Curve } from "../curve.js";
import type { Serialized } from "./arena.js";
import * as layout from "./layout.js";

/** For assembly/axis.ts. */
export function serializeAxis(axis: Axis): Serialized {
  const { base, scale, lastBucket, crowd, table } = axis.index();
  return {
    doubles: [
      [layout.FIRST, axis.first],
      [layout.BASE, base],
      [layout.SCALE, scale],
      [layout.LAST_BUCKET, lastBucket],
      [layout.PERIOD, axis.period],
      [layout.FREQUENCY, axis.frequency],
      [layout.MIN, axis.min],
      [layout.MAX, axis.max],
    ],
    integers: [
      [layout.COUNT, axis.count],
      [layout.CROWD, crowd],
      [layout.ENTRY_SIZE, table?.BYTES_PER_ELEMENT ?? 0],
    ],
    parts: [
      [layout.STARTS, axis.starts],
      [layout.TABLE, table],
    ],
  };
}

/** A curve's header extends that of its axis. */
export function serializeCurve(curve: Curve): Serialized {
  const { stride, coefficients, bounds } = curve.pieces;
  const serialized = serializeAxis(curve);
  serialized.integers.push([layout.STRIDE, 8 * stride]);
  serialized.parts.push([layout.COEFFICIENTS, coefficients], [layout.BOUNDS, bounds]);
  return serialized;
}
