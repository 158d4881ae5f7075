/** Gaps that shrink this many times running, by this much in all, are heading for a limit, as a bouncing ball's are. */
const SHRINKS = 3;
const SHRINKAGE = 1e-5;

/** This many firings within this share of the run are chatter, as of a thermostat with one set point. */
const BURST = 1000;
const BURST_SHARE = 1e-4;

/** Tells when the firings of one event pile up without end. */
export class PileUp {
  private latest = -Infinity;
  private gap = Infinity;
  private shrinks = 0;
  private firstShrunkGap = 0;
  private count = 0;
  private burstStart = 0;

  constructor(private readonly runLength: number) {}

  /** Notes a firing, `age` after the start of the run. */
  isEndless(age: number): boolean {
    const gap = age - this.latest;
    this.shrinks = gap < this.gap ? this.shrinks + 1 : 0;
    if (this.shrinks === 1) this.firstShrunkGap = gap;
    this.latest = age;
    this.gap = gap;
    if (this.shrinks >= SHRINKS && gap < SHRINKAGE * this.firstShrunkGap) return true;
    if (this.count++ === 0) this.burstStart = age;
    if (this.count < BURST) return false;
    this.count = 0;
    return age - this.burstStart < BURST_SHARE * this.runLength;
  }
}
