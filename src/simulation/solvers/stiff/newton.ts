import type { System } from "../system.js";
import type { Tolerance } from "../tolerance.js";
import { ContractionProbe, type Iterate, STALE } from "./contraction-probe.js";
import type { Jacobian } from "./jacobian.js";
import { linearSolverFor } from "./kernel-lu.js";
import type { LinearSolver } from "./lu.js";
import * as tableau from "./radau-tableau.js";

export const MAX_ITERATIONS = 7;

/** The iteration has converged when the error left in it is below this share of the tolerance. */
const CONVERGED = 0.003;

/** No contraction rate below this is assumed before a second iteration has shown it. */
const BEST_RATE = 1e-4;

/** With a new Jacobian, a contraction rate above this calls for a shorter step. */
const DIVERGING = 0.8;

/** Iterations beyond this many, at a rate above this, are put down to the Jacobian's age. */
const USUAL_ITERATIONS = 2;
const SLOW_RATE = 1e-3;

/** The least move of a state, for the Jacobian, as a share of its tolerance. */
const LEAST_MOVE = 1e-6;

/** A correction below this share of the largest may be round-off. */
const ROUND_OFF = 1e-12;

/** Solves the implicit equations of a Radau step by Newton's method, with a Jacobian that serves many steps. */
export class Newton implements Iterate {
  h = NaN;
  stages: tableau.Stages;
  readonly stageRates: tableau.Stages;
  readonly scale: Float64Array;
  linear!: LinearSolver;
  /** How the last solution went: its iterations, and their contraction rate. */
  iterations = 0;
  private rate = 0;
  /** Whether the Jacobian was measured at the present state. */
  isFresh = false;
  /** The calls of `main` that a newer Jacobian might have saved. */
  private wastedCalls = Infinity;
  private factoredStep = NaN;
  private readonly trial: Float64Array;
  /** The states whose residuals are exactly zero. */
  private readonly solved: Int32Array;
  private readonly probe: ContractionProbe;

  constructor(
    private readonly system: System,
    private readonly tolerance: Tolerance,
    private readonly jacobian: Jacobian,
  ) {
    this.stages = [system.vector(), system.vector(), system.vector()];
    this.stageRates = [system.vector(), system.vector(), system.vector()];
    this.scale = system.vector();
    this.trial = system.vector();
    this.solved = new Int32Array(system.size);
    this.probe = new ContractionProbe(system, tolerance.relative);
  }

  /** A new Jacobian is due once slow iterations have cost as much as it would. */
  get needsJacobian(): boolean {
    return this.wastedCalls >= this.jacobian.calls;
  }

  /** A step that grows by less is not worth factoring the matrices again. The wider their band, the dearer that is. */
  get leastGrowth(): number {
    const { lower, upper } = this.jacobian.band;
    return Math.min(1.2 + Math.min(lower, upper) / 50, 3);
  }

  /** Measures the Jacobian at the present state, for steps of about `h`. */
  refresh(rates: Float64Array, h: number): void {
    const { system, scale, jacobian } = this;
    const { band } = jacobian;
    this.setScale();
    // A move must also show beside the round-off of large derivatives.
    const change = h * this.tolerance.norm(rates, system.state, system.state);
    jacobian.measure(rates, scale, LEAST_MOVE * Math.min(Math.max(1, LEAST_MOVE * change), 1 / LEAST_MOVE));
    if (jacobian.band !== band || !this.linear) this.linear = linearSolverFor(jacobian);
    this.factoredStep = NaN;
    this.wastedCalls = 0;
    this.isFresh = true;
  }

  /** Improves the guess in `stages`, for a step of length `h`. False if the iteration does not converge. */
  solve(h: number): boolean {
    this.h = h;
    if (!(Math.abs(h - this.factoredStep) <= 1e-6 * h)) {
      this.linear.factor({ real: tableau.GAMMA / h, re: tableau.ALPHA / h, im: -tableau.BETA / h });
      this.factoredStep = h;
    }
    this.setScale();
    const converged = Math.max(CONVERGED, (10 * Number.EPSILON) / this.tolerance.relative);
    for (let count = 1, lastSize = NaN; count <= MAX_ITERATIONS; count++) {
      this.iterations = count;
      if (!this.deriveStages()) return false;
      const probed = count === 1 ? this.probe.measure(this) : 0;
      if (probed > (this.isFresh ? DIVERGING : STALE)) return false;
      const size = this.correct();
      const rate = count === 1 ? Math.max(probed, this.probe.firstRate, BEST_RATE, this.rate * 0.1) : size / lastSize;
      this.rate = rate;
      if (count > USUAL_ITERATIONS && rate > SLOW_RATE) this.wastedCalls += 3;
      let errorLeft = rate < 1 ? (rate / (1 - rate)) * size : Infinity;
      if (size < 1e-3 * converged || errorLeft < converged) return true;
      for (let later = count; later < MAX_ITERATIONS; later++) errorLeft *= rate;
      if (!Number.isFinite(size) || !(count === 1 || errorLeft < converged)) return false;
      lastSize = size;
    }
    return false;
  }

  private setScale(): void {
    const { scale } = this;
    const { state } = this.system;
    const { relative, absolute } = this.tolerance;
    for (let j = 0; j < scale.length; j++) scale[j] = absolute[j] + relative * Math.abs(state[j]);
  }

  private deriveStages(): boolean {
    const { system, trial } = this;
    const { state } = system;
    for (let stage = 0; stage < 3; stage++) {
      const change = this.stages[stage];
      for (let j = 0; j < trial.length; j++) trial[j] = state[j] + change[j];
      if (!system.derive(tableau.NODES[stage] * this.h, trial, this.stageRates[stage])) return false;
    }
    return true;
  }

  /** One iteration. It returns the size of its correction, in tolerances. */
  private correct(): number {
    const { scale, solved } = this;
    const { 0: z1, 1: z2, 2: z3 } = this.stages;
    const { 0: f1, 1: f2, 2: f3 } = this.stageRates;
    const { 0: x1, 1: x2, 2: x3 } = this.linear.sides();
    const { S11, S12, S13, S21, S22, S23, S31, S32, S33, T11, T12, T13, T21, T22, T23, GAMMA, ALPHA, BETA } = tableau;
    const perStep = 1 / this.h;
    let count = 0;
    for (let j = 0; j < scale.length; j++) {
      const a = z1[j] * perStep;
      const b = z2[j] * perStep;
      const c = z3[j] * perStep;
      const w2 = S21 * a + S22 * b + S23 * c;
      const w3 = S31 * a + S32 * b + S33 * c;
      const r1 = S11 * f1[j] + S12 * f2[j] + S13 * f3[j] - GAMMA * (S11 * a + S12 * b + S13 * c);
      const r2 = S21 * f1[j] + S22 * f2[j] + S23 * f3[j] - (ALPHA * w2 + BETA * w3);
      const r3 = S31 * f1[j] + S32 * f2[j] + S33 * f3[j] - (ALPHA * w3 - BETA * w2);
      x1[j] = r1;
      x2[j] = r2;
      x3[j] = r3;
      if (r1 === 0 && r2 === 0 && r3 === 0) solved[count++] = j;
    }
    this.linear.solveReal();
    this.linear.solveComplex();
    if (count > 0) this.dropRoundOff(count);
    let largest = 0;
    for (let j = 0; j < scale.length; j++) {
      const d1 = T11 * x1[j] + T12 * x2[j] + T13 * x3[j];
      const d2 = T21 * x1[j] + T22 * x2[j] + T23 * x3[j];
      const d3 = x1[j] + x2[j];
      z1[j] += d1;
      z2[j] += d2;
      z3[j] += d3;
      largest = Math.max(largest, (Math.abs(d1) + Math.abs(d2) + Math.abs(d3)) / scale[j]);
    }
    return largest / 3;
  }

  /** Row exchanges spread round-off between states. In a species that is absent, it would be a seed. */
  private dropRoundOff(count: number): void {
    for (const corrections of this.linear.sides()) {
      let largest = 0;
      for (let j = 0; j < corrections.length; j++) largest = Math.max(largest, Math.abs(corrections[j]));
      for (let k = 0; k < count; k++) {
        if (Math.abs(corrections[this.solved[k]]) < ROUND_OFF * largest) corrections[this.solved[k]] = 0;
      }
    }
  }
}
