// Newton's method judges its convergence by the size of its corrections. But a Jacobian that still holds a fast process
// which has stopped makes every correction tiny, however wrong the state is. So each step measures the contraction rate
// directly: it perturbs its last stage, and sees what share of that perturbation would remain after an iteration.
import type { System } from "../system.js";
import { DIFFERENCE } from "./jacobian.js";
import type { LinearSolver } from "./lu.js";
import { GAMMA, type Stages, slopesAt } from "./radau-tableau.js";

/** A Jacobian with a contraction rate above this no longer fits the model. */
export const STALE = 0.3;

/** A rate above this is checked by a second iteration. */
const SUSPECT = 0.03;

/** The perturbation, and a residual that needs no iteration, as shares of a state's tolerance. */
const PERTURBATION = 1e-3;
const NEGLIGIBLE_RESIDUAL = 0.003;

/** The step that is being solved. */
export interface Iterate {
  readonly h: number;
  readonly stages: Stages;
  /** The derivatives at the stages. */
  readonly stageRates: Stages;
  /** The error that each state may have. */
  readonly scale: Float64Array;
  readonly linear: LinearSolver;
}

export class ContractionProbe {
  /** The rate of the first iteration alone, in the state where it was worst. */
  firstRate = 0;
  /** The size of the perturbation, in tolerances. */
  private readonly size: number;
  /** Uneven, since equal perturbations would not show an exchange between two states. */
  private readonly pattern: Float64Array;
  private readonly perturbation: Float64Array;
  private readonly remainder: Float64Array;
  private readonly firstRates: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly system: System,
    rtol: number,
  ) {
    this.size = Math.min(Math.max(PERTURBATION, DIFFERENCE / rtol), 10);
    this.pattern = system.vector();
    for (let j = 0; j < system.size; j++) this.pattern[j] = this.size * (1 - 0.7 * ((j * Math.SQRT1_2) % 1));
    this.perturbation = system.vector();
    this.remainder = system.vector();
    this.firstRates = system.vector();
    this.trial = system.vector();
  }

  /** The contraction rate: the largest share of an error that would last from one iteration to the next. */
  measure(step: Iterate): number {
    const { perturbation, remainder, firstRates, trial: slopes, pattern } = this;
    const { h, stages, scale } = step;
    const { state } = this.system;
    const rates = step.stageRates[2];
    const change = stages[2];
    for (let j = 0; j < scale.length; j++) perturbation[j] = scale[j] * pattern[j];
    this.firstRate = STALE;
    if (!this.iterate(step)) return STALE;
    slopesAt(stages, 1, h, slopes);
    let worst = 0;
    for (let j = 0; j < scale.length; j++) {
      // A state whose equation holds needs no iteration, as when it rests on a kink. But however small it is, the
      // residual counts if it would make the state grow by half.
      const residual = h * (rates[j] - slopes[j]);
      const end = state[j] + change[j];
      const isSolved = Math.abs(residual) < NEGLIGIBLE_RESIDUAL * scale[j] && !(end !== 0 && residual / end > 0.5);
      const rate = isSolved ? 0 : Math.abs(remainder[j] / perturbation[j]);
      firstRates[j] = rate;
      if (rate > worst) worst = rate;
    }
    this.firstRate = worst;
    return worst > SUSPECT ? this.secondRate(step) : worst;
  }

  /**
   * The first rate can be too high, where error has only moved from a fast state to a slow one; a second iteration
   * removes that. It can also be too low, where the Jacobian is wrong about a small part of the perturbation; that part
   * then makes up the remainder, and a second iteration does not shrink it.
   */
  private secondRate(step: Iterate): number {
    const { perturbation, remainder, firstRates, size } = this;
    const factor = size / this.sizeOfRemainder(step);
    for (let j = 0; j < remainder.length; j++) perturbation[j] = factor * remainder[j];
    if (!this.iterate(step)) return this.firstRate;
    let worst = this.sizeOfRemainder(step) / size;
    // The norm follows the largest remainder, so states that converged badly are also judged one by one.
    for (let j = 0; j < remainder.length; j++) {
      if (firstRates[j] <= STALE) continue;
      worst = Math.max(worst, perturbation[j] === 0 ? firstRates[j] : Math.abs(remainder[j] / perturbation[j]));
    }
    return worst;
  }

  private sizeOfRemainder({ scale }: Iterate): number {
    const { remainder } = this;
    let largest = 0;
    for (let j = 0; j < remainder.length; j++) largest = Math.max(largest, Math.abs(remainder[j]) / scale[j]);
    return largest;
  }

  /** Fills `remainder` from `perturbation`. False if the model has no derivatives at the perturbed state. */
  private iterate({ h, stages, stageRates, linear }: Iterate): boolean {
    const { system, trial, perturbation, remainder } = this;
    const { state } = system;
    const change = stages[2];
    const rates = stageRates[2];
    for (let j = 0; j < trial.length; j++) {
      const end = state[j] + change[j];
      trial[j] = end + perturbation[j];
      perturbation[j] = trial[j] - end;
    }
    if (!system.derive(h, trial, remainder)) return false;
    const shift = GAMMA / h;
    const correction = linear.sides()[0];
    for (let j = 0; j < trial.length; j++) correction[j] = shift * perturbation[j] - (remainder[j] - rates[j]);
    linear.solveReal();
    for (let j = 0; j < trial.length; j++) remainder[j] = perturbation[j] - correction[j];
    return true;
  }
}
