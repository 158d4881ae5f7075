// Learns which curves a model asks at its own time, however it reaches them. A curve takes its slow path until the
// listener has accepted it, and every advance empties the curves' caches. So what is heard depends on the model alone.
import { HAS_INTERVALS } from "../engine/hidden-members.js";
import type { Listener, Source } from "../engine/listener.js";
import { countAlike, showClock } from "../frames/clock.js";
import type { Clock } from "../frames/table.js";
import { pass, say } from "../message.js";
import type { Warn } from "./warnings.js";

type Curve = Source & { clock?: Clock | null; [HAS_INTERVALS]?: boolean };

/** Where only a warning is at stake, curves that are asked at other times get their fast path after this many lookups. */
const MAX_MISSES = 1000;

const MEANS_UNDER_ITERATION =
  "main asks a forcing of means or totals at the new time, so under iteration each interval acts one step early; " +
  "return the derivatives under the solver euler, or ask the forcing at time - parms.DELTAT";

/** Where a run keeps the time that `main` or a `when` was given. It is NaN while other functions run. */
export interface ModelTime {
  readonly askedAt: number;
}

/** Listens for the sake of the warnings. */
export class CurveListener {
  private clock: Clock | null = null;
  private misses = 0;

  constructor(
    protected readonly model: ModelTime,
    private readonly warn: Warn,
    private readonly isAtNewTime = false,
  ) {}

  readonly hear: Listener = (curve, time) => this.accepts(curve, time);

  protected accepts(curve: Curve, time: number): boolean {
    const { clock } = curve;
    const isEarly = this.isAtNewTime && curve[HAS_INTERVALS] === true;
    if (!clock && !isEarly) return true;
    if (time !== this.model.askedAt) return ++this.misses > MAX_MISSES;
    if (isEarly) this.warn(MEANS_UNDER_ITERATION);
    if (clock) this.compare(clock);
    return true;
  }

  private compare(clock: Clock): void {
    this.clock ??= clock;
    if (countAlike(this.clock, clock)) return;
    const problem = `the model asks curves on different clocks at one time: ${showClock(this.clock)}, and ${showClock(clock)}`;
    this.warn(
      say`${problem}; to count dates alike, ${pass("clock")} to the reader of one file, with the other table's clock`,
    );
  }
}

/** Also collects the curves at whose breaks an adaptive solver must restart. */
export class CurveFinder extends CurveListener {
  /** The curves that the solver knew beforehand, from `inputs` and `parms`. */
  listed: ReadonlySet<Source> = new Set();
  /** Those that were asked at two times of one step, with whether they were asked in this advance. */
  readonly found = new Map<Source, boolean>();
  /** Those that are new in this step, with their first time. One that `main` builds anew at each call gets no further. */
  readonly sighted = new Map<Source, number>();

  constructor(
    model: ModelTime,
    warn: Warn,
    private readonly firstTime: number,
  ) {
    super(model, warn);
  }

  protected override accepts(curve: Source, time: number): boolean {
    const { listed, found, sighted } = this;
    if (time !== this.model.askedAt) return listed.has(curve) && super.accepts(curve, time);
    super.accepts(curve, time);
    if (listed.has(curve)) return true;
    if (!found.has(curve)) {
      // A state and the time often both start at 0, so a lookup by that state would pass for one by time.
      if (time === this.firstTime) return false;
      if (!sighted.has(curve)) sighted.set(curve, time);
      if (sighted.get(curve) === time) return false;
    }
    found.set(curve, true);
    return true;
  }

  /** Forgets the curves that were not asked since the last call, as newer data replace them. Returns whether any were. */
  forgetIdle(): boolean {
    const { found } = this;
    const before = found.size;
    for (const [curve, wasAsked] of found) {
      if (wasAsked) found.set(curve, false);
      else found.delete(curve);
    }
    return found.size < before;
  }
}
