// Keeps states from going below zero. The model never sees a negative value: `System.build` clips it. A state whose
// derivative still pushes it down at zero is set back to zero after the step. Any other dip is the solver's error, and
// must stay within atol. That much is kept as a debt, since setting it to zero at every step would make mass.
import { ForcingsError, show, showList } from "../../errors.js";
import { option, say } from "../../message.js";
import { badOption } from "../../options.js";
import type { AnyModel } from "../model.js";
import type { Shape } from "../vector.js";
import { CONTROL_POINTS, StepPolynomial } from "./step-polynomial.js";
import type { AdaptiveStepper } from "./stepper.js";
import type { System } from "./system.js";

/** The indexes of the states that may not be negative. */
export function readNonNegative({ nonNegative = false }: AnyModel, { kind, fieldOf }: Shape): number[] {
  if (typeof nonNegative === "boolean") return nonNegative ? [...fieldOf.keys()] : [];
  if (!Array.isArray(nonNegative)) throw badOption("nonNegative", nonNegative, "true, or a list of the state's fields");
  const known = new Set(fieldOf);
  const wanted = new Set(
    nonNegative.map((given) => {
      const field = kind === "array" && typeof given === "number" ? fieldOf[given] : given;
      if (known.has(field)) return field;
      const problem = say`${option("nonNegative")} names ${show(given)}, which is no field of the state`;
      throw new ForcingsError("bad-option", say`${problem}; use some of ${showList([...known])}`);
    }),
  );
  return [...fieldOf.keys()].filter((j) => wanted.has(fieldOf[j]));
}

export class ZeroFloor {
  /** The states that the last step may have left below zero, and that go back to it. Without error control, all do. */
  private readonly pushed: number[];
  private readonly polynomial: StepPolynomial;
  private readonly rates: Float64Array;

  constructor(private readonly system: System) {
    this.pushed = [...system.nonNegative];
    this.polynomial = new StepPolynomial(system.size);
    this.rates = system.vector();
  }

  /** Whether the stepper's attempt of length `h` is right to its tolerance, once it is clipped at zero. */
  allows(stepper: AdaptiveStepper, h: number): boolean {
    const { system, pushed, rates } = this;
    const points = this.polynomial.fit(stepper, system.state, 1, stepper.next);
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
    }
    return pushed.length === 0 || (system.derive(h, stepper.next, rates) && pushed.every((j) => rates[j] < 0));
  }

  /** Called when the system has moved. */
  lift(): void {
    const { state } = this.system;
    for (const j of this.pushed) if (state[j] < 0) state[j] = 0;
  }
}
