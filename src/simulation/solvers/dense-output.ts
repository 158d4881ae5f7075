import { option, say } from "../../message.js";
import { CONTROL_POINTS, evaluateStep, StepPolynomial } from "./step-polynomial.js";
import type { Stepper } from "./stepper.js";
import type { System } from "./system.js";

/** The most numbers that are kept. That is 400 MB. */
const MAX_NUMBERS = 50_000_000;

// The places in a step's record. Its start is START + EXCESS, as the system's present is.
const START = 0;
const EXCESS = 1;
const LENGTH = 2;
const POINTS = 3;

/** The least room, in numbers. With less, old steps would be dropped too often. */
const LEAST_ROOM = 1024;

/** The polynomials of a run's steps. They serve `dense`, `at` and `past`. */
export class DenseOutput {
  private records: Float64Array;
  private count = 0;
  /** The step that was last read. The next read is mostly in it too. */
  private latest = 0;
  private readonly stride: number;
  private readonly polynomial: StepPolynomial;
  private readonly initial: Float64Array;
  private readonly state: Float64Array;

  /** Steps that ended over `reach` ago may be dropped. */
  constructor(
    private readonly system: System,
    private readonly reach: number,
  ) {
    this.stride = POINTS + CONTROL_POINTS * system.size;
    this.records = new Float64Array(0);
    this.polynomial = new StepPolynomial(system.state);
    this.initial = system.state.slice();
    this.state = system.vector();
  }

  /** Keeps the stepper's attempt of length `h`, as far as `elapsed`, where the state is `end`. The system has yet to move. */
  add(stepper: Stepper, h: number, elapsed: number, end: Float64Array): void {
    const { system, stride } = this;
    if (this.count * stride === this.records.length) this.makeRoom();
    const { records } = this;
    const at = this.count++ * stride;
    records[at + START] = system.time;
    records[at + EXCESS] = system.excess;
    records[at + LENGTH] = elapsed;
    this.polynomial.fit(stepper, elapsed / h, end, records, at + POINTS);
  }

  /**
   * The state at a time, until the next call. Where it jumps, that is the state before, unless `bias` reaches across to
   * the later step.
   */
  stateAt(time: number, bias = 0): Float64Array {
    const { records, stride, state } = this;
    if (this.count === 0 || time + bias <= this.system.firstTime) return this.initial;
    const at = this.stepAt(time + bias) * stride;
    const isAtEnd = time >= (at + stride < this.count * stride ? records[at + stride + START] : this.system.time);
    const share = isAtEnd ? 1 : (time - records[at + START] - records[at + EXCESS]) / records[at + LENGTH];
    evaluateStep(records, at + POINTS, Math.min(Math.max(share, 0), 1), state);
    return state;
  }

  /** The last step that starts before a time, or the first. */
  private stepAt(time: number): number {
    const { records, stride, count, latest } = this;
    let low = records[latest * stride + START] < time ? latest : 0;
    let high = low + 1 < count && records[(low + 1) * stride + START] < time ? count : low + 1;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (records[middle * stride + START] < time) low = middle;
      else high = middle;
    }
    this.latest = low;
    return low;
  }

  private makeRoom(): void {
    const { records, stride, system } = this;
    // One more is kept, for a time that round-off puts just out of reach.
    const dropped = this.count === 0 ? 0 : Math.max(this.stepAt(system.time - this.reach) - 1, 0);
    const kept = this.count - dropped;
    const room = Math.min(Math.max(2 * kept, Math.ceil(LEAST_ROOM / stride)), Math.floor(MAX_NUMBERS / stride));
    if (room <= kept) throw this.tooLarge();
    if (room * stride > records.length) this.records = new Float64Array(room * stride);
    this.records.set(records.subarray(dropped * stride));
    this.count = kept;
    this.latest = 0;
  }

  private tooLarge(): Error {
    const problem = `the dense output of ${this.count} steps of ${this.system.size} states has reached the limit of ${MAX_NUMBERS} numbers`;
    const remedy =
      this.reach === Infinity ? say`leave out ${option("dense")}, or shorten the run` : "shorten the longest delay";
    return this.system.error(0, say`${problem}; ${remedy}, or loosen rtol and atol`, "too-large");
  }
}
