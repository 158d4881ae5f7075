// The choices that say what rows mean. The first of each list is the default.

export const MEASURES = ["instant", "mean", "total", "cumulative"] as const;

/** What a value is: a reading at its time, the mean or the amount in its row's interval, or the running total. */
export type Measured = (typeof MEASURES)[number];

/** Whether the values are amounts, so that the curve is their rate. */
export function isAmount(measured: Measured | undefined): boolean {
  return measured === "total" || measured === "cumulative";
}

export const STAMPS = ["start", "end", "middle"] as const;

/** Where a row's time lies in its interval. */
export type StampPosition = (typeof STAMPS)[number];

export const CALENDAR_UNITS = ["day", "month", "year"] as const;

/** An interval whose length the calendar gives. */
export type CalendarUnit = (typeof CALENDAR_UNITS)[number];

export const MISSING_RULES = ["skip", "keep", "error"] as const;

/** What to do with a NaN or null value: bridge the gap, be NaN there, refuse it, or put a number in its place. */
export type Missing = (typeof MISSING_RULES)[number] | number;

export const TIE_RULES = ["error", "jump", "mean", "sum", "first", "last", "min", "max"] as const;

/** What to do with a repeated time. */
export type Ties = (typeof TIE_RULES)[number];

/** The lowest and the highest value of a curve. */
export type Limits = readonly [low: number, high: number];
