import { ForcingsError } from "../../errors.js";
import { moment, say } from "../../message.js";
import { checkSolverTakes, readMain, stepError, type UsersFunction } from "../check.js";
import { copy } from "../copy.js";
import { CurveListener } from "../curve-listener.js";
import type { AnyModel, Solver, Stats } from "../model.js";
import { Log } from "../recorder.js";
import { Run } from "../run.js";
import { solverOf } from "../solver.js";
import { warnerOf } from "../warnings.js";

class Iteration extends Run {
  askedAt = NaN;
  inputs: unknown;
  protected readonly curves: CurveListener;
  protected reached: number;
  private readonly main: UsersFunction;
  private readonly log: Log;
  private readonly own: { state: unknown; parms: unknown };
  private calls = 0;
  /** Whether `main` has had the state and not returned. It may have changed a part of it in place. */
  private isStateInDoubt = false;

  constructor(model: AnyModel, main: UsersFunction) {
    super(model, true);
    this.main = main;
    this.curves = new CurveListener(this, warnerOf(model), true);
    this.reached = this.time;
    this.log = new Log(model);
    // One copy of both, so that what they share stays shared.
    this.own = copy({ state: model.init, parms: model.parms ?? {} });
    this.inputs = model.inputs;
    this.log.record(this.own.state, this.time);
  }

  get state(): unknown {
    return this.own.state;
  }

  set state(value: unknown) {
    if (value === undefined) {
      throw new ForcingsError(
        "bad-data",
        say`the state assigned at time ${moment(this.time)} is undefined; assign the whole state`,
      );
    }
    this.own.state = copy(value);
    this.isStateInDoubt = false;
  }

  /** The observer must see a change that the user makes in place. */
  get parms(): unknown {
    this.model.parms = this.own.parms;
    return this.own.parms;
  }

  set parms(value: unknown) {
    this.own.parms = copy(value ?? {});
    this.model.parms = this.own.parms;
  }

  get out(): unknown {
    return this.log.out;
  }

  get stats(): Stats {
    return { calls: this.calls, steps: this.calls, rejected: 0, restarts: 0 };
  }

  protected goTo(goal: number): boolean {
    const { main, own, inputs, times, log } = this;
    if (this.isStateInDoubt && typeof own.state === "object") {
      throw this.cannotGoOn("main failed and may have changed the state in place", "assign the state to go on from");
    }
    this.model.inputs = inputs;
    const parms = own.parms as { DELTAT?: number };
    const takesStep = typeof parms === "object" && Object.isExtensible(parms);
    for (;;) {
      if (times.next <= this.reached) {
        if (times.isListed) log.record(own.state, times.next);
        times.pass();
      }
      if (this.reached >= goal) return true;
      const time = Math.min(times.next, goal);
      if (takesStep) parms.DELTAT = time - this.reached;
      this.askedAt = time;
      this.isStateInDoubt = true;
      const next = main(time, own.state, parms, inputs);
      if (next === undefined) {
        throw stepError(times.index, time, "main returned nothing; return the next state, even if it changed in place");
      }
      this.isStateInDoubt = false;
      this.askedAt = NaN;
      this.calls++;
      own.state = next;
      this.reached = time;
    }
  }
}

/**
 * The solver for models in discrete time, and the default. `main` gets the new time and the old state, and returns the
 * new state. `parms.DELTAT` is the step from the old time to the new.
 */
export const iteration: Solver = /* @__PURE__ */ solverOf("iteration", (model) => {
  const main = readMain(model, "iteration");
  const remedy = "set solver to rk4, dopri, stiff or euler, or make the change in main";
  checkSolverTakes(model, ["events", "nonNegative"], "iteration, the default solver,", remedy);
  checkSolverTakes(
    model,
    ["dense", "delays", "history"],
    "iteration, the default solver,",
    "set solver to dopri or stiff",
  );
  return new Iteration(model, main);
});
