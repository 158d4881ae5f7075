import type { Fitted } from "../../fitting/fit.js";
import type { Backend } from "../../fitting/settings.js";
import { Pieces } from "../../methods/pieces.js";
import { Curve } from "../curve.js";
import type { Serialized } from "../wasm/arena.js";
import * as layout from "../wasm/layout.js";
import { type Block, emptyPlanes, type Planes, readPlanes, store } from "./block.js";

function planesOf(fits: Fitted[]): Planes {
  const { stride, count, coefficients, bounds } = fits[0].pieces;
  if (fits.length === 1) return { width: 1, stride, coefficients, bounds };
  const hasBounds = fits.some(({ pieces }) => pieces.bounds !== null);
  const planes = emptyPlanes(fits.length, stride, count, hasBounds);
  for (const [column, { pieces }] of fits.entries()) {
    for (let piece = 0; piece < count; piece++) store(planes, column, piece, pieces, piece);
  }
  return planes;
}

/** Columns that were fitted one by one, with every term and bound of their pieces. */
export class PieceBlock implements Block {
  readonly curve: Curve;
  readonly places: readonly number[];
  readonly isBounded: boolean;
  readonly safeLines = null;
  address = 0;
  generation = 0;
  private readonly planes: Planes;
  /** What the planes do not hold of each column. */
  private readonly rests: (Pick<Fitted, "label" | "domain" | "hasIntervals"> & Pick<Pieces, "jumps" | "angle">)[];
  private readonly first: Fitted;

  constructor(fits: Fitted[], places: readonly number[], backend: Backend | "auto") {
    this.first = fits[0];
    this.curve = new Curve(fits[0], backend);
    this.places = places;
    this.planes = planesOf(fits);
    this.isBounded = this.planes.bounds !== null;
    this.rests = fits.map(({ label, domain, hasIntervals, pieces }) => ({
      label,
      domain,
      hasIntervals,
      jumps: pieces.jumps,
      angle: pieces.angle,
    }));
  }

  readPiece(piece: number, terms: Float64Array): void {
    readPlanes(this.planes, piece, terms);
  }

  isSerialized(): boolean {
    return true;
  }

  serialize(): Serialized {
    const { width, stride, coefficients, bounds } = this.planes;
    return {
      integers: [
        [layout.COLUMNS, width],
        [layout.DEGREE, stride - 1],
      ],
      parts: [
        [layout.COEFFICIENTS, coefficients],
        [layout.BOUNDS, bounds],
        [layout.ROW, new Float64Array(width + 1)],
      ],
    };
  }

  curveOf(column: number): Curve {
    if (column === 0) return this.curve;
    const { width, stride, coefficients, bounds } = this.planes;
    const { starts, count } = this.curve.pieces;
    const { jumps, angle, ...own } = this.rests[column];
    const pieces = Object.assign(new Pieces(count, stride - 1), { starts, count, jumps, angle });
    for (let i = 0; i < stride * count; i++) pieces.coefficients[i] = coefficients[i * width + column];
    for (let piece = 0; bounds !== null && piece < count; piece++) {
      pieces.bound(piece, bounds[2 * piece * width + column], bounds[(2 * piece + 1) * width + column]);
    }
    return new Curve({ ...this.first, ...own, pieces }, this.curve.backend);
  }
}
