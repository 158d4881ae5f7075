import type { Pieces } from "../methods/pieces.js";
import type { Knots } from "../series/knots.js";
import { MAX_TIME } from "../series/numbers.js";
import type { SideRule } from "../series/outside.js";
import { type BucketIndex, indexPieces } from "./buckets.js";
import { type Fitted, fitColumn, fitRows } from "./fitting.js";
import type { Backend, Settings } from "./settings.js";

/** Past this many cycles, arithmetic could miss a time's cycle by more than one. */
const MAX_CYCLES = 2 ** 50;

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

  constructor({ pieces, label, domain, left, right, period, slack }: Fitted, backend: Backend | "auto") {
    this.pieces = pieces;
    this.label = label;
    this.domain = Object.freeze(domain);
    this.left = left;
    this.right = right;
    this.first = pieces.starts[1];
    this.last = pieces.starts[pieces.count - 1];
    this.period = period;
    this.frequency = period > 0 ? 1 / period : 0;
    const reach = period > 0 ? period * MAX_CYCLES : Number.POSITIVE_INFINITY;
    this.min = endsAtData(this.left) ? this.first : Math.max(this.first - reach, -MAX_TIME);
    this.max = endsAtData(this.right) ? this.last : Math.min(this.first + reach, MAX_TIME);
    this.slack = slack;
    this.index = indexPieces(this.pieces);
    this.backend = backend;
  }
}

export function endsAtData(rule: SideRule): boolean {
  return rule === "error" || rule === "nan";
}

export function buildCurve(rows: Knots, settings: Settings): Curve {
  return new Curve(fitRows(rows, settings), settings.backend);
}

export function buildColumnCurve(rows: Knots, settings: Settings): Curve {
  return new Curve(fitColumn(rows, settings), settings.backend);
}
