// Every stepper interpolates by a polynomial of degree 4 or less. Five samples give its Bézier control points, which are
// easy to keep, and between whose least and greatest the whole polynomial lies.
import type { Stepper } from "./stepper.js";

export const CONTROL_POINTS = 5;

export class StepPolynomial {
  private readonly early: Float64Array;
  private readonly middle: Float64Array;
  private readonly late: Float64Array;

  constructor(private readonly start: Float64Array) {
    this.early = new Float64Array(start.length);
    this.middle = new Float64Array(start.length);
    this.late = new Float64Array(start.length);
  }

  /**
   * Fits the stepper's last attempt, from the state `start` up to a share of it, where the state is `end`. The control
   * points of the first state go into `points` at `from`, then those of the second, and so on.
   */
  fit(stepper: Stepper, share: number, end: Float64Array, points: Float64Array, from: number): void {
    const { start, early, middle, late } = this;
    stepper.interpolate(0.25 * share, early);
    stepper.interpolate(0.5 * share, middle);
    stepper.interpolate(0.75 * share, late);
    for (let j = 0, at = from; j < start.length; j++) {
      // Changes from the start, so that a constant state stays exact.
      const y = start[j];
      const a = early[j] - y;
      const b = middle[j] - y;
      const c = late[j] - y;
      const d = end[j] - y;
      points[at++] = y;
      points[at++] = y + (4 * a - 3 * b + (4 / 3) * c - d / 4);
      points[at++] = y + ((20 / 3) * b - (32 / 9) * (a + c) + (13 / 18) * d);
      points[at++] = y + ((4 / 3) * a - 3 * b + 4 * c - (13 / 12) * d);
      points[at++] = end[j];
    }
  }
}

/** Puts into `target` the states after a share of the step whose control points begin at `from`. */
export function evaluateStep(points: Float64Array, from: number, share: number, target: Float64Array): void {
  const rest = 1 - share;
  const w1 = 4 * share * rest * rest * rest;
  const w2 = 6 * share * share * rest * rest;
  const w3 = 4 * share * share * share * rest;
  const w4 = share * share * share * share;
  for (let j = 0, at = from; j < target.length; j++, at += CONTROL_POINTS) {
    const y = points[at];
    const end = points[at + 4];
    target[j] =
      rest === 0
        ? end
        : y + (w1 * (points[at + 1] - y) + w2 * (points[at + 2] - y) + w3 * (points[at + 3] - y) + w4 * (end - y));
  }
}
