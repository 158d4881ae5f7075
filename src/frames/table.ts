/** The unit in which dates are counted. */
export type TimeUnit = "ms" | "s" | "min" | "h" | "d";

/** How a table's dates became numbers. */
export interface Clock {
  /** The length of one step of the time axis. */
  unit: TimeUnit;
  /** The date at time 0, in milliseconds since 1970-01-01 UTC. */
  origin: number;
}

/** Columns of numbers over time. It is plain data, so it survives `postMessage`. */
export interface Table {
  /** One name for each column. */
  names: string[];
  /** `columns[0]` is time. Missing cells are NaN. */
  columns: Float64Array[];
  /** How dates became times, or null where the times were numbers. */
  clock: Clock | null;
  /** What the reader skipped, guessed or finds suspect. */
  notes: string[];
}
