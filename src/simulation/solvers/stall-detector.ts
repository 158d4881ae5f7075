// One rule ends a hopeless run of either adaptive solver: at its present rate of progress, the rest would take too much work.
// Steps that carry the state forward are worth far more work than steps that are short for some other reason.
// Only ratios of times and errors in tolerances enter, so no unit matters, and neither do the output times.
import { ForcingsError, phraseOf, show } from "../../errors.js";
import { duration, say } from "../../message.js";
import type { AdaptiveStepper } from "./stepper.js";
import type { System } from "./system.js";

/** Work is counted in states times attempted steps. A step also has a fixed cost, worth this many states. */
const FIXED_COST = 20;

/** Progress is measured over windows of this much work, but of no fewer attempts than this. */
const WINDOW_WORK = 1.6e6;
const SHORTEST_WINDOW = 2000;

/** One step in this many is examined. It is prime, so as not to keep time with a cycle of steps. */
const SAMPLE_EVERY = 31;

/**
 * A crawl is a row of windows in which most steps were limited by stability or hardly moved the state. It may pass, so
 * it gets this many windows. It is then refused if the rest needs this much work: about a minute.
 */
const CRAWL_PATIENCE = 3;
const MAX_CRAWL_WORK = 1e9;

/**
 * Chatter at a switch often passes, and no other solver does better. So it gets a million attempts, or fewer of many
 * states.
 */
const CHATTER_PATIENCE = 1e6;

/** A window that covers this many times more than any before it shows that the crawl is easing. */
const EASING = 1.05;

/** Any run may stop at an event, so it gets this many attempts. It is then refused if the rest needs this many. */
const PATIENCE = 2e6;
const MAX_ATTEMPTS = 1e10;

/** A state within this many times its `atol` of zero is known only roughly. */
const NEAR_ATOL = 1000;

/** A step has vanished below this share of the time since the last restart; sooner if `main` keeps failing. */
const VANISHED = 1e-20;
const VANISHED_AT_FAULT = 1e-14;
const SHORTEST_STEP = 1e-300;

/** A failure of `main` is forgotten after this many steps without one. */
const FAULT_MEMORY = 20;

/** Watches the steps that an adaptive solver chooses itself, and ends a run that has stalled with the reason. */
export class StallDetector {
  private restartTime = NaN;
  private faultCount = 0;
  private sinceFault = 0;
  private readonly initial: Float64Array;
  private readonly change: Float64Array;
  private readonly stepWork: number;
  private readonly windowLength: number;
  /** The present window: its attempts, and how many of its examined steps were of each kind. */
  private window = { start: NaN, attempts: 0, steps: 0, productive: 0, stiff: 0, idle: 0 };
  private windows = 0;
  /** The time when the count of windows was last a power of two. The run's progress is measured from there. */
  private halfway = NaN;
  /** The crawl's first window may have begun with long steps, so `start` and `longest` leave it out. */
  private crawl = { windows: 0, start: NaN, longest: 0 };

  constructor(
    private readonly system: System,
    private readonly stepper: AdaptiveStepper,
    firstTime: number,
    /** The time that the run is to reach. */
    public lastTime: number,
  ) {
    this.initial = system.state.slice();
    this.change = system.vector();
    this.stepWork = stepper.cost * (system.size + FIXED_COST);
    this.windowLength = Math.ceil(Math.max(WINDOW_WORK / this.stepWork, SHORTEST_WINDOW));
    this.window.start = firstTime;
  }

  restart(): void {
    this.restartTime = this.system.time;
  }

  /** Called after an attempt, before the system moves. */
  check(succeeded: boolean): void {
    const { system, stepper, window } = this;
    this.sinceFault = system.faultCount === this.faultCount ? this.sinceFault + 1 : 0;
    this.faultCount = system.faultCount;
    if (this.sinceFault > FAULT_MEMORY) system.fault = null;

    const age = system.time - this.restartTime + system.excess;
    const shortest = age * (system.fault ? VANISHED_AT_FAULT : VANISHED) + Number.EPSILON * Math.abs(system.excess);
    if (!(stepper.wanted > shortest + SHORTEST_STEP)) throw this.vanished();
    if (succeeded && ++window.steps % SAMPLE_EVERY === 0) window[this.kindOfStep()]++;
    if (++window.attempts >= this.windowLength) this.judgeWindow();
  }

  /**
   * A step that accuracy alone limits moves some state by about rtol^(-3/4) tolerances. One at a switch moves it by
   * tens.
   */
  private kindOfStep(): "productive" | "stiff" | "idle" {
    const { system, stepper, change } = this;
    const { tolerance, next } = stepper;
    if (stepper.isLimitedByStability?.()) return "stiff";
    for (let j = 0; j < change.length; j++) change[j] = next[j] - system.state[j];
    const isFar = tolerance.norm(change, system.state, next) > 0.3 / Math.sqrt(tolerance.relative);
    return isFar && !system.fault ? "productive" : "idle";
  }

  private judgeWindow(): void {
    const { window, crawl, windowLength } = this;
    const { time } = this.system;
    const attemptsLeft = (start: number, windows: number): number =>
      (windows * windowLength * (this.lastTime - time)) / (time - start);
    if (window.productive > window.stiff + window.idle) {
      crawl.windows = 0;
    } else if (crawl.windows++ === 0) {
      crawl.start = time;
      crawl.longest = 0;
    } else {
      const isEasing = time - window.start > EASING * crawl.longest;
      crawl.longest = Math.max(crawl.longest, time - window.start);
      const isHopeless = attemptsLeft(crawl.start, crawl.windows - 1) * this.stepWork > MAX_CRAWL_WORK;
      const isChatter = window.idle > window.stiff && !this.system.fault;
      const patience = isChatter ? (CHATTER_PATIENCE * FIXED_COST) / (this.system.size + FIXED_COST) : 0;
      const mayPass = isEasing || crawl.windows * windowLength < patience;
      if (isHopeless && crawl.windows >= CRAWL_PATIENCE && !mayPass) throw this.crawling();
    }
    if (Number.isInteger(Math.log2(++this.windows))) {
      const left = attemptsLeft(this.halfway, this.windows / 2);
      if (this.windows * windowLength > PATIENCE && left > MAX_ATTEMPTS) throw this.tooLong(left);
      this.halfway = time;
    }
    this.window = { start: time, attempts: 0, steps: 0, productive: 0, stiff: 0, idle: 0 };
  }

  private vanished(): ForcingsError {
    const { system } = this;
    const problem = `the step size of ${system.solver} vanished; check whether the solution grows without bound there`;
    const error = system.fault ?? system.error(0, problem);
    // An error that atol allows can take a small state across zero, where many models run away.
    const j = system.state.findIndex((value, k) => value < 0 && this.initial[k] >= 0);
    if (j < 0) return error;
    const remedy = "if it should not, tighten atol to below its smallest value";
    return new ForcingsError(error.code, say`${phraseOf(error)}. ${this.nameOf(j)} has gone below zero; ${remedy}`);
  }

  private crawling(): ForcingsError {
    const { system, stepper, window } = this;
    const remedies = [
      "check whether main switches back and forth at a threshold, and if so make the switch gradual or an event",
      this.adviceOnTolerances(),
    ];
    if (window.stiff > 0) remedies.unshift("the model may be stiff, so use the solver stiff");
    if (!stepper.isLimitedByStability) remedies.push("widen any bandwidth");
    const step = duration(Number(stepper.wanted.toPrecision(2)));
    const cause = system.fault ? say`. Longer steps fail: ${phraseOf(system.fault)}` : "";
    return system.error(0, say`${system.solver} crawls in steps of ${step}; ${remedies.join("; or ")}${cause}`);
  }

  /**
   * A rate that turns sharply while its state is lost in `atol` looks like a switch. Otherwise round-off may be at
   * fault.
   */
  private adviceOnTolerances(): string {
    const { absolute } = this.stepper.tolerance;
    const j = this.system.state.findIndex(
      (value, k) => value !== this.initial[k] && Math.abs(value) < NEAR_ATOL * absolute[k],
    );
    if (j < 0) return "loosen rtol and atol";
    return `tighten atol to below the smallest value of ${this.nameOf(j)} that matters`;
  }

  private nameOf(j: number): string {
    return show(this.system.shape.names[j]);
  }

  private tooLong(steps: number): ForcingsError {
    const { system } = this;
    const remedy = "check that the times and the rates have the same unit, or shorten the run";
    return system.error(0, `${system.solver} would need ${steps.toPrecision(1)} more steps; ${remedy}`);
  }
}
