import type { CheckedEvent } from "./event-list.js";

/** A straight line may miss the next value by this share of the distance from zero, and no crossing can hide. */
const STRAIGHT = 0.1;

/** A value below this share of the largest since the last firing lies on zero. One that jumped across does not. */
const ON_ZERO = 1e-3;

/** What is known of one `when` at a place in the run. It is never changed, so a step can be taken back. */
export class Gauge {
  constructor(
    readonly event: CheckedEvent,
    readonly value: number,
    /** The side of zero that it is on, or came from. It is 0 while a value that started on zero has not left. */
    readonly side = Math.sign(value),
    /** NaN just after a restart. */
    private readonly slope = NaN,
    /** While `side` is 0: how far from zero still counts as on it. */
    private readonly band = 0,
    private readonly peak = Math.abs(value),
  ) {}

  get isFresh(): boolean {
    return Number.isNaN(this.slope);
  }

  isCrossedBy(value: number, zeroCounts: boolean): boolean {
    const isArmed = this.side !== 0 && this.side !== this.event.direction;
    return isArmed && (value * this.side < 0 || (zeroCounts && value === 0));
  }

  /** How far a value, `width` later, is off the straight line. Above 1, a crossing and its return could lie between. */
  surprise(value: number, width: number): number {
    const miss = Math.abs(value - (this.value + this.slope * width));
    return miss / (STRAIGHT * Math.max(Math.abs(value), Math.abs(this.value))) || 0;
  }

  /** The gauge `width` later, where NaN stands for a restart. */
  movedTo(value: number, width: number): Gauge {
    const size = Math.abs(value);
    const side = size > (this.side === 0 ? this.band : 0) ? Math.sign(value) : this.side;
    return new Gauge(this.event, value, side, (value - this.value) / width, this.band, Math.max(this.peak, size));
  }

  /** The gauge once events have fired, and changed its value to `value`. */
  afterFiring(value: number, hasFired: boolean): Gauge {
    if (!hasFired) return value === this.value ? this.movedTo(value, NaN) : new Gauge(this.event, value);
    // A ball that bounces is still a hair below the floor, and must not bounce again on its way up.
    const { apply, direction } = this.event;
    const band = Math.abs(this.value);
    const startsOnZero = apply !== null && direction === 0 && Math.abs(value) <= band && band <= ON_ZERO * this.peak;
    return startsOnZero ? new Gauge(this.event, value, 0, NaN, band) : new Gauge(this.event, value);
  }
}
