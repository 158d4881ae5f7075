import type { AnyModel, Solver } from "../../model.js";
import { solveOde } from "../driver.js";
import { LateSystem } from "../late-times.js";
import type { AdaptiveStepper } from "../stepper.js";
import type { System } from "../system.js";
import { nextStep, Tolerance } from "../tolerance.js";
import { MAX_ITERATIONS, Newton } from "./newton.js";
import { combine, NODES, slopeWeight, valueWeight } from "./radau-tableau.js";

const SAFETY = 0.9;
const LEAST_FACTOR = 0.1;
const MOST_FACTOR = 10;

/** An iteration that leaves more of the error than this, and took over two rounds, asks for a new Jacobian. */
const SLOW_RATE = 1e-3;

/** Where the cubic is checked for events: between the first two nodes. */
const BETWEEN_NODES = 0.4;

class Radau implements AdaptiveStepper {
  wanted = NaN;
  readonly next: Float64Array;
  readonly cost = 10;
  readonly tolerance: Tolerance;
  private readonly newton: Newton;
  /** The derivatives at the present state. After a step they are its cubic's, which spares a call. */
  private readonly rates: Float64Array;
  private areRatesExact = false;
  private needsJacobian = true;
  /** From a step's start to its three stages: of this step, and of the last that was accepted. */
  private changes: Float64Array[];
  private lastChanges: Float64Array[];
  private h = NaN;
  private lastH = NaN;
  private error = NaN;
  private lastError = NaN;
  private wasRejected = false;
  private readonly errors: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly system: System,
    model: AnyModel,
    private readonly isWatched: boolean,
  ) {
    this.tolerance = new Tolerance(model, system);
    this.newton = new Newton(system, this.tolerance, model);
    this.changes = NODES.map(() => system.vector());
    this.lastChanges = NODES.map(() => system.vector());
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
    if (system.state.some((value, j) => value !== next[j])) this.lastH = NaN;
    if (Number.isNaN(this.wanted)) this.wanted = this.tolerance.firstStep(system, rates);
    if (system instanceof LateSystem) system.measure(this.wanted, rates);
  }

  attempt(h: number): boolean {
    const { newton, next, changes } = this;
    const { state } = this.system;
    this.h = h;
    const followsLast = h <= 2 * MOST_FACTOR * this.lastH;
    if (!followsLast) this.makeRatesExact();
    if (this.needsJacobian) this.refreshJacobian();
    this.guess(followsLast);
    if (!newton.solve(h, changes)) {
      if (newton.isFresh) return this.reject(0.5);
      this.refreshJacobian();
      this.guess(followsLast);
      if (!newton.solve(h, changes)) return this.reject(0.5);
    }
    const change = changes[2];
    for (let j = 0; j < next.length; j++) next[j] = state[j] + change[j];
    this.error = this.estimateError();
    if (this.isWatched && this.error <= 1) this.error = Math.max(this.error, this.errorBetweenNodes());
    return this.error <= 1 || this.reject(this.factor());
  }

  accept(): void {
    const { system, newton, h, error, changes } = this;
    // Gustafsson's controller: where the error is growing from step to step, it will go on growing.
    const trend = (h / this.lastH) * (this.lastError / error) ** 0.25;
    const factor = Math.min(this.factor() * (trend < 1 ? trend : 1), this.wasRejected ? 1 : MOST_FACTOR);
    this.needsJacobian = newton.iterations > 2 && newton.rate > SLOW_RATE;
    const keepsStep = factor >= 1 && factor < newton.leastGrowth && !this.needsJacobian;
    const wasCut = this.wanted > 2 * h;
    this.wanted = nextStep(this.wanted, h, keepsStep ? 1 : Math.max(factor, LEAST_FACTOR));
    this.wasRejected = false;
    this.lastH = h;
    this.lastError = wasCut ? NaN : Math.max(error, 0.01);
    this.changes = this.lastChanges;
    this.lastChanges = changes;
    newton.isFresh = false;
    this.areRatesExact = false;
    combine(changes, slopeWeight, 1, 1 / h, this.rates);
    if (system instanceof LateSystem && system.isDue(this.wanted)) {
      this.makeRatesExact();
      system.measure(this.wanted, this.rates);
    }
  }

  interpolate(share: number, target: Float64Array): void {
    const { state } = this.system;
    combine(this.changes, valueWeight, share, 1, target);
    for (let j = 0; j < target.length; j++) target[j] += state[j];
  }

  private makeRatesExact(): void {
    const { system } = this;
    if (!this.areRatesExact && !system.derive(0, system.state, this.rates)) throw system.fault;
    this.areRatesExact = true;
  }

  private refreshJacobian(): void {
    this.makeRatesExact();
    this.newton.refresh(this.rates, this.h);
    this.needsJacobian = false;
  }

  /** Carries the last cubic on to the new stages. */
  private guess(followsLast: boolean): void {
    const { changes, lastChanges } = this;
    const start = lastChanges[2];
    for (let stage = 0; stage < 3; stage++) {
      const change = changes[stage];
      if (!followsLast) {
        change.fill(0);
        continue;
      }
      combine(lastChanges, valueWeight, 1 + (NODES[stage] * this.h) / this.lastH, 1, change);
      for (let j = 0; j < change.length; j++) change[j] -= start[j];
    }
  }

  /** The error in tolerances, from how far the cubic's first slope misses the model's (equations 8.19 and 8.20). */
  private estimateError(): number {
    const { system, errors, trial } = this;
    const error = this.errorOfSlope(0, this.rates);
    if (!(error > 1 && this.areRatesExact)) return error;
    // A stiff state that starts off its slow course has a huge slope, but is on course by the step's end.
    for (let j = 0; j < trial.length; j++) trial[j] = system.state[j] + errors[j];
    // It may have fallen by many orders, so its first value says nothing of the error that it may keep.
    return system.derive(0, trial, errors) ? this.errorOfSlope(0, errors, this.next) : error;
  }

  /** A stiff state is right at the nodes however long the step is, but events are looked for between them. */
  private errorBetweenNodes(): number {
    const { system, errors, trial } = this;
    this.interpolate(BETWEEN_NODES, trial);
    if (!system.derive(BETWEEN_NODES * this.h, trial, errors)) return NaN;
    return this.errorOfSlope(BETWEEN_NODES, errors);
  }

  private errorOfSlope(share: number, rates: Float64Array, from = this.system.state): number {
    const { errors, trial: slopes } = this;
    combine(this.changes, slopeWeight, share, 1 / this.h, slopes);
    for (let j = 0; j < errors.length; j++) errors[j] = rates[j] - slopes[j];
    this.newton.damp(errors);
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
export const stiff: Solver = (model) =>
  solveOde(model, {
    name: "stiff",
    isAdaptive: true,
    stepperFor: (system, isWatched) => new Radau(system, model, isWatched),
  });
