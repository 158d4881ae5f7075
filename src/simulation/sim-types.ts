// How the type of a run's result follows from the arguments of `sim`.
import type { Firing, Model, Output, RunningModel, Solver } from "./model.js";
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

type OutOf<Run, Seen> = Run extends Solver ? Output<Seen> : Run extends (model: never) => infer Out ? Out : never;

type OrBuiltIn<Run> = unknown extends Run ? Solver : Run;

/** A model after its run. */
export type Result<State, Parms, Inputs, Seen, Run, Later> = Model<State, Parms, Inputs, Seen, OrBuiltIn<Run>> & {
  parms: Parms;
  inputs: Inputs;
  out: OutOf<OrBuiltIn<Run>, [Later] extends [never] ? Seen : Later>;
  /** Every firing of an event, in order. It is empty for a model without `events`. */
  fired: Firing[];
};
