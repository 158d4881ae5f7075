import { ForcingsError } from "../../errors.js";
import { moment, say } from "../../message.js";
import { isDateLike, roundOff } from "../../series/numbers.js";
import type { Warn } from "../warnings.js";
import type { CheckedEvent } from "./event-list.js";

/** An event that is to fire, and the time that it gets. */
export interface Due {
  event: CheckedEvent;
  time: number;
}

const isFarBelowDates = (time: number): boolean => Math.abs(time) < 1e10;

/** Times outside the run are legal. Dates against days, or the reverse, are a mistake. */
function checkClock({ at, index }: CheckedEvent, ends: number[]): void {
  const areApart = (dates: number[], others: number[]): boolean =>
    dates.every(isDateLike) && others.every(isFarBelowDates);
  const spansZero = ends[0] < 0 && ends[1] > 0;
  if (at.length === 0 || !(areApart(at, ends) || (areApart(ends, at) && !spansZero))) return;
  const problem = say`event ${index} is at times such as ${moment(at[0])}, but the run goes from ${moment(ends[0])} to ${moment(ends[1])}`;
  const remedy = "put both on one clock, by timeOf(table, date) or by the same timeUnit and origin for all tables";
  throw new ForcingsError("bad-option", say`${problem}, so only one is in milliseconds since 1970; ${remedy}`);
}

/** The firings of all events with `at`, in order. */
export class Timetable {
  /** Where the run halts for each. That is its time, or an output time from which it differs only by round-off. */
  readonly places: number[] = [];
  private readonly entries: Due[] = [];
  private taken = 0;

  constructor(events: CheckedEvent[], times: number[], warn: Warn) {
    const all = events.flatMap((event) => event.at.map((time) => ({ event, time })));
    const first = times[0];
    const last = times[times.length - 1];
    for (const event of events) checkClock(event, [first, last]);
    const early = new Map<CheckedEvent, number>();
    let row = 0;
    for (const entry of all.sort((p, q) => p.time - q.time)) {
      const { time } = entry;
      while (row < times.length - 1 && times[row + 1] - time < time - times[row]) row++;
      const isOnRow = Math.abs(time - times[row]) <= roundOff(Math.max(Math.abs(first), Math.abs(time)));
      if (!isOnRow && time < first) {
        early.set(entry.event, time);
        continue;
      }
      this.places.push(isOnRow ? times[row] : time);
      this.entries.push(entry);
    }
    for (const [{ index }, time] of early) {
      const problem = say`event ${index} is at time ${moment(time)}, before the first time, ${moment(first)}`;
      warn(say`${problem}, so it does not fire there; start the times earlier, or put its effect into init`);
    }
  }

  /** The place of the next firing. */
  get next(): number {
    return this.places[this.taken] ?? Infinity;
  }

  /** Takes the firings that are due up to a place. */
  take(place: number): Due[] {
    const from = this.taken;
    while (this.places[this.taken] <= place) this.taken++;
    return this.entries.slice(from, this.taken);
  }
}
