import { ForcingsError, show } from "../errors.js";
import { badOption, checkOptionNames } from "../options.js";
import type { AnyModel } from "./model.js";

const FIELDS = [
  "main",
  "init",
  "times",
  "parms",
  "inputs",
  "solver",
  "initfunc",
  "observer",
  "events",
  "rtol",
  "atol",
  "maxStep",
  "bandwidth",
  "out",
  "fired",
];

/** What stands here for the arguments of deSolve's `ode`. */
const COUNTERPARTS: Record<string, string> = {
  y: "init",
  func: "main",
  method: "solver, with the function dopri, stiff, rk4 or iteration",
  hmax: "maxStep",
  rootfun: "events: [{ when, stop: true }]",
  rootfunc: "events: [{ when, stop: true }]",
  bandup: "bandwidth",
  banddown: "bandwidth",
  forcings: "inputs, with an interpolant for each forcing",
};

/** `subject` opens the message, such as "sim got". */
export function checkIsModel(model: unknown, subject: string): asserts model is AnyModel {
  if (typeof model !== "object" || model === null || Array.isArray(model)) {
    throw new ForcingsError("bad-option", `${subject} ${show(model)}; give it a model, { main, init, times }`);
  }
}

export type UsersFunction = (...given: unknown[]) => unknown;

export function readFunction(name: string, value: unknown, wanted: string): UsersFunction {
  if (typeof value !== "function") throw badOption(name, value, wanted);
  return value as UsersFunction;
}

/** Checks a model for one of our solvers, and returns its `main`. A user's own solver may read further fields. */
export function readMain(model: unknown, solver: string): UsersFunction {
  checkIsModel(model, `${solver} got`);
  const foreign = Object.keys(model).find((name) => Object.hasOwn(COUNTERPARTS, name));
  if (foreign !== undefined) {
    throw new ForcingsError("bad-option", `a model has no option ${show(foreign)}; use ${COUNTERPARTS[foreign]}`);
  }
  checkOptionNames(model, FIELDS, "a model");
  if (model.init === undefined) throw badOption("init", model.init, "the state at the first time");
  return readFunction("main", model.main, "a function (time, state, parms, inputs)");
}

/** The error for a fault in step `step`, which leads to the observer's call number `step + 1`. */
export function stepError(step: number, time: number, problem: string): ForcingsError {
  return new ForcingsError("bad-data", `at step ${step} (i = ${step + 1}), time ${time}, ${problem}`);
}
