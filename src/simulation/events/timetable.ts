import { roundOff } from "../../series/numbers.js";
import type { CheckedEvent } from "./event-list.js";

/** An event that is to fire, and the time that it gets. */
export interface Due {
  event: CheckedEvent;
  time: number;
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
