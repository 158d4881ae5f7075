import { listen } from "../engine/listener.js";
import { ForcingsError, show } from "../errors.js";
import { numberOf } from "../frames/frame.js";
import { moment, option, say } from "../message.js";
import { MAX_TIME } from "../series/numbers.js";
import type { CurveListener } from "./curve-listener.js";
import type { AnyModel, Firing, Stats } from "./model.js";
import { OutputTimes } from "./times.js";

export function readRunTime(given: unknown, asker: string): number {
  const time = numberOf(given);
  if (time !== undefined && Math.abs(time) <= MAX_TIME) return time;
  throw new ForcingsError("bad-data", `${asker} got ${show(given)}; pass a finite time`);
}

/** The `at` of a run without dense output. */
export function refuseAt(): never {
  const remedy = say`set ${option("dense", true)} on the model, under the solver dopri or stiff`;
  throw new ForcingsError("bad-option", say`at needs the dense output of the run; ${remedy}`);
}

/** What the runs of all solvers share. A run has recorded its first row once it is built. */
export abstract class Run {
  abstract state: unknown;
  abstract parms: unknown;
  abstract inputs: unknown;
  abstract readonly out: unknown;
  abstract readonly stats: Stats;
  readonly fired: Firing[] = [];
  readonly times: OutputTimes;
  time: number;
  stopped = false;
  /** The state at any time so far. */
  at: (time: unknown) => unknown = refuseAt;
  protected abstract readonly curves: CurveListener;
  /** The time that the last advance got to, which may differ from `time` by round-off. */
  protected abstract readonly reached: number;
  protected isAdvancing = false;

  constructor(
    readonly model: AnyModel,
    hasFixedSteps: boolean,
  ) {
    this.times = new OutputTimes(model.times, hasFixedSteps);
    this.time = this.times.first;
  }

  advance(given: unknown): void {
    const target = readRunTime(given, "advance");
    this.checkIsIdle("advance was called");
    const goal = this.times.snap(target);
    if (target < this.time && goal < this.reached) {
      const problem = say`advance got time ${moment(target)}, but the run is at time ${moment(this.time)}`;
      throw new ForcingsError("bad-data", say`${problem}; pass a later time, or start a new run`);
    }
    const outer = listen(this.curves.hear);
    this.isAdvancing = true;
    let hasArrived = false;
    try {
      hasArrived = this.goTo(goal);
      this.stopped = !hasArrived;
    } finally {
      this.time = hasArrived ? target : this.reached;
      this.isAdvancing = false;
      listen(outer);
    }
  }

  /** `action` opens the message. */
  checkIsIdle(action: string): void {
    if (!this.isAdvancing) return;
    const remedy = "do that between two advances, and use an event for a change during one";
    throw new ForcingsError("bad-data", `${action} while the run was advancing; ${remedy}`);
  }

  /** Returns false if an event stops the run. */
  protected abstract goTo(goal: number): boolean;

  protected cannotGoOn(cause: string, remedy: string): ForcingsError {
    return new ForcingsError(
      "bad-data",
      say`the run cannot go on from time ${moment(this.time)}, since ${cause}; ${remedy}`,
    );
  }
}
