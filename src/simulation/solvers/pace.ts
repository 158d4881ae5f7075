import type { ForcingsError } from "../../errors.js";
import type { Stepper } from "./stepper.js";
import type { System } from "./system.js";

/** The most steps between two restarts. */
const MAX_STEPS = 1_000_000;

/** The pace is judged over windows of this many steps: fewer where many states make each dear. */
const LONGEST_WINDOW = 80_000;
const SHORTEST_WINDOW = 2000;
const STATES_IN_WINDOW = 5_000_000;

/**
 * It is a crawl if it is far off the limit between restarts, or if the rest of the run would need this much work: steps
 * times states, where a step also has a fixed cost. That is a minute or so.
 */
const CRAWL = 1e9;
const FIXED_COST = 20;

/** A stiff spell may pass. So a crawl must last this many windows, none longer in time than the last by this factor. */
const CRAWLING_WINDOWS = 3;
const EASING = 1.05;

/** A step has vanished below this share of the time since the last restart; sooner if `main` keeps failing. */
const VANISHED = 1e-20;
const VANISHED_AT_FAULT = 1e-14;
const SHORTEST_STEP = 1e-300;

/** A failure of `main` is forgotten after this many steps without one. */
const FAULT_MEMORY = 20;

/** Watches the steps that an adaptive solver chooses itself, and ends a run that has stalled with the reason. */
export class Pace {
  private restartTime = NaN;
  private sinceRestart = 0;
  private windowStart = NaN;
  private inWindow = 0;
  private lastSpan = NaN;
  private crawlingWindows = 0;
  private faultCount = 0;
  private sinceFault = 0;
  private readonly window: number;

  constructor(
    private readonly system: System,
    private readonly stepper: Stepper,
    private readonly lastTime: number,
  ) {
    this.window = Math.min(Math.max(STATES_IN_WINDOW / system.size, SHORTEST_WINDOW), LONGEST_WINDOW);
  }

  restart(): void {
    this.restartTime = this.system.time;
    this.sinceRestart = 0;
  }

  /** Called after an attempt, before the system moves. */
  check(succeeded: boolean): void {
    const { system, stepper } = this;
    this.sinceFault = system.faultCount === this.faultCount ? this.sinceFault + 1 : 0;
    this.faultCount = system.faultCount;
    if (this.sinceFault > FAULT_MEMORY) system.fault = null;

    const age = system.time - this.restartTime + system.excess;
    const shortest = age * (system.fault ? VANISHED_AT_FAULT : VANISHED) + Number.EPSILON * Math.abs(system.excess);
    if (!(stepper.wanted > shortest + SHORTEST_STEP)) {
      const remedy = "check whether the solution grows without bound there, or loosen rtol and atol";
      throw system.fault ?? system.error(0, `the step size of ${system.solver} vanished; ${remedy}`);
    }
    if (!succeeded) return;
    if (++this.sinceRestart > MAX_STEPS) throw this.stalled(`took over ${MAX_STEPS} steps since its last restart`);
    if (this.inWindow++ === 0) this.windowStart = system.time;
    if (this.inWindow >= this.window) this.judgeWindow();
  }

  private judgeWindow(): void {
    const { system, stepper } = this;
    const span = system.time - this.windowStart;
    if (span > EASING * this.lastSpan) this.crawlingWindows = 0;
    this.lastSpan = span;
    this.inWindow = 0;
    const stepsPerTime = this.window / span;
    const workLeft = stepsPerTime * (this.lastTime - system.time) * (system.size + FIXED_COST);
    const isCrawl = stepsPerTime * system.rest > 2 * MAX_STEPS || workLeft > CRAWL;
    this.crawlingWindows = isCrawl ? this.crawlingWindows + 1 : 0;
    if (this.crawlingWindows >= CRAWLING_WINDOWS && (system.fault || stepper.isHeldByStiffness?.())) {
      throw this.stalled(`crawls in steps of ${stepper.wanted.toPrecision(2)}`);
    }
  }

  private stalled(how: string): ForcingsError {
    const { system, stepper } = this;
    const switching =
      "check whether main switches back and forth at a threshold, add output times, or loosen rtol and atol";
    const remedy = stepper.isHeldByStiffness
      ? `the model may be stiff, so use the solver stiff; if it is not, ${switching}`
      : `see that any bandwidth is wide enough and that atol is below the smallest state that matters, ${switching}`;
    const cause = system.fault ? `. Longer steps fail: ${system.fault.message}` : "";
    return system.error(0, `${system.solver} ${how}; ${remedy}${cause}`);
  }
}
