import type { ForcingsError } from "../../errors.js";
import type { AnyModel } from "../model.js";
import type { System } from "./system.js";
import type { Tolerance } from "./tolerance.js";

/** A method of integration. It takes one step from the system's time and state, and interpolates within it. */
export interface Stepper {
  /** The longest step that it would try next. The driver shortens it after an attempt that it cannot use. */
  wanted: number;
  /** The state at the end of the step that was last attempted. */
  readonly next: Float64Array;
  /** For a method without error control: the farthest state at which that step called `main`. */
  readonly farthest?: Float64Array;
  /** Forgets the derivatives, which may have jumped. The step size carries over. */
  restart(): void;
  /** Whether a step of length `h` succeeds. If not, `wanted` is shorter, or there is a `failure`. The system stays where it is. */
  attempt(h: number): boolean;
  /** For a method without error control, which has no second try: why that step failed. */
  failure?(): ForcingsError;
  /** The state after a share of that step, by a polynomial of degree 4 or less. A share a little over 1 is allowed. */
  interpolate(share: number, target: Float64Array): void;
  /** Called when the system has moved to the end of that step. */
  accept(): void;
}

/** A stepper that controls its error. */
export interface AdaptiveStepper extends Stepper {
  readonly tolerance: Tolerance;
  /** About how many of dopri's steps cost as much as one of its own. */
  readonly cost: number;
  /** Its own derivatives at the present state, from the last call of `derive`. Asked after `restart` or `accept`. */
  exactRates(): Float64Array;
  /** Whether the method's stability, and not the tolerance, limited the step that was last attempted. */
  isLimitedByStability?(): boolean;
}

/** What the driver needs to know of a solver. */
export interface Scheme {
  name: string;
  /** Whether it controls its error. It then also restarts at the knots of smooth methods. */
  isAdaptive: boolean;
  /** `isInterpolated` says that states will be read inside the steps. */
  stepperFor(system: System, model: AnyModel, isInterpolated: boolean): Stepper | AdaptiveStepper;
}
