import type { AnyModel, OdeSolver } from "../../model.js";
import { odeSolver } from "../driver.js";
import type { AdaptiveStepper } from "../stepper.js";
import type { System } from "../system.js";
import { nextStep, Tolerance } from "../tolerance.js";
import { GrowthGuard } from "./growth-guard.js";
import { Jacobian } from "./jacobian.js";
import { MAX_ITERATIONS, Newton } from "./newton.js";
import { NODES, type Stages, slopesAt, valuesAt } from "./radau-tableau.js";

const SAFETY = 0.9;
const LEAST_FACTOR = 0.1;
const MOST_FACTOR = 10;

/** Where the cubic is checked for events: between the first two nodes. */
const BETWEEN_NODES = 0.4;

class Radau implements AdaptiveStepper {
  wanted = NaN;
  readonly next: Float64Array;
  readonly cost = 10;
  readonly tolerance: Tolerance;
  private readonly newton: Newton;
  private readonly growth: GrowthGuard;
  /** The derivatives at the present state. After a step they are its cubic's, which spares a call. */
  private readonly rates: Float64Array;
  private areRatesExact = false;
  /** Of the last step that was accepted. Those of the present step are Newton's. */
  private lastStages: Stages;
  private h = NaN;
  private lastH = NaN;
  private error = NaN;
  private lastError = NaN;
  private wasRejected = false;
  /** A break stirs up the fast states, so the step that suited the last restart is a better guide than the last step. */
  private restartStep = Infinity;
  private isFirstStep = true;
  private readonly errors: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly system: System,
    model: AnyModel,
    private readonly isInterpolated: boolean,
  ) {
    this.tolerance = new Tolerance(model, system);
    const jacobian = new Jacobian(system, model);
    this.newton = new Newton(system, this.tolerance, jacobian);
    this.growth = new GrowthGuard(system, jacobian);
    this.lastStages = [system.vector(), system.vector(), system.vector()];
    this.next = system.vector();
    this.rates = system.vector();
    this.errors = system.vector();
    this.trial = system.vector();
  }

  restart(): void {
    const { system, rates, next } = this;
    system.deriveHere(rates);
    this.areRatesExact = true;
    this.newton.isFresh = false;
    this.lastError = NaN;
    // After an event, the last cubic is no guide.
    for (let j = 0; j < next.length; j++) if (system.state[j] !== next[j]) this.lastH = NaN;
    if (Number.isNaN(this.wanted)) this.wanted = this.tolerance.firstStep(system, rates);
    this.wanted = Math.min(this.wanted, this.restartStep);
    this.isFirstStep = true;
  }

  exactRates(): Float64Array {
    this.makeRatesExact();
    return this.rates;
  }

  attempt(h: number): boolean {
    const { newton, next } = this;
    const { state } = this.system;
    this.h = h;
    const followsLast = h <= 2 * MOST_FACTOR * this.lastH;
    if (!followsLast) this.makeRatesExact();
    for (let refreshes = newton.needsJacobian; ; refreshes = true) {
      if (refreshes && !newton.isFresh) {
        this.makeRatesExact();
        newton.refresh(this.rates, h);
      }
      this.predict(followsLast);
      if (newton.solve(h)) break;
      if (newton.isFresh) return this.reject(0.5);
    }
    const change = newton.stages[2];
    for (let j = 0; j < next.length; j++) next[j] = state[j] + change[j];
    this.error = this.estimateError();
    if (this.isInterpolated && this.error <= 1) this.error = Math.max(this.error, this.errorBetweenNodes());
    if (this.error <= 1) return true;
    // At a kink, the error falls only with about the first power of the step.
    return this.reject(this.isFirstStep || this.wasRejected ? 0.5 / this.error : this.factor());
  }

  accept(): void {
    const { newton, h, error } = this;
    const { stages } = newton;
    // Gustafsson's controller: where the error is growing from step to step, it will go on growing.
    const trend = (h / this.lastH) * Math.sqrt(Math.sqrt(this.lastError / error));
    const factor = Math.min(this.factor() * (trend < 1 ? trend : 1), this.wasRejected ? 1 : MOST_FACTOR);
    const keepsStep = factor >= 1 && factor < newton.leastGrowth && !newton.needsJacobian;
    const wasCut = this.wanted > 2 * h;
    this.wanted = nextStep(this.wanted, h, keepsStep ? 1 : Math.max(factor, LEAST_FACTOR));
    if (this.isFirstStep) this.restartStep = this.wasRejected ? h : this.restartStep * Math.max(this.factor(), 1.2);
    this.isFirstStep = false;
    this.wasRejected = false;
    this.lastH = h;
    this.lastError = wasCut ? NaN : Math.max(error, 0.01);
    newton.stages = this.lastStages;
    this.lastStages = stages;
    newton.isFresh = false;
    this.areRatesExact = false;
    slopesAt(stages, 1, h, this.rates);
  }

  interpolate(share: number, target: Float64Array): void {
    valuesAt(this.newton.stages, share, 1, this.system.state, target);
  }

  private makeRatesExact(): void {
    const { system } = this;
    if (!this.areRatesExact && !system.derive(0, system.state, this.rates)) throw system.fault;
    this.areRatesExact = true;
  }

  /** Extrapolates the last step's cubic to the new stages. */
  private predict(followsLast: boolean): void {
    const { lastStages } = this;
    for (let stage = 0; stage < 3; stage++) {
      const change = this.newton.stages[stage];
      if (followsLast) valuesAt(lastStages, 1 + (NODES[stage] * this.h) / this.lastH, -1, lastStages[2], change);
      else change.fill(0);
    }
  }

  /** The error in tolerances, from the residual of the cubic at the step's start (equations 8.19 and 8.20). */
  private estimateError(): number {
    const { system, errors, trial, next } = this;
    const error = this.errorOfResidual(0, this.rates, system.state);
    const growthError = this.growth.error(this.h, errors, next, this.newton.scale, Math.min(error, 1));
    if (!(error > 1 && this.areRatesExact)) return Math.max(error, growthError);
    // A stiff state that starts far from its quasi-steady value has a huge slope, but has reached it by the step's end.
    for (let j = 0; j < trial.length; j++) trial[j] = system.state[j] + errors[j];
    // It may have fallen by many orders on the way, so its tolerance is that at the end.
    return Math.max(system.derive(0, trial, errors) ? this.errorOfResidual(0, errors, next) : error, growthError);
  }

  /** A stiff state is right at the nodes however long the step is, but events are looked for between them. */
  private errorBetweenNodes(): number {
    const { system, errors, trial } = this;
    this.interpolate(BETWEEN_NODES, trial);
    if (!system.derive(BETWEEN_NODES * this.h, trial, errors)) return NaN;
    return this.errorOfResidual(BETWEEN_NODES, errors, system.state);
  }

  /** Solving turns the residual into an error of the states, of which a stiff state forgets most within the step. */
  private errorOfResidual(share: number, rates: Float64Array, from: Float64Array): number {
    const { newton, errors } = this;
    const residuals = newton.linear.sides()[0];
    slopesAt(newton.stages, share, this.h, residuals);
    for (let j = 0; j < errors.length; j++) residuals[j] = rates[j] - residuals[j];
    newton.linear.solveReal();
    for (let j = 0; j < errors.length; j++) errors[j] = residuals[j];
    return this.tolerance.norm(errors, from, this.next);
  }

  /** By how much the error would let the step grow; less where the iteration was slow. */
  private factor(): number {
    const ease = (2 * MAX_ITERATIONS + 1) / (2 * MAX_ITERATIONS + this.newton.iterations);
    return (SAFETY * ease) / Math.sqrt(Math.sqrt(this.error));
  }

  private reject(factor: number): false {
    this.wanted = this.h * (factor > LEAST_FACTOR ? factor : LEAST_FACTOR);
    this.wasRejected = true;
    return false;
  }
}

/**
 * The adaptive Radau IIA solver of order 5, for stiff models. It takes the same models as `dopri`, and needs no
 * Jacobian. For many states that depend only on their neighbours, set `bandwidth` on the model.
 */
export const stiff: OdeSolver = /* @__PURE__ */ odeSolver({
  name: "stiff",
  isAdaptive: true,
  stepperFor: (system, model, isInterpolated) => new Radau(system, model, isInterpolated),
});
