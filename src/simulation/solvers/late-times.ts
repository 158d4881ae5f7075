// Near 1.7e12, milliseconds since 1970, doubles lie 0.0002 apart. `main` then gets times that are not quite the
// method's own, and an adaptive solver takes the noise for error, and shortens its steps in vain.
import type { AnyModel } from "../model.js";
import { nudge, System } from "./system.js";

/** Times this many lengths of the run from zero have lost digits that the run could use. */
const LATE = 16;

/** The rounding of times is ignored while it is below this share of `rtol` times the step. */
const NEGLIGIBLE = 0.1;

export function isLate(first: number, last: number): boolean {
  return Math.abs(first) > LATE * (last - first);
}

/** A system that corrects each derivative for the rounding of its time, at the cost of one more call for each step. */
export class LateSystem extends System {
  isCorrecting = false;
  /** What `main` last returned. */
  private readonly raw = this.vector();
  private readonly beside = this.vector();
  /** How the derivatives change with time alone, at `measuredAt` in the stretch, and how that in turn changes. */
  private readonly slope = this.vector();
  private readonly bend = this.vector();
  private measuredAt = Number.NaN;

  constructor(
    model: AnyModel,
    solver: string,
    private readonly rtol: number,
  ) {
    super(model, solver);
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

  /**
   * Readies the corrections for a step of about `h`, and applies them to `rates`. The last call of `derive` must have
   * been at the present state.
   */
  measure(h: number, rates: Float64Array): void {
    const { raw, beside, slope, bend } = this;
    const time = this.timeAfter(0);
    const other = time < this.latest ? time + nudge(time) : time - nudge(time);
    const matters = other >= this.earliest && nudge(time) > NEGLIGIBLE * this.rtol * Math.min(h, this.rest);
    const since = this.isCorrecting ? this.place(0) - this.measuredAt : 0;
    this.isCorrecting = matters && super.derive(other - this.time - this.excess, this.state, beside);
    if (!this.isCorrecting) return;
    for (let j = 0; j < slope.length; j++) {
      const measured = (beside[j] - raw[j]) / (other - time);
      bend[j] = since > 8 * nudge(time) ? (measured - slope[j]) / since : 0;
      slope[j] = measured;
    }
    this.measuredAt = this.place(0);
    this.correct(0, rates);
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
