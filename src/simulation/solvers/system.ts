import { ForcingsError, show } from "../../errors.js";
import { readMain, stepError, type UsersFunction } from "../check.js";
import { copy } from "../copy.js";
import type { AnyModel } from "../model.js";
import { describe, type Shape, shapeOf, surplusOf } from "../vector.js";

/** Added to or taken from `time`, it gives the neighbouring double: just over half a unit in the last place. */
export function nudge(time: number): number {
  return Math.max(Math.abs(time) * (Number.EPSILON / 2) * (1 + Number.EPSILON), Number.MIN_VALUE);
}

/**
 * Every result of `main` is checked for a number in each of the state's fields. Further fields harm no number, and
 * counting them takes a fifth of a run, so that is done in this many first calls, and then once in this many.
 */
const FULL_CHECK_EVERY = 100;

/** A model's equations as a stepper sees them: on typed arrays, at a time and state inside one stretch. */
export class System {
  readonly shape: Shape;
  readonly size: number;
  readonly state: Float64Array;
  readonly parms: unknown;
  readonly inputs: unknown;
  /** The present is `time + excess`. A step that is short beside `time` thus loses no digits. */
  time = NaN;
  excess = NaN;
  /** The ends of the stretch. */
  start = NaN;
  end = NaN;
  /** The first and the last time that `main` may see in it. */
  earliest = NaN;
  latest = NaN;
  /** The number of the output interval, for messages. */
  step = 0;
  /** Why a recent call of `derive` failed. */
  fault: ForcingsError | null = null;
  faultCount = 0;
  private readonly main: UsersFunction;
  private fullChecks = 0;
  private untilFullCheck = 0;

  constructor(
    model: AnyModel,
    readonly solver: string,
  ) {
    this.main = readMain(model, solver);
    const shape = shapeOf(model.init);
    if (shape === null) {
      const remedy = `${solver} needs a number, an array of numbers or a flat record of numbers`;
      throw new ForcingsError("bad-data", `init is ${describe(model.init)}; ${remedy}`);
    }
    this.shape = shape;
    this.size = shape.names.length;
    this.state = this.vector();
    shape.read(model.init, this.state);
    this.parms = copy(model.parms ?? {});
    this.inputs = model.inputs;
  }

  /** Room for one number per state. */
  vector(): Float64Array {
    return new Float64Array(this.size);
  }

  /** Moves on to a stretch. If it is `open`, `main` never sees its ends, where a step may show the other side. */
  enter(step: number, start: number, end: number, open: boolean): void {
    this.step = step;
    this.time = start;
    this.excess = 0;
    this.start = start;
    this.end = end;
    this.earliest = open ? start + nudge(start) : start;
    this.latest = open ? end - nudge(end) : end;
  }

  /** The time that is left of the stretch. */
  get rest(): number {
    return this.end - this.time - this.excess;
  }

  /** Takes a new state, `elapsed` later. */
  advance(elapsed: number, next: Float64Array): void {
    const { state, size, time } = this;
    for (let j = 0; j < size; j++) state[j] = next[j];
    const ahead = this.excess + elapsed;
    const isAtEnd = elapsed >= this.rest;
    this.time = isAtEnd ? this.end : time + ahead;
    this.excess = isAtEnd ? 0 : ahead - (this.time - time);
  }

  /** The time that `main` sees, `elapsed` from now. */
  timeAfter(elapsed: number): number {
    const time = this.time + (this.excess + elapsed);
    const notEarly = time > this.earliest ? time : this.earliest;
    return notEarly < this.latest ? notEarly : this.latest;
  }

  /**
   * Puts the derivatives, `elapsed` from now, into `rates`. A trial state can lie where the model has none, so that is
   * no error yet: the result is false, and `fault` says why.
   *
   * It is one long method on purpose. V8 inlines a shorter one into the stepper, and then has no room left to inline
   * `main` and its forcings.
   */
  derive(elapsed: number, state: Float64Array, rates: Float64Array): boolean {
    const { main, shape, size, parms, inputs } = this;
    const time = this.timeAfter(elapsed);
    try {
      if (--this.untilFullCheck >= 0) {
        const result = main(time, shape.build(state), parms, inputs);
        if (!shape.pick(result, rates)) throw this.wrongShape(elapsed, result);
      } else {
        const result = main(time, shape.build(state), parms, inputs);
        if (!shape.read(result, rates)) throw this.wrongShape(elapsed, result);
        this.untilFullCheck = ++this.fullChecks < FULL_CHECK_EVERY ? 0 : FULL_CHECK_EVERY;
      }
    } catch (error) {
      // A table may be looked up by a state. The first refusal is kept, as later ones miss the table by a hair.
      if (!(error instanceof ForcingsError && error.code === "out-of-range")) throw error;
      if (this.fault?.code !== error.code) this.fault = error;
      this.faultCount++;
      return false;
    }
    let zeroIfFinite = 0;
    for (let j = 0; j < size; j++) zeroIfFinite += 0 * rates[j];
    if (zeroIfFinite === 0) return true;
    const growth = rates.some(Number.isNaN) ? "" : ", and whether the solution grows without bound";
    const remedy = `check the equations, parms and gaps in the inputs${growth}`;
    this.fault = this.notFinite(elapsed, rates, "the derivative of", remedy);
    this.faultCount++;
    return false;
  }

  /** The derivatives at the present state, which must have some. */
  deriveHere(rates: Float64Array): void {
    this.fault = null;
    if (!this.derive(0, this.state, rates)) throw this.fault;
  }

  /** The error for the first of some numbers that is not finite, if any is not. */
  notFinite(elapsed: number, numbers: Float64Array, subject: string, remedy: string): ForcingsError | null {
    const j = numbers.findIndex((number) => !Number.isFinite(number));
    return j < 0 ? null : this.error(elapsed, `${subject} ${show(this.shape.names[j])} is ${numbers[j]}; ${remedy}`);
  }

  error(elapsed: number, problem: string): ForcingsError {
    return stepError(this.step, Math.min(this.time + (this.excess + elapsed), this.end), problem);
  }

  private wrongShape(elapsed: number, result: unknown): ForcingsError {
    const problem = `main returned ${describe(result)}; return the derivatives as ${this.shape.description}`;
    const surplus = surplusOf(result, this.shape);
    if (surplus === undefined) return this.error(elapsed, problem);
    const observer = `observer: (state, time, i, out, y) => ${surplus}`;
    return this.error(elapsed, `${problem}, and record anything else with an observer, such as ${observer}`);
  }
}
