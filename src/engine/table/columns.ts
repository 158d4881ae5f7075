import { pooled } from "../../series/pool.js";
import type { Curve } from "../curve.js";
import { type Interpolant, interpolantOf } from "../interpolant.js";
import type { Source } from "../listener.js";
import { mostRowsToResample } from "../tuning.js";
import type { Block } from "./block.js";
import { blockWriterOf } from "./row-writer.js";

/** The columns of blocks by their place in a row. A column gets a curve of its own only when it is asked for. */
export class FittedColumns {
  private readonly blocks: readonly Block[];
  private readonly blockAt: Block[];
  private readonly columnAt: number[];
  private readonly curves = new Map<number, Curve>();
  private readonly interpolants = new Map<number, Interpolant>();

  constructor(blocks: readonly Block[], width: number) {
    this.blocks = blocks;
    this.blockAt = new Array(width);
    this.columnAt = new Array(width);
    for (const block of blocks) {
      for (let column = 0; column < block.places.length; column++) {
        this.blockAt[block.places[column]] = block;
        this.columnAt[block.places[column]] = column;
      }
    }
  }

  curve(place: number): Curve {
    const curve = this.curves.get(place) ?? this.blockAt[place].curveOf(this.columnAt[place]);
    this.curves.set(place, curve);
    return curve;
  }

  interpolant(place: number): Interpolant {
    const f = this.interpolants.get(place) ?? interpolantOf(this.curve(place));
    this.interpolants.set(place, f);
    return f;
  }

  /** Every column at `times`: row by row where they are few, and else as one batch for each column. */
  resample(times: Float64Array, source: Source | null = null): Float64Array[] {
    const results = this.blockAt.map(() => new Float64Array(times.length));
    for (const block of this.blocks) {
      const { places, curve } = block;
      if (times.length > mostRowsToResample(curve.count, places.length)) {
        for (const place of places) this.interpolant(place).evaluate(times, results[place]);
        continue;
      }
      const write = blockWriterOf(block, 0, source);
      const row = pooled(places.length);
      const own = places.map((place) => results[place]);
      for (let i = 0; i < times.length; i++) {
        write(times[i], row);
        for (let j = 0; j < own.length; j++) own[j][i] = row[j];
      }
    }
    return results;
  }
}
