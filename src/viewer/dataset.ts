import type { ColumnPlan } from "../app-shared/choices.js";
import type { TypedReading } from "../app-shared/load-as-typed.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { withoutRefusal } from "../app-shared/resampling.js";
import { TimeScale } from "../app-shared/time-scale.js";
import { valuesOf } from "../app-shared/warnings.js";
import type { Interpolant } from "../engine/interpolant.js";
import { interpolateTable } from "../engine/table-interpolant.js";
import type { Table } from "../frames/table.js";
import type { ReadOptions } from "../read/read-options.js";
import { orderOf } from "../series/sort.js";
import type { Range } from "./sample.js";

/** A table that was read, with the curves that are on the screen. */
export class Dataset {
  readonly table: Table;
  readonly readOptions: ReadOptions;
  readonly scale: TimeScale;
  /** The times of the rows, rising, and their instants. */
  readonly times: Float64Array;
  readonly instants: Float64Array;
  readonly range: Range;
  private readonly order: Uint32Array | undefined;
  private readonly spacings = new Map<string, number>();
  private curves = new Map<string, Interpolant>();
  private earlierCurves = new Map<string, Interpolant>();

  constructor({ table, options }: TypedReading, texts: OptionTexts) {
    this.table = table;
    this.readOptions = options;
    this.scale = new TimeScale(table.clock, texts);
    this.order = orderOf(table.columns[0]);
    this.times = this.ordered(table.columns[0]);
    this.instants = this.times.map((time) => this.scale.instantAt(time));
    this.range = [this.instants[0], this.instants[this.instants.length - 1]];
  }

  private ordered(column: Float64Array): Float64Array {
    const { order } = this;
    return order ? column.map((_, row) => column[order[row]]) : column;
  }

  /** A column in order of time. */
  column(name: string): Float64Array {
    return this.ordered(valuesOf(this.table, name));
  }

  /** The mean distance between a column's values, in instants. */
  spacing(name: string): number {
    let spacing = this.spacings.get(name);
    if (spacing === undefined) {
      const values = this.column(name);
      const instants = this.instants.filter((_, row) => !Number.isNaN(values[row]));
      spacing = instants.length > 1 ? (instants[instants.length - 1] - instants[0]) / (instants.length - 1) : Infinity;
      this.spacings.set(name, spacing);
    }
    return spacing;
  }

  /** Forgets the curves that nobody has asked for since the call before. */
  forgetUnused(): void {
    this.earlierCurves = this.curves;
    this.curves = new Map();
  }

  /** A column's curve for drawing: where a simulation would be refused, it is NaN. */
  curve({ name, options, settings: { sides } }: ColumnPlan): Interpolant {
    const key = JSON.stringify([name, options], (_, value) => (typeof value === "number" ? String(value) : value));
    const outside = sides === "repeat" ? sides : withoutRefusal(sides);
    const curve =
      this.earlierCurves.get(key) ?? interpolateTable(this.table, { ...options, outside, select: [name] }).column(name);
    this.curves.set(key, curve);
    return curve;
  }
}
