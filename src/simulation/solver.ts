// A solver is a function from a model to its `out`, so that users can write and wrap one. Ours also start runs.
import type { AnyModel } from "./model.js";
import type { Run } from "./run.js";

type Start = (model: AnyModel) => Run;

const starts = /* @__PURE__ */ new WeakMap<object, Start>();

/** Where the innermost `sim` learns of the run behind its `out`, even through a user's wrapper. */
let finished: { run: Run | null } | null = null;

/** The solver that starts a run, and advances it to the last time. */
export function solverOf<Type>(name: string, start: Start): Type {
  const solver = (model: AnyModel): unknown => {
    const run = start(model);
    run.advance(run.times.last);
    if (finished !== null) finished.run = run;
    return run.out;
  };
  starts.set(solver, start);
  return Object.defineProperty(solver, "name", { value: name }) as Type;
}

/** How one of our solvers starts a run. A user's own has no such way. */
export function startOf(solver: object): Start | undefined {
  return starts.get(solver);
}

/** Calls any solver. `run` is the last of our runs that it finished. */
export function callSolver(solver: (model: AnyModel) => unknown, model: AnyModel): { out: unknown; run: Run | null } {
  const outer = finished;
  const own = { run: null };
  finished = own;
  try {
    return { out: solver(model), run: own.run };
  } finally {
    finished = outer;
  }
}
