// What an axis and a curve copy into WASM memory.
import type { Axis } from "../axis.js";
import type { Curve } from "../curve.js";
import type { Image } from "./arena.js";
import * as layout from "./layout.js";

/** For assembly/axis.ts. */
export function imageOfAxis(axis: Axis): Image {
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
export function imageOfCurve(curve: Curve): Image {
  const { stride, coefficients, bounds } = curve.pieces;
  const image = imageOfAxis(curve);
  image.integers.push([layout.STRIDE, 8 * stride]);
  image.parts.push([layout.COEFFICIENTS, coefficients], [layout.BOUNDS, bounds]);
  return image;
}
