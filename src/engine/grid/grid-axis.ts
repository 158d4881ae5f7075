// From a coordinate to the entries that have weight there. assembly/grid-axis.ts does the same, with the same bits.
import { METHODS } from "../../methods/index.js";
import { appended } from "../../series/knots.js";
import { Axis, cycleOf, endOfCycle, locate } from "../axis.js";
import { buildCurve, type Curve } from "../curve.js";
import { settle } from "../out-of-range.js";
import type { Settings } from "../settings.js";
import { LINES, MAX_SHARE, NEXT_STEPS, SPLINE, STEPS } from "./layout.js";

/** A curve through a zigzag. It has an axis's pieces and rules, and a break wherever any values could make one. */
export function zigzagThrough(nodes: Float64Array, settings: Settings): Curve {
  const values = nodes.map((_, i) => (i % 2 ? -1 : 1) * (Math.PI + i / nodes.length));
  return buildCurve({ times: nodes, values, label: "the grid" }, settings);
}

function kindOf({ method }: Settings, knots: number): number {
  if (knots === 1) return STEPS;
  if (method.degree === 0) return method === METHODS.next ? NEXT_STEPS : STEPS;
  return method.degree === 1 || knots === 2 ? LINES : SPLINE;
}

/**
 * One axis of a grid. Along it lie `size` entries: the values at the knots, or a spline's coefficients. The value at a
 * coordinate is that of `entry`, plus for each further one of the `taps` its weight times its difference from that.
 */
export class GridAxis extends Axis {
  readonly name: string;
  readonly nodes: Float64Array;
  /** The nodes, and the first of the next cycle if the period is longer than they reach. */
  readonly knots: Float64Array;
  readonly settings: Settings;
  readonly kind: number;
  readonly size: number;
  readonly mostTaps: number;
  /** The starts of the pieces, one place on. For a spline each end stands three times, as B-splines need. */
  readonly paddedStarts: Float64Array;
  /** Coordinates from `low` to `high` lie in a piece. */
  readonly low: number;
  readonly high: number;

  // Numbers pass through fields, since a double that crosses a call is boxed.
  coordinate = NaN;
  entry = 0;
  taps = 1;
  readonly weights = new Float64Array(4);
  /** The grid's value where `place` returns false. */
  ruledValue = NaN;

  // The cached piece serves the coordinates strictly between `from` and `to`.
  private piece = 1;
  private from = NaN;
  private to = NaN;

  constructor(nodes: Float64Array, settings: Settings) {
    const curve = zigzagThrough(nodes, settings);
    const padded = new Float64Array(curve.count + 3).fill(curve.first, 0, 1);
    padded.set(curve.starts.subarray(0, curve.count + 2), 1);
    super({ starts: curve.starts.slice(), count: curve.count }, curve);
    this.name = settings.axisName ?? "time";
    this.nodes = nodes;
    this.knots = this.last > this.domain[1] ? appended(nodes, this.last) : nodes;
    this.settings = settings;
    this.kind = kindOf(settings, this.knots.length);
    this.size = this.knots.length + (this.kind === SPLINE ? 2 : 0);
    this.mostTaps = this.kind === SPLINE ? 4 : this.kind === LINES ? 2 : 1;
    this.paddedStarts = padded;
    if (this.kind === SPLINE) padded.fill(this.last, this.count + 1);
    this.low = this.period > 0 ? this.min : this.first;
    this.high = this.period > 0 ? this.max : this.last;
  }

  /** Finds the taps for `coordinate`. Returns false where a rule for the outside gives the value, or throws. */
  place(): boolean {
    const t = this.coordinate;
    if (!(t > this.from && t < this.to)) {
      if (!(t >= this.low && t <= this.high)) return this.placeOutside();
      this.search();
    }
    if (this.kind === SPLINE) this.weighSpline();
    else this.weighNodes();
    return true;
  }

  /** Unlike `place`, it does not take the last node of a cycle for the first of the next. */
  placeAtNode(node: number): void {
    if (this.kind === SPLINE && node > 0 && node < this.knots.length - 1) {
      this.coordinate = this.nodes[node];
      this.place();
    } else this.placeAtEntry(this.kind === SPLINE && node > 0 ? this.size - 1 : node);
  }

  placeAtEntry(entry: number): void {
    this.entry = entry;
    this.taps = 1;
  }

  private search(): void {
    const { starts, coordinate } = this;
    const cycle = cycleOf(this, coordinate);
    const shift = cycle * this.period;
    const found = locate(this, coordinate, shift);
    // A spline's last node belongs to the piece before it, which has four taps.
    const piece = this.kind === SPLINE ? Math.min(found, this.count - 2) : found;
    this.piece = piece;
    this.from = starts[piece] + shift;
    this.to = Math.min(starts[piece + 1] + shift, endOfCycle(this, cycle), this.high);
  }

  private placeOutside(): boolean {
    const { first, last, starts, count, kind, min, max } = this;
    if (!(this.coordinate >= min && this.coordinate <= max)) this.coordinate = settle(this, this.coordinate);
    const t = this.coordinate;
    if (t >= this.low && t <= this.high) return this.place();
    const isLeft = t < first;
    const end = isLeft ? first : last;
    const rule = Number.isNaN(t) ? NaN : isLeft ? this.left : this.right;
    if (typeof rule === "number") {
      this.ruledValue = rule + 0;
      return false;
    }
    this.coordinate = end;
    this.place();
    if (rule === "hold" || kind === STEPS) return true;
    if (kind === SPLINE && rule === "extend") {
      this.coordinate = t;
      this.weighSpline();
      return true;
    }
    // At an end, a spline's slope is three times that between its two outer coefficients.
    const piece = isLeft ? 1 : count - 2;
    const share = ((kind === SPLINE ? 3 : 1) * (t - end)) / (starts[piece + 1] - starts[piece]);
    this.entry = isLeft ? 0 : this.size - 2;
    this.taps = 2;
    this.weights[1] = isLeft ? share : 1 + share;
    return true;
  }

  /** At a node a line has one tap, so that it gives the node's value exactly, and no hole beside it has weight. */
  private weighNodes(): void {
    const { kind, starts, piece } = this;
    const offset = this.coordinate - this.from;
    const share = offset / (starts[piece + 1] - starts[piece]);
    this.entry = Math.min(kind === NEXT_STEPS && offset > 0 ? piece : piece - 1, this.size - 1);
    this.taps = kind === LINES && share > 0 ? 2 : 1;
    this.weights[1] = share < MAX_SHARE ? share : MAX_SHARE;
  }

  /** The recurrence of Cox and de Boor, from lines through parabolas to cubics. */
  private weighSpline(): void {
    const { paddedStarts: knots, piece, weights } = this;
    const s = this.coordinate - this.from;
    const start = knots[piece + 1];
    const back1 = start - knots[piece];
    const back2 = start - knots[piece - 1];
    const on1 = knots[piece + 2] - start;
    const on2 = knots[piece + 3] - start;
    const on3 = knots[piece + 4] - start;
    const line = s / on1;
    const low = (1 - line) * (1 - (s + back1) / (back1 + on1));
    const high = line * (s / on2);
    const middle = 1 - low - high;
    const fromLow = low * ((s + back2) / (back2 + on1));
    const fromMiddle = middle * ((s + back1) / (back1 + on2));
    const fromHigh = high * (s / on3);
    this.entry = piece - 1;
    this.taps = 4;
    weights[1] = fromLow + (middle - fromMiddle);
    weights[2] = fromMiddle + (high - fromHigh);
    weights[3] = fromHigh;
  }
}
