import { JOINTS } from "../../engine/calculus/breaks.js";
import { ForcingsError, show } from "../../errors.js";
import { isList } from "../../options.js";
import type { AnyModel } from "../model.js";
import { type Forcing, findForcings } from "./find-forcings.js";

/** Interpolants are asked for ever more output intervals at once, until their answers hold this many breaks. */
const ENOUGH_BREAKS = 10_000;
const GROWTH = 8;

type Ask = (a: number, b: number) => ArrayLike<number>;

/** Rising times, which are passed in order. */
class Queue {
  private at = 0;

  constructor(private readonly times: ArrayLike<number>) {}

  firstAfter(time: number): number {
    const { times } = this;
    while (this.at < times.length && times[this.at] <= time) this.at++;
    return this.at < times.length ? times[this.at] : Infinity;
  }
}

function usersBreaks(forcing: Forcing, a: number, b: number): number[] {
  const breaks = forcing.breaks(a, b);
  if (!isList(breaks)) {
    throw new ForcingsError("bad-data", `breaks(${a}, ${b}) of an input gave ${show(breaks)}; return a list of times`);
  }
  return Array.from(breaks, Number)
    .filter((time) => time > a && time < b)
    .sort((p, q) => p - q);
}

/** Where the stretches of a run end. */
export class Restarts {
  readonly hasForcings: boolean;
  private readonly asks: Ask[];
  /** A user's own `breaks` may change during the run, so it is asked anew in each output interval. */
  private readonly looksAhead: boolean;
  private readonly fixed: Queue[];
  private queues: Queue[] = [];
  private askedUpTo = 0;
  private intervals = 1;

  /** `withJoints` adds the knots of smooth methods to the breaks. */
  constructor(
    model: AnyModel,
    private readonly times: number[],
    withJoints: boolean,
    eventTimes: number[],
  ) {
    const { forcings, frames } = findForcings(model.inputs, model.parms);
    this.hasForcings = forcings.length + frames.length > 0;
    const ownJoints = (forcing: Forcing): Ask | undefined => (forcing as { [JOINTS]?: Ask })[JOINTS];
    this.asks = forcings.map((forcing): Ask => {
      const joints = withJoints && ownJoints(forcing);
      return joints ? joints.bind(forcing) : (a, b) => usersBreaks(forcing, a, b);
    });
    this.looksAhead = forcings.every(ownJoints);
    this.fixed = [...frames, eventTimes].filter(({ length }) => length > 0).map((list) => new Queue(list));
  }

  /** The end of the stretch that starts at `start`, on the way to the output time with the index `step`. */
  endAfter(start: number, step: number): number {
    if (step > this.askedUpTo) this.ask(step);
    const { queues } = this;
    let end = this.times[step];
    for (let k = 0; k < queues.length; k++) {
      const time = queues[k].firstAfter(start);
      if (time < end) end = time;
    }
    return end;
  }

  private ask(step: number): void {
    const { times } = this;
    this.askedUpTo = Math.min(step - 1 + this.intervals, times.length - 1);
    const lists = this.asks.map((ask) => ask(times[step - 1], times[this.askedUpTo]));
    this.queues = [...this.fixed, ...lists.map((list) => new Queue(list))];
    const count = lists.reduce((sum, { length }) => sum + length, 0);
    if (this.looksAhead && count < ENOUGH_BREAKS) this.intervals *= GROWTH;
  }
}
