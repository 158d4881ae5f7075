import { ForcingsError, phraseOf } from "../../errors.js";
import { duration, say } from "../../message.js";
import type { OdeSolver } from "../model.js";
import { odeSolver } from "./driver.js";
import type { Stepper } from "./stepper.js";
import type { System } from "./system.js";

/** The method is stable while the step times the fastest rate of decay stays below this. */
const STABILITY_LIMIT = 2.79;

/** A run has blown up once this many unstable steps in a row have multiplied a disturbance by this much. */
const UNSTABLE_STEPS = 3;
const BLOW_UP = 1e6;

/** One step that multiplies the state by this much is checked, and is void if its error is this many times its result. */
const SURGE = 1000;
const VOID = 10;

const STIFF_REMEDY = "use the solver stiff, or a shorter maxStep";

class ClassicalRungeKutta implements Stepper {
  wanted = Infinity;
  readonly next: Float64Array;
  readonly farthest: Float64Array;
  private readonly stages: Float64Array[];
  private hasRates = false;
  private h = NaN;
  /** The square of how far the first two stages differ if the step was unstable, and otherwise 0. */
  private disturbance = 0;
  private firstDisturbance = 0;
  private unstableSteps = 0;

  constructor(private readonly system: System) {
    this.stages = Array.from({ length: 4 }, () => system.vector());
    this.next = system.vector();
    this.farthest = system.vector();
  }

  restart(): void {
    this.hasRates = false;
  }

  attempt(h: number): boolean {
    const { system, stages, next, farthest: trial } = this;
    const { state: y, size } = system;
    const k1 = stages[0];
    const k2 = stages[1];
    const k3 = stages[2];
    const k4 = stages[3];
    if (!this.hasRates && !system.derive(0, y, k1)) throw this.failure();
    this.hasRates = true;
    this.h = h;
    for (let j = 0; j < size; j++) trial[j] = y[j] + 0.5 * h * k1[j];
    if (!system.derive(0.5 * h, trial, k2)) return false;
    for (let j = 0; j < size; j++) trial[j] = y[j] + 0.5 * h * k2[j];
    if (!system.derive(0.5 * h, trial, k3)) return false;
    for (let j = 0; j < size; j++) trial[j] = y[j] + h * k3[j];
    if (!system.derive(h, trial, k4)) return false;
    let square = 0;
    let product = 0;
    let before = 0;
    let after = 0;
    for (let j = 0; j < size; j++) {
      next[j] = y[j] + (h * (k1[j] + 2 * (k2[j] + k3[j]) + k4[j])) / 6;
      before += Math.abs(y[j]) + Math.abs(h * k1[j]);
      after += Math.abs(next[j]);
      square += (k2[j] - k1[j]) * (k2[j] - k1[j]);
      product += (k2[j] - k3[j]) * (k2[j] - k1[j]);
    }
    // The middle stages share a time, and their states differ by h (k2 - k1) / 2, so this is h times a rate of decay.
    this.disturbance = 2 * product > STABILITY_LIMIT * square ? square : 0;
    if (!(after < SURGE * before)) this.checkSurge(before, after);
    return true;
  }

  accept(): void {
    this.hasRates = false;
    this.unstableSteps = this.disturbance > 0 ? this.unstableSteps + 1 : 0;
    if (this.unstableSteps === 1) this.firstDisturbance = this.disturbance;
    if (this.unstableSteps >= UNSTABLE_STEPS && this.disturbance > BLOW_UP ** 2 * this.firstDisturbance) {
      throw this.unstable();
    }
  }

  /** The continuous extension of order 3 (Hairer, Nørsett and Wanner, Solving ODEs I, II.6). */
  interpolate(share: number, target: Float64Array): void {
    const { state } = this.system;
    const [k1, k2, k3, k4] = this.stages;
    const first = share * (1 + share * ((2 / 3) * share - 1.5));
    const middle = share * share * (1 - (2 / 3) * share);
    const last = share * share * ((2 / 3) * share - 0.5);
    for (let j = 0; j < state.length; j++) {
      target[j] = state[j] + this.h * (first * k1[j] + middle * (k2[j] + k3[j]) + last * k4[j]);
    }
  }

  /** A run of one or two steps ends before `accept` has seen enough of them. */
  private checkSurge(before: number, after: number): void {
    const { system, next, h } = this;
    const overflow = system.notFinite(
      h,
      next,
      "the value of",
      `check the equations; if the model is stiff, ${STIFF_REMEDY}`,
    );
    if (overflow) throw overflow;
    if (before === 0) return;
    // With the derivatives at the step's end in place of the last stage's, the method has order 3.
    const rates = system.vector();
    if (!system.derive(h, next, rates)) throw this.failure();
    const error = rates.reduce((sum, rate, j) => sum + Math.abs((h / 6) * (rate - this.stages[3][j])), 0);
    if (error > VOID * after) throw this.unstable();
  }

  private unstable(): ForcingsError {
    return this.system.error(
      0,
      say`rk4 is unstable, as the model is stiff for steps of ${duration(this.h)}; ${STIFF_REMEDY}`,
    );
  }

  /** Too long a step is a likely cause. */
  failure(): ForcingsError {
    const fault = this.system.fault as ForcingsError;
    if (fault.code === "out-of-range") return fault;
    return new ForcingsError(fault.code, say`${phraseOf(fault)}; if the model is stiff, ${STIFF_REMEDY}`);
  }
}

/**
 * The classical Runge–Kutta solver, without error control: one step per output interval, split at the breaks of the
 * inputs and by `maxStep`. `main` returns the derivatives.
 */
export const rk4: OdeSolver = /* @__PURE__ */ odeSolver({
  name: "rk4",
  isAdaptive: false,
  stepperFor: (system) => new ClassicalRungeKutta(system),
});
