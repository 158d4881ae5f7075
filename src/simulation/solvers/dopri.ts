// Dormand and Prince's pair of orders 5 and 4, with its continuous extension of order 4.
// See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, sections II.5 and II.6.
import type { AnyModel, OdeSolver } from "../model.js";
import { odeSolver } from "./driver.js";
import type { AdaptiveStepper } from "./stepper.js";
import type { System } from "./system.js";
import { nextStep, Tolerance } from "./tolerance.js";

/** The share of the step at which each stage lies. */
const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];

const SAFETY = 0.9;
const LEAST_FACTOR = 0.2;
const MOST_FACTOR = 10;

/** The estimate is that of the lower order, and so cautious. One state may be this far over while the mean is within. */
const SLACK = 2;

/** The method is stable while the step times the fastest rate stays below 3.3. Steps held by that scatter below it. */
const NEAR_INSTABILITY = 1.5;

/** The error goes with the step's fifth power. Four square roots give -3/16 for -1/5, and cost far less than `**`. */
function growthFor(error: number): number {
  const root = Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(error))));
  return SAFETY / (root * root * root);
}

class DormandPrince implements AdaptiveStepper {
  wanted = NaN;
  readonly next: Float64Array;
  readonly cost = 1;
  readonly tolerance: Tolerance;
  /** The derivatives at the seven stages. The last are the first of the next step. */
  private readonly stages: Float64Array[];
  private readonly trial: Float64Array;
  private readonly errors: Float64Array;
  private h = NaN;
  private error = NaN;
  private wasRejected = false;

  constructor(
    private readonly system: System,
    model: AnyModel,
  ) {
    this.tolerance = new Tolerance(model, system);
    this.stages = Array.from({ length: 7 }, () => system.vector());
    this.next = system.vector();
    this.trial = system.vector();
    this.errors = system.vector();
  }

  restart(): void {
    const { system } = this;
    const rates = this.stages[0];
    system.deriveHere(rates);
    if (Number.isNaN(this.wanted)) this.wanted = this.tolerance.firstStep(system, rates);
  }

  exactRates(): Float64Array {
    return this.stages[0];
  }

  attempt(h: number): boolean {
    this.h = h;
    this.error = this.takeStages() ? this.tolerance.norm(this.errors, this.system.state, this.next, SLACK) : NaN;
    if (this.error <= 1) return true;
    const factor = growthFor(this.error);
    this.wanted = h * (factor > LEAST_FACTOR ? factor : LEAST_FACTOR);
    this.wasRejected = true;
    return false;
  }

  accept(): void {
    const { stages, h, error } = this;
    this.wanted = nextStep(this.wanted, h, Math.min(growthFor(error), this.wasRejected ? 1 : MOST_FACTOR));
    this.wasRejected = false;
    const rates = stages[6];
    stages[6] = stages[0];
    stages[0] = rates;
  }

  interpolate(share: number, target: Float64Array): void {
    const { h, next } = this;
    const { state } = this.system;
    const { 0: k1, 2: k3, 3: k4, 4: k5, 5: k6, 6: k7 } = this.stages;
    for (let j = 0; j < state.length; j++) {
      const change = next[j] - state[j];
      const second = h * k1[j] - change;
      const third = change - h * k7[j] - second;
      const fourth =
        (-12715105075 / 11282082432) * k1[j] +
        (87487479700 / 32700410799) * k3[j] -
        (10690763975 / 1880347072) * k4[j] +
        (701980252875 / 199316789632) * k5[j] -
        (1453857185 / 822651844) * k6[j] +
        (69997945 / 29380423) * k7[j];
      target[j] = state[j] + share * (change + (1 - share) * (second + share * (third + (1 - share) * h * fourth)));
    }
  }

  /** The last two stages share a time, so their difference shows the fastest rate (Solving ODEs II, IV.2). */
  isLimitedByStability(): boolean {
    const { next, trial, tolerance } = this;
    const [k6, k7] = this.stages.slice(5);
    const distance = (a: Float64Array, b: Float64Array): number => {
      for (let j = 0; j < a.length; j++) this.errors[j] = a[j] - b[j];
      return tolerance.norm(this.errors, next, next);
    };
    return this.h * distance(k7, k6) > NEAR_INSTABILITY * distance(next, trial);
  }

  /** Fills `next` and `errors`. False if the model has no derivatives at some stage. */
  private takeStages(): boolean {
    const { system, stages, trial, next, errors, h } = this;
    const { state: y, size } = system;
    // Taken one by one, as a pattern would run an iterator.
    const k1 = stages[0];
    const k2 = stages[1];
    const k3 = stages[2];
    const k4 = stages[3];
    const k5 = stages[4];
    const k6 = stages[5];
    // One loop, and so one call of the model, is optimised much sooner than six.
    for (let stage = 1; stage <= 6; stage++) {
      const target = stage < 6 ? trial : next;
      for (let j = 0; j < size; j++) {
        let slope: number;
        if (stage === 1) slope = (1 / 5) * k1[j];
        else if (stage === 2) slope = (3 / 40) * k1[j] + (9 / 40) * k2[j];
        else if (stage === 3) slope = (44 / 45) * k1[j] - (56 / 15) * k2[j] + (32 / 9) * k3[j];
        else if (stage === 4) {
          slope = (19372 / 6561) * k1[j] - (25360 / 2187) * k2[j] + (64448 / 6561) * k3[j] - (212 / 729) * k4[j];
        } else if (stage === 5) {
          slope = (9017 / 3168) * k1[j] - (355 / 33) * k2[j] + (46732 / 5247) * k3[j];
          slope += (49 / 176) * k4[j] - (5103 / 18656) * k5[j];
        } else {
          slope = (35 / 384) * k1[j] + (500 / 1113) * k3[j] + (125 / 192) * k4[j];
          slope += (11 / 84) * k6[j] - (2187 / 6784) * k5[j];
        }
        target[j] = y[j] + h * slope;
      }
      if (!system.derive(NODES[stage] * h, target, stages[stage])) return false;
    }
    const k7 = stages[6];
    for (let j = 0; j < size; j++) {
      const early = (71 / 57600) * k1[j] - (71 / 16695) * k3[j] + (71 / 1920) * k4[j];
      errors[j] = h * (early - (17253 / 339200) * k5[j] + (22 / 525) * k6[j] - 0.025 * k7[j]);
    }
    return true;
  }
}

/**
 * The adaptive Dormand–Prince 5(4) solver, for models that are not stiff. It restarts at the output times and at the
 * breaks and spline knots of the inputs. `main` returns the derivatives, and `rtol` and `atol` may stand on the model.
 */
export const dopri: OdeSolver = /* @__PURE__ */ odeSolver({
  name: "dopri",
  isAdaptive: true,
  stepperFor: (system, model) => new DormandPrince(system, model),
});
