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

type HoldsArrays<Value> = [Value] extends [number | ArrayLike<number>]
  ? false
  : [Value[keyof Value]] extends [number]
    ? false
    : [Value[keyof Value]] extends [number | number[] | readonly number[] | Float64Array]
      ? true
      : false;

/** The same under an ODE solver, where a record that holds arrays gives columns too, if the state is such a record. */
export type OdeOutput<State, Seen> = [HoldsArrays<State>, HoldsArrays<NonNullable<Seen>>] extends [true, true]
  ?
      | ({ time: number[] } & { [Name in keyof NonNullable<Seen>]: NonNullable<Seen>[Name][] })
      | (Seen extends Nothing ? null : never)
  : Output<Seen>;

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

/** The state at an earlier time. Only a model with `delays` has it. */
export type Past<State> = (time: number) => State;

/** The function that defines a model. It returns the next state or the derivatives. Only `iteration` sets `DELTAT`. */
type Main<State, Parms, Inputs> = (
  time: number,
  state: State,
  parms: Parms & { DELTAT: number },
  inputs: Inputs,
  past: Past<State>,
) => State;

type Apply<State, Parms, Inputs> = (time: number, state: State, parms: Parms, inputs: Inputs) => State;
type When<State, Parms, Inputs> = (
  time: number,
  state: State,
  parms: Parms,
  inputs: Inputs,
  past: Past<State>,
) => number;

/** Something that happens during the run of an ODE model: `at` given times, or `when` a number changes sign. */
export type ModelEvent<State, Parms = unknown, Inputs = unknown> = {
  /** Returns the new state. */
  apply?: Apply<State, Parms, Inputs>;
  /** Ends the run, with this time and state as the last row. */
  stop?: boolean;
} & (
  | { at: TimeRange | Times; when?: undefined; direction?: undefined }
  | { at?: undefined; when: When<State, Parms, Inputs>; direction?: "up" | "down" | "both" }
);

/** One firing of an event. */
export interface Firing {
  /** The event's index in the model's list. */
  event: number;
  time: number;
}

/** The work of a run so far. */
export interface Stats {
  /** The calls of `main`. */
  calls: number;
  /** The steps that were taken, and those that were tried in vain. */
  steps: number;
  rejected: number;
  /** How often an ODE solver began afresh: at output times, breaks, events and the targets of `advance`. */
  restarts: number;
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
  /** Doses, thresholds and stops, for the ODE solvers. */
  events?: readonly ModelEvent<NoInfer<State>, NoInfer<Parms>, NoInfer<Inputs>>[];
  /** The relative tolerance of `dopri` and `stiff`. Default: 1e-6. */
  rtol?: number;
  /** The absolute tolerance of `dopri` and `stiff`: one number, or one for each state or field. Default: 1e-6. */
  atol?:
    | number
    | NoInfer<State extends ArrayLike<number> ? ArrayLike<number> : { [Name in keyof State]: State[Name] | number }>;
  /** The longest step of an ODE solver, in the model's time. */
  maxStep?: number;
  /** For `stiff`: state `j` depends only on the states from `j - bandwidth` to `j + bandwidth`. In a record of arrays of one length, it counts their places. */
  bandwidth?: number;
  /** Keeps all states, or these fields, from going below 0 under an ODE solver. */
  nonNegative?: boolean | readonly NoInfer<State extends number | ArrayLike<number> ? string | number : keyof State>[];
  /** For `dopri` and `stiff`: output times end no steps, and the result's `at` gives the state at any time. */
  dense?: boolean;
  /** For `dopri` and `stiff`: the delays at which `past` is asked, or the least and the greatest of one that varies. */
  delays?: ArrayLike<number>;
  /** The state before the first time, for `past`. Default: `init`. */
  history?: NoInfer<State | Past<State>>;
  /** Is told of what is legal but probably a mistake. Default: `console.warn`, once for each message. */
  onWarning?: (message: string) => void;
}

/** The copy of a model that `sim` hands to the solver, and the solver to the observer. Its times are a list. */
export interface RunningModel<State, Parms = unknown, Inputs = unknown, Seen = unknown>
  extends Equations<State, Parms, Inputs, Seen> {
  main: (time: number, state: State, parms: Parms, inputs: Inputs) => State;
  times: number[];
  parms: Parms;
  inputs: Inputs;
}

/** Any of our solvers. */
export type Solver = <State, Parms, Inputs, Seen = State>(model: Equations<State, Parms, Inputs, Seen>) => Output<Seen>;

declare const solvesOdes: unique symbol;

/** The type of `euler`, `rk4`, `dopri` and `stiff`. Its member tells it from `iteration`, and does not exist at run time. */
export type OdeSolver = (<State, Parms, Inputs, Seen = State>(
  model: Equations<State, Parms, Inputs, Seen>,
) => OdeOutput<State, Seen>) &
  Solver & { readonly [solvesOdes]: true };

/** What `sim` runs. `Run` is the type of its solver. */
export interface Model<State, Parms = unknown, Inputs = unknown, Seen = State, Run = Solver>
  extends Equations<State, Parms, Inputs, Seen> {
  /** `iteration` (the default), `euler`, `rk4`, `dopri`, `stiff`, or a function of your own from the model to its `out`. */
  solver?: Run;
  /** Each `sim` calls it with a copy of the model, and runs the model that it returns. */
  initfunc?: NoInfer<(model: Equations<State, Parms, Inputs, unknown> & { parms: Parms; inputs: Inputs }) => object>;
}

/** A model as the code sees it, before its fields are checked. */
export type AnyModel = { [Field in keyof Model<unknown> | "out" | "fired"]?: unknown };
