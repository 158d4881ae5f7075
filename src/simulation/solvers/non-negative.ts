// Keeps states from going below zero. The model never sees a negative value: `System.build` clips it. A state whose
// derivative still pushes it down at zero is set back to zero after the step. Any other dip is the solver's error, and
// must stay within atol. That much is kept as a debt, since setting it to zero at every step would make mass.
import { show } from "../../errors.js";
import { option, say } from "../../message.js";
import type { Warn } from "../warnings.js";
import { CONTROL_POINTS, StepPolynomial } from "./step-polynomial.js";
import type { AdaptiveStepper, Stepper } from "./stepper.js";
import type { System } from "./system.js";

/** A pushed state is left this share of atol below zero, so that a Jacobian is measured on the side where it stays. */
const BELOW = 1e-3;

/** A fixed step may overshoot zero by this share of the state's greatest value. */
const OVERSHOOT = 1e-9;

/** Clipping is worth a warning once it adds this share of the greatest value of any state. */
const NOTICEABLE = 1e-6;

/** A stiff model could have its fixed steps cut without end, so each state and each step earns only this many cuts. */
const CUTS_PER_STATE = 200;
const CUTS_PER_STEP = 10;

export interface ZeroFloor {
  /** Whether the stepper's attempt of length `h` may be clipped at zero. If not, a shorter one is asked for. */
  allows(stepper: Stepper, h: number): boolean;
  /** The longest that the next attempt may be, where the stepper's `wanted` does not say so. */
  readonly cut: number;
  /** Called when the system has moved. */
  lift(): void;
}

export class AdaptiveFloor implements ZeroFloor {
  readonly cut = Infinity;
  /** The states that the last step may have left below zero, and that go back to it. */
  private readonly pushed: number[] = [];
  private readonly levels: Float64Array;
  private readonly polynomial: StepPolynomial;
  private readonly points: Float64Array;
  private readonly rates: Float64Array;

  constructor(private readonly system: System) {
    this.polynomial = new StepPolynomial(system.state);
    this.points = new Float64Array(CONTROL_POINTS * system.size);
    this.rates = system.vector();
    this.levels = system.vector();
  }

  allows(stepper: AdaptiveStepper, h: number): boolean {
    if (this.isAccurate(stepper, h)) return true;
    stepper.wanted = h / 2;
    return false;
  }

  private isAccurate(stepper: AdaptiveStepper, h: number): boolean {
    const { system, pushed, points, rates } = this;
    this.polynomial.fit(stepper, 1, stepper.next, points, 0);
    pushed.length = 0;
    for (const j of system.nonNegative) {
      const atol = stepper.tolerance.absolute[j];
      let lowest = 0;
      for (let at = j * CONTROL_POINTS; at < (j + 1) * CONTROL_POINTS; at++) {
        // A state that turns upwards below zero should have risen from zero instead.
        if (lowest < -atol && points[at] > lowest + atol) return false;
        if (points[at] < lowest) lowest = points[at];
      }
      if (stepper.next[j] < -atol) pushed.push(j);
      this.levels[j] = -BELOW * atol;
    }
    return pushed.length === 0 || (system.derive(h, stepper.next, rates) && pushed.every((j) => rates[j] < 0));
  }

  lift(): void {
    const { state } = this.system;
    for (const j of this.pushed) if (state[j] < 0) state[j] = this.levels[j];
  }
}

/** Without error control, a step is cut where a state runs out, since clipping the overshoot would make mass. */
export class FixedStepFloor implements ZeroFloor {
  cut = Infinity;
  private spareCuts: number;
  private hasWarned = false;
  private readonly peaks: Float64Array;
  private readonly emptied: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly system: System,
    private readonly warn: Warn,
  ) {
    this.spareCuts = CUTS_PER_STATE * system.nonNegative.length;
    this.peaks = system.vector();
    this.emptied = system.vector();
    this.rates = system.vector();
  }

  allows({ next }: Stepper, h: number): boolean {
    const { state } = this.system;
    const overshot = this.overshot(next, h);
    let share = 1;
    for (const j of overshot) {
      if (state[j] > 0) share = Math.min(share, state[j] / (state[j] - next[j]));
    }
    if (share < 1 && this.spareCuts > 0) {
      this.spareCuts--;
      // The line through the step's ends is exact under euler. Where it has missed once, halving makes sure of an end.
      this.cut = h * (this.cut === Infinity ? share : Math.min(share, 0.5));
      return false;
    }
    if (overshot.length > 0 && !this.hasWarned) this.warnOfClipping(overshot, next);
    return true;
  }

  lift(): void {
    const { state, nonNegative } = this.system;
    for (const j of nonNegative) if (state[j] < 0) state[j] = 0;
    if (this.cut === Infinity) this.spareCuts += CUTS_PER_STEP;
    this.cut = Infinity;
  }

  /** The states that end below zero, although at zero their derivative pushes them down at neither end of the step. */
  private overshot(next: Float64Array, h: number): number[] {
    const { system, peaks, emptied, rates } = this;
    const { state } = system;
    let below: number[] = [];
    for (const j of system.nonNegative) {
      if (state[j] > peaks[j]) peaks[j] = state[j];
      if (next[j] < -OVERSHOOT * peaks[j]) below.push(j);
    }
    if (below.length === 0) return below;
    emptied.set(state);
    for (const j of below) emptied[j] = 0;
    if (system.derive(0, emptied, rates)) below = below.filter((j) => rates[j] >= 0);
    if (below.length > 0 && system.derive(h, next, rates)) below = below.filter((j) => rates[j] >= 0);
    return below;
  }

  private warnOfClipping(overshot: number[], next: Float64Array): void {
    const greatest = this.peaks.reduce((a, b) => Math.max(a, b));
    const j = overshot.find((k) => next[k] < -NOTICEABLE * greatest);
    if (j === undefined) return;
    this.hasWarned = true;
    const problem = say`the steps are too long for ${show(this.system.shape.names[j])} near zero, so ${option("nonNegative")} adds mass to it`;
    this.warn(say`${problem}; use the solver stiff, or a shorter ${option("maxStep")}`);
  }
}
