import { type ErrorCode, ForcingsError, show } from "../errors.js";
import { moment, type Phrase, say } from "../message.js";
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
  "nonNegative",
  "dense",
  "delays",
  "history",
  "onWarning",
  "out",
  "fired",
];

/** What stands here for the arguments of deSolve's `ode`. */
const COUNTERPARTS: Record<string, string> = {
  y: "init",
  func: "main",
  method: "solver, with the function dopri, stiff, rk4, euler or iteration",
  hmax: "maxStep",
  rootfun: "events: [{ when, stop: true }]",
  rootfunc: "events: [{ when, stop: true }]",
  bandup: "bandwidth",
  banddown: "bandwidth",
  lags: "delays",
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

/** Refuses a model that makes use of any of some fields, which `solver` cannot serve. */
export function checkSolverTakes(model: AnyModel, fields: (keyof AnyModel)[], solver: string, remedy: string): void {
  const isUsed = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : (value ?? false) !== false);
  const field = fields.find((name) => isUsed(model[name]));
  if (field !== undefined) throw new ForcingsError("bad-option", `${solver} takes no ${field}; ${remedy}`);
}

/** The error for a fault in step `step`, which leads to the observer's call number `step + 1`. */
export function stepError(step: number, time: number, problem: Phrase, code: ErrorCode = "bad-data"): ForcingsError {
  return new ForcingsError(code, say`at step ${step} (i = ${step + 1}), time ${moment(time)}, ${problem}`);
}
