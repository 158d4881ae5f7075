import { ForcingsError, show } from "../../errors.js";
import { badOption } from "../../options.js";
import type { AnyModel } from "../model.js";
import { describe } from "../vector.js";
import type { System } from "./system.js";

const DEFAULT_TOLERANCE = 1e-6;

/** Round-off alone is larger than a share below this. */
const FINEST_RTOL = 10 * Number.EPSILON;

const isAboveZero = (value: unknown): value is number => Number.isFinite(value) && (value as number) > 0;

export function readRtol({ rtol = DEFAULT_TOLERANCE }: AnyModel): number {
  if (!isAboveZero(rtol)) throw badOption("rtol", rtol, "one number above 0, such as 1e-8");
  return Math.max(rtol, FINEST_RTOL);
}

function readAtol({ atol = DEFAULT_TOLERANCE }: AnyModel, system: System): Float64Array {
  const { shape } = system;
  const each = system.vector();
  if (isAboveZero(atol)) return each.fill(atol);
  if (typeof atol === "number" || !shape.read(shape.spread(atol), each)) {
    const shaped =
      typeof system.shape.build(each) === "number" ? "" : `, or one for each state, as ${shape.description}`;
    const remedy = `use one number above 0, such as 1e-8${shaped}`;
    throw new ForcingsError("bad-option", `option atol is ${describe(atol)}; ${remedy}`);
  }
  const j = each.findIndex((value) => !isAboveZero(value));
  if (j < 0) return each;
  const remedy = "use a number above 0, below the smallest value of that state that matters";
  throw new ForcingsError("bad-option", `option atol is ${each[j]} for ${show(shape.names[j])}; ${remedy}`);
}

/** How large an error each state may have in one step. */
export class Tolerance {
  readonly relative: number;
  readonly absolute: Float64Array;

  constructor(model: AnyModel, system: System) {
    this.relative = readRtol(model);
    this.absolute = readAtol(model, system);
  }

  /**
   * The largest of `errors`, each as a share of what is allowed between two states. NaN if `to` overflowed. A mean would
   * let idle states loosen the tolerance of the others. With a `slack` above 1 it is the usual root mean square, but no
   * state may be over its own tolerance by more than that factor.
   */
  norm(errors: Float64Array, from: Float64Array, to: Float64Array, slack = 1): number {
    const { relative, absolute } = this;
    let largest = 0;
    let sum = 0;
    let zeroIfFinite = 0;
    for (let j = 0; j < absolute.length; j++) {
      const before = Math.abs(from[j]);
      const after = Math.abs(to[j]);
      const share = Math.abs(errors[j]) / (absolute[j] + relative * (before > after ? before : after));
      if (share > largest) largest = share;
      sum += share * share;
      zeroIfFinite += 0 * (share + after);
    }
    return zeroIfFinite + (slack > 1 ? Math.max(largest / slack, Math.sqrt(sum / absolute.length)) : largest);
  }

  /** A first step that changes the state by a hundredth (Hairer, Nørsett and Wanner, Solving ODEs I, II.4). */
  firstStep({ state, rest, runLength }: System, rates: Float64Array): number {
    const size = Math.max(this.norm(state, state, state), 1);
    const step = (0.01 * size) / this.norm(rates, state, state);
    // A break or a target may leave a sliver for the first stretch, which says nothing of the model.
    const span = Math.max(rest, 1e-9 * runLength);
    // A model at rest gives no hint of its pace, so it starts with a short step too.
    return step > 0 ? Math.min(step, 1e-3 * span) : 1e-6 * span;
  }
}

/** The step to try after one of length `h`, which the error would let grow by `factor`. */
export function nextStep(wanted: number, h: number, factor: number): number {
  // A step that the driver cut short is no reason to shorten the next.
  return factor >= 1 && wanted > h * factor ? wanted : h * factor;
}
