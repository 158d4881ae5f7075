import { cubeTerm, squareTerm } from "../../methods/hermite.js";
import { withScratch } from "../../methods/scratch.js";
import { shareElimination } from "../../methods/spline-system.js";
import { pooled } from "../../series/pool.js";
import type { Series } from "../../series/series.js";
import { Curve } from "../curve.js";
import type { Fitted } from "../fitting.js";
import type { Image } from "../image.js";
import * as layout from "../layout.js";
import type { Settings } from "../settings.js";
import { areTame, join, slopesOf } from "../tame.js";
import { type Block, LOW_PLANE, SAFE_SHARE } from "./block.js";
import { emptyPlanes, type Planes, store, takePlanes } from "./planes.js";

/** The slope between values this small may underflow, and then be too rough to go without bounds. */
const TINY = 1e-200;

/** Tame columns on the times of one series. */
export interface KnotColumns {
  /** What they share: all but values and label. */
  series: Series;
  settings: Settings;
  values: readonly Float64Array[];
  places: readonly number[];
  labelAt(place: number): string;
}

/** Stores one column of a matrix that lies row by row, and returns whether any number is tiny. */
function scatter(numbers: Float64Array, matrix: Float64Array, width: number, column: number): boolean {
  let hasTiny = false;
  for (let i = 0, at = column; i < numbers.length; i++, at += width) {
    const number = numbers[i];
    matrix[at] = number + 0;
    if (Math.abs(number) < TINY && number !== 0) hasTiny = true;
  }
  return hasTiny;
}

function gather(matrix: Float64Array, width: number, column: number): Float64Array {
  const numbers = pooled(matrix.length / width);
  for (let i = 0; i < numbers.length; i++) numbers[i] = matrix[i * width + column];
  return numbers;
}

/** Steps, lines or cubics. Only values and slopes are kept, and a piece is worked out when it is taken. */
export class KnotBlock implements Block {
  readonly curve: Curve;
  readonly places: readonly number[];
  readonly isBounded: boolean;
  address = 0;
  generation = 0;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array | null;
  /** Whether these are lines that only round-off near the end of a piece can carry past their bounds. */
  private readonly isSafe: boolean;
  /** The two pieces outside the data, made when one is first needed. */
  private tails: Planes | null = null;
  /** On times that are not the caller's, and without values. */
  private readonly series: Series;
  private readonly settings: Settings;
  private readonly labelAt: KnotColumns["labelAt"];

  constructor({ series, settings, values, places, labelAt }: KnotColumns) {
    const { degree, pairwise } = settings.method;
    const times = series.times.slice();
    this.places = places;
    this.isBounded = pairwise?.isBounded === true;
    this.series = { ...series, times, values: pooled(0) };
    this.settings = settings;
    this.labelAt = labelAt;
    this.values = pooled(times.length * places.length);
    this.slopes = degree > 1 ? pooled(this.values.length) : null;
    let hasTiny = false;
    for (let j = 0; j < values.length; j++) hasTiny = scatter(values[j], this.values, places.length, j) || hasTiny;
    this.isSafe = degree === 1 && !hasTiny;
    if (this.slopes) this.chooseSlopes(values, this.slopes);
    this.curve = new Curve(this.fitOf(0), settings.backend);
  }

  private chooseSlopes(columns: readonly Float64Array[], matrix: Float64Array): void {
    const { settings, places } = this;
    const series = { ...this.series, times: this.series.times.subarray() };
    shareElimination(series.times);
    let column = 0;
    const choose = (): void => {
      const slopes = slopesOf(series, settings) as Float64Array;
      scatter(slopes, matrix, places.length, column);
      // A term may overflow. The column's own fit will tell, and where.
      if (!areTame(slopes)) this.fitOf(column);
    };
    for (; column < columns.length; column++) {
      series.values = columns[column];
      series.label = this.labelAt(places[column]);
      withScratch(choose);
    }
  }

  private fitOf(column: number): Fitted {
    const { length } = this.places;
    const values = gather(this.values, length, column);
    const slopes = this.slopes ? gather(this.slopes, length, column) : undefined;
    return join({ ...this.series, values, slopes, label: this.labelAt(this.places[column]) }, this.settings);
  }

  private fitTails(): Planes {
    const { stride, count } = this.curve.pieces;
    const tails = emptyPlanes(this.places.length, stride, 2, true);
    for (let column = 0; column < tails.width; column++) {
      const { pieces } = this.fitOf(column);
      store(tails, column, 0, pieces, 0);
      store(tails, column, 1, pieces, count - 1);
    }
    return tails;
  }

  needsBounds(piece: number, share: number): boolean {
    return !this.isInImage(piece) || (this.isBounded && !(this.isSafe && share <= SAFE_SHARE));
  }

  take(piece: number, hand: Float64Array, withBounds: boolean): void {
    if (!this.isInImage(piece)) {
      this.tails ??= this.fitTails();
      takePlanes(this.tails, piece === 0 ? 0 : 1, hand);
      return;
    }
    const { values, slopes } = this;
    const { starts } = this.curve.pieces;
    const width = this.places.length;
    const span = starts[piece + 1] - starts[piece];
    const perSpan = 1 / span;
    const isStep = this.settings.method.degree === 0;
    for (let j = 0, at = (piece - 1) * width; j < width; j++, at++) {
      const y = values[at];
      const next = values[at + width];
      const secant = isStep ? 0 : (next - y) / span;
      hand[j] = y;
      hand[width + j] = slopes === null ? secant : slopes[at];
      if (slopes !== null) {
        const below = secant - slopes[at];
        const above = slopes[at + width] - secant;
        hand[2 * width + j] = squareTerm(below, above, perSpan);
        hand[3 * width + j] = cubeTerm(below, above, perSpan);
      }
      if (!withBounds) continue;
      // As in Pieces.boundBetween.
      const falls = +(next < y);
      hand[(LOW_PLANE + falls) * width + j] = y;
      hand[(LOW_PLANE + 1 - falls) * width + j] = next;
    }
  }

  isInImage(piece: number): boolean {
    return piece > 0 && piece < this.curve.pieces.count - 1;
  }

  image(): Image {
    const width = this.places.length;
    return {
      doubles: [],
      integers: [
        [layout.COLUMNS, width],
        [layout.DEGREE, this.settings.method.degree],
        [layout.TAKEN, 0],
      ],
      arrays: [
        [layout.VALUES, this.values],
        [layout.SLOPES, this.slopes],
        [layout.HAND, new Float64Array(3 * (width + 1))],
      ],
    };
  }

  curveOf(column: number): Curve {
    return column === 0 ? this.curve : new Curve(this.fitOf(column), this.settings.backend);
  }
}
