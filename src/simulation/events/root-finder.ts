// Finds where a `when` changes sign. A step's ends do not tell, since a smooth state allows steps in which `when` comes
// and goes. So each step's interpolant is sampled, as closely as the bends of `when` demand.
import { type ForcingsError, show } from "../../errors.js";
import type { UsersFunction } from "../check.js";
import type { Stepper } from "../solvers/stepper.js";
import type { System } from "../solvers/system.js";
import type { Warn } from "../warnings.js";
import type { CheckedEvent } from "./event-list.js";
import { SignTracker } from "./sign-tracker.js";
import { ZenoDetector } from "./zeno.js";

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
export const REACH = 1.01;
const MAX_RETAKES = 50;

/** A `when` that `apply` has made zero is tried again after this share of the run, to see whether it turns back. */
const LOOK_AHEAD = 1e-6;

/** A crossing within this share of a stretch from its start or end lies on it. */
export const ON_EDGE = 1e-10;

export class RootFinder {
  /** If above 0, the length with which the last step is to be taken again. */
  retake = 0;
  /** How far into that step a crossing lies, and the state there. */
  crossing: { elapsed: number; state: Float64Array } | null = null;
  private retakes = 0;
  /** At the system's time, and as far as the last scan got. */
  private readonly trackers: SignTracker[];
  private readonly scanned: SignTracker[];
  private readonly zenos: ZenoDetector[];
  /** The side from which each `when` has crossed, or 0. It is kept until the events have resumed. */
  private readonly crossedFrom: Int8Array;
  private readonly crossed: CheckedEvent[] = [];
  /** The distance between samples. It is 0 where nothing is known of what comes. */
  private width = 0;
  /** The length of the step that is being inspected, and its length before it was taken again. */
  private h = NaN;
  private fullStep = 0;
  /** The state inside that step, and each `when`, where they were last read. */
  private readonly sample: Float64Array;
  private readonly values: Float64Array;

  constructor(
    events: CheckedEvent[],
    private readonly system: System,
    private readonly warn: Warn,
  ) {
    this.trackers = events.map((event) => new SignTracker(event));
    this.scanned = events.map((event) => new SignTracker(event));
    this.zenos = events.map(() => new ZenoDetector());
    this.crossedFrom = new Int8Array(events.length);
    this.sample = system.vector();
    this.values = new Float64Array(events.length);
  }

  /**
   * Looks across the start of a stretch, where a forcing can jump past zero. A `when` that crosses within `slack` lies
   * short of zero by round-off only, and counts too.
   */
  crossEdge(zeroCounts: boolean, slack: number): void {
    const near = this.trackers.filter((tracker) => tracker.isAboutToCross(slack));
    this.read(0, this.system.state);
    this.pass(zeroCounts);
    const ahead = near.length > 0 && this.stateAhead(slack);
    if (!ahead) return;
    for (const tracker of near) {
      if (tracker.isCrossedBy(Number(this.call(tracker.event, slack, ahead)), false))
        this.note(this.trackers.indexOf(tracker));
    }
  }

  /** The same where the run may end. With no look ahead, a `when` that is on zero or heading for it counts. */
  crossEnd(): void {
    const slack = ON_EDGE * this.system.runLength;
    for (const [k, tracker] of this.trackers.entries()) if (tracker.isAboutToCross(slack)) this.note(k);
    this.read(0, this.system.state);
    this.pass(true);
  }

  /** Takes the events that have crossed and not yet fired. */
  takeCrossed(): CheckedEvent[] {
    return this.crossed.splice(0);
  }

  /** Refuses the firing of an event that would go on firing without end. */
  checkFiring(event: CheckedEvent): void {
    const k = this.trackers.findIndex((tracker) => tracker.event === event);
    if (this.zenos[k].isEndless(this.trackers[k], this.system.age, this.fullStep)) throw this.endless(event);
  }

  /** Warns of a stop that cannot fire until its `when` has gone back across zero. */
  checkStart(): void {
    for (const { event, value } of this.trackers) {
      if (!event.stop || event.direction === 0 || value * event.direction < 0) continue;
      const [way, side] = event.direction > 0 ? ["up", "above"] : ["down", "below"];
      const problem = `event ${event.index} stops the run where its when goes ${way} through zero, but that starts on or ${side} zero`;
      this.warn(`${problem}, so the run may never stop; check init, and the event's direction`);
    }
  }

  /**
   * Starts afresh after the state has jumped. As in deSolve, a jump across zero is no crossing. One that ends on zero
   * is, unless `when` turns straight back.
   */
  resume(): void {
    const { trackers, crossedFrom } = this;
    this.read(0, this.system.state);
    for (const [k, tracker] of trackers.entries()) {
      const value = this.values[k];
      const firedFrom = crossedFrom[k];
      crossedFrom[k] = 0;
      if (firedFrom === 0 && tracker.isLandedOnBy(value) && !this.turnsBack(tracker, value)) {
        this.note(k);
        tracker.moveTo(value, NaN);
        continue;
      }
      if (firedFrom === 0 && tracker.event.stop && tracker.isCrossedBy(value, false)) {
        const problem = `an apply or an assigned state carried the when of event ${tracker.event.index} across zero`;
        this.warn(`${problem}, and a jump does not stop the run; make it land on zero, or test for it in that apply`);
      }
      tracker.resume(value, firedFrom);
    }
    this.width = 0;
  }

  private turnsBack({ event, side }: SignTracker, value: number): boolean {
    const ahead = this.stateAhead(LOOK_AHEAD * this.system.runLength);
    return ahead !== null && (Number(this.call(event, 0, ahead)) - value) * side > 0;
  }

  /** The state after one of Euler's steps, or null if the model has no derivatives. */
  private stateAhead(h: number): Float64Array | null {
    const { system, sample: rates } = this;
    return system.derive(0, system.state, rates) ? system.state.map((y, j) => y + h * rates[j]) : null;
  }

  private endless({ index }: CheckedEvent): ForcingsError {
    const remedy = "have apply bring the motion to rest once it is small, or switch on and off at different levels";
    return this.system.error(0, `event ${index} fires ever more often, without end; ${remedy}`);
  }

  /** Whether a failed step is to be taken again, since it failed past a threshold, where `main` need not hold. */
  afterFailure({ farthest }: Stepper, h: number): boolean {
    this.retake = farthest && this.isPast(h, farthest) && this.retakes++ < MAX_RETAKES ? h / 2 : 0;
    return this.retake > 0;
  }

  /** Looks for a `crossing` in the step that was just attempted. False if the step is to be taken again. */
  inspect(stepper: Stepper, h: number): boolean {
    const { system } = this;
    const isRetaken = this.retake > 0;
    const reach = isRetaken ? Math.min(REACH * h, system.rest) : h;
    const { width, trackers, scanned } = this;
    this.h = h;
    if (!isRetaken) this.fullStep = h;
    for (let k = 0; k < trackers.length; k++) scanned[k].copyFrom(trackers[k]);
    let found = this.scan(stepper, 0, h);
    if (found === null && reach > h) found = this.scanBeyond(stepper, reach);

    this.retake = 0;
    if (found !== null && found <= h) this.retake = found > AT_ONCE * h ? SHORT_OF * found : 0;
    else if (stepper.farthest && this.isPast(h, stepper.farthest)) this.retake = h * (isRetaken ? 0.5 : SHORT_OF);
    if (this.retake > 0 && this.retakes++ < MAX_RETAKES) {
      this.width = width;
      return false;
    }
    if (found !== null || (!isRetaken && this.retake === 0)) this.retakes = 0;
    this.retake = 0;
    this.crossing = found === null ? null : this.placeCrossing(stepper, found);
    return true;
  }

  /** Moves on to the end of the step that was last inspected, or to its crossing. */
  accept(): void {
    const { trackers, scanned, zenos } = this;
    for (let k = 0; k < trackers.length; k++) {
      if (zenos[k].hasFallenThrough(scanned[k], this.system.age)) throw this.endless(scanned[k].event);
    }
    for (let k = 0; k < trackers.length; k++) trackers[k].copyFrom(scanned[k]);
    if (this.crossing !== null) this.pass(!this.isCrossed(false));
  }

  private placeCrossing(stepper: Stepper, found: number): RootFinder["crossing"] {
    const { system } = this;
    const isOnEdge = system.rest - found <= ON_EDGE * (system.end - system.start);
    const further = isOnEdge ? system.rest : found + JUST_PAST * this.h;
    const zeroCounts = !this.isCrossedAfter(stepper, found, false);
    const elapsed = this.isCrossedAfter(stepper, further, zeroCounts) ? further : found;
    return { elapsed, state: this.readAfter(stepper, elapsed) };
  }

  /** Scans past the step's end. Unless there is a crossing, the trackers go back to that end. */
  private scanBeyond(stepper: Stepper, reach: number): number | null {
    const atEnd = this.scanned.map((tracker) => tracker.clone());
    const found = this.scan(stepper, this.h, reach);
    if (found === null) for (const [k, tracker] of this.scanned.entries()) tracker.copyFrom(atEnd[k]);
    return found;
  }

  /** The time from now to the first crossing between `from` and `to`, or null. */
  private scan(stepper: Stepper, from: number, to: number): number | null {
    const { scanned, values } = this;
    const widest = Math.min(WIDEST_IN_STEP * to, WIDEST_IN_RUN * this.system.runLength);
    let narrowest = NARROWEST * to;
    let lastOffZero = from;
    for (let here = from; here < to; ) {
      // The trackers move together, so one speaks for all.
      const { isFresh } = scanned[0];
      const width = isFresh ? narrowest : Math.min(Math.max(this.width, narrowest), widest);
      const there = here + 1.01 * width < to ? here + width : to;
      this.readAfter(stepper, there);
      let deviation = 0;
      for (let k = 0; k < scanned.length; k++)
        deviation = Math.max(deviation, scanned[k].deviation(values[k], there - here));
      if (deviation > 1 && width > narrowest) {
        this.width = Math.min(width, there - here) / 2;
        continue;
      }
      // No width smooths a jump or noise, so each such place makes the search coarser for the rest of the step.
      if (deviation > 1) narrowest = Math.min(2 * narrowest, widest);
      if (!this.isCrossed(true)) lastOffZero = there;
      else if (this.isCrossed(false)) return this.locate(stepper, here, there, false);
      for (let k = 0; k < scanned.length; k++) scanned[k].moveTo(values[k], there - here);
      if (!isFresh) this.width = width * (deviation < 0.25 ? 2 : 1);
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
    return this.trackers.some((tracker) => tracker.isCrossedBy(Number(this.call(tracker.event, elapsed, state)), true));
  }

  /** Moves the trackers to where the solver restarts, and notes those that cross on the way. */
  private pass(zeroCounts: boolean): void {
    const { trackers, values } = this;
    for (let k = 0; k < trackers.length; k++) {
      if (trackers[k].isCrossedBy(values[k], zeroCounts)) this.note(k);
      trackers[k].moveTo(values[k], NaN);
    }
  }

  private note(k: number): void {
    if (this.crossedFrom[k] !== 0) return;
    this.crossedFrom[k] = this.trackers[k].side;
    this.crossed.push(this.trackers[k].event);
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
    const { trackers, values } = this;
    for (let k = 0; k < trackers.length; k++) {
      const { event } = trackers[k];
      const value = this.call(event, elapsed, state);
      if (!Number.isFinite(value)) {
        const remedy = "return a finite number that changes sign at the event, such as state.level - 2";
        throw this.system.error(elapsed, `when of event ${event.index} gave ${show(value)}; ${remedy}`);
      }
      values[k] = value as number;
    }
  }

  private call({ when }: CheckedEvent, elapsed: number, state: Float64Array): unknown {
    return this.system.call(when as UsersFunction, elapsed, state);
  }
}
