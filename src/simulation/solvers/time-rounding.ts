// Near 1.7e12, milliseconds since 1970, doubles lie 0.0002 apart. `main` then gets times that are not quite the
// method's own, and an adaptive solver takes the noise for error, and shortens its steps in vain.
import type { AnyModel } from "../model.js";
import type { AdaptiveStepper } from "./stepper.js";
import { nudge, System } from "./system.js";
import { readRtol } from "./tolerance.js";

/** Times this many lengths of the run from zero have lost digits that the run could use. */
const FAR = 16;

/** The rounding of times is ignored while it is below this share of `rtol` times the step. */
const NEGLIGIBLE = 0.1;

/** While the slopes come out as predicted, ever more steps pass between two measurements, up to this many. */
const MOST_SKIPPED = 7;

export function isFarFromZero(first: number, last: number): boolean {
  return Math.abs(first) > FAR * (last - first);
}

/** A system that corrects each derivative for the rounding of its time, at the cost of one more call in some steps. */
export class RoundingSystem extends System {
  private isCorrecting = false;
  /** What `main` last returned. */
  private readonly raw = this.vector();
  private readonly beside = this.vector();
  /** How the derivatives change with time alone, at `measuredAt` in the stretch, and how that in turn changes. */
  private readonly slope = this.vector();
  private readonly bend = this.vector();
  private measuredAt = NaN;
  private skips = 0;
  private skipsLeft = 0;
  private readonly rtol: number;

  constructor(model: AnyModel, solver: string, firstTime: number) {
    super(model, solver, firstTime);
    this.rtol = readRtol(model);
  }

  override derive(elapsed: number, state: Float64Array, rates: Float64Array): boolean {
    if (!super.derive(elapsed, state, this.raw)) return false;
    this.correct(elapsed, rates);
    return true;
  }

  override deriveHere(rates: Float64Array): void {
    this.isCorrecting = false;
    super.deriveHere(rates);
  }

  /** Asked after each step: whether to call `measure` before the next, of about `h`. */
  isDue(h: number): boolean {
    return this.rest > 0 && this.skipsLeft-- <= 0 && (this.isCorrecting || this.matters(h));
  }

  /** Readies the corrections for the stepper's next step, and applies them to its present derivatives. */
  measure(stepper: AdaptiveStepper): void {
    const rates = stepper.exactRates();
    const h = stepper.wanted;
    const { raw, beside, slope, bend } = this;
    const time = this.timeAfter(0);
    const other = time < this.latest ? time + nudge(time) : time - nudge(time);
    const matters = other >= this.earliest && this.matters(h);
    const since = this.isCorrecting ? this.place(0) - this.measuredAt : 0;
    this.isCorrecting = matters && super.derive(other - this.time - this.excess, this.state, beside);
    if (!this.isCorrecting) {
      rates.set(raw);
      return;
    }
    let isPredicted = since > 0;
    for (let j = 0; j < slope.length; j++) {
      const measured = (beside[j] - raw[j]) / (other - time);
      const miss = Math.abs(measured - slope[j] - since * bend[j]);
      isPredicted &&= miss * nudge(time) * h <= NEGLIGIBLE * this.rtol * Math.abs(this.state[j]);
      bend[j] = since > 8 * nudge(time) ? (measured - slope[j]) / since : 0;
      slope[j] = measured;
    }
    this.skips = isPredicted ? Math.min(2 * this.skips + 1, MOST_SKIPPED) : 0;
    this.skipsLeft = this.skips;
    this.measuredAt = this.place(0);
    this.correct(0, rates);
  }

  private matters(h: number): boolean {
    return nudge(this.time) > NEGLIGIBLE * this.rtol * Math.min(h, this.rest);
  }

  private place(elapsed: number): number {
    return this.time - this.start + (this.excess + elapsed);
  }

  private correct(elapsed: number, rates: Float64Array): void {
    const { raw, slope, bend } = this;
    if (!this.isCorrecting) {
      rates.set(raw);
      return;
    }
    const lost = this.time - this.timeAfter(elapsed) + (this.excess + elapsed);
    const since = this.place(elapsed) - this.measuredAt;
    for (let j = 0; j < raw.length; j++) rates[j] = raw[j] + lost * (slope[j] + since * bend[j]);
  }
}
