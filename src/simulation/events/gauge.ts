import type { CheckedEvent } from "./event-list.js";

/** A straight line may miss the next value by this share of the distance from zero, and no crossing can hide. */
const STRAIGHT = 0.1;

/** A value below this share of the largest since the last firing lies on zero. One that jumped across does not. */
const ON_ZERO = 1e-3;

/** What is known of one `when` at a place in the run. */
export class Gauge {
  private value = NaN;
  /** The side of zero that it is on, or came from. It is 0 while a value that started on zero has not left. */
  private side = 0;
  /** NaN just after a restart. */
  private slope = NaN;
  /** While `side` is 0: how far from zero still counts as on it. */
  private band = 0;
  private peak = 0;

  constructor(readonly event: CheckedEvent) {}

  clone(): Gauge {
    const clone = new Gauge(this.event);
    clone.copyFrom(this);
    return clone;
  }

  copyFrom(other: Gauge): void {
    this.value = other.value;
    this.side = other.side;
    this.slope = other.slope;
    this.band = other.band;
    this.peak = other.peak;
  }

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

  /** Whether its straight line crosses zero within `width`. */
  isAboutToCross(width: number): boolean {
    return this.isCrossedBy(this.value + this.slope * width, true);
  }

  /** Takes the value `width` later, where NaN stands for a restart. */
  moveTo(value: number, width: number): void {
    const size = Math.abs(value);
    if (size > (this.side === 0 ? this.band : 0)) this.side = value > 0 ? 1 : -1;
    if (size > this.peak) this.peak = size;
    this.slope = (value - this.value) / width;
    this.value = value;
  }

  /** Takes the value that events have left. `hasFired` says that its own was among them. */
  resume(value: number, hasFired: boolean): void {
    if (hasFired || value !== this.value) {
      // A ball that bounces is still a hair below the floor, and must not bounce again on its way up.
      const { apply, direction } = this.event;
      const past = Math.abs(this.value);
      const mayTurn = hasFired && apply !== null && direction === 0;
      this.band = mayTurn && past <= ON_ZERO * this.peak ? past : 0;
      this.side = 0;
      this.peak = 0;
    }
    this.moveTo(value, NaN);
  }
}
