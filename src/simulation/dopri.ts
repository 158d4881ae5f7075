import { Dopri } from "dopri";
import { badOption } from "../options.js";
import type { AnyModel, Solver } from "./model.js";
import { type Stepper, solveOde } from "./ode.js";
import { withJoints } from "./restarts.js";
import type { System } from "./system.js";

const DEFAULT_TOLERANCE = 1e-6;

/** The library keeps every step since it was last initialised, so a long stretch is run in legs of this many steps. */
const STEPS_PER_LEG = 2000;

/** The most steps in one stretch. */
const MAX_STEPS = 1_000_000;

function readTolerance(name: string, value: unknown = DEFAULT_TOLERANCE): number {
  if (typeof value !== "number" || !(value > 0 && Number.isFinite(value))) {
    throw badOption(name, value, "one number above 0, such as 1e-8");
  }
  return value;
}

function adaptiveStepper(system: System, model: AnyModel): Stepper {
  // Tells the library's exceptions, which are plain Errors, from those that only pass through it.
  let isInMain = false;
  const derive = (share: number, state: number[], rates: number[]): void => {
    isInMain = true;
    system.derive(share, state, rates);
    isInMain = false;
    for (let j = 0; j < rates.length; j++) rates[j] *= system.span;
  };
  const solver = new Dopri(derive, system.shape.names.length, {
    rtol: readTolerance("rtol", model.rtol),
    atol: readTolerance("atol", model.atol),
    tcrit: [1],
    // The probe for the first step ignores `tcrit`, but not this.
    stepSizeMax: 1,
    stepSizeMin: 0,
    maxSteps: STEPS_PER_LEG,
  });
  return (start) => {
    let share = 0;
    let state = start;
    for (let steps = 0; steps < MAX_STEPS; steps += STEPS_PER_LEG) {
      try {
        return solver.initialise(share, state).run(1)([1])[0];
      } catch (error) {
        if (isInMain) throw error;
      }
      const reached = solver.steps().at(-1) ?? share;
      if (reached === share || solver.statistics().nSteps <= STEPS_PER_LEG) {
        const remedy = "check whether the solution grows without bound there, or loosen rtol and atol";
        throw system.error(reached, `dopri's step size vanished; ${remedy}`);
      }
      share = reached;
      [state] = solver.run(share)([share]);
    }
    const remedy =
      "the model may be stiff, and need a solver for that; if not, add output times or loosen rtol and atol";
    throw system.error(share, `dopri took over ${MAX_STEPS} steps since the last output time or break; ${remedy}`);
  };
}

/**
 * The adaptive Dormand–Prince 5(4) solver, for models that are not stiff. It restarts at the output times and at the
 * breaks and spline knots of the inputs. `main` returns the derivatives, and `rtol` and `atol` may stand on the model.
 */
export const dopri: Solver = (model) =>
  solveOde(model, "dopri", (system) => adaptiveStepper(system, model), withJoints);
