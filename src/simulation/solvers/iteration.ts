import { ForcingsError } from "../../errors.js";
import { readMain, stepError } from "../check.js";
import { copy } from "../copy.js";
import type { Solver } from "../model.js";
import { recorder } from "../recorder.js";
import { listTimes } from "../times.js";

/**
 * The solver for models in discrete time, and the default. `main` gets the new time and the old state, and returns the
 * new state. `parms.DELTAT` is the step from the old time to the new.
 */
export const iteration: Solver = (model) => {
  const main = readMain(model, "iteration");
  if (model.events?.length !== 0 && (model.events ?? null) !== null) {
    const remedy = "set solver to rk4, dopri or stiff, or make the change in main";
    throw new ForcingsError("bad-option", `iteration, the default solver, takes no events; ${remedy}`);
  }
  const times = listTimes(model.times);
  const log = recorder(model);
  // One copy of both, so that what they share stays shared.
  const own = copy({ state: model.init, parms: (model.parms ?? {}) as { DELTAT?: number } });
  const { parms } = own;
  const { inputs } = model;
  const takesStep = typeof parms === "object" && Object.isExtensible(parms);
  log.record(own.state, times[0]);
  for (let step = 1; step < times.length; step++) {
    if (takesStep) parms.DELTAT = times[step] - times[step - 1];
    const next = main(times[step], own.state, parms, inputs);
    if (next === undefined) {
      throw stepError(step, times[step], "main returned nothing; return the next state, even if it changed in place");
    }
    own.state = next as typeof own.state;
    log.record(own.state, times[step]);
  }
  return log.out;
};
