import type { Equations, Output } from "./model.js";
import { recorder } from "./recorder.js";
import { type Forcing, findForcings, stretchEnds } from "./restarts.js";
import { System } from "./system.js";
import { listTimes } from "./times.js";

/** Takes the state at the start of the system's stretch, and returns the state at its end. */
export type Stepper = (state: number[]) => number[];

/** Runs an ODE model stretch by stretch. A stretch ends at the next output time or break, whichever comes first. */
export function solveOde<State, Parms, Inputs, Seen>(
  model: Equations<State, Parms, Inputs, Seen>,
  solver: string,
  stepperFor: (system: System) => Stepper,
  view = (forcing: Forcing): Forcing => forcing,
): Output<Seen> {
  const system = new System(model, solver);
  const advance = stepperFor(system);
  const times = listTimes(model.times);
  const forcings = findForcings([model.inputs, model.parms]).map(view);
  const log = recorder(model);
  let state: number[] = [];
  let time = times[0];
  system.shape.read(model.init, state);
  system.enter(0, time, time, false);
  system.checkFinite(0, state, "the initial value of", "give finite numbers in init");
  log.record(system.shape.build(state) as State, time);
  for (let step = 1; step < times.length; step++) {
    for (const end of stretchEnds(forcings, time, times[step])) {
      // `breaks` leaves out a break that lies on an output time, so with forcings every end counts as one.
      system.enter(step, time, end, forcings.length > 0);
      state = advance(state);
      system.checkFinite(1, state, "the value of", "check the equations, or take shorter steps");
      time = end;
    }
    log.record(system.shape.build(state) as State, time);
  }
  return log.out;
}
