import { isRecord } from "../frames/frame.js";
import { checkIsModel, readFunction } from "./check.js";
import { copy } from "./copy.js";
import { takeFirings } from "./events/firing.js";
import type { AnyModel } from "./model.js";
import { recorded } from "./recorder.js";
import type { Changes, Field, Given, Result } from "./sim-types.js";
import { iteration } from "./solvers/iteration.js";
import { listTimes } from "./times.js";

const COPIED_FIELDS = ["init", "parms", "times"];

/** A model that can be changed without harm to the given one. Inputs are data to read, and can be large. */
function copyModel({ out, ...model }: AnyModel): AnyModel {
  // Beside `out`, it is left from an earlier run. Alone, it may be a field for a user's own solver.
  if (out !== undefined && "fired" in model) delete model.fired;
  const copied = Object.entries(model).filter(([name]) => COPIED_FIELDS.includes(name));
  return { ...model, ...copy(Object.fromEntries(copied)) };
}

function initialised(model: AnyModel): AnyModel {
  if (model.initfunc === undefined || model.initfunc === null) return model;
  const ready = readFunction("initfunc", model.initfunc, "a function from a model to a model")(copyModel(model));
  checkIsModel(ready, "initfunc returned");
  return ready;
}

/**
 * Runs a model, and returns a copy of it that holds `out` and `fired`. The fields of `changes` replace
 * the model's for this run; a number there, as from `models.map(sim)`, is ignored. The given model stays as it was.
 *
 * @example
 * const model = { main: (time, n, parms) => n * parms.r, init: 1, parms: { r: 2 }, times: [0, 1, 2] };
 * sim(model).out; // { time: [0, 1, 2], V1: [1, 2, 4] }
 */
export function sim<
  State,
  Parms,
  Inputs,
  Run,
  Seen = State,
  Later = never,
  NewRun = unknown,
  NewSeen = State,
  Changed extends Field = never,
>(
  model: Given<State, Parms, Inputs, Seen, Run, Later>,
  changes?: Changes<State, Parms, Inputs, NewSeen, NewRun, Changed> | number,
): Result<
  State,
  Parms,
  Inputs,
  "observer" extends Changed ? NewSeen : Seen,
  "solver" extends Changed ? NewRun : Run,
  "observer" extends Changed ? never : Later
>;
export function sim(model: unknown, changes?: unknown): AnyModel {
  checkIsModel(model, "sim got");
  const ready = initialised(isRecord(changes) ? { ...model, ...changes } : model);
  const wanted = "one of the functions iteration, rk4, dopri and stiff, or your own";
  const solve = readFunction("solver", ready.solver ?? iteration, wanted);
  const running = { ...copyModel(ready), times: listTimes(ready.times) };
  // A solver that took `out` from its recorder before recording still has null there.
  const out = solve(running) ?? recorded(running);
  const fired = takeFirings(ready.events);
  const result = { ...copyModel(ready), out, ...(fired && { fired }) };
  if ("fired" in result) return result;
  // Not enumerable, so a run without events prints, compares and stores as its model and `out` alone.
  return Object.defineProperty(result, "fired", { value: [], writable: true, configurable: true });
}
