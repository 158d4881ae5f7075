// A long implicit step damps every mode, also one that should grow. The error control prevents that only once the mode
// has outgrown the tolerance, so one case in a billion would never become an epidemic. Hence states that have hardly
// moved yet, and that feed their own growth, are held to a share of their own amplitude instead.
import type { System } from "../system.js";
import { Band, type BandMatrix } from "./band-matrix.js";

/** That share. It allows steps in which the mode about doubles. */
const SHARE = 1e-3;

/** A change of less than this share of a state may be round-off. */
const ROUND_OFF = 100 * Number.EPSILON;

/** A state is unresolved if its error is above this part of what the share allows. */
const UNRESOLVED = 1e-3;

/** Feedback is ignored while its rate times the step is below this. */
const WEAK_FEEDBACK = 0.25;

/** A state is given up once it has limited this many steps without doubling its amplitude, as by ringing. */
const PATIENCE = 200;

export class GrowthGuard {
  /** The range of each state in the run so far. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly amplitudes: Float64Array;
  /** The amplitude at which each state was last seen to have doubled. */
  private readonly doubledAt: Float64Array;
  private stepsSinceDoubling = 0;
  private readonly unresolved: Int32Array;
  private feedback = new Float64Array(0);

  constructor(
    private readonly system: System,
    private readonly jacobian: BandMatrix,
  ) {
    this.low = system.vector().fill(Infinity);
    this.high = system.vector().fill(-Infinity);
    this.amplitudes = system.vector();
    this.doubledAt = system.vector();
    this.unresolved = new Int32Array(system.size);
  }

  /**
   * The largest of a step's `errors` that could hide growth, as a share of what is allowed; or 0 if that is below `least`.
   * `scale` holds the ordinary tolerances.
   */
  error(h: number, errors: Float64Array, next: Float64Array, scale: Float64Array, least: number): number {
    const { low, high, amplitudes, doubledAt, unresolved } = this;
    const { state } = this.system;
    let count = 0;
    let worst = 0;
    for (let j = 0; j < next.length; j++) {
      if (state[j] < low[j]) low[j] = state[j];
      if (state[j] > high[j]) high[j] = state[j];
      const size = Math.max(Math.abs(state[j]), Math.abs(next[j]));
      const range = Math.max(high[j], next[j]) - Math.min(low[j], next[j]);
      // A population that has fallen to nearly nothing is a seed again.
      const amplitude = size < range && this.signOf(j) !== 0 ? size : range;
      if (SHARE * amplitude >= scale[j]) {
        doubledAt[j] = 0;
        continue;
      }
      const share = Math.abs(errors[j]) / (SHARE * amplitude + ROUND_OFF * size);
      if (!(amplitude > 0 && share > UNRESOLVED)) continue;
      amplitudes[j] = amplitude;
      unresolved[count++] = j;
      if (share > worst) worst = share;
    }
    const j = worst > least ? this.findFeedback(count, WEAK_FEEDBACK / h) : -1;
    if (j < 0) return 0;
    if (amplitudes[j] > 2 * doubledAt[j]) {
      doubledAt[j] = amplitudes[j];
      this.stepsSinceDoubling = 0;
    } else if (++this.stepsSinceDoubling > PATIENCE) {
      low[j] = -Infinity;
      high[j] = Infinity;
    }
    return worst;
  }

  /** 1 or -1 for a state that has kept to one side of zero, but for small errors; otherwise 0. */
  private signOf(j: number): number {
    const { low, high } = this;
    if (low[j] > -SHARE * high[j]) return 1;
    return high[j] < -SHARE * low[j] ? -1 : 0;
  }

  /**
   * One of the first `count` unresolved states that closes a loop of feedback faster than `rate`, or -1. Let F be their
   * part of the Jacobian, with the links between states made positive. Then F has an eigenvalue above `rate` exactly if
   * eliminating (rate * I - F) without row exchanges meets a pivot that is not positive (Berman and Plemmons, Nonnegative
   * Matrices in the Mathematical Sciences, chapter 6). Decay and transport never do, so a spreading front costs no steps.
   */
  private findFeedback(count: number, rate: number): number {
    const { unresolved } = this;
    const { lower, upper } = this.jacobian.band;
    const { stride, length } = new Band(count, lower, upper);
    if (this.feedback.length < length) this.feedback = new Float64Array(2 * length);
    const a = this.feedback;
    for (let j = 0; j < count; j++) {
      const last = Math.min(j + lower, count - 1);
      for (let i = Math.max(j - upper, 0); i <= last; i++) a[j * stride + i] = -this.link(unresolved[i], unresolved[j]);
      a[j * stride + j] += rate;
    }
    for (let k = 0; k < count; k++) {
      const pivot = a[k * stride + k];
      if (pivot <= 0) return unresolved[k];
      const last = Math.min(k + lower, count - 1);
      for (let j = Math.min(k + upper, count - 1); j > k; j--) {
        const x = a[j * stride + k] / pivot;
        if (x !== 0) for (let i = k + 1; i <= last; i++) a[j * stride + i] -= x * a[k * stride + i];
      }
    }
    return -1;
  }

  /** How fast state j can make state i grow. Between states that swing about, a link of either sign can. */
  private link(i: number, j: number): number {
    const { band, entries } = this.jacobian;
    if (i - j > band.lower || j - i > band.upper) return 0;
    const entry = entries[j * band.stride + i];
    if (i === j || entry === 0) return entry;
    const sign = this.seedSign(i) * this.seedSign(j);
    return sign === 0 ? Math.abs(entry) : Math.max(sign * entry, 0);
  }

  /** The sign of a state that is small because it is near zero, and not because it has hardly moved. */
  private seedSign(j: number): number {
    return this.high[j] - this.low[j] >= Math.abs(this.system.state[j]) ? this.signOf(j) : 0;
  }
}
