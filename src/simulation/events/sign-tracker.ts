import type { CheckedEvent } from "./event-list.js";

/** A straight line may miss the next value by this share of the distance from zero, and no crossing can hide. */
const STRAIGHT = 0.1;

// Shares of the largest value since the last firing.
/** A smaller value lies on zero. One that jumped across does not. */
const ON_ZERO = 1e-3;
/** A smaller value may be round-off alone. */
const NOISE = 1e-10;

/** Round-off scatters a value by at most this many times the first value that it put past zero. */
const SCATTER = 64;

/** An `apply` that leaves no more than this share of a value has made it zero, as ten tenths make one. */
const LANDED = 1e-12;

/** What is known of one `when` at a place in the run. */
export class SignTracker {
  value = NaN;
  /** The side of zero that it is on, or came from. It is 0 while a value that started on zero has not left. */
  side = 0;
  /** Since its last firing: its largest size, its size just after, and how far it went on in the direction it crossed. */
  peak = 0;
  jump = 0;
  overshoot = 0;
  private firedFrom = 0;
  private previous = NaN;
  /** NaN just after a restart. */
  private slope = NaN;
  /** While `side` is 0: how far from zero still counts as on it. */
  private band = 0;

  constructor(readonly event: CheckedEvent) {}

  clone(): SignTracker {
    const clone = new SignTracker(this.event);
    clone.copyFrom(this);
    return clone;
  }

  copyFrom(other: SignTracker): void {
    this.value = other.value;
    this.side = other.side;
    this.peak = other.peak;
    this.jump = other.jump;
    this.overshoot = other.overshoot;
    this.firedFrom = other.firedFrom;
    this.previous = other.previous;
    this.slope = other.slope;
    this.band = other.band;
  }

  get isFresh(): boolean {
    return Number.isNaN(this.slope);
  }

  isCrossedBy(value: number, zeroCounts: boolean): boolean {
    const isArmed = this.side !== 0 && this.side !== this.event.direction;
    return isArmed && (value * this.side < 0 || (zeroCounts && value === 0));
  }

  /** Whether a jump to this value ends on zero, from a side from which the event fires. */
  isLandedOnBy(value: number): boolean {
    return this.isCrossedBy(0, true) && Math.abs(value) <= LANDED * Math.abs(this.value);
  }

  /** How far a value, `width` later, is off the straight line. Above 1, a crossing and its return could lie between. */
  deviation(value: number, width: number): number {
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
    if (-this.firedFrom * value > this.overshoot) this.overshoot = size;
    this.slope = (value - this.value) / width;
    this.previous = this.value;
    this.value = value;
  }

  /** Takes the value that events have left. `firedFrom` is the side that it came from if its own was among them, or 0. */
  resume(value: number, firedFrom: number): void {
    if (firedFrom !== 0) {
      this.band = this.bandAfterFiring(firedFrom);
      this.firedFrom = firedFrom;
      this.jump = Math.abs(value);
      this.overshoot = 0;
    } else if (value !== this.value) {
      this.band = 0;
    }
    if (firedFrom !== 0 || value !== this.value) {
      this.side = 0;
      this.peak = 0;
    }
    this.moveTo(value, NaN);
  }

  private bandAfterFiring(firedFrom: number): number {
    const { value, peak, event } = this;
    const size = Math.abs(value);
    // It fired just short of zero, and must not fire again as it crosses.
    if (value * firedFrom > 0) return 2 * size;
    // Where it only touches zero, round-off takes it across and back many times.
    if (value === 0) return NOISE * peak;
    if (Math.abs(this.previous) <= NOISE * peak) return Math.min(SCATTER * size, NOISE * peak);
    // A ball that bounces is still a hair below the floor, and must not bounce again on its way up.
    return event.apply !== null && event.direction === 0 && size <= ON_ZERO * peak ? size : 0;
  }
}
