import type { AnyModel } from "../../model.js";
import type { System } from "../system.js";
import type { Tolerance } from "../tolerance.js";
import type { Band } from "./band-matrix.js";
import { ComplexLu } from "./complex-lu.js";
import { Jacobian } from "./jacobian.js";
import { JacobianCheck, STALE } from "./jacobian-check.js";
import { ALPHA, BETA, FROM_MODES, GAMMA, NODES, TO_MODES } from "./radau-tableau.js";
import { RealLu } from "./real-lu.js";

export const MAX_ITERATIONS = 7;

/** The iteration ends when the error left in it is below this share of the tolerance. */
const ENOUGH = 0.003;

/** No iteration is trusted to leave less than this share of the error before a second one has shown it. */
const BEST_RATE = 1e-4;

/** A new Jacobian whose iteration leaves this share of an error calls for a shorter step. */
const USELESS = 0.8;

/** The least move of a state, for the Jacobian, as a share of its tolerance. */
const LEAST_MOVE = 1e-6;

/** Solves the implicit equations of a Radau step by Newton's method, with a Jacobian that serves many steps. */
export class Newton {
  /** How the last solution went: the iterations that it took, and the share of the error that each left. */
  iterations = 0;
  rate = 0;
  /** Whether the Jacobian was measured at the present state. */
  isFresh = false;
  private readonly jacobian: Jacobian;
  private factors: { band: Band; real: RealLu; complex: ComplexLu };
  private factoredStep = NaN;
  /** The error that each state may have. */
  private readonly scale: Float64Array;
  private readonly stageRates: Float64Array[];
  private readonly trial: Float64Array;
  private readonly moves: Float64Array;
  private readonly check: JacobianCheck;

  constructor(
    private readonly system: System,
    private readonly tolerance: Tolerance,
    model: AnyModel,
  ) {
    this.jacobian = new Jacobian(system, model);
    this.factors = this.roomForFactors();
    this.stageRates = NODES.map(() => system.vector());
    this.scale = system.vector();
    this.trial = system.vector();
    this.moves = system.vector();
    this.check = new JacobianCheck(system, tolerance.relative, (error, change) => {
      const shift = GAMMA / this.factoredStep;
      for (let j = 0; j < change.length; j++) change[j] = shift * error[j] - change[j];
      this.damp(change);
    });
  }

  /** A step that grows by less is not worth factoring the matrices again. The wider their band, the dearer that is. */
  get leastGrowth(): number {
    const { lower, upper } = this.factors.band;
    return Math.min(1.2 + Math.min(lower, upper) / 50, 3);
  }

  /** Measures the Jacobian at the present state, for steps of about `h`. */
  refresh(rates: Float64Array, h: number): void {
    const { system, scale, moves } = this;
    this.setScale();
    // A move must also show beside the round-off of large derivatives.
    const pace = h * this.tolerance.norm(rates, system.state, system.state);
    const share = LEAST_MOVE * Math.min(Math.max(1, LEAST_MOVE * pace), 1 / LEAST_MOVE);
    for (let j = 0; j < moves.length; j++) moves[j] = share * scale[j];
    this.jacobian.measure(rates, moves);
    if (this.jacobian.band !== this.factors.band) this.factors = this.roomForFactors();
    this.factoredStep = NaN;
    this.isFresh = true;
  }

  /** Turns a mismatch of derivatives into one of states. A stiff state forgets most of it within the step. */
  damp(mismatch: Float64Array): void {
    this.factors.real.solve(mismatch);
  }

  /** Improves a guess at the changes from the present state to the three stages. False if they do not settle. */
  solve(h: number, changes: Float64Array[]): boolean {
    if (!(Math.abs(h - this.factoredStep) <= 1e-6 * h)) this.factor(h);
    this.setScale();
    const enough = Math.max(ENOUGH, (10 * Number.EPSILON) / this.tolerance.relative);
    let previous = NaN;
    for (this.iterations = 1; this.iterations <= MAX_ITERATIONS; this.iterations++) {
      if (!this.deriveStages(h, changes)) return false;
      const isFirst = this.iterations === 1;
      const miss = isFirst ? this.check.lastingShare({ h, changes, rates: this.stageRates[2], scale: this.scale }) : 0;
      if (miss > (this.isFresh ? USELESS : STALE)) return false;
      const size = this.correct(h, changes);
      this.rate = isFirst ? Math.max(miss, this.check.leftAtFirst, BEST_RATE, this.rate * 0.1) : size / previous;
      if (size < 1e-3 * enough || (this.rate < 1 && (this.rate / (1 - this.rate)) * size < enough)) return true;
      const leftAtLast = (this.rate ** (MAX_ITERATIONS + 1 - this.iterations) / (1 - this.rate)) * size;
      if (!Number.isFinite(size) || !(isFirst || (this.rate < 1 && leftAtLast < enough))) return false;
      previous = size;
    }
    return false;
  }

  private roomForFactors(): Newton["factors"] {
    const { band } = this.jacobian;
    return { band, real: new RealLu(band), complex: new ComplexLu(band) };
  }

  private factor(h: number): void {
    this.factors.real.factor(GAMMA / h, this.jacobian);
    this.factors.complex.factor(ALPHA / h, -BETA / h, this.jacobian);
    this.factoredStep = h;
  }

  private setScale(): void {
    const { scale } = this;
    const { state } = this.system;
    const { relative, absolute } = this.tolerance;
    for (let j = 0; j < scale.length; j++) scale[j] = absolute[j] + relative * Math.abs(state[j]);
  }

  private deriveStages(h: number, changes: Float64Array[]): boolean {
    const { system, trial } = this;
    const { state } = system;
    for (let stage = 0; stage < 3; stage++) {
      const change = changes[stage];
      for (let j = 0; j < trial.length; j++) trial[j] = state[j] + change[j];
      if (!system.derive(NODES[stage] * h, trial, this.stageRates[stage])) return false;
    }
    return true;
  }

  /** One iteration, which uses up `stageRates`. It returns the size of its correction, in tolerances. */
  private correct(h: number, changes: Float64Array[]): number {
    const { scale } = this;
    const [z1, z2, z3] = changes;
    const [f1, f2, f3] = this.stageRates;
    const [a11, a12, a13, a21, a22, a23, a31, a32, a33] = TO_MODES;
    const [gamma, alpha, beta] = [GAMMA / h, ALPHA / h, BETA / h];
    for (let j = 0; j < scale.length; j++) {
      const w1 = a11 * z1[j] + a12 * z2[j] + a13 * z3[j];
      const w2 = a21 * z1[j] + a22 * z2[j] + a23 * z3[j];
      const w3 = a31 * z1[j] + a32 * z2[j] + a33 * z3[j];
      const g1 = a11 * f1[j] + a12 * f2[j] + a13 * f3[j];
      const g2 = a21 * f1[j] + a22 * f2[j] + a23 * f3[j];
      const g3 = a31 * f1[j] + a32 * f2[j] + a33 * f3[j];
      f1[j] = g1 - gamma * w1;
      f2[j] = g2 - (alpha * w2 + beta * w3);
      f3[j] = g3 - (alpha * w3 - beta * w2);
    }
    this.factors.real.solve(f1);
    this.factors.complex.solve(f2, f3);
    const [b11, b12, b13, b21, b22, b23, b31, b32, b33] = FROM_MODES;
    let largest = 0;
    for (let j = 0; j < scale.length; j++) {
      const d1 = b11 * f1[j] + b12 * f2[j] + b13 * f3[j];
      const d2 = b21 * f1[j] + b22 * f2[j] + b23 * f3[j];
      const d3 = b31 * f1[j] + b32 * f2[j] + b33 * f3[j];
      z1[j] += d1;
      z2[j] += d2;
      z3[j] += d3;
      largest = Math.max(largest, (Math.abs(d1) + Math.abs(d2) + Math.abs(d3)) / scale[j]);
    }
    return largest / 3;
  }
}
