import { show } from "../errors.js";
import { checkIsModel, stepError } from "./check.js";
import { copy } from "./copy.js";
import type { Equations, Output, RunningModel } from "./model.js";
import { observer } from "./observer.js";
import { describe, type Shape, shapeOf } from "./vector.js";

/** Collects a solver's output through the model's observer. */
export interface Recorder<State, Out> {
  /** Call it with the initial state at the first time, then after every step. */
  record(state: State, time: number): void;
  /** The output so far. It is null until something is stored. */
  readonly out: Out;
}

interface Store {
  out: object;
  add(value: unknown, time: number, step: number): void;
}

function columnStore(shape: Shape, source: string): Store {
  const columns = shape.names.map((): number[] => []);
  const times: number[] | null = shape.names.includes("time") ? null : [];
  const row = new Float64Array(columns.length);
  return {
    out: { ...(times && { time: times }), ...Object.fromEntries(shape.names.map((name, j) => [name, columns[j]])) },
    add(value, time, step) {
      if (!shape.read(value, row)) {
        const remedy = "keep the same fields at every step, or have an observer return { state } to get a list";
        throw stepError(step, time, `${source} ${describe(value)}, after ${shape.description} before; ${remedy}`);
      }
      times?.push(time);
      for (let j = 0; j < columns.length; j++) columns[j].push(row[j]);
    },
  };
}

function listStore(): Store {
  const out: unknown[] = [];
  return { out, add: (value) => out.push(copy(value)) };
}

const latestRecorders = /* @__PURE__ */ new WeakMap<object, { out: unknown }>();

/** What the latest recorder of a model holds. */
export function recorded(model: object): unknown {
  return latestRecorders.get(model)?.out ?? null;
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
  const observe = observer(model);
  const y = model as RunningModel<State, Parms, Inputs>;
  let store: Store | undefined;
  let calls = 0;
  const made = {
    out: null as Output<Seen>,
    record(state: State, time: number): void {
      const step = calls++;
      if (!Number.isFinite(time)) {
        throw stepError(step, Number.NaN, `record got the time ${show(time)}; call record(state, time) with a number`);
      }
      // With a copy, the observer may keep or sort the state while the run goes on changing its own.
      const value = observe ? observe(copy(state), time, calls, made.out, y) : state;
      if (observe && (value === undefined || value === null)) return;
      if (store === undefined) {
        const shape = shapeOf(value);
        store = shape ? columnStore(shape, observe ? "the observer returned" : "the state is") : listStore();
        made.out = store.out as Output<Seen>;
      }
      store.add(value, time, step);
    },
  };
  latestRecorders.set(model, made);
  return made;
}
