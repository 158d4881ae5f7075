import { JOINTS } from "../../engine/hidden-members.js";
import type { Source } from "../../engine/listener.js";
import { ForcingsError, show } from "../../errors.js";
import { moment, say } from "../../message.js";
import { isList } from "../../options.js";
import type { CurveFinder } from "../curve-listener.js";
import { type Forcing, findForcings } from "./find-forcings.js";
import { nudge, type System } from "./system.js";

/** A curve is asked for ever longer spans at once, until its answer holds this many breaks. */
const ENOUGH_BREAKS = 10_000;
const GROWTH = 8;

/** A `main` that builds its curves at each call brings new breaks without end. They cut one step only this often. */
const MAX_CUTS = 2;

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
  private times: ArrayLike<number> = [];
  private knownUpTo = -Infinity;
  private at = 0;
  private span = 0;

  /** A user's own `breaks` may change during the run, so only ours are asked ahead. */
  constructor(
    private readonly ask: Ask,
    private readonly looksAhead: boolean,
  ) {}

  static at(times: ArrayLike<number>): Breaks {
    const breaks = new Breaks(() => times, false);
    breaks.askAgain(0, Infinity, Infinity);
    return breaks;
  }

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

/** Where the forcings of a run jump or bend: those in `inputs` and `parms`, and those that the finder hears of. */
export class Restarts {
  /** Whether `inputs` and `parms` must be searched again. */
  isStale = true;
  hasForcings = false;
  /** The first break of the present stretch or after it. */
  next = NaN;
  private breaks: Breaks[] = [];
  /** The latest time that the run is expected to reach. */
  private horizon = NaN;
  private cuts = { step: 0, count: 0 };

  /** Only adaptive solvers have a finder, and they also restart at the knots of smooth methods. */
  constructor(
    private readonly system: System,
    private readonly finder: CurveFinder | null,
  ) {}

  /** Called before each advance. */
  begin(horizon: number): void {
    const { system, finder } = this;
    this.horizon = horizon;
    if (!finder?.forgetIdle() && !this.isStale) return;
    this.isStale = false;
    const { forcings, frames } = findForcings(system.inputs, system.parms);
    if (finder) finder.listed = new Set(forcings as Source[]);
    const curves = [...forcings, ...(finder?.found.keys() ?? [])];
    this.breaks = [...frames.map((times) => Breaks.at(times)), ...curves.map((curve) => this.breaksOf(curve))];
    this.hasForcings = this.breaks.length > 0;
  }

  /** The first break after the present, or `end` if that comes sooner. */
  endBefore(end: number): number {
    const { breaks, horizon } = this;
    const { time } = this.system;
    let first = Infinity;
    for (let k = 0; k < breaks.length; k++) {
      const next = breaks[k].firstAfter(time, end, horizon);
      if (next < first) first = next;
    }
    this.next = first;
    return first < end ? first : end;
  }

  /** Whether the model has asked a curve that is not among these yet. */
  get hasNews(): boolean {
    return this.finder !== null && this.finder.sighted.size > 0;
  }

  /** Takes in those curves during the step with this number, and returns where the stretch must now end. */
  takeNews(step: number): number {
    const { sighted, found } = this.finder as CurveFinder;
    const { time, end } = this.system;
    if (this.cuts.step !== step) this.cuts = { step, count: 0 };
    const mayCut = this.cuts.count++ < MAX_CUTS;
    let first = this.next;
    for (const [curve, askedAt] of sighted) {
      const isLasting = found.has(curve);
      if (!isLasting && !mayCut) continue;
      const breaks = this.breaksOf(curve);
      if (isLasting) this.breaks.push(breaks);
      const next = breaks.firstAfter(time, end, end);
      // A curve that was built around the time of one call has a knot there.
      if (isLasting || next !== askedAt) first = Math.min(first, next);
    }
    sighted.clear();
    this.hasForcings = true;
    this.next = first;
    return Math.min(first, end);
  }

  private breaksOf(forcing: Forcing): Breaks {
    const joints = (forcing as { [JOINTS]?: Ask })[JOINTS];
    if (joints === undefined) return new Breaks((a, b) => usersBreaks(forcing, a, b), false);
    return new Breaks((this.finder ? joints : (forcing.breaks as Ask)).bind(forcing), true);
  }
}
