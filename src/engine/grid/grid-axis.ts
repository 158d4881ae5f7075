// From a coordinate to the entries that have weight there. assembly/grid-axis.ts does the same, with the same bits.

import type { CurveSettings } from "../../fitting/settings.js";
import { METHODS } from "../../methods/index.js";
import { appended } from "../../series/knots.js";
import { Axis, cycleOf, endOfCycle, locate, searchBuckets } from "../axis.js";
import { buildCurve, type Curve } from "../curve.js";
import { settle } from "../out-of-range.js";
import { LINES, MAX_SHARE, NEXT_STEPS, SPLINE, STEPS } from "./layout.js";

/** A curve through a zigzag. It has an axis's pieces and rules, and a break wherever any values could make one. */
export function zigzagThrough(nodes: Float64Array, settings: CurveSettings): Curve {
  const values = nodes.map((_, i) => (i % 2 ? -1 : 1) * (Math.PI + i / nodes.length));
  return buildCurve({ times: nodes, values, label: "the grid" }, settings);
}

function kindOf({ method }: CurveSettings, knots: number): number {
  if (knots === 1) return STEPS;
  if (method.degree === 0) return method === METHODS.next ? NEXT_STEPS : STEPS;
  return method.degree === 1 || knots === 2 ? LINES : SPLINE;
}

function withTripleEnds(knots: Float64Array): Float64Array {
  const padded = new Float64Array(knots.length + 4).fill(knots[0], 0, 2).fill(knots[knots.length - 1], -2);
  padded.set(knots, 2);
  return padded;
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
  /** For a spline, the knots with each end three times over. */
  readonly splineKnots: Float64Array | null;
  readonly settings: CurveSettings;
  readonly kind: number;
  readonly size: number;
  readonly mostTaps: number;
  /** Coordinates from `low` to `high` lie in a piece. */
  readonly low: number;
  readonly high: number;

  // Numbers pass through fields, since a double that crosses a call is boxed.
  coordinate = NaN;
  entry = 0;
  taps = 1;
  weight1 = NaN;
  weight2 = NaN;
  weight3 = NaN;
  /** The grid's value where `place` returns false. */
  ruledValue = NaN;

  // The cached piece serves the coordinates from `from` up to `to`.
  piece = 1;
  from = NaN;
  to = NaN;
  width = NaN;

  constructor(nodes: Float64Array, settings: CurveSettings) {
    const curve = zigzagThrough(nodes, settings);
    super({ starts: curve.starts.slice(), count: curve.count }, curve);
    const { first, last, period } = this;
    this.name = settings.axisName ?? "time";
    this.nodes = nodes;
    this.knots = last > this.domain[1] ? appended(nodes, last) : nodes;
    this.settings = settings;
    this.kind = kindOf(settings, this.knots.length);
    this.splineKnots = this.kind === SPLINE ? withTripleEnds(this.knots) : null;
    this.size = this.knots.length + (this.kind === SPLINE ? 2 : 0);
    this.mostTaps = this.kind === SPLINE ? 4 : this.kind === LINES ? 2 : 1;
    this.low = period > 0 ? this.min : first;
    this.high = period > 0 ? this.max : last;
  }

  /** Finds the taps for `coordinate`. Returns false where a rule for the outside gives the value, or throws. */
  place(): boolean {
    if (!this.findPiece()) return this.taps > 0;
    if (this.kind === SPLINE) this.weighSpline();
    else if (this.kind === LINES) this.weighLine();
    else this.weighStep();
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

  /**
   * Caches the piece that serves `coordinate`, which becomes the end if it lies past one that is held. Returns false if
   * no piece does: then the taps are those of an end's tangent, or none and `ruledValue` is set. With over 460 bytes
   * of bytecode this is never inlined, so V8 has room to inline the search into it, and boxes nothing.
   */
  findPiece(): boolean {
    const { starts, count, kind, period, low, high } = this;
    let t = this.coordinate;
    if (!(t >= low && t <= high)) {
      if (!(t >= this.min && t <= this.max)) t = settle(this, t);
      const rule = Number.isNaN(t) ? NaN : t < low ? this.left : t > high ? this.right : "hold";
      if (typeof rule === "number") {
        this.ruledValue = rule + 0;
        this.taps = 0;
        return false;
      }
      t = t < low ? low : t > high ? high : t;
      if (rule === "hold" || kind === STEPS) this.coordinate = t;
      else if (rule === "linear" || kind === LINES) {
        // At an end, a spline's slope is three times that between its two outer coefficients.
        const isLeft = this.coordinate < low;
        const width = isLeft ? starts[2] - low : high - starts[count - 2];
        const share = ((kind === SPLINE ? 3 : 1) * (this.coordinate - t)) / width;
        this.entry = isLeft ? 0 : this.size - 2;
        this.taps = 2;
        this.weight1 = isLeft ? share : 1 + share;
        return false;
      }
    }
    const cycle = cycleOf(this, t);
    const shift = cycle * period;
    let piece = period > 0 ? locate(this, t, shift) : searchBuckets(starts, this.buckets ?? this.index(), t);
    // A spline's last node belongs to the piece before it, which has four taps.
    if (piece === count - 1 && kind === SPLINE) piece--;
    this.piece = piece;
    this.from = starts[piece] + shift;
    this.to = Math.min(starts[piece + 1] + shift, endOfCycle(this, cycle), high);
    this.width = starts[piece + 1] - starts[piece];
    return true;
  }

  weighStep(): void {
    const isPastNode = this.kind === NEXT_STEPS && this.coordinate > this.from;
    this.placeAtEntry(Math.min(isPastNode ? this.piece : this.piece - 1, this.size - 1));
  }

  /** At a node a line has one tap, so that it gives the node's value exactly, and no hole beside it has weight. */
  weighLine(): void {
    const share = (this.coordinate - this.from) / this.width;
    this.entry = this.piece - 1;
    this.taps = share > 0 ? 2 : 1;
    this.weight1 = share < MAX_SHARE ? share : MAX_SHARE;
  }

  /** The recurrence of Cox and de Boor, from lines through parabolas to cubics. */
  weighSpline(): void {
    const knots = this.splineKnots as Float64Array;
    const entry = this.piece - 1;
    const s = this.coordinate - this.from;
    const start = knots[entry + 2];
    const back1 = start - knots[entry + 1];
    const back2 = start - knots[entry];
    const on1 = this.width;
    const on2 = knots[entry + 4] - start;
    const on3 = knots[entry + 5] - start;
    const line = s / on1;
    const low = (1 - line) * (1 - (s + back1) / (back1 + on1));
    const high = line * (s / on2);
    const middle = 1 - low - high;
    const fromLow = low * ((s + back2) / (back2 + on1));
    const fromMiddle = middle * ((s + back1) / (back1 + on2));
    const fromHigh = high * (s / on3);
    this.entry = entry;
    this.taps = 4;
    this.weight1 = fromLow + (middle - fromMiddle);
    this.weight2 = fromMiddle + (high - fromHigh);
    this.weight3 = fromHigh;
  }
}
