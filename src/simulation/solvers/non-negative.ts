// Keeps states from going below zero. The model never sees a negative value: `System.build` clips it. A state whose
// derivative still pushes it down at zero is set back to zero after the step. Any other dip is the solver's error, and
// must stay within atol. That much is kept as a debt, since setting it to zero at every step would make mass.
import { CONTROL_POINTS, StepPolynomial } from "./step-polynomial.js";
import type { AdaptiveStepper } from "./stepper.js";
import type { System } from "./system.js";

/** A pushed state is left this share of atol below zero, so that a Jacobian is measured on the side where it stays. */
const BELOW = 1e-3;

export class ZeroFloor {
  /** The states that the last step may have left below zero, and that go back to it. Without error control, all do. */
  private readonly pushed: number[];
  private readonly levels: Float64Array;
  private readonly polynomial: StepPolynomial;
  private readonly points: Float64Array;
  private readonly rates: Float64Array;

  constructor(private readonly system: System) {
    this.pushed = [...system.nonNegative];
    this.polynomial = new StepPolynomial(system.state);
    this.points = new Float64Array(CONTROL_POINTS * system.size);
    this.rates = system.vector();
    this.levels = system.vector();
  }

  /** Whether the stepper's attempt of length `h` is right to its tolerance, once it is clipped at zero. */
  allows(stepper: AdaptiveStepper, h: number): boolean {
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

  /** Called when the system has moved. */
  lift(): void {
    const { state } = this.system;
    for (const j of this.pushed) if (state[j] < 0) state[j] = this.levels[j];
  }
}
