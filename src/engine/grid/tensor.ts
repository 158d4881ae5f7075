// A grid's entries, and the tensor product of its axes' weights in JavaScript.
import { ForcingsError, naming, show } from "../../errors.js";
import { pass, say } from "../../message.js";
import type { Stretch } from "../../methods/method.js";
import type { Ends } from "../../methods/spline-system.js";
import type { Resident } from "../wasm/arena.js";
import { fitSplines } from "./b-spline.js";
import { GridAxis } from "./grid-axis.js";
import { badGrid, copyValues, type GridInput } from "./input.js";
import { SPLINE } from "./layout.js";
import { closeCycles, fillHoles } from "./lines.js";
import type { GridSettings } from "./settings.js";

export class Tensor implements Resident {
  readonly axes: GridAxis[];
  readonly strides: number[];
  /** The last axis runs fastest. */
  readonly entries: Float64Array;
  /** The result of the last lookup. */
  value = NaN;
  address = 0;
  generation = 0;

  constructor(axes: GridAxis[]) {
    const product = (some: GridAxis[]): number => some.reduce((entries, { size }) => entries * size, 1);
    this.axes = axes;
    this.strides = axes.map((_, k) => product(axes.slice(k + 1)));
    this.entries = new Float64Array(product(axes));
  }

  /**
   * Finds the value at the axes' coordinates. Every axis is placed first, since an error wins over any other rule. Then
   * comes a coordinate that is NaN, and then the rule of the first axis that has one.
   */
  lookUp(): void {
    const { axes } = this;
    let isRuled = false;
    for (let k = 0; k < axes.length; k++) {
      const axis = axes[k];
      const isUnknown = Number.isNaN(axis.coordinate);
      if (axis.place() || (isRuled && !isUnknown)) continue;
      isRuled = true;
      this.value = axis.ruledValue;
    }
    if (!isRuled) this.mix();
  }

  /** Finds the value at the axes' taps. */
  mix(): void {
    const { axes, strides } = this;
    let at = 0;
    for (let k = 0; k < axes.length; k++) at += axes[k].entry * strides[k];
    this.mixFrom(0, at);
  }

  /** Mixes along axis `k` and those after it. The last axis is mixed first, as in the kernel. */
  private mixFrom(k: number, at: number): void {
    const { entries, axes } = this;
    const axis = axes[k];
    const isLast = k === axes.length - 1;
    let first = 0;
    let sum = 0;
    for (let tap = 0; tap < axis.taps; tap++) {
      if (!isLast) this.mixFrom(k + 1, at + tap * this.strides[k]);
      const part = isLast ? entries[at + tap] : this.value;
      if (tap === 0) first = sum = part;
      else sum += (tap === 1 ? axis.weight1 : tap === 2 ? axis.weight2 : axis.weight3) * (part - first);
    }
    this.value = sum;
  }
}

/** Each step works in place, so that no more than the one array is ever needed. */
export function buildTensor(input: GridInput, { axes: settings, missing }: GridSettings): Tensor {
  const axes = input.axes.map(({ name, nodes }, k) =>
    naming(`axis ${show(name)}`, () => new GridAxis(nodes, settings[k])),
  );
  const tensor = new Tensor(axes);
  const { entries, strides } = tensor;
  const extents = axes.map(({ size }, k) => ({ size, stride: strides[k] }));
  const hole = copyValues(input, entries, strides);
  if (hole && missing === "error") {
    const remedy = say`fill it in, or ${pass("missing", "skip", "keep")}, or a number to stand for each hole`;
    throw badGrid(say`the grid has no value at ${hole}`, remedy);
  }
  if (hole && missing === "skip") {
    for (let k = axes.length - 1; k >= 0; k--) fillHoles(entries, extents[k], axes[k].nodes);
    if (Number.isNaN(entries[0])) throw badGrid("every value of the grid is missing", "give at least one");
  }
  if (hole && typeof missing === "number") {
    for (let i = 0; i < entries.length; i++) if (Number.isNaN(entries[i])) entries[i] = missing;
  }
  axes.forEach(({ name, nodes, knots, kind, settings }, k) => {
    if (knots !== nodes) closeCycles(entries, extents[k], nodes.length);
    if (kind !== SPLINE) return;
    const ends = settings.method.pairwise?.splineEnds?.({} as Stretch) as Ends;
    if (fitSplines(entries, extents[k], knots, ends)) return;
    throw new ForcingsError("bad-data", `the grid is too steep along axis ${show(name)}; rescale it or the values`);
  });
  return tensor;
}
