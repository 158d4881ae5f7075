import { type Fitted, fit } from "../../fitting/fit.js";
import type { CurveSettings } from "../../fitting/settings.js";
import { cubeTerm, squareTerm } from "../../methods/hermite.js";
import type { ChooseSlopes, Pairwise, Stretch } from "../../methods/method.js";
import { withScratch } from "../../methods/scratch.js";
import { secantsOf } from "../../methods/secants.js";
import { splineSlopesOfRows } from "../../methods/spline-rows.js";
import { pooled } from "../../series/pool.js";
import type { Series } from "../../series/series.js";
import { Curve } from "../curve.js";
import type { Serialized } from "../wasm/arena.js";
import * as layout from "../wasm/layout.js";
import { type Block, emptyPlanes, LOW_PLANE, type Planes, readPlanes, store } from "./block.js";
import { areWellScaled } from "./well-scaled.js";

/** The slope between values this small may underflow, and then be too rough to go without bounds. */
const TINY = 1e-200;

/** Well-scaled columns on the times of one series. */
export interface KnotColumns {
  /** What they share: all but values and label. */
  series: Series;
  settings: CurveSettings;
  values: readonly Float64Array[];
  places: readonly number[];
  labelAt(place: number): string;
}

/** Stores one column of a matrix that lies row by row. */
function scatter(numbers: Float64Array, matrix: Float64Array, width: number, column: number): void {
  for (let i = 0, at = column; i < numbers.length; i++, at += width) matrix[at] = numbers[i] + 0;
}

/** Stores all columns. Four at a time share each stretch of memory that is written. */
function interleave(columns: readonly Float64Array[], matrix: Float64Array): void {
  const width = columns.length;
  let j = 0;
  for (; j + 4 <= width; j += 4) {
    const [a, b, c, d] = [columns[j], columns[j + 1], columns[j + 2], columns[j + 3]];
    for (let i = 0, at = j; i < a.length; i++, at += width) {
      matrix[at] = a[i] + 0;
      matrix[at + 1] = b[i] + 0;
      matrix[at + 2] = c[i] + 0;
      matrix[at + 3] = d[i] + 0;
    }
  }
  for (; j < width; j++) scatter(columns[j], matrix, width, j);
}

function hasTiny(numbers: Float64Array): boolean {
  for (let i = 0; i < numbers.length; i++) if (Math.abs(numbers[i]) < TINY && numbers[i] !== 0) return true;
  return false;
}

function gather(matrix: Float64Array, width: number, column: number): Float64Array {
  const numbers = pooled(matrix.length / width);
  for (let i = 0; i < numbers.length; i++) numbers[i] = matrix[i * width + column];
  return numbers;
}

/** Turns the terms of lines into those of cubics. `first` is where the row at their start lies. */
function bend(terms: Float64Array, slopes: Float64Array, first: number, width: number, span: number): void {
  for (let j = 0; j < width; j++) {
    const secant = terms[width + j];
    const below = secant - slopes[first + j];
    const above = slopes[first + width + j] - secant;
    terms[width + j] = slopes[first + j];
    terms[2 * width + j] = squareTerm(below, above, span);
    terms[3 * width + j] = cubeTerm(below, above, span);
  }
}

/** As `Pieces.boundBetween`. */
function bound(terms: Float64Array, values: Float64Array, first: number, width: number): void {
  for (let j = 0; j < width; j++) {
    const falls = +(values[first + width + j] < values[first + j]);
    terms[(LOW_PLANE + falls) * width + j] = values[first + j];
    terms[(LOW_PLANE + 1 - falls) * width + j] = values[first + width + j];
  }
}

/** Steps, lines or cubics. Only values and slopes are kept, and a piece is worked out when it is read. */
export class KnotBlock implements Block {
  readonly curve: Curve;
  readonly places: readonly number[];
  readonly isBounded: boolean;
  readonly safeLines: Float64Array | null;
  address = 0;
  generation = 0;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array | null;
  /** A step is read as a line of infinite width, whose slope is 0. */
  private readonly isStep: boolean;
  /** The two pieces outside the data, made when one is first needed. */
  private tails: Planes | null = null;
  /** On times that are not the caller's, and without values. */
  private readonly series: Series;
  private readonly settings: CurveSettings;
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
    interleave(values, this.values);
    this.isStep = degree === 0;
    this.safeLines = degree === 1 && !hasTiny(this.values) ? this.values : null;
    if (this.slopes) this.chooseSlopes(values, this.slopes);
    // A term may overflow. The column's own fit will tell, and where.
    if (this.slopes && !areWellScaled(this.slopes)) for (let j = 0; j < values.length; j++) this.fitOf(j);
    this.curve = new Curve(this.fitOf(0), settings.backend);
  }

  private chooseSlopes(columns: readonly Float64Array[], matrix: Float64Array): void {
    const { series, settings, places } = this;
    const width = places.length;
    const { times, values, label } = series;
    const stretch: Stretch = { times, values, label, series, isFirst: true, isLast: true, endSlopes: settings.slopes };
    const ends = settings.method.pairwise?.splineEnds?.(stretch);
    if (ends) {
      splineSlopesOfRows(times, { width, cells: this.values }, matrix, ends);
      return;
    }
    const choose = settings.method.pairwise?.chooseSlopes as ChooseSlopes;
    for (let column = 0; column < width; column++) {
      stretch.values = columns[column];
      stretch.label = this.labelAt(places[column]);
      withScratch(() => scatter(choose(stretch, secantsOf(stretch)), matrix, width, column));
    }
  }

  private fitOf(column: number): Fitted {
    const { length } = this.places;
    const values = gather(this.values, length, column);
    const slopes = this.slopes ? gather(this.slopes, length, column) : undefined;
    const method = (this.settings.method.pairwise as Pairwise).joining;
    return fit(
      { ...this.series, values, slopes, label: this.labelAt(this.places[column]) },
      { ...this.settings, method },
    );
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

  readPiece(piece: number, terms: Float64Array, withBounds: boolean): void {
    if (!this.isSerialized(piece)) {
      this.tails ??= this.fitTails();
      readPlanes(this.tails, piece === 0 ? 0 : 1, terms);
      return;
    }
    const { starts } = this.curve.pieces;
    const { values } = this;
    const width = this.places.length;
    const span = this.isStep ? Infinity : starts[piece + 1] - starts[piece];
    const first = (piece - 1) * width;
    for (let j = 0; j < width; j++) {
      const y = values[(first + j) | 0];
      terms[j] = y;
      terms[(width + j) | 0] = (values[(first + width + j) | 0] - y) / span;
    }
    if (this.slopes !== null) bend(terms, this.slopes, first, width, span);
    if (withBounds) bound(terms, values, first, width);
  }

  isSerialized(piece: number): boolean {
    return piece > 0 && piece < this.curve.pieces.count - 1;
  }

  serialize(): Serialized {
    const width = this.places.length;
    return {
      integers: [
        [layout.COLUMNS, width],
        [layout.DEGREE, this.settings.method.degree],
      ],
      parts: [
        [layout.VALUES, this.values],
        [layout.SLOPES, this.slopes],
        [layout.ROW, new Float64Array(3 * (width + 1))],
      ],
    };
  }

  curveOf(column: number): Curve {
    return column === 0 ? this.curve : new Curve(this.fitOf(column), this.settings.backend);
  }
}
