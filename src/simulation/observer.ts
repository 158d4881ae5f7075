import { checkIsModel, readFunction } from "./check.js";
import type { Equations, Observer } from "./model.js";

declare const seen: unique symbol;

/** Tells the compiler what a model's observer returns since {@link setObserver}. It does not exist at run time. */
export interface Observed<Seen> {
  readonly [seen]: () => Seen;
}

type Field<Whole, Name extends string> = Whole extends { [Key in Name]?: infer Type } ? Type : unknown;

/** An observer that suits a model of type `Whole`. */
type ObserverOf<Whole, Seen> = Observer<Field<Whole, "init">, Field<Whole, "parms">, Field<Whole, "inputs">, Seen>;

function readObserver(value: unknown): unknown {
  return value === null ? null : readFunction("observer", value, "a function (state, time, i, out, y), or null");
}

/** A model's observer, or null. */
export function observer<State, Parms, Inputs, Seen = unknown>(
  model: Equations<State, Parms, Inputs, Seen>,
): Observer<State, Parms, Inputs, Seen> | null {
  checkIsModel(model, "observer got");
  return readObserver(model.observer ?? null) as Observer<State, Parms, Inputs, Seen> | null;
}

/**
 * Gives a model an observer, which decides what `sim` stores at each time. It changes the model; null clears.
 *
 * @example
 * setObserver(model, (state) => ({ total: state.prey + state.predators }));
 */
export function setObserver<Whole extends object, Seen = Field<Whole, "init">>(
  model: Whole,
  observe: ObserverOf<Whole, Seen> | null,
): asserts model is Whole & Observed<Seen> {
  checkIsModel(model, "setObserver got");
  model.observer = readObserver(observe);
}
