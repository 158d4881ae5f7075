/** The unit in which dates are counted. */
export type TimeUnit = "ms" | "s" | "min" | "h" | "d";

/** The length of each unit of time in milliseconds. The first is the default. */
export const MS_PER_UNIT: Readonly<Record<TimeUnit, number>> = { ms: 1, s: 1e3, min: 6e4, h: 3.6e6, d: 8.64e7 };

/** The real calendar, or a model's: one with no leap days, or one of twelve months of 30 days. */
export type Calendar = "standard" | "noleap" | "360_day";

/** How a table's dates became numbers. */
export interface Clock {
  /** The length of one step of the time axis. */
  unit: TimeUnit;
  /** The date at time 0, in milliseconds since 1970-01-01 UTC, counted in the calendar's days. */
  origin: number;
  /** The zone of dates that name none, where one was given. Otherwise they are in UTC. */
  timeZone?: string;
  /** The calendar, where one was given or found. Otherwise it is the standard one. */
  calendar?: Calendar;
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
