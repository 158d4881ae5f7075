import { JOINTS } from "../../engine/calculus/breaks.js";
import type { Source } from "../../engine/listener.js";
import { ForcingsError, show } from "../../errors.js";
import { moment, say } from "../../message.js";
import { isList } from "../../options.js";
import { type Forcing, findForcings } from "./find-forcings.js";
import { nudge } from "./system.js";

/** A curve is asked for ever longer spans at once, until its answer holds this many breaks. */
const ENOUGH_BREAKS = 10_000;
const GROWTH = 8;

type Ask = (a: number, b: number) => ArrayLike<number>;

function usersBreaks(forcing: Forcing, a: number, b: number): number[] {
  const breaks = forcing.breaks(a, b);
  if (isList(breaks))
    return Array.from(breaks, Number)
      .filter((time) => time > a && time <= b)
      .sort((p, q) => p - q);
  const problem = say`breaks(${moment(a)}, ${moment(b)}) of an input gave ${show(breaks)}`;
  throw new ForcingsError("bad-data", say`${problem}; return a list of times`);
}

/** The breaks of one forcing or frame, which are passed in order. */
class Breaks {
  times: ArrayLike<number> = [];
  knownUpTo = -Infinity;
  private at = 0;
  private span = 0;

  /** A user's own `breaks` may change during the run, so only ours are asked ahead. */
  constructor(
    private readonly ask: Ask,
    private readonly looksAhead: boolean,
  ) {}

  /** The first after `time`, if that is no later than `end`. No curve is asked past `horizon`. */
  firstAfter(time: number, end: number, horizon: number): number {
    if (end > this.knownUpTo) this.askAgain(time, end, horizon);
    const { times } = this;
    while (this.at < times.length && times[this.at] <= time) this.at++;
    return this.at < times.length ? times[this.at] : Infinity;
  }

  private askAgain(time: number, end: number, horizon: number): void {
    const upTo = Math.max(end, Math.min(time + this.span, horizon));
    // A curve leaves out a break at the very end.
    this.times = this.ask(time, this.looksAhead ? upTo + nudge(upTo) : upTo);
    this.at = 0;
    this.knownUpTo = upTo;
    if (this.looksAhead && this.times.length < ENOUGH_BREAKS) this.span = GROWTH * (upTo - time);
  }
}

/** Where the forcings of a run jump or bend. */
export class Restarts {
  /** The forcings in `inputs` and `parms`. */
  readonly listed: ReadonlySet<Source>;
  /** The latest time that the run is expected to reach. */
  horizon = -Infinity;
  private readonly breaks: Breaks[];

  /** `withJoints` adds the knots of smooth methods to the breaks. */
  constructor(
    inputs: unknown,
    parms: unknown,
    private readonly withJoints: boolean,
  ) {
    const { forcings, frames } = findForcings(inputs, parms);
    this.listed = new Set(forcings as Source[]);
    this.breaks = frames.map((times) => Object.assign(new Breaks(() => times, false), { times, knownUpTo: Infinity }));
    for (const forcing of forcings) this.add(forcing);
  }

  get hasForcings(): boolean {
    return this.breaks.length > 0;
  }

  add(forcing: Forcing): void {
    this.breaks.push(this.breaksOf(forcing));
  }

  /** The first break after `time`. It is past `end` if there is none up to there. */
  firstAfter(time: number, end: number): number {
    const { breaks, horizon } = this;
    let first = Infinity;
    for (let k = 0; k < breaks.length; k++) {
      const next = breaks[k].firstAfter(time, end, horizon);
      if (next < first) first = next;
    }
    return first;
  }

  /** The same for one curve, which is not kept. */
  firstOf(curve: Source, time: number, end: number): number {
    return this.breaksOf(curve).firstAfter(time, end, end);
  }

  private breaksOf(forcing: Forcing): Breaks {
    const joints = (forcing as { [JOINTS]?: Ask })[JOINTS];
    if (joints === undefined) return new Breaks((a, b) => usersBreaks(forcing, a, b), false);
    return new Breaks((this.withJoints ? joints : (forcing.breaks as Ask)).bind(forcing), true);
  }
}
