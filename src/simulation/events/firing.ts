import { ForcingsError } from "../../errors.js";
import { roundOff } from "../../series/numbers.js";
import type { Firing } from "../model.js";
import type { System } from "../solvers/system.js";
import type { Warn } from "../warnings.js";
import { readEvents } from "./event-list.js";
import { ON_EDGE, RootFinder } from "./root-finder.js";
import { type Due, Timetable } from "./timetable.js";

/** The events of one run. The methods that fire them return false if one stops the run. */
export class Events {
  readonly timetable: Timetable;
  readonly roots: RootFinder | null;
  /** The time of the latest firings, and the state before them. */
  time = NaN;
  readonly before: Float64Array;
  /** Whether an exception has left the firings at that time half done. */
  isInterrupted = false;
  /** What has yet to fire at that time. It outlasts a stop. */
  private due: Due[] = [];
  private hasStarted = false;

  constructor(
    list: unknown,
    private readonly system: System,
    times: number[],
    private readonly fired: Firing[],
    warn: Warn,
  ) {
    const events = readEvents(list);
    const withRoots = events.filter(({ when }) => when !== null);
    this.timetable = new Timetable(events, times, warn);
    this.roots = withRoots.length > 0 ? new RootFinder(withRoots, system, warn) : null;
    this.before = system.vector();
  }

  /**
   * Fires what is due where a stretch has ended. It does the same whether or not an advance ends there too, so that a
   * run in pieces is the run in one. It may be called again.
   */
  fireAtEdge(isTarget: boolean): boolean {
    const { system, roots, timetable } = this;
    const { time } = system;
    const place = isTarget ? time + roundOff(Math.abs(time)) : time;
    const slack = ON_EDGE * (time - system.start);
    system.enter(system.step, Number.MAX_VALUE, true);
    try {
      // A `when` that is just zero would cross in a moment, but not if the state is changed first.
      roots?.crossEdge(timetable.next <= place, slack);
    } catch (error) {
      // The data may end at a target, until newer ones are assigned.
      if (isTarget && error instanceof ForcingsError) return this.fireAtEnd();
      throw error;
    }
    return this.fire(timetable.take(place), time);
  }

  /** Fires what is due at a time past which no `when` can be asked. That includes one that is about to cross. */
  fireAtEnd(): boolean {
    const { system, roots } = this;
    const { time } = system;
    system.enter(system.step, time, false);
    roots?.crossEnd();
    return this.fire(this.timetable.take(time + roundOff(Math.abs(time))), time);
  }

  /** Fires what root finding has found inside a stretch. */
  fireCrossed(): boolean {
    const { time, start, end, age } = this.system;
    return this.fire([], time - start <= ON_EDGE * Math.min(end - start, age) ? start : time);
  }

  /** Goes on after a stop, or after the state was set from outside. */
  resume(): boolean {
    if (this.due.length === 0) this.time = this.system.time;
    return this.fireDue();
  }

  private fire(timed: Due[], time: number): boolean {
    this.time = time;
    this.gather(timed);
    if (this.due.length > 0 && !this.fireDue()) return false;
    if (!this.hasStarted) this.roots?.checkStart();
    this.hasStarted = true;
    return true;
  }

  private gather(timed: Due[]): void {
    const { time } = this;
    const crossed = this.roots?.takeCrossed() ?? [];
    if (timed.length + crossed.length === 0) return;
    this.due = [...timed, ...crossed.map((event) => ({ event, time }))].sort((p, q) => p.event.index - q.event.index);
  }

  /** An `apply` can land another event's `when` on zero, which then fires in a further round. */
  private fireDue(): boolean {
    const { system, roots } = this;
    this.isInterrupted = true;
    let goesOn = true;
    do {
      this.before.set(system.state);
      while (goesOn && this.due.length > 0) goesOn = this.fireOne(this.due.shift() as Due);
      if (!goesOn) break;
      roots?.resume();
      this.gather([]);
    } while (this.due.length > 0);
    this.isInterrupted = false;
    return goesOn;
  }

  private fireOne({ event, time }: Due): boolean {
    const { system } = this;
    const { apply, index } = event;
    this.fired.push({ event: index, time });
    if (event.when) this.roots?.checkFiring(event);
    if (apply) {
      system.askedAt = NaN;
      const result = apply(time, system.build(system.state), system.parms, system.inputs);
      system.setState(
        result,
        `apply of event ${index} returned`,
        `after apply of event ${index}, the value of`,
        "return",
      );
    }
    return !event.stop;
  }
}
