// The run of an ODE model. It goes stretch by stretch: a stretch ends at the next output time, break, timed event or
// return of a discontinuity, and the stepper restarts there.
import { ForcingsError } from "../../errors.js";
import { duration, moment, option, type Phrase, say } from "../../message.js";
import { badOption, oneOf } from "../../options.js";
import { checkSolverTakes, readMain } from "../check.js";
import { copy } from "../copy.js";
import { CurveFinder, CurveListener } from "../curve-listener.js";
import { Events } from "../events/firing.js";
import { ON_EDGE, REACH, type RootFinder } from "../events/root-finder.js";
import type { AnyModel, OdeSolver, Stats } from "../model.js";
import { type StateRecorder, stateRecorder } from "../recorder.js";
import { Run, readRunTime } from "../run.js";
import { solverOf } from "../solver.js";
import { MAX_FIXED_STEPS } from "../times.js";
import { warnerOf } from "../warnings.js";
import { Delays, readDelays } from "./delays.js";
import { DenseOutput } from "./dense-output.js";
import { AdaptiveFloor, FixedStepFloor, type ZeroFloor } from "./non-negative.js";
import { Restarts } from "./restarts.js";
import { StallDetector } from "./stall-detector.js";
import type { AdaptiveStepper, Scheme, Stepper } from "./stepper.js";
import { System } from "./system.js";
import { isFarFromZero, RoundingSystem } from "./time-rounding.js";

/** A stretch that is longer than a whole number of steps by this share of a step gets no further one. */
const STEP_SLACK = 1e-9;

/** A stepper wants a little less than its tolerance allows, so a step this much longer is worth it to end a stretch. */
const REACH_FOR_END = 1.1;

/** Shares of a shorter stretch would underflow, so it is passed without a step. */
const SHORTEST_STRETCH = 1e-280;

function readMaxStep({ maxStep = Infinity }: AnyModel): number {
  if (typeof maxStep === "number" && maxStep > 0) return maxStep;
  throw badOption("maxStep", maxStep, "a length of time above 0");
}

function checkStepCount(limit: Phrase, step: number, length: number): void {
  if (length / step <= MAX_FIXED_STEPS) return;
  const problem = say`${limit} cuts a run of length ${duration(length)} into over ${MAX_FIXED_STEPS} steps`;
  throw new ForcingsError("too-large", say`${problem}; give a longer one, in the unit of the model's times`);
}

class OdeRun extends Run {
  protected readonly curves: CurveListener;
  private readonly system: System;
  private readonly rounding: RoundingSystem | null;
  private readonly events: Events | null;
  private readonly roots: RootFinder | null;
  private readonly floor: ZeroFloor | null = null;
  private readonly isDense: boolean;
  private readonly dense: DenseOutput | null;
  private readonly delays: Delays | null;
  private readonly maxStep: number;
  private readonly rows: StateRecorder;
  private stepper!: Stepper;
  private stalls!: StallDetector | null;
  private readonly restarts: Restarts;
  private goal = NaN;
  private readonly counts = { steps: 0, rejected: 0, starts: 0 };
  /** The state that the user was last given. A change to it in place counts as an assignment. */
  private shownState: unknown;
  private wasStateAssigned = false;
  private wasInterrupted = false;

  constructor(
    model: AnyModel,
    private readonly scheme: Scheme,
  ) {
    const { name, isAdaptive } = scheme;
    super(model, !isAdaptive);
    const { first, last, list } = this.times;
    const warn = warnerOf(model);
    this.rounding = isAdaptive && isFarFromZero(first, last) ? new RoundingSystem(model, name, first) : null;
    const system = this.rounding ?? new System(model, name, first);
    this.system = system;
    const finder = isAdaptive ? new CurveFinder(system, warn, first) : null;
    this.curves = finder ?? new CurveListener(system, warn);
    this.restarts = new Restarts(system, finder);
    this.events = (model.events ?? null) === null ? null : new Events(model.events, system, list, this.fired, warn);
    this.roots = this.events?.roots ?? null;
    if (system.nonNegative.length > 0)
      this.floor = isAdaptive ? new AdaptiveFloor(system) : new FixedStepFloor(system, warn);
    this.isDense = oneOf("dense", model.dense, [false, true]);
    const delays = readDelays(model);
    const reach = this.isDense ? Infinity : delays?.at(-1);
    this.dense = reach === undefined ? null : new DenseOutput(system, reach);
    this.delays = delays && new Delays(delays, model, system, this.dense as DenseOutput);
    if (this.isDense) this.at = (time) => this.stateAt(time, this.dense as DenseOutput);
    if (this.delays) system.givePast(this.delays.past);
    this.maxStep = Math.min(readMaxStep(model), (this.delays?.least ?? Infinity) / (this.roots ? REACH : 1));
    this.renewStepper();
    this.rows = stateRecorder(model, system.shape);
    this.rows.record(system.state, first);
  }

  get state(): unknown {
    if (this.isAdvancing) return this.system.build(this.system.state);
    this.shownState ??= this.system.build(this.system.state);
    return this.shownState;
  }

  set state(value: unknown) {
    this.shownState = undefined;
    this.system.setState(value, "the assigned state is", "the assigned value of", "assign");
    this.wasStateAssigned = true;
  }

  /** The observer must see a change that the user makes in place. */
  get parms(): unknown {
    this.model.parms = this.system.parms;
    return this.system.parms;
  }

  set parms(value: unknown) {
    this.system.parms = copy(value ?? {});
    this.model.parms = this.system.parms;
    this.restarts.isStale = true;
    this.delays?.noteDiscontinuity();
  }

  /** Whoever has the inputs may put another curve into them. */
  get inputs(): unknown {
    this.restarts.isStale = true;
    return this.system.inputs;
  }

  set inputs(value: unknown) {
    this.system.inputs = value;
    this.model.inputs = value;
    this.restarts.isStale = true;
    this.delays?.noteDiscontinuity();
  }

  get out(): unknown {
    return this.rows.out;
  }

  get stats(): Stats {
    const { steps, rejected, starts } = this.counts;
    return { calls: this.system.calls, steps, rejected, restarts: Math.max(starts - 1, 0) };
  }

  protected get reached(): number {
    return this.stopped && this.events ? this.events.time : this.system.time;
  }

  private stateAt(given: unknown, dense: DenseOutput): unknown {
    const { system, time: now } = this;
    const time = readRunTime(given, "at");
    if (time < system.firstTime || time > Math.max(now, system.time)) {
      const problem = say`at got time ${moment(time)}, but the run goes from ${moment(system.firstTime)} to ${moment(now)}`;
      throw new ForcingsError("out-of-range", say`${problem}; ask for a time between those, or run the model further`);
    }
    return system.build(dense.stateAt(time));
  }

  protected goTo(goal: number): boolean {
    const { system } = this;
    this.begin(goal);
    this.wasInterrupted = true;
    let goesOn = this.resume();
    while (goesOn && system.time < goal) goesOn = this.cross() && this.arrive();
    this.stopped = !goesOn;
    if (!goesOn) this.recordStop(this.events as Events);
    this.wasInterrupted = false;
    return goesOn;
  }

  /** Takes in what has changed since the last advance. */
  private begin(goal: number): void {
    const { system, shownState, delays } = this;
    if (this.events?.isInterrupted) throw this.cannotGoOn("the firing of an event failed there", "start a new run");
    const maxStep = readMaxStep(this.model);
    checkStepCount(option("maxStep", duration(maxStep)), maxStep, goal - system.time);
    if (delays) checkStepCount(say`a delay of ${duration(delays.least)}`, delays.least, goal - system.time);
    if (shownState !== undefined && !system.hasState(shownState)) this.state = shownState;
    this.shownState = undefined;
    this.goal = goal;
    if (this.wasInterrupted) this.renewStepper();
    if (this.stalls) this.stalls.lastTime = goal;
    const horizon = Math.max(goal, this.times.last);
    this.restarts.begin(horizon);
    system.runLength = horizon - system.firstTime;
  }

  private renewStepper(): void {
    const { system, scheme, roots, dense } = this;
    this.stepper = scheme.stepperFor(system, this.model, roots !== null || dense !== null);
    const adaptive = this.stepper as AdaptiveStepper;
    this.stalls = scheme.isAdaptive ? new StallDetector(system, adaptive, system.time, this.goal) : null;
    if (roots) roots.retake = 0;
  }

  /** Finishes what a stop, an assignment or an exception has left undone at the present time. */
  private resume(): boolean {
    const { events, system } = this;
    const hasJumped = this.stopped || this.wasStateAssigned;
    this.stopped = false;
    this.wasStateAssigned = false;
    if (hasJumped) this.delays?.noteDiscontinuity();
    if (hasJumped && events) {
      system.enter(this.times.index, system.time, false);
      if (!events.resume()) return false;
    }
    return this.arrive();
  }

  /** Records the row and fires the events at the end of a stretch. False if one stops the run. */
  private arrive(): boolean {
    const { system, events, delays, fired } = this;
    const { time } = system;
    this.recordUpTo(time);
    if (delays !== null && time === this.restarts.next) delays.noteDiscontinuity();
    if (events === null) return true;
    const count = fired.length;
    const isGoal = time >= this.goal;
    const goesOn = isGoal && time === this.times.last ? events.fireAtEnd() : events.fireAtEdge(isGoal);
    if (fired.length > count) delays?.noteDiscontinuity();
    return goesOn;
  }

  private recordUpTo(time: number): void {
    const { times, system, rows } = this;
    for (; times.next <= time; times.pass()) {
      if (!times.isListed) continue;
      system.askedAt = NaN;
      const state = this.isDense ? (this.dense as DenseOutput).stateAt(times.next) : system.state;
      rows.record(system.clipped(state), times.next);
    }
  }

  private recordStop({ time, before }: Events): void {
    const { times } = this;
    const slack = this.isDense ? this.rowSlack : 0;
    if (time > times.lastRecorded + slack) this.rows.record(this.system.clipped(before), time);
    times.lastRecorded = Math.max(time, times.lastRecorded);
  }

  /** Takes the system through the next stretch. False if an event stops the run inside it. */
  private cross(): boolean {
    const { system, times, events, roots, maxStep, restarts } = this;
    const limit = this.isDense ? times.endBefore(this.goal) : Math.min(times.next, this.goal);
    let end = restarts.endBefore(limit);
    if (events !== null) end = Math.min(end, events.timetable.next);
    if (this.delays !== null) end = this.delays.endBefore(end);
    // A break may lie on an output time, so with forcings every end counts as one.
    system.enter(times.index, end, restarts.hasForcings || events !== null || this.delays !== null);
    if (system.rest < SHORTEST_STRETCH) system.advance(system.rest, system.state);
    else this.restart();
    for (let rest = system.rest; rest > 0; rest = system.rest) {
      const { stepper } = this;
      const longest = Math.min(REACH_FOR_END * stepper.wanted >= rest ? rest : stepper.wanted, maxStep);
      // Even steps leave no sliver at the end.
      const even = longest >= rest ? rest : rest / Math.ceil(rest / longest - STEP_SLACK);
      let h = roots !== null && roots.retake > 0 ? roots.retake : even;
      if (this.floor !== null) h = Math.min(h, this.floor.cut);
      const isGood = this.attempt(h);
      if ((restarts.hasNews && this.cutAtNewCurves()) || !isGood) this.counts.rejected++;
      else if (!this.take(h)) return false;
    }
    return true;
  }

  private restart(): void {
    const stepper = this.stepper as AdaptiveStepper;
    this.counts.starts++;
    stepper.restart();
    this.stalls?.restart();
    this.rounding?.measure(stepper);
  }

  /** Whether a step of length `h` can be taken. The system stays where it is. */
  private attempt(h: number): boolean {
    const { system, stepper, roots, floor, stalls } = this;
    let succeeded = stepper.attempt(h);
    if (this.delays?.mayHaveMissedPulse(h) && succeeded) {
      stepper.wanted = h / 2;
      succeeded = false;
    }
    if (succeeded && floor !== null && !floor.allows(stepper, h)) {
      if (stalls === null) return false;
      succeeded = false;
    }
    if (stepper.wanted < system.rest && stepper.wanted < this.maxStep) stalls?.check(succeeded);
    if (succeeded) return roots === null || roots.inspect(stepper, h);
    const triesShorter = roots?.afterFailure(stepper, h);
    if (stepper.failure && !triesShorter) throw stepper.failure();
    return false;
  }

  /** Ends the stretch at the first break of the curves that an attempt has brought to light. True if it is void. */
  private cutAtNewCurves(): boolean {
    const { system } = this;
    const end = this.restarts.takeNews(this.counts.steps);
    if (end === system.end && system.isOpen) return false;
    system.shorten(end);
    // A new stepper forgets the void attempt, so that the run is that of a model with these curves in its inputs.
    if (this.counts.steps === 0) this.renewStepper();
    if (this.roots) this.roots.retake = 0;
    this.counts.starts--;
    this.restart();
    return true;
  }

  /** Moves to the end of the step that was attempted, or to a crossing in it. False if an event stops the run there. */
  private take(h: number): boolean {
    const { system, stepper, roots, rounding } = this;
    const crossing = roots === null ? null : roots.crossing;
    const elapsed = crossing === null ? h : crossing.elapsed;
    const next = crossing === null ? stepper.next : crossing.state;
    this.dense?.add(stepper, h, elapsed, next);
    roots?.accept();
    system.advance(elapsed, next);
    this.floor?.lift();
    this.counts.steps++;
    if (crossing !== null) return this.fireCrossed();
    stepper.accept();
    if (rounding?.isDue(stepper.wanted)) rounding.measure(stepper as AdaptiveStepper);
    if (this.isDense) this.recordInside(system.time);
    return true;
  }

  /** Under `dense`, a crossing this near to an output time lies on it. */
  private get rowSlack(): number {
    return ON_EDGE * Math.min(this.times.interval, this.system.age);
  }

  private recordInside(time: number): void {
    this.recordUpTo(time);
    this.system.step = this.times.index;
  }

  private fireCrossed(): boolean {
    const { system, delays } = this;
    // At the stretch's end the output row comes first, so that crossing waits.
    if (system.rest <= 0) return true;
    // So does a row that only round-off puts after the crossing.
    if (this.isDense) this.recordInside(Math.min(system.time + this.rowSlack, this.goal));
    if (!this.events?.fireCrossed()) return false;
    if (delays !== null) {
      delays.noteDiscontinuity();
      system.shorten(delays.endBefore(system.end));
    }
    this.restart();
    return true;
  }
}

export function odeSolver(scheme: Scheme): OdeSolver {
  return solverOf(scheme.name, (model) => {
    readMain(model, scheme.name);
    if (!scheme.isAdaptive)
      checkSolverTakes(model, ["dense", "delays", "history"], scheme.name, "set solver to dopri or stiff");
    return new OdeRun(model, scheme);
  });
}
