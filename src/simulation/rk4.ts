import type { Solver } from "./model.js";
import { type Stepper, solveOde } from "./ode.js";
import type { System } from "./system.js";

function classicalStepper(system: System): Stepper {
  const [k1, k2, k3, k4, trial]: number[][] = [[], [], [], [], []];
  const ahead = (state: number[], rates: number[], span: number): number[] => {
    for (let j = 0; j < state.length; j++) trial[j] = state[j] + span * rates[j];
    return trial;
  };
  return (state) => {
    const { span } = system;
    system.derive(0, state, k1);
    system.derive(0.5, ahead(state, k1, span / 2), k2);
    system.derive(0.5, ahead(state, k2, span / 2), k3);
    system.derive(1, ahead(state, k3, span), k4);
    for (let j = 0; j < state.length; j++) state[j] += (span * (k1[j] + 2 * (k2[j] + k3[j]) + k4[j])) / 6;
    return state;
  };
}

/**
 * The classical Runge–Kutta solver: one step per output interval, split at the breaks of the inputs, without error
 * control. `main` returns the derivatives.
 */
export const rk4: Solver = (model) => solveOde(model, "rk4", classicalStepper);
