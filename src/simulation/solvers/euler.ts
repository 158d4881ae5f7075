import type { ForcingsError } from "../../errors.js";
import type { OdeSolver } from "../model.js";
import { odeSolver } from "./driver.js";
import type { Stepper } from "./stepper.js";
import type { System } from "./system.js";

class Euler implements Stepper {
  wanted = Infinity;
  readonly next: Float64Array;
  private readonly rates: Float64Array;
  private hasRates = false;
  private h = NaN;

  constructor(private readonly system: System) {
    this.next = system.vector();
    this.rates = system.vector();
  }

  restart(): void {
    this.hasRates = false;
  }

  attempt(h: number): boolean {
    const { system, rates, next } = this;
    if (!this.hasRates && !system.derive(0, system.state, rates)) throw system.fault as ForcingsError;
    this.hasRates = true;
    this.h = h;
    this.interpolate(1, next);
    const overflow = system.notFinite(h, next, "the value of", "check the equations, or give a shorter maxStep");
    if (overflow) throw overflow;
    return true;
  }

  accept(): void {
    this.hasRates = false;
  }

  interpolate(share: number, target: Float64Array): void {
    const { rates } = this;
    const { state } = this.system;
    const elapsed = share * this.h;
    for (let j = 0; j < state.length; j++) target[j] = state[j] + elapsed * rates[j];
  }
}

/**
 * Euler's solver, as in Vensim and deSolve: fixed steps from the derivatives at each step's start. It takes one step per
 * output interval, split at the breaks of the inputs and by `maxStep`. `main` returns the derivatives.
 */
export const euler: OdeSolver = /* @__PURE__ */ odeSolver({
  name: "euler",
  isAdaptive: false,
  stepperFor: (system) => new Euler(system),
});
