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

function readBandwidth({ bandwidth }: AnyModel, { size, shape }: System): number {
  if (bandwidth === undefined) {
    if (size <= MAX_DENSE_STATES) return size - 1;
    const problem = `stiff takes at most ${MAX_DENSE_STATES} states without bandwidth, and the model has ${size}`;
    const remedy = "set bandwidth to how many neighbours on either side a state depends on, such as 1 for layers";
    throw new ForcingsError("too-large", `${problem}; ${remedy}`);
  }
  if (typeof bandwidth !== "number" || !Number.isInteger(bandwidth) || bandwidth < 0) {
    throw badOption("bandwidth", bandwidth, "a whole number from 0 up: how many neighbours on either side matter");
  }
  const width = (bandwidth + 1) * shape.statesPerPlace - 1;
  if (size * Math.min(2 * width + 1, size) <= MAX_BAND_ENTRIES) return Math.min(width, size - 1);
  const problem = `bandwidth: ${bandwidth} with ${size} states gives a matrix of over ${MAX_BAND_ENTRIES} entries`;
  throw new ForcingsError("too-large", `${problem}; order the states so that those that interact are closer`);
}

/** How each derivative depends on each state, from differences. */
export class Jacobian implements BandMatrix {
  /** The diagonals that are not zero. So a banded model factors in linear time even without `bandwidth`. */
  band: Band;
  readonly entries: Float64Array;
  /**
   * Of `main`, to measure it. States this far apart share no derivative, so one call moves them all (Curtis, Powell
   * and Reid, 1974).
   */
  readonly calls: number;
  /** The diagonals that may be other than zero. */
  private readonly allowed: Band;
  private readonly moved: Float64Array;
  private readonly movedRates: Float64Array;

  constructor(
    private readonly system: System,
    model: AnyModel,
  ) {
    const width = readBandwidth(model, system);
    this.allowed = new Band(system.size, width, width);
    this.band = new Band(system.size, 0, 0, this.allowed.stride);
    this.entries = new Float64Array(this.allowed.length);
    this.calls = Math.min(2 * width + 1, system.size);
    this.moved = system.vector();
    this.movedRates = system.vector();
  }

  /**
   * Measures it at the present state, whose derivatives are `rates`. No state moves by less than `share` of its
   * `scale`.
   */
  measure(rates: Float64Array, scale: Float64Array, share: number): void {
    const { system, entries, moved, movedRates, calls } = this;
    const { state } = system;
    const { size, lower: width, stride } = this.allowed;
    let { lower, upper } = this.band;
    for (let j = 0; j < size; j++) moved[j] = state[j];
    for (let first = 0; first < calls; first++) {
      let hasRates = false;
      // The model may end just above the present state.
      for (let sign = 1; sign >= -1 && !hasRates; sign -= 2) {
        for (let j = first; j < size; j += calls) {
          moved[j] = state[j] + sign * Math.max(DIFFERENCE * Math.abs(state[j]), share * scale[j]);
        }
        hasRates = system.derive(0, moved, movedRates);
      }
      for (let j = first; j < size; j += calls) {
        const move = moved[j] - state[j];
        moved[j] = state[j];
        const last = Math.min(j + width, size - 1);
        for (let i = Math.max(j - width, 0); i <= last; i++) {
          const entry = hasRates ? (movedRates[i] - rates[i]) / move : 0;
          entries[j * stride + i] = entry;
          if (entry === 0) continue;
          lower = Math.max(lower, i - j);
          upper = Math.max(upper, j - i);
        }
      }
    }
    if (lower > this.band.lower || upper > this.band.upper) this.band = new Band(size, lower, upper, stride);
  }
}
