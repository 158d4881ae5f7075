// How the type of a run's result follows from the arguments of `sim`.
import type { Firing, Model, OdeOutput, OdeSolver, Output, RunningModel, Solver, Stats } from "./model.js";
import type { Observed } from "./observer.js";

export type Field = keyof Model<unknown>;

/**
 * Types the argument of a solver that is written in place. To a bare function type the compiler would also fit `dopri`,
 * and so settle `Seen` before it has read an observer that stands later.
 */
interface Solves<State, Parms, Inputs, Seen> {
  (model: RunningModel<State, Parms, Inputs, Seen>): unknown;
  readonly name: string;
}

/** The first argument. An observer from `setObserver`, which returns `Later`, replaces the one it was written with. */
export type Given<State, Parms, Inputs, Seen, Run, Later> = Model<
  State,
  Parms,
  Inputs,
  Seen,
  Run & NoInfer<Solves<State, Parms, Inputs, Seen>>
> &
  Partial<Observed<Later>>;

/** The second argument, which holds the fields `Changed`. Its solver and observer may differ in type from the model's. */
export type Changes<State, Parms, Inputs, Seen, Run, Changed extends Field> = Partial<
  Model<NoInfer<State>, NoInfer<Parms>, NoInfer<Inputs>, Seen, Run & NoInfer<Solves<State, Parms, Inputs, Seen>>>
> & { [Name in Changed]?: unknown };

type Returned<State, Seen, Run> = Run extends OdeSolver
  ? OdeOutput<State, Seen>
  : Run extends Solver
    ? Output<Seen>
    : Run extends (model: never) => infer Out
      ? Out
      : never;

type OrBuiltIn<Run> = unknown extends Run ? Solver : Run;

export type OutOf<State, Seen, Run, Later> = Returned<State, [Later] extends [never] ? Seen : Later, OrBuiltIn<Run>>;

/** A model after its run. */
export type Result<State, Parms, Inputs, Seen, Run, Later> = Model<State, Parms, Inputs, Seen, OrBuiltIn<Run>> & {
  parms: Parms;
  inputs: Inputs;
  out: OutOf<State, Seen, Run, Later>;
  /** Every firing of an event, in order. It is empty for a model without `events`. */
  fired: Firing[];
  /** The state at the end, after its events, whatever the observer stored. */
  state: State;
  /** The work that the run took. A solver of your own has none. */
  stats: OrBuiltIn<Run> extends Solver ? Stats : Stats | undefined;
  /** For a model with `dense: true`: the state at any time of the run. */
  at(time: number | Date): State;
};
