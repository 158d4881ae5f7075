import { ForcingsError } from "../../errors.js";
import { badOption } from "../../options.js";
import { readMain } from "../check.js";
import { type Events, eventsOf } from "../events/firing.js";
import type { AnyModel, Equations, Output } from "../model.js";
import { type StateRecorder, stateRecorder } from "../recorder.js";
import { listTimes } from "../times.js";
import { isLate, LateSystem } from "./late-times.js";
import { Restarts } from "./restarts.js";
import { StallDetector } from "./stall-detector.js";
import type { Scheme, Stepper } from "./stepper.js";
import { System } from "./system.js";
import { readRtol } from "./tolerance.js";

/** The most steps that `maxStep` may ask for in one run. */
const MAX_FORCED_STEPS = 1e9;

/** A stretch that is longer than a whole number of steps by this share of a step gets no further one. */
const STEP_SLACK = 1e-9;

/** A stepper wants a little less than its tolerance allows, so a step this much longer is worth it to end a stretch. */
const REACH_FOR_END = 1.1;

function readMaxStep({ maxStep = Infinity }: AnyModel, length: number): number {
  if (typeof maxStep !== "number" || !(maxStep > 0)) throw badOption("maxStep", maxStep, "a length of time above 0");
  if (length / maxStep <= MAX_FORCED_STEPS) return maxStep;
  const problem = `maxStep: ${maxStep} cuts a run of length ${length} into over ${MAX_FORCED_STEPS} steps`;
  throw new ForcingsError("too-large", `${problem}; give a longer one, in the unit of the model's times`);
}

/** One run of an ODE model, stretch by stretch. A stretch ends at the next output time, break or timed event. */
class Run {
  private readonly times: number[];
  private readonly system: System;
  private readonly events: Events | null;
  private readonly stepper: Stepper;
  private readonly maxStep: number;
  private readonly stalls: StallDetector | null;
  private readonly restarts: Restarts;
  private readonly rows: StateRecorder;

  constructor(model: AnyModel, { name, isAdaptive, stepperFor }: Scheme) {
    const times = listTimes(model.times);
    const [first, last] = [times[0], times[times.length - 1]];
    const correctsTimes = isAdaptive && isLate(first, last);
    this.times = times;
    this.system = correctsTimes ? new LateSystem(model, name, readRtol(model)) : new System(model, name);
    this.events = eventsOf(model, this.system, times);
    const stepper = stepperFor(this.system, Boolean(this.events?.watch));
    this.stepper = stepper;
    this.maxStep = readMaxStep(model, last - first);
    this.stalls = "tolerance" in stepper ? new StallDetector(this.system, stepper, first, last) : null;
    this.restarts = new Restarts(model, times, isAdaptive, this.events?.timetable.places ?? []);
    this.rows = stateRecorder(model, this.system.shape);
  }

  solve(): unknown {
    const { times, system, events, rows } = this;
    system.enter(0, times[0], times[0], false);
    const fault = system.notFinite(0, system.state, "the initial value of", "give finite numbers in init");
    if (fault) throw fault;
    rows.record(system.state, times[0]);
    let step = 1;
    while (step < times.length && this.reach(step)) step++;
    if (events === null) return rows.out;

    const lastRow = times[step - 1];
    if (step === times.length) {
      system.enter(step - 1, lastRow, lastRow, false);
      events.fireAtEdge();
    } else if (events.stopTime > lastRow) {
      rows.record(system.state, events.stopTime);
    }
    events.publish();
    return rows.out;
  }

  /** Goes on to an output time, and records it. False if an event stops the run before. */
  private reach(step: number): boolean {
    const { system, restarts, events } = this;
    const time = this.times[step];
    // `breaks` leaves out a break that lies on an output time, so with forcings every end counts as one.
    const isOpen = restarts.hasForcings || events !== null;
    while (system.end < time) {
      system.enter(step, system.end, restarts.endAfter(system.end, step), isOpen);
      if (events?.fireAtEdge() === false || !this.cross()) return false;
    }
    this.rows.record(system.state, time);
    return true;
  }

  /** Takes the system to the end of its stretch. False if an event stops the run before. */
  private cross(): boolean {
    const { system, stepper, events, maxStep, stalls } = this;
    const watch = events?.watch;
    stepper.restart();
    stalls?.restart();
    for (let rest = system.rest; rest > 0; rest = system.rest) {
      const longest = Math.min(REACH_FOR_END * stepper.wanted >= rest ? rest : stepper.wanted, maxStep);
      // Even steps leave no sliver at the end.
      const even = longest >= rest ? rest : rest / Math.ceil(rest / longest - STEP_SLACK);
      const h = watch && watch.retake > 0 ? watch.retake : even;
      const succeeded = stepper.attempt(h);
      if (stepper.wanted < rest && stepper.wanted < maxStep) stalls?.check(succeeded);
      if (!succeeded) {
        const triesShorter = watch?.afterFailure(stepper, h);
        if (stepper.failure && !triesShorter) throw stepper.failure();
        continue;
      }
      const finding = watch ? watch.inspect(stepper, h) : "nothing";
      if (finding === "nothing") {
        system.advance(h, stepper.next);
        stepper.accept();
      } else if (finding === "crossing" && system.rest > 0) {
        // At the stretch's end the output row comes first, so that crossing waits.
        if (!events?.fireCrossed()) return false;
        stepper.restart();
        stalls?.restart();
      }
    }
    return true;
  }
}

export function solveOde<State, Parms, Inputs, Seen>(
  model: Equations<State, Parms, Inputs, Seen>,
  scheme: Scheme,
): Output<Seen> {
  readMain(model, scheme.name);
  return new Run(model, scheme).solve() as Output<Seen>;
}
