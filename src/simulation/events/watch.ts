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
  private readonly gauges: Gauge[];
  private readonly scanned: Gauge[];
  private readonly crossed: CheckedEvent[] = [];
  /** The distance between samples. It is 0 where nothing is known of what comes. */
  private width = 0;
  /** The length of the step that is being inspected. */
  private h = NaN;
  /** The state inside that step, and each `when`, where they were last read. */
  private readonly sample: Float64Array;
  private readonly values: Float64Array;

  constructor(
    events: CheckedEvent[],
    private readonly system: System,
    private readonly runLength: number,
  ) {
    this.gauges = events.map((event) => new Gauge(event));
    this.scanned = events.map((event) => new Gauge(event));
    this.sample = system.vector();
    this.values = new Float64Array(events.length);
  }

  /** Looks across the start of a stretch, where a forcing can jump past zero. */
  crossEdge(zeroCounts: boolean): void {
    this.read(0, this.system.state);
    this.pass(zeroCounts);
  }

  /** Notes the crossings that only round-off puts after the end of the run. */
  crossEnd(): void {
    for (const gauge of this.gauges) if (gauge.isAboutToCross(ON_EDGE * this.runLength)) this.note(gauge);
  }

  /** Takes the events that have crossed and not yet fired. */
  takeCrossed(): CheckedEvent[] {
    return this.crossed.splice(0);
  }

  /** Starts afresh after events. As in deSolve, a jump that `apply` makes is no crossing. */
  resume(fired: CheckedEvent[]): void {
    this.read(0, this.system.state);
    for (const [k, gauge] of this.gauges.entries()) gauge.resume(this.values[k], fired.includes(gauge.event));
    this.width = 0;
  }

  /** Whether a failed step is to be taken again, since it failed past a threshold, where `main` need not hold. */
  afterFailure({ farthest }: Stepper, h: number): boolean {
    this.retake = farthest && this.isPast(h, farthest) && this.retakes++ < MAX_RETAKES ? h / 2 : 0;
    return this.retake > 0;
  }

  /** Judges a step that the stepper has just attempted. On a crossing it moves the system there. */
  inspect(stepper: Stepper, h: number): "nothing" | "retake" | "crossing" {
    const { system } = this;
    const isRetaken = this.retake > 0;
    const reach = isRetaken ? Math.min(REACH * h, system.rest) : h;
    const { width, gauges, scanned } = this;
    this.h = h;
    for (let k = 0; k < gauges.length; k++) scanned[k].copyFrom(gauges[k]);
    let found = this.scan(stepper, 0, h);
    if (found === null && reach > h) found = this.scanBeyond(stepper, reach);

    this.retake = 0;
    if (found !== null && found <= h) this.retake = found > AT_ONCE * h ? SHORT_OF * found : 0;
    else if (stepper.farthest && this.isPast(h, stepper.farthest)) this.retake = h * (isRetaken ? 0.5 : SHORT_OF);
    if (this.retake > 0 && this.retakes++ < MAX_RETAKES) {
      this.width = width;
      return "retake";
    }
    if (found !== null || (!isRetaken && this.retake === 0)) this.retakes = 0;
    this.retake = 0;
    for (let k = 0; k < gauges.length; k++) gauges[k].copyFrom(scanned[k]);
    if (found === null) return "nothing";
    this.moveToCrossing(stepper, found);
    return "crossing";
  }

  private moveToCrossing(stepper: Stepper, found: number): void {
    const { system } = this;
    const isOnEdge = system.rest - found <= ON_EDGE * (system.end - system.start);
    const further = isOnEdge ? system.rest : found + JUST_PAST * this.h;
    const zeroCounts = !this.isCrossedAfter(stepper, found, false);
    const elapsed = this.isCrossedAfter(stepper, further, zeroCounts) ? further : found;
    const state = this.readAfter(stepper, elapsed);
    this.pass(zeroCounts);
    system.advance(elapsed, state);
  }

  /** Scans past the step's end. Unless there is a crossing, the gauges go back to that end. */
  private scanBeyond(stepper: Stepper, reach: number): number | null {
    const atEnd = this.scanned.map((gauge) => gauge.clone());
    const found = this.scan(stepper, this.h, reach);
    if (found === null) for (const [k, gauge] of this.scanned.entries()) gauge.copyFrom(atEnd[k]);
    return found;
  }

  /** The time from now to the first crossing between `from` and `to`, or null. */
  private scan(stepper: Stepper, from: number, to: number): number | null {
    const { scanned, values } = this;
    const widest = Math.min(WIDEST_IN_STEP * to, WIDEST_IN_RUN * this.runLength);
    let narrowest = NARROWEST * to;
    let lastOffZero = from;
    for (let here = from; here < to; ) {
      // The gauges move together, so one speaks for all.
      const { isFresh } = scanned[0];
      const width = isFresh ? narrowest : Math.min(Math.max(this.width, narrowest), widest);
      const there = here + 1.01 * width < to ? here + width : to;
      this.readAfter(stepper, there);
      let surprise = 0;
      for (let k = 0; k < scanned.length; k++)
        surprise = Math.max(surprise, scanned[k].surprise(values[k], there - here));
      if (surprise > 1 && width > narrowest) {
        this.width = Math.min(width, there - here) / 2;
        continue;
      }
      // No width smooths a jump or noise, so each such place makes the search coarser for the rest of the step.
      if (surprise > 1) narrowest = Math.min(2 * narrowest, widest);
      if (!this.isCrossed(true)) lastOffZero = there;
      else if (this.isCrossed(false)) return this.locate(stepper, here, there, false);
      for (let k = 0; k < scanned.length; k++) scanned[k].moveTo(values[k], there - here);
      if (!isFresh) this.width = width * (surprise < 0.25 ? 2 : 1);
      here = there;
    }
    if (lastOffZero === to) return null;
    const arrival = this.locate(stepper, lastOffZero, to, true);
    return to - arrival > RESTING * to ? arrival : null;
  }

  private locate(stepper: Stepper, from: number, to: number, zeroCounts: boolean): number {
    let [before, after] = [from, to];
    while (after - before > PRECISION * to) {
      const middle = (before + after) / 2;
      if (this.isCrossedAfter(stepper, middle, zeroCounts)) after = middle;
      else before = middle;
    }
    return after;
  }

  private isCrossedAfter(stepper: Stepper, elapsed: number, zeroCounts: boolean): boolean {
    this.readAfter(stepper, elapsed);
    return this.isCrossed(zeroCounts);
  }

  private isCrossed(zeroCounts: boolean): boolean {
    const { scanned, values } = this;
    for (let k = 0; k < scanned.length; k++) if (scanned[k].isCrossedBy(values[k], zeroCounts)) return true;
    return false;
  }

  /** Whether a trial state lies on or past a threshold. `when` need not have a number there. */
  private isPast(elapsed: number, state: Float64Array): boolean {
    return this.gauges.some((gauge) => gauge.isCrossedBy(Number(this.call(gauge.event, elapsed, state)), true));
  }

  /** Moves the gauges to where the solver restarts, and notes those that cross on the way. */
  private pass(zeroCounts: boolean): void {
    const { gauges, values } = this;
    for (let k = 0; k < gauges.length; k++) {
      if (gauges[k].isCrossedBy(values[k], zeroCounts)) this.note(gauges[k]);
      gauges[k].moveTo(values[k], NaN);
    }
  }

  private note({ event }: Gauge): void {
    if (!this.crossed.includes(event)) this.crossed.push(event);
  }

  /** Fills `values` inside the step, and returns the state there. */
  private readAfter(stepper: Stepper, elapsed: number): Float64Array {
    const { h, sample } = this;
    if (elapsed !== h) stepper.interpolate(elapsed / h, sample);
    const state = elapsed === h ? stepper.next : sample;
    this.read(elapsed, state);
    return state;
  }

  private read(elapsed: number, state: Float64Array): void {
    const { gauges, values } = this;
    for (let k = 0; k < gauges.length; k++) {
      const { event } = gauges[k];
      const value = this.call(event, elapsed, state);
      if (!Number.isFinite(value)) {
        const remedy = "return a finite number that changes sign at the event, such as state.level - 2";
        throw this.system.error(elapsed, `when of event ${event.index} gave ${show(value)}; ${remedy}`);
      }
      values[k] = value as number;
    }
  }

  private call({ when }: CheckedEvent, elapsed: number, state: Float64Array): unknown {
    const { system } = this;
    return (when as UsersFunction)(system.timeAfter(elapsed), system.shape.build(state), system.parms, system.inputs);
  }
}
