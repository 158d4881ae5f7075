// Zeno behaviour is infinitely many firings in a finite time. A burst, however dense, is none, and neither are a few
// close roots. So an event is refused only once root finding can no longer tell its firings apart.
import type { SignTracker } from "./sign-tracker.js";

/** A gap below this share of the solver's step is at the limit of root finding. This many in a row are endless. */
const INSTANT = 1e-9;
const MAX_INSTANT = 10;

/** In chatter, as of a thermostat with one set point, gaps are short and `when` stays within round-off of zero. */
const SHORT = 1e-3;
const ROUND_OFF = 1e4;
const MAX_CHATTER = 300;

/** A step across the switch now and then gives a longer gap, so such a firing takes only this much off the count. */
const RELIEF = 0.25;

/** A bounce leaves `when` within this share of its peak from zero, and turns it back. */
const BOUNCE = 1e-6;

/** Bounces have died down once their gap is this share of the longest. The next is then overdue after this many gaps. */
const DIED_DOWN = 1e-4;
const OVERDUE = 100;

/** Tells when the firings of one event have no end. An `age` is a time since the start of the run. */
export class ZenoDetector {
  private latest = NaN;
  private gap = NaN;
  private longestGap = 0;
  private peak = NaN;
  /** How far from zero root finding left `when` at the last firing. */
  private residual = 0;
  private instant = 0;
  private chatter = 0;
  private hasBounced = false;

  /** Notes a firing, which was found in a step of length `h`. */
  isEndless({ event, value, peak, jump, overshoot }: SignTracker, age: number, h: number): boolean {
    const gap = age - this.latest;
    this.latest = age;
    this.gap = gap;
    this.peak = peak;
    if (gap > this.longestGap) this.longestGap = gap;
    if (gap > 0 && event.apply !== null && Math.max(jump, overshoot) <= BOUNCE * peak) this.hasBounced = true;
    this.instant = gap <= INSTANT * h ? this.instant + 1 : 0;
    const isChatter = gap <= SHORT * h && peak <= ROUND_OFF * Math.max(Math.abs(value), this.residual);
    this.residual = Math.abs(value);
    this.chatter = Math.max(this.chatter + (isChatter ? 1 : -RELIEF), 0);
    return this.instant >= MAX_INSTANT || this.chatter >= MAX_CHATTER;
  }

  /** Whether a bounce was too small to be found, so that the ball falls through the floor in a step that starts at `age`. */
  hasFallenThrough({ overshoot }: SignTracker, age: number): boolean {
    const { gap } = this;
    const hasDiedDown = this.hasBounced && gap < DIED_DOWN * this.longestGap;
    return hasDiedDown && age - this.latest <= OVERDUE * gap && overshoot > 2 * this.peak;
  }
}
