// Once a fast process has stopped, the old Jacobian makes every correction tiny, which would pass for convergence. So
// each step puts a known error into its last stage, and sees how much of it an iteration would leave.
import type { System } from "../system.js";
import { DIFFERENCE } from "./jacobian.js";
import { combine, slopeWeight } from "./radau-tableau.js";

/** A Jacobian that leaves more than this share of an error no longer fits. */
export const STALE = 0.3;

/** A share above this gets a second look. */
const SUSPECT = 0.03;

/** The known error, and a mismatch that needs no iteration, as shares of a state's tolerance. */
const KNOWN_ERROR = 1e-3;
const SETTLED = 0.003;

/** The step that is being solved. */
interface Iterate {
  readonly h: number;
  /** From the present state to the three stages. */
  readonly changes: Float64Array[];
  /** The derivatives at the last stage. */
  readonly rates: Float64Array;
  /** The error that each state may have. */
  readonly scale: Float64Array;
}

export class JacobianCheck {
  /** The largest share of its known error that one iteration left in any state. */
  leftAtFirst = 0;
  private readonly share: number;
  /** Uneven, so that moving all states at once leaves no exchange between two of them unseen. */
  private readonly pattern: Float64Array;
  private readonly error: Float64Array;
  private readonly left: Float64Array;
  private readonly sharesLeft: Float64Array;
  private readonly trial: Float64Array;

  /** `correction` turns the change of derivatives that an error causes into what an iteration takes off that error. */
  constructor(
    private readonly system: System,
    rtol: number,
    private readonly correction: (error: Float64Array, change: Float64Array) => void,
  ) {
    this.share = Math.min(Math.max(KNOWN_ERROR, DIFFERENCE / rtol), 10);
    this.pattern = system.vector().map((_, j) => 1 - 0.7 * ((j * Math.SQRT1_2) % 1));
    this.error = system.vector();
    this.left = system.vector();
    this.sharesLeft = system.vector();
    this.trial = system.vector();
  }

  /** The largest share of an error that lasts from one iteration to the next. */
  lastingShare(step: Iterate): number {
    const { error, left, sharesLeft, trial: slopes, pattern, share } = this;
    const { h, changes, rates, scale } = step;
    for (let j = 0; j < error.length; j++) error[j] = share * scale[j] * pattern[j];
    this.leftAtFirst = STALE;
    if (!this.iterate(step)) return STALE;
    combine(changes, slopeWeight, 1, 1, slopes);
    let worst = 0;
    for (let j = 0; j < error.length; j++) {
      // A state whose equation already holds needs no iteration, as when it rests on a kink.
      const isSettled = Math.abs(h * rates[j] - slopes[j]) < SETTLED * scale[j];
      sharesLeft[j] = isSettled ? 0 : Math.abs(left[j] / error[j]);
      if (sharesLeft[j] > worst) worst = sharesLeft[j];
    }
    this.leftAtFirst = worst;
    return worst > SUSPECT ? this.secondShare(step) : worst;
  }

  /**
   * One iteration can mislead either way. Much left in a slow state may only have passed over from a fast one, and is
   * gone after a second. Little left may be all of the error that lay in the stopped process, and then it stays.
   */
  private secondShare(step: Iterate): number {
    const { error, left, sharesLeft, share } = this;
    const factor = share / this.largestLeft(step);
    for (let j = 0; j < error.length; j++) error[j] = factor * left[j];
    if (!this.iterate(step)) return this.leftAtFirst;
    let worst = this.largestLeft(step) / share;
    // What passed over to one state must not hide that another is stuck.
    for (let j = 0; j < error.length; j++) {
      if (sharesLeft[j] > STALE) worst = Math.max(worst, error[j] === 0 ? sharesLeft[j] : Math.abs(left[j] / error[j]));
    }
    return worst;
  }

  private largestLeft({ scale }: Iterate): number {
    const { left } = this;
    let largest = 0;
    for (let j = 0; j < left.length; j++) largest = Math.max(largest, Math.abs(left[j]) / scale[j]);
    return largest;
  }

  /** Fills `left` from `error`. False if the model has no derivatives there. */
  private iterate({ h, changes, rates }: Iterate): boolean {
    const { system, trial, error, left } = this;
    const { state } = system;
    const change = changes[2];
    for (let j = 0; j < trial.length; j++) {
      const end = state[j] + change[j];
      trial[j] = end + error[j];
      error[j] = trial[j] - end;
    }
    if (!system.derive(h, trial, left)) return false;
    for (let j = 0; j < left.length; j++) left[j] -= rates[j];
    this.correction(error, left);
    for (let j = 0; j < left.length; j++) left[j] = error[j] - left[j];
    return true;
  }
}
