// A smoothing spline is the best estimate of a curve whose slope walks at random, seen through noise (Wahba 1978).
// So a Kalman filter from each end can tell what all other knots expect at a knot, and from that follow its miss and
// its leverage. The usual splitAtLevels system loses all its digits on long or crowded series; here the information
// [[a, -b], [-b, c]] on value and slope, and its determinant, are sums of positive terms, and keep theirs.

/** What a filter knows at a knot: a, b, c, the determinant, and the information times the expected value and slope. */
const STATE_SIZE = 6;

/** A smaller lambda changes nothing, and its square would underflow. */
const SMALLEST_LAMBDA = 1e-100;

export class Smoother {
  /** The mean step of time and the largest step of value. All else is in these units. */
  readonly unit: number;
  readonly height: number;
  readonly narrowest: number;
  /** After a run, each value less the curve's. */
  readonly misses: Float64Array;
  /** After a run, the degrees of freedom that are left in the misses. */
  freedom = 0;
  private readonly widths: Float64Array;
  private readonly rises: Float64Array;
  private readonly fromLeft: Float64Array;
  private readonly fromRight: Float64Array;

  constructor(times: Float64Array, values: Float64Array) {
    const count = times.length;
    const rises = values.subarray(1).map((value, i) => value - values[i]);
    this.unit = (times[count - 1] - times[0]) / (count - 1);
    this.height = rises.reduce((most, rise) => Math.max(most, Math.abs(rise)), 0) || 1;
    this.rises = rises.map((rise) => rise / this.height);
    this.widths = times.subarray(1).map((time, i) => (time - times[i]) / this.unit);
    this.narrowest = this.widths.reduce((least, width) => Math.min(least, width));
    this.misses = new Float64Array(count);
    this.fromLeft = new Float64Array(STATE_SIZE * count);
    this.fromRight = new Float64Array(STATE_SIZE * count);
  }

  /** Fills in the misses, and returns a number in proportion to the generalised cross-validation score. */
  run(lambda: number): number {
    const { fromLeft: left, fromRight: right, misses } = this;
    const wander = 1 / Math.max(lambda, SMALLEST_LAMBDA);
    this.filter(left, 1, wander);
    this.filter(right, -1, wander);
    let squares = 0;
    let freedom = 0;
    for (let knot = 0, at = 0; knot < misses.length; knot++, at += STATE_SIZE) {
      // Seen from the right, slopes have the other sign.
      const b = left[at + 1] - right[at + 1];
      const c = left[at + 2] + right[at + 2];
      const mixed = left[at] * right[at + 2] + right[at] * left[at + 2] + 2 * left[at + 1] * right[at + 1];
      const determinant = left[at + 3] + right[at + 3] + mixed;
      const share = 1 / (c + determinant);
      const miss = -(c * (left[at + 4] + right[at + 4]) + b * (left[at + 5] - right[at + 5])) * share;
      misses[knot] = miss;
      squares += miss * miss;
      freedom += determinant * share;
    }
    this.freedom = freedom;
    return squares / (freedom * freedom);
  }

  /** Stores what the knots on one side tell of each knot. Values are counted from that knot's own. */
  private filter(states: Float64Array, direction: 1 | -1, wander: number): void {
    const { widths, rises } = this;
    let [a, b, c, determinant, value, slope] = [0, 0, 0, 0, 0, 0];
    for (let i = direction > 0 ? 0 : widths.length - 1; i >= 0 && i < widths.length; i += direction) {
      // Take in the reading.
      a += 1;
      determinant += c;
      // Step to the next knot. The variances that the step adds are q1 to the slope, q3 to the value and q2 to both.
      const h = widths[i];
      const q1 = wander * h;
      const q2 = (q1 * h) / 2;
      const q3 = (q1 * h * h) / 3;
      const loss = 1 / (1 + q1 * c + 2 * q2 * b + q3 * a + (q1 * q3 * determinant) / 4);
      const expected = c * value + b * slope;
      const expectedSlope = b * value + a * slope;
      value = (value + q1 * expected + q2 * expectedSlope) * loss;
      slope = (slope + q2 * expected + q3 * expectedSlope) * loss - h * value;
      c = (c + h * (2 * b + h * a) + q3 * determinant) * loss;
      b = (b + h * a + q2 * determinant) * loss;
      a = (a + q1 * determinant) * loss;
      determinant *= loss;
      value -= a * direction * rises[i];
      slope += b * direction * rises[i];

      const at = STATE_SIZE * (direction > 0 ? i + 1 : i);
      states[at] = a;
      states[at + 1] = b;
      states[at + 2] = c;
      states[at + 3] = determinant;
      states[at + 4] = value;
      states[at + 5] = slope;
    }
  }
}
