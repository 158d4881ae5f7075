// The way into assembly/grids.ts.
import { type Arena, compile, type Image, Kernel } from "../wasm/arena.js";
import { GRID_KERNEL } from "../wasm/grid-kernel.generated.js";
import { GRID_RELAY } from "../wasm/grid-relay.generated.js";
import { imageOfAxis } from "../wasm/images.js";
import { AXIS_SCRATCH_SIZE, GRID_SCRATCH } from "../wasm/layout.js";
import * as layout from "./layout.js";
import type { Tensor } from "./tensor.js";

export type ValueAt = (grid: number, a: number, b: number, c: number, d: number) => number;

export const GRIDS = /* @__PURE__ */ new Kernel<{
  evaluateChunk(grid: number, length: number, shared: number): number;
  valueAt: ValueAt;
}>(GRID_KERNEL);

let relay: { table: WebAssembly.Table; valueAt: ValueAt } | undefined;

/** The kernel for a single call, on the arena's present memory. It is always the same function. */
export function singleCalls(arena: Arena): ValueAt {
  relay ??= new WebAssembly.Instance(compile(GRID_RELAY)).exports as NonNullable<typeof relay>;
  relay.table.set(0, GRIDS.on(arena).valueAt);
  return relay.valueAt;
}

function imageOfGridAxis(tensor: Tensor, k: number): Image {
  const axis = tensor.axes[k];
  const { low, high, period, kind, count } = axis;
  return {
    doubles: [
      [layout.LOW, low],
      [layout.HIGH, high],
      [layout.LOWEST, period === 0 && axis.left === "hold" ? -Infinity : low],
      [layout.HIGHEST, period === 0 && axis.right === "hold" ? Infinity : high],
    ],
    integers: [
      [layout.KIND, kind],
      [layout.STRIDE, 8 * tensor.strides[k]],
      [layout.LAST_ENTRY, axis.size - 1],
      [layout.LAST_PIECE, count - (kind === layout.SPLINE ? 2 : 1)],
      [layout.SCRATCH, GRID_SCRATCH + k * AXIS_SCRATCH_SIZE],
    ],
    parts: [
      [layout.SEARCH, imageOfAxis(axis)],
      [layout.KNOTS, axis.paddedStarts],
      [layout.NEXT_AXIS, k + 1 < tensor.axes.length ? imageOfGridAxis(tensor, k + 1) : null],
    ],
  };
}

/** The entries come first, since SIMD reads one past their end. */
export function imageOfGrid(tensor: Tensor): Image {
  return {
    doubles: [],
    integers: [],
    parts: [
      [layout.ENTRIES, tensor.entries],
      [layout.FIRST_AXIS, imageOfGridAxis(tensor, 0)],
    ],
  };
}
