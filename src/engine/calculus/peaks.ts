// An index of where a curve's running integral reaches a height. With `sign` -1 the curve is turned upside down.
import type { Pieces } from "../../methods/pieces.js";
import { visitSides } from "../../methods/roots.js";
import type { Curve } from "../curve.js";
import { oncePerCurve } from "./place.js";
import { areaInPiece, type Totals, totalsOf } from "./totals.js";

/** The distances from the offset `from`, up to `width`, between which a piece keeps its sign. */
export function stopsIn(pieces: Pieces, piece: number, from: number, width: number): number[] {
  const stops: number[] = [];
  visitSides(pieces, piece, 0, (offset) => {
    if (offset > from && offset - from < width) stops.push(offset - from);
  });
  stops.push(width);
  return stops;
}

/**
 * A binary tree over the pieces. Each node holds the highest that the integral gets, counted from the node's own start,
 * so that a faint tail keeps its digits after a large peak. It may be too high by round-off, but never too low.
 */
class Peaks {
  /** The highest that the integral gets from the start of the data, or infinity if there is a gap. */
  readonly highest: number = -Infinity;
  /** The sum of the sizes of all pieces' integrals. */
  readonly sumOfSizes: number = 0;
  private readonly tree: Float64Array;
  private readonly leaves: number;
  private readonly lastPiece: number;
  private readonly totals: Totals;
  private readonly sign: number;

  constructor(curve: Curve, sign: number) {
    const { pieces } = curve;
    const leaves = 2 ** Math.ceil(Math.log2(pieces.count + 1));
    const tree = new Float64Array(2 * leaves).fill(-Infinity);
    this.tree = tree;
    this.leaves = leaves;
    this.lastPiece = pieces.count - 1;
    this.totals = totalsOf(curve);
    this.sign = sign;
    for (let piece = 1; piece < this.lastPiece; piece++) {
      let rise = 0;
      for (const stop of stopsIn(pieces, piece, 0, pieces.starts[piece + 1] - pieces.starts[piece])) {
        const area = sign * areaInPiece(pieces, piece, 0, stop);
        rise = Math.max(rise, area);
        this.sumOfSizes += Math.abs(area);
      }
      // A search can pass over a piece in which the integral does not rise, and must stop at a gap.
      if (rise === 0) continue;
      tree[leaves + piece] = rise > 0 ? rise : Infinity;
      this.highest = Math.max(this.highest, this.riseUpTo(leaves + piece, 1) + tree[leaves + piece]);
    }
    if (curve.period === 0) tree[leaves + this.lastPiece] = Infinity;
    for (let node = leaves - 1; node > 0; node--) {
      tree[node] = Math.max(tree[2 * node], this.peakOf(2 * node + 1, this.firstPieceOf(node)));
    }
  }

  /** The first piece from `piece` on in which the integral from the start of `origin` may reach `height`, or 0. */
  firstReaching(piece: number, origin: number, height: number): number {
    let node = this.leaves + piece;
    while (!(this.peakOf(node, origin) >= height)) {
      while (node & 1) node >>= 1;
      if (node++ === 0) return 0;
    }
    while (node < this.leaves) node = 2 * node + +(this.peakOf(2 * node, origin) < height);
    return this.firstPieceOf(node);
  }

  private firstPieceOf(node: number): number {
    return Math.min((node << (Math.clz32(node) - Math.clz32(this.leaves))) - this.leaves, this.lastPiece);
  }

  /** A gap on the way has an infinite peak of its own, so what lies past it does not matter. */
  private riseUpTo(node: number, origin: number): number {
    return this.sign * this.totals.between(origin, this.firstPieceOf(node)) || 0;
  }

  private peakOf(node: number, origin: number): number {
    const rise = this.riseUpTo(node, origin);
    const peak = this.tree[node];
    return Number.isFinite(peak) ? rise + peak + Number.EPSILON * (Math.abs(rise) + Math.abs(peak)) : peak;
  }
}

const upright = /* @__PURE__ */ oncePerCurve((curve) => new Peaks(curve, 1));
const upsideDown = /* @__PURE__ */ oncePerCurve((curve) => new Peaks(curve, -1));

export const peaksOf = (curve: Curve, sign: number): Peaks => (sign > 0 ? upright : upsideDown)(curve);
