// The integral over a run of whole pieces, exact to round-off of those pieces whatever lies elsewhere.
import { lostInSum } from "../../methods/compensated.js";
import type { Pieces } from "../../methods/pieces.js";
import { oncePerCurve } from "./place.js";

/** The mean over a finite `width` from the offset `s`. Taken about the middle, it subtracts nothing large. */
export function meanInPiece(pieces: Pieces, piece: number, s: number, width: number): number {
  const middle = s + width / 2;
  return pieces.derivative(piece, middle, 0) + (pieces.derivative(piece, middle, 2) * width * width) / 24;
}

/** The integral over `width` from the offset `s`. */
export function areaInPiece(pieces: Pieces, piece: number, s: number, width: number): number {
  if (!(width > 0)) return 0;
  if (width < Infinity) return width * meanInPiece(pieces, piece, s, width);
  const far = pieces.derivative(piece, piece === 0 ? -width : width, 0);
  return far === 0 ? 0 : far * width;
}

function areaOf(pieces: Pieces, piece: number): number {
  return areaInPiece(pieces, piece, 0, pieces.starts[piece + 1] - pieces.starts[piece]);
}

/** Piece `i` is leaf `count + i`, and node `k` is the sum of nodes `2k` and `2k + 1`. */
function treeOfSums(pieces: Pieces): Float64Array {
  const { count } = pieces;
  const tree = new Float64Array(2 * count);
  for (let piece = 1; piece < count - 1; piece++) tree[count + piece] = areaOf(pieces, piece);
  for (let node = count - 1; node > 0; node--) tree[node] = tree[2 * node] + tree[2 * node + 1];
  return tree;
}

/**
 * A difference of running sums takes constant time. Each sum has a second double for what rounding lost, yet even that
 * is too little for a run that is tiny beside what came before it. Such a run is added up from a tree of partial sums,
 * which takes logarithmic time and touches no piece outside the run.
 */
export class Totals {
  /** Whether the integrals of the pieces are so large that some sum of them may overflow. */
  readonly mayOverflow: boolean;
  private readonly pieces: Pieces;
  private readonly sums: Float64Array;
  private readonly remainders: Float64Array;
  /** The number of NaN pieces before each piece. The sums leave them out. */
  private readonly gaps: Uint32Array;
  private tree: Float64Array | null = null;

  constructor(pieces: Pieces) {
    const { count } = pieces;
    this.pieces = pieces;
    this.sums = new Float64Array(count);
    this.remainders = new Float64Array(count);
    this.gaps = new Uint32Array(count);
    const { sums, remainders, gaps } = this;
    let size = 0;
    for (let piece = 1; piece < count - 1; piece++) {
      const found = areaOf(pieces, piece);
      const area = Number.isNaN(found) ? 0 : found;
      // The remainder is folded back, so that it stays small and keeps its own digits.
      const sum = sums[piece] + area;
      const remainder = remainders[piece] + lostInSum(sums[piece], area);
      sums[piece + 1] = sum + remainder;
      remainders[piece + 1] = remainder - (sums[piece + 1] - sum);
      gaps[piece + 1] = gaps[piece] + (Number.isNaN(found) ? 1 : 0);
      size += Math.abs(area);
    }
    this.mayOverflow = size > Number.MAX_VALUE / 4;
  }

  /** From the start of one piece to the start of the same or a later one. */
  between(from: number, to: number): number {
    const { sums, remainders, gaps } = this;
    if (gaps[to] !== gaps[from]) return NaN;
    const total = sums[to] - sums[from] + (remainders[to] - remainders[from]);
    // Each piece of the run cost the running sum up to EPSILON² of its size.
    const isExact = Math.abs(total) >= Number.EPSILON * (to - from) * Math.abs(sums[from]);
    return isExact ? total : this.fromTree(from, to);
  }

  private fromTree(from: number, to: number): number {
    this.tree ??= treeOfSums(this.pieces);
    const { tree } = this;
    const { count } = this.pieces;
    let total = 0;
    for (let left = count + from, right = count + to; left < right; left >>= 1, right >>= 1) {
      if (left & 1) total += tree[left++];
      if (right & 1) total += tree[--right];
    }
    return total;
  }
}

export const totalsOf = /* @__PURE__ */ oncePerCurve(({ pieces }) => new Totals(pieces));
