// What a grid copies into WASM memory.
import type { Serialized } from "../wasm/arena.js";
import { serializeAxis } from "../wasm/serialize.js";
import * as layout from "./layout.js";
import type { Tensor } from "./tensor.js";

/** Axis `k` and those after it. */
export function serializeGrid(tensor: Tensor, k = 0): Serialized {
  const axis = tensor.axes[k];
  const { low, high, period, kind, size, mostTaps } = axis;
  return {
    doubles: [
      [layout.LOW, low],
      [layout.HIGH, high],
      [layout.LOWEST, period === 0 && axis.left === "hold" ? -Infinity : low],
      [layout.HIGHEST, period === 0 && axis.right === "hold" ? Infinity : high],
    ],
    integers: [
      [layout.KIND, kind],
      [layout.TAPS, mostTaps],
      [layout.STRIDE, 8 * tensor.strides[k]],
      [layout.LAST_ENTRY, size - (kind === layout.SPLINE ? 4 : 1)],
    ],
    parts: [
      // They come first, since SIMD reads one past their end.
      [layout.ENTRIES, k === 0 ? tensor.entries : null],
      [layout.SEARCH, serializeAxis(axis)],
      [layout.KNOTS, axis.splineKnots],
      [layout.SCRATCH, new Uint8Array(layout.WEIGHTS + (mostTaps - 1) * layout.TAP_SIZE)],
      [layout.NEXT_AXIS, k + 1 < tensor.axes.length ? serializeGrid(tensor, k + 1) : null],
    ],
  };
}
