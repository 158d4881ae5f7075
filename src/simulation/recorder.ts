import { show } from "../errors.js";
import { checkIsModel, stepError } from "./check.js";
import { copy } from "./copy.js";
import type { AnyModel, Equations, Output } from "./model.js";
import { observer } from "./observer.js";
import { describe, type Shape, shapeOf } from "./vector.js";

/** Collects a solver's output through the model's observer. */
export interface Recorder<State, Out> {
  /** Call it with the initial state at the first time, then after every step. */
  record(state: State, time: number): void;
  /** The output so far. It is null until something is stored. */
  readonly out: Out;
}

/** An empty array that is laid out for fractions, so that the first of them undoes no optimised code. */
const emptyColumn = (): number[] => [0.5].slice(1);

/** Vectors of one shape, as columns. A field that is an array gives a column of arrays. */
class Columns {
  readonly out: object;
  private readonly times: number[] | null;
  private readonly columns: unknown[][];

  constructor(private readonly shape: Shape) {
    const { fields } = shape;
    this.times = fields.includes("time") ? null : emptyColumn();
    this.columns = fields.map(emptyColumn);
    const named = fields.map((name, j) => [name, this.columns[j]]);
    this.out = Object.fromEntries(this.times ? [["time", this.times], ...named] : named);
  }

  record(numbers: Float64Array, time: number): void {
    const { times, columns } = this;
    if (times !== null) times.push(time);
    if (this.shape.kind === "layered") this.recordArrays(numbers);
    else for (let j = 0; j < columns.length; j++) columns[j].push(numbers[j]);
  }

  private recordArrays(numbers: Float64Array): void {
    const record = this.shape.build(numbers) as Record<string, unknown>;
    for (const [j, name] of this.shape.fields.entries()) this.columns[j].push(record[name]);
  }
}

/** Applies a model's observer, and stores what it returns: as columns if the first value is a vector, else in a list. */
export class Log {
  out: object | null = null;
  /** The state that was last given. */
  state: unknown;
  private readonly observe: ReturnType<typeof observer>;
  private vectors: { shape: Shape; columns: Columns; row: Float64Array } | null = null;
  private calls = 0;

  constructor(
    private readonly model: AnyModel,
    private readonly mayHoldArrays = false,
  ) {
    this.observe = observer(model as Equations<unknown>);
  }

  record(state: unknown, time: number): void {
    this.state = state;
    // With a copy, the observer may keep or sort the state while the run goes on changing its own.
    this.recordCopy(this.observe ? copy(state) : state, time);
  }

  recordCopy(state: unknown, time: number): void {
    const { observe } = this;
    const step = this.calls;
    if (!Number.isFinite(time)) {
      throw stepError(step, NaN, `record got the time ${show(time)}; call record(state, time) with a number`);
    }
    const value = observe ? observe(state, time, step + 1, this.out, this.model as never) : state;
    this.calls++;
    if (observe && (value === undefined || value === null)) return;
    if (this.out === null) this.open(value);
    const { vectors } = this;
    if (vectors === null) (this.out as unknown[]).push(copy(value));
    else if (vectors.shape.read(value, vectors.row)) vectors.columns.record(vectors.row, time);
    else {
      const source = observe ? "the observer returned" : "the state is";
      const remedy = "keep the same fields at every step, or have an observer return { state } to get a list";
      throw stepError(step, time, `${source} ${describe(value)}, after ${vectors.shape.description} before; ${remedy}`);
    }
  }

  private open(first: unknown): void {
    const shape = shapeOf(first, this.mayHoldArrays);
    this.vectors = shape && { shape, columns: new Columns(shape), row: new Float64Array(shape.names.length) };
    this.out = this.vectors?.columns.out ?? [];
  }
}

/** A recorder for the states of an ODE solver. */
export type StateRecorder = Recorder<Float64Array, unknown>;

export function stateRecorder(model: AnyModel, shape: Shape): StateRecorder {
  if (observer(model as Equations<unknown>) === null) return new Columns(shape);
  const log = new Log(model, shape.kind === "layered");
  return {
    record: (numbers, time) => log.recordCopy(shape.build(numbers), time),
    get out() {
      return log.out;
    },
  };
}

const latestLogs = /* @__PURE__ */ new WeakMap<object, Log>();

/** The log of the latest recorder of a model. */
export function logOf(model: object): Log | undefined {
  return latestLogs.get(model);
}

/**
 * For a solver of your own: applies the model's observer to each state, and stores what it returns.
 *
 * @example
 * const log = recorder(model);
 * for (const time of model.times) log.record(stateAt(time), time);
 * return log.out;
 */
export function recorder<State, Parms, Inputs, Seen = State>(
  model: Equations<State, Parms, Inputs, Seen>,
): Recorder<State, Output<Seen>> {
  checkIsModel(model, "recorder got");
  const log = new Log(model);
  latestLogs.set(model, log);
  const made = {
    out: null as Output<Seen>,
    record(state: State, time: number): void {
      log.record(state, time);
      made.out = log.out as Output<Seen>;
    },
  };
  return made;
}
