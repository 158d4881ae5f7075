import type { Times } from "../series/numbers.js";

/** Evenly spaced times: `from`, `from + by`, and so on, up to `to`. */
export interface TimeRange {
  from: number | Date;
  to: number | Date;
  by: number;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement gives void
type Nothing = undefined | null | void;

type Stored<Seen> = [Seen] extends [number]
  ? { time: number[]; V1: number[] }
  : [Seen] extends [ArrayLike<number>]
    ? { time: number[]; [column: `V${number}`]: number[] }
    : [Seen] extends [object]
      ? [Seen[keyof Seen]] extends [number]
        ? { [Name in keyof Seen | "time"]: number[] }
        : Seen[]
      : Seen[];

/** What is stored of values of type `Seen`: columns for vectors, null for nothing, and otherwise a list. */
export type Output<Seen> = [Seen] extends [Nothing]
  ? null
  : Stored<Exclude<Seen, Nothing>> | (Seen extends Nothing ? null : never);

/**
 * Decides what is stored at each time. `state` is a copy of its own, `i` counts from 1, `out` is the output so far
 * (null at first), and `y` is the model.
 */
export type Observer<State, Parms = unknown, Inputs = unknown, Seen = unknown> = (
  state: State,
  time: number,
  i: number,
  // biome-ignore lint/suspicious/noExplicitAny: its type follows from this very function's result
  out: any,
  y: RunningModel<State, Parms, Inputs>,
) => Seen;

/** The function that defines a model. It returns the next state or the derivatives. Only `iteration` sets `DELTAT`. */
type Main<State, Parms, Inputs> = (
  time: number,
  state: State,
  parms: Parms & { DELTAT: number },
  inputs: Inputs,
) => State;

type OfState<State, Parms, Inputs, Result> = (time: number, state: State, parms: Parms, inputs: Inputs) => Result;

/** Something that happens during the run of an ODE model: `at` given times, or `when` a number changes sign. */
export type ModelEvent<State, Parms = unknown, Inputs = unknown> = {
  /** Returns the new state. */
  apply?: OfState<State, Parms, Inputs, State>;
  /** Ends the run, with this time and state as the last row. */
  stop?: boolean;
} & (
  | { at: TimeRange | Times; when?: undefined; direction?: undefined }
  | { at?: undefined; when: OfState<State, Parms, Inputs, number>; direction?: "up" | "down" | "both" }
);

/** One firing of an event. */
export interface Firing {
  /** The event's index in the model's list. */
  event: number;
  time: number;
}

/** A model apart from how it is run. `Seen` is what its observer returns. */
export interface Equations<State, Parms = unknown, Inputs = unknown, Seen = State> {
  main: NoInfer<Main<State, Parms, Inputs>>;
  /** The state at the first time. */
  init: State;
  /** The output times: a range, or a rising list. */
  times: TimeRange | Times;
  parms?: Parms;
  /** Anything. The ODE solvers restart at the breaks of every interpolant in it, and at the times of every frame. */
  inputs?: Inputs;
  observer?: Observer<NoInfer<State>, NoInfer<Parms>, NoInfer<Inputs>, Seen> | null;
  /** Doses, thresholds and stops, for `rk4`, `dopri` and `stiff`. */
  events?: readonly ModelEvent<NoInfer<State>, NoInfer<Parms>, NoInfer<Inputs>>[];
  /** The relative tolerance of `dopri` and `stiff`. Default: 1e-6. */
  rtol?: number;
  /** The absolute tolerance of `dopri` and `stiff`: one number, or one for each state. Default: 1e-6. */
  atol?: number | NoInfer<State extends ArrayLike<number> ? ArrayLike<number> : State>;
  /** The longest step of an ODE solver, in the model's time. */
  maxStep?: number;
  /** For `stiff`: state `j` depends only on the states from `j - bandwidth` to `j + bandwidth`. */
  bandwidth?: number;
}

/** The copy of a model that `sim` hands to the solver, and the solver to the observer. Its times are a list. */
export interface RunningModel<State, Parms = unknown, Inputs = unknown, Seen = unknown>
  extends Equations<State, Parms, Inputs, Seen> {
  main: (time: number, state: State, parms: Parms, inputs: Inputs) => State;
  times: number[];
  parms: Parms;
  inputs: Inputs;
}

/** The type of `iteration`, `rk4`, `dopri` and `stiff`. */
export type Solver = <State, Parms, Inputs, Seen = State>(model: Equations<State, Parms, Inputs, Seen>) => Output<Seen>;

/** What `sim` runs. `Run` is the type of its solver. */
export interface Model<State, Parms = unknown, Inputs = unknown, Seen = State, Run = Solver>
  extends Equations<State, Parms, Inputs, Seen> {
  /** `iteration` (the default), `rk4`, `dopri`, `stiff`, or a function of your own from the model to its `out`. */
  solver?: Run;
  /** Each `sim` calls it with a copy of the model, and runs the model that it returns. */
  initfunc?: NoInfer<(model: Equations<State, Parms, Inputs, unknown> & { parms: Parms; inputs: Inputs }) => object>;
}

/** A model as the code sees it, before its fields are checked. */
export type AnyModel = { [Field in keyof Model<unknown> | "out" | "fired"]?: unknown };
