import { ForcingsError } from "../errors.js";
import { option, say } from "../message.js";
import type { Firing, Stats } from "./model.js";
import { prepare } from "./prepare.js";
import type { Changes, Field, Given, OutOf } from "./sim-types.js";
import { startOf } from "./solver.js";

/** A run that can go on. What is assigned to it takes effect at the next `advance`. */
export interface Simulation<State, Parms = unknown, Inputs = unknown, Out = unknown> {
  /** Goes on to a time, which may lie past the last of the model's, and records the output times on the way. */
  advance(time: number | Date): this;
  readonly time: number;
  /** The state at `time`, after the events there. */
  state: State;
  parms: Parms;
  inputs: Inputs;
  /** The output so far. It grows in place. */
  readonly out: Out;
  /** Every firing of an event so far, in order. */
  readonly fired: Firing[];
  readonly stats: Stats;
  /** Whether an event stopped the last `advance`. The next goes on from there. */
  readonly stopped: boolean;
  /** For a model with `dense: true`: the state at any time so far. */
  at(time: number | Date): State;
}

const ASSIGNABLE = ["state", "parms", "inputs"] as const;
const READ_ONLY = ["time", "out", "fired", "stats", "stopped"] as const;

/**
 * Starts a run at the first of a model's times. It takes the same arguments as `sim`.
 *
 * @example
 * const run = startSim(model);
 * run.advance(6);
 * run.parms = { ...run.parms, gate: 1 };
 * run.advance(12).state;
 */
export function startSim<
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
): Simulation<
  State,
  Parms,
  Inputs,
  OutOf<
    State,
    "observer" extends Changed ? NewSeen : Seen,
    "solver" extends Changed ? NewRun : Run,
    "observer" extends Changed ? never : Later
  >
>;
export function startSim(model: unknown, changes?: unknown): object {
  const { running, solver } = prepare(model, changes, "startSim");
  const start = startOf(solver);
  if (start === undefined) {
    const remedy = "use iteration, euler, rk4, dopri or stiff, or run the model whole with sim";
    throw new ForcingsError("bad-option", say`${option("solver")} is your own, which startSim cannot pause; ${remedy}`);
  }
  const run = start(running);
  const simulation = {
    advance(time: unknown): object {
      run.advance(time);
      return simulation;
    },
    at: run.at,
  };
  for (const name of READ_ONLY) Object.defineProperty(simulation, name, { get: () => run[name], enumerable: true });
  for (const name of ASSIGNABLE) {
    const set = (value: unknown): void => {
      run.checkIsIdle(`${name} was assigned`);
      run[name] = value;
    };
    Object.defineProperty(simulation, name, { get: () => run[name], set, enumerable: true });
  }
  return simulation;
}
