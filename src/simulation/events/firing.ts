import type { AnyModel, Firing } from "../model.js";
import type { System } from "../solvers/system.js";
import { describe } from "../vector.js";
import { type CheckedEvent, readEvents } from "./event-list.js";
import { PileUp } from "./pile-up.js";
import { type Due, Timetable } from "./timetable.js";
import { ON_EDGE, Watch } from "./watch.js";

/** A solver returns only `out`. The list of events finds the firings again, even through a user's wrapper. */
const firingsByList = /* @__PURE__ */ new WeakMap<object, Firing[]>();

/** Takes the firings of the run that has just ended with this list of events. */
export function takeFirings(events: unknown): Firing[] | undefined {
  if (!Array.isArray(events)) return undefined;
  const fired = firingsByList.get(events);
  firingsByList.delete(events);
  return fired;
}

/** The events of one run. The methods that fire them return false if one stops the run. */
export class Events {
  readonly timetable: Timetable;
  readonly watch: Watch | null;
  private readonly fired: Firing[] = [];
  private readonly pileUps: PileUp[];
  private readonly changed: Float64Array;
  private readonly firstTime: number;
  /** The time of the last row, once an event has stopped the run. */
  stopTime = NaN;

  constructor(
    private readonly list: unknown,
    private readonly system: System,
    times: number[],
  ) {
    const events = readEvents(list);
    const watched = events.filter(({ when }) => when !== null);
    const runLength = times[times.length - 1] - times[0];
    this.firstTime = times[0];
    this.timetable = new Timetable(events, times);
    this.watch = watched.length > 0 ? new Watch(watched, system, runLength) : null;
    this.pileUps = events.map(() => new PileUp(runLength));
    this.changed = system.vector();
  }

  /** Fires what is due at the start of the system's stretch, or at the end of the run. */
  fireAtEdge(): boolean {
    const { start, end } = this.system;
    const timed = this.timetable.take(start);
    if (start === end) this.watch?.crossEnd();
    // A `when` that is just zero would cross in a moment, but not if the run ends or the state is changed first.
    this.watch?.crossEdge(start === end || timed.length > 0);
    return this.fire(timed, start);
  }

  /** Fires what the watch has found inside a stretch. */
  fireCrossed(): boolean {
    const { time, start, end } = this.system;
    return this.fire([], time - start <= ON_EDGE * (end - start) ? start : time);
  }

  publish(): void {
    firingsByList.set(this.list as object, this.fired);
  }

  private fire(timed: Due[], now: number): boolean {
    const { system, watch, changed } = this;
    const crossed = watch?.takeCrossed() ?? [];
    if (timed.length + crossed.length === 0) return true;
    const due = [...timed, ...crossed.map((event) => ({ event, time: now }))];
    changed.set(system.state);
    for (const { event, time } of due.sort((p, q) => p.event.index - q.event.index)) {
      this.fired.push({ event: event.index, time });
      if (event.when) this.checkPileUp(event);
      this.apply(event, time);
      if (event.stop) {
        this.stopTime = now;
        return false;
      }
    }
    system.state.set(changed);
    watch?.resume(crossed);
    return true;
  }

  private checkPileUp({ index }: CheckedEvent): void {
    const { system } = this;
    if (!this.pileUps[index].isEndless(system.time - this.firstTime + system.excess)) return;
    const remedy = "have apply bring the motion to rest once it is small, or switch on and off at different levels";
    throw system.error(0, `event ${index} fires ever more often, without end; ${remedy}`);
  }

  private apply({ apply, index }: CheckedEvent, time: number): void {
    if (apply === null) return;
    const { system, changed } = this;
    const { shape } = system;
    const result = apply(time, shape.build(changed), system.parms, system.inputs);
    if (!shape.read(result, changed)) {
      const remedy = `return the whole new state, as ${shape.description}`;
      throw system.error(0, `apply of event ${index} returned ${describe(result)}; ${remedy}`);
    }
    const fault = system.notFinite(0, changed, `after apply of event ${index}, the value of`, "return finite numbers");
    if (fault) throw fault;
  }
}

export function eventsOf({ events }: AnyModel, system: System, times: number[]): Events | null {
  return events === undefined || events === null ? null : new Events(events, system, times);
}
