import type { Pairwise, Stretch } from "../methods/method.js";
import { Pieces } from "../methods/pieces.js";
import { scratch, withScratch } from "../methods/scratch.js";
import type { Series } from "../series/series.js";
import { Curve } from "./curve.js";
import type { Backend, Settings } from "./settings.js";
import { areTame, areTameTimes, isTame, join, leavesTameValues, pairwiseOf, slopesOf } from "./tame.js";
import { evaluatePiece } from "./twin.js";

/** A larger series is fitted at once, so that its knots and its pieces never fill memory side by side. */
const MAX_KNOTS = 65_536;

/** Up to this length a plain array costs far less to make than a typed one. Longer ones would crowd the heap. */
const MAX_PLAIN_LENGTH = 512;

/** The pieces cost about as much as this many lookups without them, and one more for every 8 knots. */
const LOOKUPS_TO_FINISH = 16;

/** Time, value and slope of each knot in turn. */
type Triples = number[] | Float64Array;

/** Where one piece at a time is worked out. */
let pair: { stretch: Stretch; slopes: Float64Array; pieces: Pieces } | undefined;

function unbroken(times: Float64Array, values: Float64Array, slopes: Float64Array | undefined, label: string): Series {
  const last = times.length - 1;
  return { times, values, slopes, label, domain: [times[0], times[last]], period: 0, isBridged: false, ends: [last] };
}

/** None where a slope is not tame. */
function triplesOf({ times, values }: Series, slopes: Float64Array = values): Triples | undefined {
  const length = 3 * times.length;
  const triples: Triples = length > MAX_PLAIN_LENGTH ? new Float64Array(length) : new Array(length);
  for (let i = 0, at = 0; i < times.length; i++, at += 3) {
    if (!isTame(slopes[i])) return undefined;
    triples[at] = times[i];
    triples[at + 1] = values[i];
    triples[at + 2] = slopes[i];
  }
  return triples;
}

/**
 * A tame series before it has pieces. Many curves are made for a few lookups, as a profile is in each step of a run,
 * and the pieces would cost more than all of those. A sketch works out only the piece that a lookup needs.
 */
export class Sketch {
  readonly label: string;
  readonly domain: readonly [number, number];
  readonly backend: Backend | "auto";
  /** Whether the curve may have bounds. */
  readonly isBounded: boolean;
  private readonly triples: Triples;
  private readonly settings: Settings;
  private lookupsLeft: number;

  private constructor({ label, domain, times }: Series, triples: Triples, settings: Settings) {
    const { sides, method } = settings;
    this.label = label;
    this.domain = Object.freeze(domain);
    this.backend = settings.backend;
    this.isBounded = method.pairwise?.isBounded || typeof sides[0] === "number" || typeof sides[1] === "number";
    this.triples = triples;
    this.settings = settings;
    this.lookupsLeft = LOOKUPS_TO_FINISH + (times.length >> 3);
  }

  /** None where the series or its options need the whole fit. The arrays need not have been checked. */
  static of(times: Float64Array, values: Float64Array, label: string, settings: Settings): Sketch | undefined {
    const isPlain = pairwiseOf(settings) && leavesTameValues(settings) && !settings.lag && settings.sides !== "repeat";
    if (!isPlain || times.length !== values.length || times.length > MAX_KNOTS) return undefined;
    if (!areTameTimes(times) || !areTame(values)) return undefined;
    const series = unbroken(times, values, undefined, label);
    const triples = withScratch(() => triplesOf(series, slopesOf(series, settings)));
    return triples && new Sketch(series, triples, settings);
  }

  /** Counts a lookup, and says whether the sketch is to answer it. */
  answers(t: number): boolean {
    const { triples } = this;
    return t >= triples[0] && t < triples[triples.length - 3] && this.lookupsLeft-- > 0;
  }

  /** The method itself makes the piece, so its bits are those of the finished curve. */
  valueAt(t: number): number {
    const { triples } = this;
    let knot = 0;
    for (let length = triples.length / 3; length > 1; length -= length >> 1) {
      if (triples[3 * (knot + (length >> 1))] <= t) knot += length >> 1;
    }
    pair ??= emptyPair();
    const { stretch, slopes, pieces } = pair;
    for (let i = 0, at = 3 * knot; i < 2; i++, at += 3) {
      stretch.times[i] = triples[at];
      stretch.values[i] = triples[at + 1];
      slopes[i] = triples[at + 2];
    }
    pieces.count = 1;
    pieces.shape(1, 0, 0, 0);
    pieces.bound(1, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
    (this.settings.method.pairwise as Pairwise).joining.fit(stretch, pieces);
    return evaluatePiece(pieces, 1, t, 0);
  }

  finish(): Curve {
    const { triples, settings } = this;
    const part = (offset: number): Float64Array => {
      const column = scratch(triples.length / 3);
      for (let i = 0; i < column.length; i++) column[i] = triples[3 * i + offset];
      return column;
    };
    return withScratch(() => new Curve(join(unbroken(part(0), part(1), part(2), this.label), settings), this.backend));
  }
}

function emptyPair(): NonNullable<typeof pair> {
  const slopes = new Float64Array(2);
  const series = unbroken(new Float64Array(2), new Float64Array(2), slopes, "");
  return { stretch: { ...series, series, isFirst: false, isLast: false }, slopes, pieces: new Pieces(2, 3) };
}
