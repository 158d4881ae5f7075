export const MEASURES = ["instant", "mean", "total"] as const;

/** What a value is: a reading at its time, the mean over its row's interval, or the amount in that interval. */
export type Measured = (typeof MEASURES)[number];

export const STAMPS = ["start", "end"] as const;

/** Which edge of its interval a row's time is. */
export type Stamp = (typeof STAMPS)[number];

/** The lowest and the highest value of a curve. */
export type Limits = readonly [low: number, high: number];

/** The checked options that say what the values of a series mean. */
export interface Meaning {
  measured: Measured;
  stamp: Stamp;
  limits: Limits | undefined;
  /** The size of a full turn, where the values are directions. */
  angle: number | undefined;
}
