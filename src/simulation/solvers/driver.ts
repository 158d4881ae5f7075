import { ForcingsError } from "../../errors.js";
import { badOption } from "../../options.js";
import { checkIsModel } from "../check.js";
import { type Events, eventsOf } from "../events/firing.js";
import type { AnyModel, Equations, Output } from "../model.js";
import { recorder } from "../recorder.js";
import { listTimes } from "../times.js";
import { isLate, LateSystem } from "./late-times.js";
import { Pace } from "./pace.js";
import { Restarts } from "./restarts.js";
import type { Scheme, Stepper } from "./stepper.js";
import { System } from "./system.js";
import { readRtol } from "./tolerance.js";

/** The most steps that `maxStep` may ask for in one run. */
const MAX_FORCED_STEPS = 1e9;

/** A stretch that is longer than a whole number of steps by this share of a step gets no further one. */
const STEP_SLACK = 1e-9;

function readMaxStep({ maxStep = Number.POSITIVE_INFINITY }: AnyModel, length: number): number {
  if (typeof maxStep !== "number" || !(maxStep > 0)) throw badOption("maxStep", maxStep, "a length of time above 0");
  if (length / maxStep <= MAX_FORCED_STEPS) return maxStep;
  const problem = `maxStep: ${maxStep} cuts a run of length ${length} into over ${MAX_FORCED_STEPS} steps`;
  throw new ForcingsError("too-large", `${problem}; give a longer one, in the unit of the model's times`);
}

/** Steps through stretches, in which the derivatives are smooth but for events. */
class Walker {
  constructor(
    private readonly system: System,
    private readonly stepper: Stepper,
    private readonly events: Events | null,
    private readonly maxStep: number,
    private readonly pace: Pace,
  ) {}

  /** Takes the system to the end of its stretch. False if an event stops the run before. */
  cross(): boolean {
    const { system, stepper, events, maxStep, pace } = this;
    const watch = events?.watch;
    stepper.restart();
    pace.restart();
    for (let rest = system.rest; rest > 0; rest = system.rest) {
      const longest = stepper.wanted < maxStep ? stepper.wanted : maxStep;
      // Even steps leave no sliver at the end.
      const even = longest >= rest ? rest : rest / Math.ceil(rest / longest - STEP_SLACK);
      const h = watch && watch.retake > 0 ? watch.retake : even;
      const succeeded = stepper.attempt(h);
      if (stepper.wanted < rest && stepper.wanted < maxStep) pace.check(succeeded);
      if (!succeeded) {
        watch?.forgetRetake();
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
        pace.restart();
      }
    }
    return true;
  }
}

/** Runs an ODE model stretch by stretch. A stretch ends at the next output time, break or timed event. */
export function solveOde<State, Parms, Inputs, Seen>(
  model: Equations<State, Parms, Inputs, Seen>,
  { name, isAdaptive, stepperFor }: Scheme,
): Output<Seen> {
  checkIsModel(model, `${name} got`);
  const times = listTimes(model.times);
  const first = times[0];
  const last = times[times.length - 1];
  const system =
    isAdaptive && isLate(first, last) ? new LateSystem(model, name, readRtol(model)) : new System(model, name);
  const events = eventsOf(model, system, times);
  const stepper = stepperFor(system, Boolean(events?.watch));
  const walker = new Walker(system, stepper, events, readMaxStep(model, last - first), new Pace(system, stepper, last));
  const restarts = new Restarts(model, times, isAdaptive, events?.timetable.places ?? []);
  // `breaks` leaves out a break that lies on an output time, so with forcings every end counts as one.
  const isOpen = restarts.hasForcings || events !== null;
  const log = recorder(model);
  const record = (time: number): void => log.record(system.shape.build(system.state) as State, time);

  /** False if an event stopped the run. */
  const run = (): boolean => {
    for (let step = 1; step < times.length; step++) {
      do {
        const start = system.end;
        system.enter(step, start, restarts.endAfter(start, step), isOpen);
        if (events?.fireAtEdge() === false || !walker.cross()) return false;
      } while (system.end < times[step]);
      record(times[step]);
    }
    system.enter(times.length - 1, last, last, false);
    return events?.fireAtEdge() !== false;
  };

  system.enter(0, first, first, false);
  const fault = system.notFinite(0, system.state, "the initial value of", "give finite numbers in init");
  if (fault) throw fault;
  record(first);
  if (!run() && events && events.stopTime > times[system.step - 1] && system.start < last) record(events.stopTime);
  events?.publish();
  return log.out;
}
