// From the model that a user gives to the one that a solver gets.
import { isRecord } from "../frames/frame.js";
import { checkIsModel, readFunction, type UsersFunction } from "./check.js";
import { copy } from "./copy.js";
import type { AnyModel } from "./model.js";
import { iteration } from "./solvers/iteration.js";
import { listTimes } from "./times.js";

const COPIED_FIELDS = ["init", "parms", "times"];

/** A model that can be changed without harm to the given one. Inputs are data to read, and can be large. */
export function copyModel({ out, ...model }: AnyModel): AnyModel {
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

interface Prepared {
  /** The model after the changes and its `initfunc`. */
  ready: AnyModel;
  /** The solver's copy of that, whose times are a list. */
  running: AnyModel;
  solver: UsersFunction;
}

export function prepare(model: unknown, changes: unknown, asker: string): Prepared {
  checkIsModel(model, `${asker} got`);
  const ready = initialised(isRecord(changes) ? { ...model, ...changes } : model);
  const wanted = "one of the functions iteration, euler, rk4, dopri and stiff, or your own";
  const solver = readFunction("solver", ready.solver ?? iteration, wanted);
  return { ready, running: { ...copyModel(ready), times: listTimes(ready.times) }, solver };
}
