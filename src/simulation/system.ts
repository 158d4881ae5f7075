import { ForcingsError, show } from "../errors.js";
import { readMain, stepError } from "./check.js";
import { copy } from "./copy.js";
import type { AnyModel } from "./model.js";
import { nudge } from "./restarts.js";
import { describe, type Shape, shapeOf } from "./vector.js";

/**
 * A model's equations as a solver sees them: on plain arrays, and over one stretch at a time. A place in the stretch is
 * a share of it, from 0 to 1, so that solvers work alike on nanoseconds and on milliseconds since 1970.
 */
export class System {
  readonly shape: Shape;
  /** The length of the stretch in time. */
  span = 0;
  private start = 0;
  private end = 0;
  private earliest = 0;
  private latest = 0;
  private step = 0;
  private readonly main: (...given: unknown[]) => unknown;
  private readonly parms: unknown;
  private readonly inputs: unknown;

  constructor(model: AnyModel, solver: string) {
    this.main = readMain(model, solver);
    const shape = shapeOf(model.init);
    if (shape === null) {
      const remedy = `${solver} needs a number, an array of numbers or a flat record of numbers`;
      throw new ForcingsError("bad-data", `init is ${describe(model.init)}; ${remedy}`);
    }
    this.shape = shape;
    this.parms = copy(model.parms ?? {});
    this.inputs = model.inputs;
  }

  /** Moves on to a stretch. If it is `open`, `main` never sees its ends, where a step may show the other side. */
  enter(step: number, start: number, end: number, open: boolean): void {
    this.step = step;
    this.start = start;
    this.end = end;
    this.span = end - start;
    this.earliest = open ? start + nudge(start) : start;
    this.latest = open ? end - nudge(end) : end;
  }

  /** Puts the derivatives by time into `rates`. */
  derive(share: number, state: number[], rates: number[]): void {
    const { main, shape } = this;
    const time = Math.min(Math.max(this.timeAt(share), this.earliest), this.latest);
    const result = main(time, shape.build(state), this.parms, this.inputs);
    if (!shape.read(result, rates)) {
      throw this.error(share, `main returned ${describe(result)}; return the derivatives as ${shape.description}`);
    }
    this.checkFinite(share, rates, "the derivative of", "check the equations, parms and gaps in the inputs");
  }

  checkFinite(share: number, numbers: number[], subject: string, remedy: string): void {
    for (let j = 0; j < numbers.length; j++) {
      if (!Number.isFinite(numbers[j])) {
        throw this.error(share, `${subject} ${show(this.shape.names[j])} is ${numbers[j]}; ${remedy}`);
      }
    }
  }

  error(share: number, problem: string): ForcingsError {
    return stepError(this.step, this.timeAt(share), problem);
  }

  private timeAt(share: number): number {
    return share < 1 ? this.start + share * this.span : this.end;
  }
}
