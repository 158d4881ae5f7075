import { type ErrorCode, ForcingsError, show, showList } from "../../errors.js";
import { option, type Phrase, say } from "../../message.js";
import { badOption } from "../../options.js";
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

/** A state that is taken from itself may be left this share of its size below zero. */
const ROUND_OFF = 1e-9;

/** The indexes of the states that may not be negative. */
function readNonNegative({ nonNegative = false }: AnyModel, { kind, fieldOf }: Shape): number[] {
  if (typeof nonNegative === "boolean") return nonNegative ? [...fieldOf.keys()] : [];
  if (!Array.isArray(nonNegative)) throw badOption("nonNegative", nonNegative, "true, or a list of the state's fields");
  const known = new Set(fieldOf);
  const wanted = new Set(
    nonNegative.map((given) => {
      const field = kind === "array" && typeof given === "number" ? fieldOf[given] : given;
      if (known.has(field)) return field;
      const problem = say`${option("nonNegative")} names ${show(given)}, which is no field of the state`;
      throw new ForcingsError("bad-option", say`${problem}; use some of ${showList([...known])}`);
    }),
  );
  return [...fieldOf.keys()].filter((j) => wanted.has(fieldOf[j]));
}

/** A model's equations as a stepper sees them: on typed arrays, at a time and state inside one stretch. */
export class System {
  readonly shape: Shape;
  readonly size: number;
  readonly state: Float64Array;
  /** The indexes of the states that may not be negative. */
  readonly nonNegative: number[];
  /** A state as the user's functions see it. */
  readonly build: Shape["build"];
  parms: unknown;
  inputs: unknown;
  /** From the first time to the last output time, or to a later target. */
  runLength = 0;
  /** The time that `main` or a `when` was last given, or NaN once another of the user's functions has run. */
  askedAt = NaN;
  calls = 0;
  /** The present is `time + excess`. A step that is short beside `time` thus loses no digits. */
  time = NaN;
  excess = NaN;
  /** The ends of the stretch. */
  start = NaN;
  end = NaN;
  /** The first and the last time that `main` may see in it. */
  earliest = NaN;
  latest = NaN;
  /** Whether those leave out the ends, where a forcing that jumps may show its other side. */
  isOpen = false;
  /** The number of the output interval, for messages. */
  step = 0;
  /** Why a recent call of `derive` failed. */
  fault: ForcingsError | null = null;
  faultCount = 0;
  private readonly scratch: Float64Array;
  private main: UsersFunction;
  private past: unknown;
  private untilFullCheck = 0;

  constructor(
    model: AnyModel,
    readonly solver: string,
    readonly firstTime: number,
  ) {
    this.main = readMain(model, solver);
    const shape = shapeOf(model.init, true);
    if (shape === null) {
      const remedy = `${solver} needs a number, an array of numbers or a record of those`;
      throw new ForcingsError("bad-data", `init is ${describe(model.init)}; ${remedy}`);
    }
    this.shape = shape;
    this.size = shape.names.length;
    this.state = this.vector();
    this.nonNegative = readNonNegative(model, shape);
    this.build = this.nonNegative.length > 0 ? (numbers) => shape.build(this.clipped(numbers)) : shape.build;
    this.scratch = this.vector();
    this.time = firstTime;
    this.excess = 0;
    this.enter(0, firstTime, false);
    this.setState(model.init, "init is", "the initial value of", "give init");
    this.parms = copy(model.parms ?? {});
    this.inputs = model.inputs;
  }

  /** Room for one number per state. */
  vector(): Float64Array {
    return new Float64Array(this.size);
  }

  /** Gives `main` and every `when` a fifth argument. */
  givePast(past: unknown): void {
    const { main } = this;
    this.past = past;
    this.main = (time, state, parms, inputs) => main(time, state, parms, inputs, past);
  }

  /** Starts a stretch at the present. */
  enter(step: number, end: number, isOpen: boolean): void {
    const { time } = this;
    this.step = step;
    this.start = time;
    this.end = end;
    this.isOpen = isOpen;
    this.earliest = isOpen ? time + nudge(time) : time;
    this.latest = isOpen ? end - nudge(end) : end;
  }

  /** Ends the stretch sooner, at a break that has come to light. There may be one at the present too. */
  shorten(end: number): void {
    const { start } = this;
    this.enter(this.step, end, true);
    this.start = start;
  }

  /** The time since the first. */
  get age(): number {
    return this.time - this.firstTime + this.excess;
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

  /** Takes a state from the user, or refuses it and stays as it is. The words tell where it came from. */
  setState(value: unknown, whole: string, part: string, verb: string): void {
    const { shape, state } = this;
    const numbers = this.vector();
    if (!shape.read(value, numbers)) {
      throw this.error(0, `${whole} ${describe(value)}; ${verb} the whole new state, as ${shape.description}`);
    }
    const fault = this.notFinite(0, numbers, part, `${verb} finite numbers`);
    if (fault) throw fault;
    const j = this.nonNegative.find((k) => numbers[k] < -ROUND_OFF * Math.abs(state[k]));
    if (j !== undefined) {
      const remedy = say`${verb} numbers from 0 up, or leave that field out of ${option("nonNegative")}`;
      throw this.error(0, say`${part} ${show(shape.names[j])} is ${numbers[j]}; ${remedy}`);
    }
    state.set(numbers);
  }

  /** Whether a value is the present state, as the user sees it. */
  hasState(value: unknown): boolean {
    const given = this.vector();
    const present = this.clipped(this.state);
    return this.shape.read(value, given) && given.every((number, j) => number === present[j]);
  }

  /** Some numbers, with zero for any that may not be negative and is. The result lasts until the next call. */
  clipped(numbers: Float64Array): Float64Array {
    const { nonNegative, scratch } = this;
    if (nonNegative.length === 0) return numbers;
    for (let j = 0; j < scratch.length; j++) scratch[j] = numbers[j];
    for (const j of nonNegative) if (scratch[j] <= 0) scratch[j] = 0;
    return scratch;
  }

  /** Calls a `when` as `main` is called. */
  call(when: UsersFunction, elapsed: number, state: Float64Array): unknown {
    const { parms, inputs, past } = this;
    const time = this.timeAfter(elapsed);
    this.askedAt = time;
    return past ? when(time, this.build(state), parms, inputs, past) : when(time, this.build(state), parms, inputs);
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
   * `main` and its forcings. test/engine/bytecode.test.js pins its size.
   */
  derive(elapsed: number, state: Float64Array, rates: Float64Array): boolean {
    const { main, build, shape, size, parms, inputs } = this;
    const time = this.timeAfter(elapsed);
    this.askedAt = time;
    this.calls++;
    try {
      const result = main(time, build(state), parms, inputs);
      const isFullCheck = --this.untilFullCheck < 0;
      if (isFullCheck) this.untilFullCheck = this.calls < FULL_CHECK_EVERY ? 0 : FULL_CHECK_EVERY;
      if (!(isFullCheck ? shape.read(result, rates) : shape.pick(result, rates))) {
        const problem = `main returned ${describe(result)}; return the derivatives as ${shape.description}`;
        const surplus = surplusOf(result, shape);
        if (surplus === undefined) throw this.error(elapsed, problem);
        const observer = `observer: (state, time, i, out, y) => ${surplus}`;
        throw this.error(elapsed, `${problem}, and record anything else with an observer, such as ${observer}`);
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

  error(elapsed: number, problem: Phrase, code?: ErrorCode): ForcingsError {
    const time = this.time + (this.excess + elapsed);
    return stepError(this.step, time <= this.earliest ? this.time : Math.min(time, this.end), problem, code);
  }
}
