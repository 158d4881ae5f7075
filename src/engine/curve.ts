import type { Pieces } from "../methods/pieces.js";
import type { Knots } from "../series/knots.js";
import { MAX_TIME } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import type { Resident } from "./arena.js";
import { type BucketIndex, indexPieces } from "./buckets.js";
import { type Fitted, fitRows } from "./fitting.js";
import type { Backend, Settings } from "./settings.js";

/** Past this many cycles, arithmetic could miss a time's cycle by more than one. */
const MAX_CYCLES = 2 ** 50;

/** An index costs about as much as this many bisections, and one more for every 16 pieces. */
const LOOKUPS_TO_INDEX = 16;

/** A fitted series with all that a lookup needs. */
export class Curve implements Resident {
  readonly pieces: Pieces;
  readonly label: string;
  /** What the argument is called, where it is not time. No solver restarts at the knots of such a curve. */
  readonly axisName: Fitted["axisName"];
  readonly clock: Fitted["clock"];
  readonly hasIntervals: boolean;
  readonly domain: readonly [number, number];
  readonly isBounded: boolean;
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
  /** Null until enough lookups have been made to pay for it. */
  index: BucketIndex | null = null;
  private lookupsToIndex: number;
  /** The backend that was asked for. */
  readonly backend: Backend | "auto";
  address = 0;
  generation = 0;

  constructor(
    { pieces, label, domain, left, right, period, slack, axisName, clock, hasIntervals }: Fitted,
    backend: Backend | "auto",
  ) {
    this.pieces = pieces;
    this.label = label;
    this.axisName = axisName;
    this.clock = clock;
    this.hasIntervals = hasIntervals;
    this.domain = Object.freeze(domain);
    this.isBounded = pieces.bounds !== null;
    this.left = left;
    this.right = right;
    this.first = pieces.starts[1];
    this.last = pieces.starts[pieces.count - 1];
    this.period = period;
    this.frequency = period > 0 ? 1 / period : 0;
    const reach = period > 0 ? period * MAX_CYCLES : Infinity;
    this.min = endsAtData(this.left) ? this.first : Math.max(this.first - reach, -MAX_TIME);
    this.max = endsAtData(this.right) ? this.last : Math.min(this.first + reach, MAX_TIME);
    this.slack = slack;
    this.lookupsToIndex = LOOKUPS_TO_INDEX + (pieces.count >> 4);
    this.backend = backend;
  }

  /** Counts lookups that need a search, and returns the index once there is one. */
  indexAfter(lookups: number): BucketIndex | null {
    if (this.index !== null) return this.index;
    this.lookupsToIndex -= lookups;
    if (this.lookupsToIndex <= 0)
      this.index = indexPieces(this.pieces, this.period > 0 ? [this.first, this.last] : this.domain);
    return this.index;
  }
}

export function endsAtData(rule: SideRule): boolean {
  return rule === "error" || rule === "nan";
}

export function buildCurve(rows: Knots, settings: Settings): Curve {
  return new Curve(fitRows(rows, settings), settings.backend);
}
