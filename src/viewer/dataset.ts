import type { Interpolant } from "../engine/interpolant.js";
import { readSettings } from "../engine/settings.js";
import { interpolateTable } from "../engine/table-interpolant.js";
import type { Table } from "../frames/table.js";
import { Axis } from "../frontend/axis.js";
import type { Typed } from "../frontend/typed.js";
import { orderOf } from "../series/sort.js";
import type { Points, Range } from "./sample.js";

/** A table that was read, with the curves that are on the screen. */
export class Dataset {
  readonly fileName: string;
  readonly table: Table;
  readonly axis: Axis;
  /** The instants of the rows, rising. */
  readonly instants: Float64Array;
  readonly range: Range;
  private readonly order: Uint32Array | undefined;
  private curves = new Map<string, Interpolant>();
  private earlierCurves = new Map<string, Interpolant>();

  constructor(fileName: string, table: Table, typed: Typed) {
    this.fileName = fileName;
    this.table = table;
    this.axis = new Axis(table.clock, typed);
    this.order = orderOf(table.columns[0]);
    this.instants = this.ordered(table.columns[0]).map((time) => this.axis.instantAt(time));
    this.range = [this.instants[0], this.instants[this.instants.length - 1]];
  }

  private ordered(column: Float64Array): Float64Array {
    const { order } = this;
    return order ? column.map((_, row) => column[order[row]]) : column;
  }

  /** A column in the file's order. */
  column(name: string): Float64Array {
    return this.table.columns[this.table.names.indexOf(name, 1)];
  }

  points(name: string): Points {
    return { instants: this.instants, values: this.ordered(this.column(name)) };
  }

  /** Forgets the curves that nobody has asked for since the call before. */
  forgetUnused(): void {
    this.earlierCurves = this.curves;
    this.curves = new Map();
  }

  /** A column's curve for drawing: where a simulation would be refused, it is NaN. */
  curve(name: string, typed: Typed): Interpolant {
    const options = this.axis.readOptions(typed);
    const key = JSON.stringify([name, options]);
    const { sides } = readSettings(options);
    const drawn = (side: 0 | 1) => (sides[side] === "error" ? "nan" : sides[side]);
    const outside = (sides === "repeat" ? sides : [drawn(0), drawn(1)]) as typeof sides;
    const curve =
      this.earlierCurves.get(key) ?? interpolateTable(this.table, { ...options, outside, select: [name] }).column(name);
    this.curves.set(key, curve);
    return curve;
  }
}
