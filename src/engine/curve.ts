import { ForcingsError } from "../errors.js";
import { fitSeries } from "../methods/fit.js";
import type { Pieces } from "../methods/pieces.js";
import type { Knots } from "../series/knots.js";
import { MAX_TIME, roundOff } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import { tidyPoints } from "../series/points.js";
import type { Series } from "../series/series.js";
import { type BucketIndex, indexPieces } from "./buckets.js";
import type { Backend, Settings } from "./settings.js";

/** Past this many cycles, arithmetic could miss a time's cycle by more than one. */
const MAX_CYCLES = 2 ** 50;

/** The share of the end interval by which a time may miss an end and still count as that end. */
const END_SLACK = 1e-9;

/** A fitted series with all that a lookup needs. */
export class Curve {
  readonly pieces: Pieces;
  readonly label: string;
  readonly domain: readonly [number, number];
  readonly left: SideRule;
  readonly right: SideRule;
  /** The start of piece 1. */
  readonly first: number;
  /** The start of the last piece. */
  readonly last: number;
  /** The length of a cycle, or 0. In cycle `k`, piece `i` starts at `starts[i] + k * period` as that rounds. */
  readonly period: number;
  readonly frequency: number;
  /** The kernels answer times from `min` to `max`; see beyond.ts for the rest. */
  readonly min: number;
  readonly max: number;
  /** How far before `first` and after `last` a time still counts as that end. */
  readonly slack: readonly [number, number];
  readonly index: BucketIndex;
  /** The backend that was asked for. */
  readonly backend: Backend | "auto";
  /** Where the copy in WASM memory lies; it is valid while `generation` is the arena's. */
  address = 0;
  generation = 0;

  constructor(series: Series, settings: Settings) {
    const { times, period } = series;
    const { method, slopes: endSlopes, sides } = settings;
    [this.left, this.right] = sides === "repeat" ? ["hold", "hold"] : sides;
    this.pieces = fitSeries(series, { method, endSlopes, left: this.left, right: this.right });
    this.label = series.label;
    this.domain = Object.freeze(series.domain);
    this.first = times[0];
    this.last = times[times.length - 1];
    this.period = period;
    this.frequency = period > 0 ? 1 / period : 0;
    const reach = period > 0 ? period * MAX_CYCLES : Number.POSITIVE_INFINITY;
    this.min = endsAtData(this.left) ? this.first : Math.max(this.first - reach, -MAX_TIME);
    this.max = endsAtData(this.right) ? this.last : Math.min(this.first + reach, MAX_TIME);
    this.slack = [slackAt(this.first, times[1]), slackAt(this.last, times[times.length - 2])];
    this.index = indexPieces(this.pieces);
    this.backend = settings.backend;
  }
}

export function endsAtData(rule: SideRule): boolean {
  return rule === "error" || rule === "nan";
}

function slackAt(end: number, neighbour: number = end): number {
  return Math.max(roundOff(end), END_SLACK * Math.abs(neighbour - end));
}

function tidy(rows: Knots, settings: Settings): Series | undefined {
  const { method } = settings;
  const slopes = method.slopes === "each" ? settings.slopes : undefined;
  if (slopes && slopes.length !== rows.times.length) {
    const problem = `option slopes has ${slopes.length} entries, but ${rows.label} has ${rows.times.length} times`;
    throw new ForcingsError("bad-option", `${problem}; give one slope for each`);
  }
  return (method.tidy ?? tidyPoints)(slopes ? { ...rows, slopes } : rows, settings);
}

/** The curve through rows whose times and values have been read. It is refused where no row has a value. */
export function buildCurve(rows: Knots, settings: Settings): Curve {
  const series = tidy(rows, settings);
  if (series) return new Curve(series, settings);
  throw new ForcingsError("bad-data", `every value of ${rows.label} is missing; give at least one`);
}

/** As {@link buildCurve}, but a column with no value is NaN at all times, and so does not spoil its table. */
export function buildColumnCurve(rows: Knots, settings: Settings): Curve {
  const series = tidy(rows, settings);
  if (series) return new Curve(series, settings);
  const { times, label } = rows;
  const domain = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))] as const;
  const knot = { times: Float64Array.of(domain[0]), values: Float64Array.of(Number.NaN), label };
  const empty = { ...knot, domain, period: 0, isBridged: false, ends: [0] };
  return new Curve(empty, { ...settings, sides: ["hold", "hold"] });
}
