import type { AnyModel } from "./model.js";
import { copyModel, prepare } from "./prepare.js";
import { logOf } from "./recorder.js";
import { refuseAt } from "./run.js";
import type { Changes, Field, Given, Result } from "./sim-types.js";
import { callSolver } from "./solver.js";

/**
 * Runs a model, and returns a copy of it that holds `out`, `fired`, `state` and `stats`. The fields of `changes` replace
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
  const { ready, running, solver } = prepare(model, changes, "sim");
  const { out, run } = callSolver(solver, running);
  const log = logOf(running);
  const fired = ready.events && run?.model.events === ready.events ? run.fired : undefined;
  // A solver that took `out` from its recorder before recording still has null there.
  const result = { ...copyModel(ready), out: out ?? log?.out ?? null, ...(fired && { fired }) };
  // A user's own solver may have finished runs of other models, or of parts of this one.
  const own = log === undefined && run !== null && (run.out === out || run.model.main === running.main) ? run : null;
  const more = { fired: [], state: own ? own.state : log?.state, stats: own?.stats, at: own?.at ?? refuseAt };
  // Not enumerable, so a result prints, compares and stores as its model and its output alone, and can be run again.
  for (const [name, value] of Object.entries(more)) {
    if (!(name in result)) Object.defineProperty(result, name, { value, writable: true, configurable: true });
  }
  return result;
}
