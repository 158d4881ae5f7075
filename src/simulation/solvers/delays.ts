// Delay equations by the method of steps: no step is longer than the least delay, so the past is always known.
import { bisect } from "../../engine/axis.js";
import { JOINTS } from "../../engine/hidden-members.js";
import { listen, type Source } from "../../engine/listener.js";
import { ForcingsError, show } from "../../errors.js";
import { duration, moment, option, say } from "../../message.js";
import { badOption, isList } from "../../options.js";
import { roundOff } from "../../series/numbers.js";
import type { AnyModel } from "../model.js";
import { describe } from "../vector.js";
import type { DenseOutput } from "./dense-output.js";
import type { System } from "./system.js";

/** A discontinuity is one order smoother with each delay that passes, and after this many the error control copes. */
const GENERATIONS = 3;

/** A generation with more sums of delays than this is left to the error control too. */
const MAX_SUMS = 1000;

/** A step's stages are at most half of it apart, so in a step this many times as long as a pulse, one falls into it. */
const STEP_PER_PULSE = 1.5;

/** Discontinuities that are closer than this share of the least delay count as one. */
const SHORTEST_PULSE = 1e-6;

/** The rising delays of a model, or null if it has none. */
export function readDelays({ delays, history }: AnyModel): number[] | null {
  if (delays === undefined) {
    if (history === undefined) return null;
    throw new ForcingsError(
      "bad-option",
      say`${option("history")} goes with ${option("delays")}; list the delays that main uses`,
    );
  }
  if (!isList(delays) || delays.length === 0)
    throw badOption("delays", delays, "a list of the delays used, such as [5]");
  const list = Array.from(delays as ArrayLike<number>);
  const index = list.findIndex((delay) => !(Number.isFinite(delay) && delay > 0));
  if (index < 0) return list.sort((p, q) => p - q);
  const remedy = "use a length of time above 0, and the state itself where there is no delay";
  throw new ForcingsError("bad-option", say`index ${index} of ${option("delays")} is ${show(list[index])}; ${remedy}`);
}

function distinct(numbers: number[]): number[] {
  return numbers.sort((p, q) => p - q).filter((number, i) => i === 0 || number - numbers[i - 1] > roundOff(number));
}

/** How long after a discontinuity it is felt. */
function sumsOf(delays: number[]): number[] {
  let sums = distinct([...delays]);
  for (let generation = 2; generation <= GENERATIONS && sums.length <= MAX_SUMS; generation++) {
    const more = distinct([...sums, ...sums.flatMap((sum) => delays.map((delay) => sum + delay))]);
    if (more.length > MAX_SUMS) break;
    sums = more;
  }
  return sums;
}

/** The rising times between `from` and `to` where the curves behind a history jump or bend. */
function breaksOfHistory(history: (time: number) => unknown, from: number, to: number): number[] {
  const curves = new Set<Source & { [JOINTS]?: Source["breaks"] }>();
  const middle = (from + to) / 2;
  const outer = listen((curve, time) => {
    if (time === middle) curves.add(curve);
    return time === middle;
  });
  try {
    history(middle);
  } finally {
    listen(outer);
  }
  return distinct([...curves].flatMap((curve) => Array.from((curve[JOINTS] ?? curve.breaks).call(curve, from, to))));
}

/** Answers `past`, and tells where discontinuities come back. */
export class Delays {
  readonly least: number;
  private readonly greatest: number;
  private readonly history: unknown;
  private readonly numbers: Float64Array;
  private readonly sums: number[];
  /** The times of the discontinuities, and for each sum the first of them that has yet to come back. */
  private readonly origins: number[];
  private readonly waiting: Int32Array;
  /** The times that were asked at a delay between the listed ones, since the last attempt. */
  private readonly unlisted: number[] = [];

  constructor(
    private readonly delays: number[],
    model: AnyModel,
    private readonly system: System,
    private readonly steps: DenseOutput,
  ) {
    this.least = delays[0];
    this.greatest = delays[delays.length - 1];
    this.numbers = system.vector();
    this.history = typeof model.history === "function" ? model.history : this.fixedHistory(model.history ?? model.init);
    this.origins =
      typeof model.history === "function"
        ? breaksOfHistory(
            model.history as (time: number) => unknown,
            system.firstTime - this.greatest,
            system.firstTime,
          )
        : [];
    this.sums = sumsOf(delays);
    this.waiting = new Int32Array(this.sums.length);
    this.noteDiscontinuity();
  }

  readonly past = (time: unknown): unknown => {
    const { system, numbers, history } = this;
    const { askedAt, firstTime } = system;
    const slack = this.slackAt(askedAt);
    if (
      typeof time !== "number" ||
      !(time >= askedAt - this.greatest - slack && time <= askedAt - this.least + slack)
    ) {
      throw this.outOfRange(time);
    }
    if (!this.isListed(askedAt - time, slack)) this.unlisted.push(time);
    // A stretch ends where a jump comes back, so within round-off of one, the side is that of the stretch.
    const bias = askedAt - system.start < system.end - askedAt ? 2 * slack : -2 * slack;
    if (time + bias > firstTime) return system.build(this.steps.stateAt(time, bias));
    if (typeof history !== "function") return system.shape.build(history as Float64Array);
    const before = Math.max(Math.min(time + bias, firstTime - slack), firstTime - this.greatest);
    this.readHistory(history(before), Math.min(time, firstTime), numbers);
    return system.shape.build(numbers);
  };

  /** Notes that the state or its derivatives may jump at the present. */
  noteDiscontinuity(): void {
    const { origins, waiting } = this;
    const { time } = this.system;
    if (origins.at(-1) !== time) origins.push(time);
    const done = waiting[waiting.length - 1];
    if (2 * done < origins.length) return;
    origins.splice(0, done);
    for (let k = 0; k < waiting.length; k++) waiting[k] -= done;
  }

  /** Where the next discontinuity comes back, or `end` if that is no later but for round-off. */
  endBefore(end: number): number {
    const { origins, sums, waiting } = this;
    const { time } = this.system;
    const slack = this.slackAt(time);
    let first = end;
    for (let k = 0; k < sums.length; k++) {
      while (waiting[k] < origins.length && origins[waiting[k]] + sums[k] <= time + slack) waiting[k]++;
      if (waiting[k] < origins.length) first = Math.min(first, origins[waiting[k]] + sums[k]);
    }
    return end - first > this.slackAt(first) ? first : end;
  }

  /**
   * Whether an attempt of length `h` may have stepped over a pulse: the time between two discontinuities. Through a
   * delay that varies, they come back at times that no restart marks.
   */
  mayHaveMissedPulse(h: number): boolean {
    const { origins, unlisted } = this;
    const shortest = SHORTEST_PULSE * this.least;
    for (let time = unlisted.pop(); time !== undefined; time = unlisted.pop()) {
      for (let k = bisect(origins, time - h, 0, origins.length); origins[k + 1] <= time + h; k++) {
        const pulse = origins[k + 1] - origins[k];
        if (origins[k] >= time - h && pulse > shortest && h > STEP_PER_PULSE * pulse) {
          unlisted.length = 0;
          return true;
        }
      }
    }
    return false;
  }

  private isListed(delay: number, slack: number): boolean {
    for (const listed of this.delays) if (Math.abs(delay - listed) <= slack) return true;
    return false;
  }

  /** The round-off in a time that delays were added to or taken from. */
  private slackAt(time: number): number {
    return 4 * Number.EPSILON * (Math.abs(time) + GENERATIONS * this.greatest);
  }

  private fixedHistory(state: unknown): Float64Array {
    const numbers = this.system.vector();
    this.readHistory(state, this.system.firstTime, numbers);
    return numbers;
  }

  private readHistory(state: unknown, time: number, target: Float64Array): void {
    const { shape } = this.system;
    const hasShape = shape.read(state, target);
    if (hasShape && target.every(Number.isFinite)) return;
    const j = target.findIndex((number) => !Number.isFinite(number));
    const given = hasShape ? `${target[j]} for ${show(shape.names[j])}` : describe(state);
    const remedy = `give finite numbers in the state's shape, ${shape.description}, or a function of time that returns them`;
    throw new ForcingsError("bad-option", say`${option("history")} is ${given} at time ${moment(time)}; ${remedy}`);
  }

  /** A delay that depends on the state may leave its range at a trial state only. This code has the step tried again. */
  private outOfRange(time: unknown): ForcingsError {
    const { system, least, greatest } = this;
    const elapsed = system.askedAt - system.time - system.excess;
    if (typeof time !== "number")
      return system.error(elapsed, `past got ${show(time)}; pass a time, such as time - ${least}`);
    const listed = least === greatest ? duration(least) : say`${duration(least)} to ${duration(greatest)}`;
    const problem = say`past got time ${moment(time)}, a delay of ${duration(system.askedAt - time)}, but ${option("delays")} covers only ${listed}`;
    return system.error(
      elapsed,
      say`${problem}; list every delay, or the least and the greatest of one that varies`,
      "out-of-range",
    );
  }
}
