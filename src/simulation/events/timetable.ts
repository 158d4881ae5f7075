import { ForcingsError } from "../../errors.js";
import { isDateLike, roundOff } from "../../series/numbers.js";
import type { CheckedEvent } from "./event-list.js";

/** An event that is to fire, and the time that it gets. */
export interface Due {
  event: CheckedEvent;
  time: number;
}

const isFarBelowDates = (time: number): boolean => Math.abs(time) < 1e10;

/** Times outside the run are normal where a model is run in parts. Dates against days, or the reverse, are a mistake. */
function checkClock({ at, index }: CheckedEvent, ends: number[]): void {
  const areApart = (dates: number[], others: number[]): boolean =>
    dates.every(isDateLike) && others.every(isFarBelowDates);
  const spansZero = ends[0] < 0 && ends[1] > 0;
  if (at.length === 0 || !(areApart(at, ends) || (areApart(ends, at) && !spansZero))) return;
  const problem = `event ${index} is at times such as ${at[0]}, but the run goes from ${ends[0]} to ${ends[1]}`;
  const remedy = "put both on one clock, by timeOf(table, date) or by the same timeUnit and origin for all tables";
  throw new ForcingsError("bad-option", `${problem}, so only one is in milliseconds since 1970; ${remedy}`);
}

/** The firings of all events with `at`, in order. */
export class Timetable {
  /** Where the run halts for each. That is its time, or an output time from which it differs only by round-off. */
  readonly places: number[] = [];
  private readonly entries: Due[] = [];
  private next = 0;

  constructor(events: CheckedEvent[], times: number[]) {
    const all = events.flatMap((event) => event.at.map((time) => ({ event, time })));
    const first = times[0];
    const last = times[times.length - 1];
    for (const event of events) checkClock(event, [first, last]);
    let row = 0;
    for (const entry of all.sort((p, q) => p.time - q.time)) {
      const { time } = entry;
      while (row < times.length - 1 && times[row + 1] - time < time - times[row]) row++;
      const isOnRow = Math.abs(time - times[row]) <= roundOff(Math.max(Math.abs(first), Math.abs(time)));
      if (!isOnRow && (time < first || time > last)) continue;
      this.places.push(isOnRow ? times[row] : time);
      this.entries.push(entry);
    }
  }

  /** Takes the firings that are due up to a place. */
  take(place: number): Due[] {
    const from = this.next;
    while (this.places[this.next] <= place) this.next++;
    return this.entries.slice(from, this.next);
  }
}
