import { ForcingsError } from "../../../errors.js";
import { badOption } from "../../../options.js";
import type { AnyModel } from "../../model.js";
import type { System } from "../system.js";
import { Band, type BandMatrix } from "./band-matrix.js";

/** The most states without `bandwidth`. With it, the band may hold this many entries. */
const MAX_DENSE_STATES = 1000;
const MAX_BAND_ENTRIES = 10_000_000;

/** A difference over this share of a number balances truncation and round-off. */
export const DIFFERENCE = /* @__PURE__ */ Math.sqrt(Number.EPSILON);

function readBandwidth({ bandwidth }: AnyModel, size: number): number {
  if (bandwidth === undefined) {
    if (size <= MAX_DENSE_STATES) return size - 1;
    const problem = `stiff takes at most ${MAX_DENSE_STATES} states without bandwidth, and the model has ${size}`;
    const remedy = "set bandwidth to how many neighbours on either side a state depends on, such as 1 for layers";
    throw new ForcingsError("too-large", `${problem}; ${remedy}`);
  }
  if (typeof bandwidth !== "number" || !Number.isInteger(bandwidth) || bandwidth < 0) {
    throw badOption("bandwidth", bandwidth, "a whole number from 0 up: how many neighbours on either side matter");
  }
  if (size * Math.min(2 * bandwidth + 1, size) <= MAX_BAND_ENTRIES) return Math.min(bandwidth, size - 1);
  const problem = `bandwidth: ${bandwidth} with ${size} states gives a matrix of over ${MAX_BAND_ENTRIES} entries`;
  throw new ForcingsError("too-large", `${problem}; order the states so that those that interact are closer`);
}

/** How each derivative depends on each state, from differences. */
export class Jacobian implements BandMatrix {
  /** The diagonals that are not zero. So a banded model factors in linear time even without `bandwidth`. */
  band: Band;
  readonly entries: Float64Array;
  /** The diagonals that may be other than zero. */
  private readonly allowed: Band;
  private readonly moved: Float64Array;
  private readonly movedRates: Float64Array;

  constructor(
    private readonly system: System,
    model: AnyModel,
  ) {
    const width = readBandwidth(model, system.size);
    this.allowed = new Band(system.size, width, width);
    this.band = new Band(system.size, 0, 0, this.allowed.stride);
    this.entries = new Float64Array(this.allowed.length);
    this.moved = system.vector();
    this.movedRates = system.vector();
  }

  /** Measures it at the present state, whose derivatives are `rates`. No state moves by less than its `least`. */
  measure(rates: Float64Array, least: Float64Array): void {
    const { entries, moved, movedRates } = this;
    const { state } = this.system;
    const { size, lower: width, stride } = this.allowed;
    let { lower, upper } = this.band;
    // States this far apart share no derivative, so one call moves them all (Curtis, Powell and Reid, 1974).
    const apart = Math.min(2 * width + 1, size);
    for (let first = 0; first < apart; first++) {
      const hasRates = this.move(first, apart, least, 1) || this.move(first, apart, least, -1);
      for (let j = first; j < size; j += apart) {
        const last = Math.min(j + width, size - 1);
        for (let i = Math.max(j - width, 0); i <= last; i++) {
          const entry = hasRates ? (movedRates[i] - rates[i]) / (moved[j] - state[j]) : 0;
          entries[i * stride + j] = entry;
          if (entry === 0) continue;
          lower = Math.max(lower, i - j);
          upper = Math.max(upper, j - i);
        }
      }
    }
    if (lower > this.band.lower || upper > this.band.upper) this.band = new Band(size, lower, upper, stride);
  }

  private move(first: number, apart: number, least: Float64Array, sign: number): boolean {
    const { system, moved } = this;
    moved.set(system.state);
    for (let j = first; j < moved.length; j += apart)
      moved[j] += sign * Math.max(DIFFERENCE * Math.abs(moved[j]), least[j]);
    return system.derive(0, moved, this.movedRates);
  }
}
