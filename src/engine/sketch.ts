import type { Pairwise, Stretch } from "../methods/method.js";
import { Pieces } from "../methods/pieces.js";
import { withScratch } from "../methods/scratch.js";
import { pooledCopy } from "../series/pool.js";
import type { Series } from "../series/series.js";
import { Curve } from "./curve.js";
import type { Backend, Settings } from "./settings.js";
import { areTame, join, leavesTameValues, pairwiseOf, stretchOf, tameSecants } from "./tame.js";
import { bisect, evaluatePiece } from "./twin.js";

/** A larger series is fitted at once, so that its knots and its pieces never fill memory side by side. */
const MAX_KNOTS = 65_536;

/** The pieces cost about as much as this many lookups without them, and one more for every 8 knots. */
const LOOKUPS_TO_FINISH = 16;

/** Where one piece at a time is worked out. */
let pair: { stretch: Stretch; slopes: Float64Array; pieces: Pieces } | undefined;

function unbroken(times: Float64Array, values: Float64Array, label: string): Series {
  const last = times.length - 1;
  const domain = [times[0], times[last]] as const;
  return { times, values, slopes: undefined, label, domain, period: 0, isBridged: false, ends: [last] };
}

/**
 * A tame series before it has pieces. Many curves are made for a few lookups, as a profile is in each step of a run,
 * and the pieces would cost more than all of those. A sketch works out only the piece that a lookup needs.
 */
export class Sketch {
  readonly label: string;
  readonly axisName: string | undefined;
  readonly clock = null;
  readonly hasIntervals = false;
  readonly domain: readonly [number, number];
  readonly backend: Backend | "auto";
  /** Whether the curve may have bounds. */
  readonly isBounded: boolean;
  private readonly series: Series;
  private readonly settings: Settings;
  private lookupsLeft: number;

  private constructor(series: Series, settings: Settings) {
    const { label, domain, times } = series;
    const { sides, method } = settings;
    this.label = label;
    this.axisName = settings.axisName;
    this.domain = Object.freeze(domain);
    this.backend = settings.backend;
    this.isBounded = method.pairwise?.isBounded || typeof sides[0] === "number" || typeof sides[1] === "number";
    this.series = series;
    this.settings = settings;
    this.lookupsLeft = LOOKUPS_TO_FINISH + (times.length >> 3);
  }

  /** None where the series or its options need the whole fit. The arrays need not have been checked. */
  static of(times: Float64Array, values: Float64Array, label: string, settings: Settings): Sketch | undefined {
    const isPlain = pairwiseOf(settings) && leavesTameValues(settings) && !settings.lag && settings.sides !== "repeat";
    if (!isPlain || times.length !== values.length || times.length > MAX_KNOTS) return undefined;
    return withScratch(() => {
      const secants = tameSecants(times, values);
      if (!secants) return undefined;
      const series = unbroken(pooledCopy(times), pooledCopy(values), label);
      const slopes = settings.method.pairwise?.chooseSlopes?.(stretchOf(series, settings), secants);
      series.slopes = slopes && pooledCopy(slopes);
      return slopes === undefined || areTame(slopes) ? new Sketch(series, settings) : undefined;
    });
  }

  /** Counts a lookup, and says whether the sketch is to answer it. */
  answers(t: number): boolean {
    const { times } = this.series;
    return t >= times[0] && t < times[times.length - 1] && this.lookupsLeft-- > 0;
  }

  /** The method itself makes the piece, so its bits are those of the finished curve. */
  valueAt(t: number): number {
    const { times, values, slopes } = this.series;
    const knot = bisect(times, t, 0, times.length);
    pair ??= emptyPair();
    const { stretch, pieces } = pair;
    for (let i = 0; i < 2; i++) {
      stretch.times[i] = times[knot + i];
      stretch.values[i] = values[knot + i];
      if (slopes) pair.slopes[i] = slopes[knot + i];
    }
    pieces.count = 1;
    pieces.shape(1, 0, 0, 0);
    pieces.bound(1, -Infinity, Infinity);
    (this.settings.method.pairwise as Pairwise).joining.fit(stretch, pieces);
    return evaluatePiece(pieces, 1, t, 0);
  }

  finish(): Curve {
    return new Curve(join(this.series, this.settings), this.backend);
  }
}

function emptyPair(): NonNullable<typeof pair> {
  const slopes = new Float64Array(2);
  const series = unbroken(new Float64Array(2), new Float64Array(2), "");
  return { stretch: { ...series, slopes, series, isFirst: false, isLast: false }, slopes, pieces: new Pieces(2, 3) };
}
