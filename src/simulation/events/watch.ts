// Finds where a `when` changes sign. A step's ends do not tell, since a smooth state allows steps in which `when` comes
// and goes. So each step's interpolant is sampled, as closely as the bends of `when` demand.
import { show } from "../../errors.js";
import type { UsersFunction } from "../check.js";
import type { Stepper } from "../solvers/stepper.js";
import type { System } from "../solvers/system.js";
import type { CheckedEvent } from "./event-list.js";
import { Gauge } from "./gauge.js";

/** Samples lie no further apart than these shares of the step and of the run. */
const WIDEST_IN_STEP = 1 / 4;
const WIDEST_IN_RUN = 1 / 1000;

// Shares of a step.
const NARROWEST = 1e-11;
const PRECISION = 1e-14;
/** The run goes on this far past a crossing, so that those which only round-off parts fire together. */
const JUST_PAST = 1e-13;
/** A crossing this early owes nothing to the step's later stages. */
const AT_ONCE = 1e-9;
/** A value that has been zero for this long rests there. */
const RESTING = 1e-6;

/**
 * A step across a threshold in `main` mixes the derivatives of both sides. So it is taken again, to end just short of
 * the crossing, and its interpolant reaches over the rest.
 */
const SHORT_OF = 0.995;
const REACH = 1.01;
const MAX_RETAKES = 50;

/** A crossing within this share of a stretch from its start or end lies on it. */
export const ON_EDGE = 1e-10;

export class Watch {
  /** If above 0, the length with which the last step is to be taken again. */
  retake = 0;
  private retakes = 0;
  /** At the system's time, and as far as the last scan got. */
  private gauges: Gauge[] = [];
  private scanned: Gauge[] = [];
  private crossed: CheckedEvent[] = [];
  /** The distance between samples. It is 0 where nothing is known of what comes. */
  private width = 0;
  private readonly sample: Float64Array;

  constructor(
    private readonly events: CheckedEvent[],
    private readonly system: System,
    private readonly runLength: number,
  ) {
    this.sample = system.vector();
  }

  /** Looks across the start of a stretch, where a forcing can jump past zero. */
  crossEdge(zeroCounts: boolean): void {
    const values = this.valuesAt(0, this.system.state);
    if (this.gauges.length === 0) this.gauges = this.events.map((event, k) => new Gauge(event, values[k]));
    else this.pass(this.gauges, values, zeroCounts);
  }

  /** Takes the events that have crossed and not yet fired. */
  takeCrossed(): CheckedEvent[] {
    return this.crossed.splice(0);
  }

  /** Starts afresh after events. As in deSolve, a jump that `apply` makes is no crossing. */
  resume(fired: CheckedEvent[]): void {
    const values = this.valuesAt(0, this.system.state);
    this.gauges = this.gauges.map((gauge, k) => gauge.afterFiring(values[k], fired.includes(gauge.event)));
    this.width = 0;
  }

  /** Whether a failed step is to be taken again, since it failed past a threshold, where `main` need not hold. */
  afterFailure({ farthest }: Stepper, h: number): boolean {
    this.retake = farthest && this.isPast(h, farthest) && this.retakes++ < MAX_RETAKES ? h / 2 : 0;
    return this.retake > 0;
  }

  /** Judges a step that the stepper has just attempted. On a crossing it moves the system there. */
  inspect(stepper: Stepper, h: number): "nothing" | "retake" | "crossing" {
    const { system, sample } = this;
    const isRetaken = this.retake > 0;
    const reach = isRetaken ? Math.min(REACH * h, system.rest) : h;
    const valuesAfter = (elapsed: number): number[] => {
      if (elapsed === h) return this.valuesAt(h, stepper.next);
      stepper.interpolate(elapsed / h, sample);
      return this.valuesAt(elapsed, sample);
    };
    const { width } = this;
    let found = this.scan(valuesAfter, 0, h, this.gauges);
    const atEnd = this.scanned;
    if (found === null && reach > h) found = this.scan(valuesAfter, h, reach, atEnd);

    this.retake = 0;
    if (found !== null && found <= h) this.retake = found > AT_ONCE * h ? SHORT_OF * found : 0;
    else if (stepper.farthest && this.isPast(h, stepper.farthest)) this.retake = h * (isRetaken ? 0.5 : SHORT_OF);
    if (this.retake > 0 && this.retakes++ < MAX_RETAKES) {
      this.width = width;
      return "retake";
    }
    if (found !== null || (!isRetaken && this.retake === 0)) this.retakes = 0;
    this.retake = 0;
    if (found === null) {
      this.gauges = atEnd;
      return "nothing";
    }
    const isOnEdge = system.rest - found <= ON_EDGE * (system.end - system.start);
    const further = isOnEdge ? system.rest : found + JUST_PAST * h;
    const zeroCounts = !this.isCrossed(valuesAfter(found), false);
    const elapsed = this.isCrossed(valuesAfter(further), zeroCounts) ? further : found;
    this.pass(this.scanned, valuesAfter(elapsed), zeroCounts);
    system.advance(elapsed, elapsed === h ? stepper.next : sample);
    return "crossing";
  }

  /** The time from now to the first crossing between `from` and `to`, or null. */
  private scan(valuesAfter: (elapsed: number) => number[], from: number, to: number, gauges: Gauge[]): number | null {
    const widest = Math.min(WIDEST_IN_STEP * to, WIDEST_IN_RUN * this.runLength);
    let narrowest = NARROWEST * to;
    let lastOffZero = from;
    this.scanned = gauges;
    for (let here = from; here < to; ) {
      const isFresh = this.scanned.some((gauge) => gauge.isFresh);
      const width = isFresh ? narrowest : Math.min(Math.max(this.width, narrowest), widest);
      const there = here + 1.01 * width < to ? here + width : to;
      const values = valuesAfter(there);
      const surprise = this.scanned.reduce(
        (most, gauge, k) => Math.max(most, gauge.surprise(values[k], there - here)),
        0,
      );
      if (surprise > 1 && width > narrowest) {
        this.width = Math.min(width, there - here) / 2;
        continue;
      }
      // No width smooths a jump or noise, so each such place makes the search coarser for the rest of the step.
      if (surprise > 1) narrowest = Math.min(2 * narrowest, widest);
      if (this.isCrossed(values, false)) return this.locate(valuesAfter, here, there, false);
      if (!this.isCrossed(values, true)) lastOffZero = there;
      this.scanned = this.scanned.map((gauge, k) => gauge.movedTo(values[k], there - here));
      if (!isFresh) this.width = width * (surprise < 0.25 ? 2 : 1);
      here = there;
    }
    if (lastOffZero === to) return null;
    const arrival = this.locate(valuesAfter, lastOffZero, to, true);
    return to - arrival > RESTING * to ? arrival : null;
  }

  private locate(valuesAfter: (elapsed: number) => number[], from: number, to: number, zeroCounts: boolean): number {
    let [before, after] = [from, to];
    while (after - before > PRECISION * to) {
      const middle = (before + after) / 2;
      if (this.isCrossed(valuesAfter(middle), zeroCounts)) after = middle;
      else before = middle;
    }
    return after;
  }

  private isCrossed(values: number[], zeroCounts: boolean): boolean {
    return this.scanned.some((gauge, k) => gauge.isCrossedBy(values[k], zeroCounts));
  }

  /** Whether a trial state lies on or past a threshold. `when` need not have a number there. */
  private isPast(elapsed: number, state: Float64Array): boolean {
    return this.gauges.some((gauge) => gauge.isCrossedBy(Number(this.call(gauge.event, elapsed, state)), true));
  }

  /** Moves the gauges to where the solver restarts, and notes those that cross on the way. */
  private pass(gauges: Gauge[], values: number[], zeroCounts: boolean): void {
    for (const [k, gauge] of gauges.entries()) {
      if (gauge.isCrossedBy(values[k], zeroCounts) && !this.crossed.includes(gauge.event))
        this.crossed.push(gauge.event);
    }
    this.gauges = gauges.map((gauge, k) => gauge.movedTo(values[k], NaN));
  }

  private valuesAt(elapsed: number, state: Float64Array): number[] {
    return this.events.map((event) => {
      const value = this.call(event, elapsed, state);
      if (Number.isFinite(value)) return value as number;
      const remedy = "return a finite number that changes sign at the event, such as state.level - 2";
      throw this.system.error(elapsed, `when of event ${event.index} gave ${show(value)}; ${remedy}`);
    });
  }

  private call({ when }: CheckedEvent, elapsed: number, state: Float64Array): unknown {
    const { system } = this;
    return (when as UsersFunction)(system.timeAfter(elapsed), system.shape.build(state), system.parms, system.inputs);
  }
}
