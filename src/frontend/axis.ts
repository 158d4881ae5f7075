import type { InterpolateOptions } from "../engine/settings.js";
import { instantOf, MS_PER_UNIT } from "../frames/clock.js";
import type { DateOrder } from "../frames/stamps.js";
import type { Clock } from "../frames/table.js";
import { badOption } from "../options.js";
import { isoWriter, lengthText, MAX_INSTANT, msPerUnit } from "./dates.js";
import { numberIn, ruleOptionsIn, type Typed } from "./typed.js";

/** Drops the round-off of one product, as in 1.1 * 3600000. */
function tidied(product: number): number {
  return Number(product.toPrecision(15));
}

/**
 * A table's times as people type and read them. An *instant* is milliseconds since 1970 on a dated table, whatever its
 * clock, and the time itself on any other. Steps are counted in instants, where whole hours are exact.
 */
export class Axis {
  readonly clock: Clock | null;
  private readonly origin: number;
  private readonly unit: number;
  private readonly typed: Typed;

  /** `typed` holds the options with which the table was read. */
  constructor(clock: Clock | null, typed: Typed) {
    this.clock = clock;
    this.origin = clock?.origin ?? 0;
    this.unit = MS_PER_UNIT[clock?.unit ?? "ms"];
    this.typed = typed;
  }

  /** The reader's own arithmetic, so that the instant of a row gives that row's time bit for bit. */
  timeAt(instant: number): number {
    return (instant - this.origin) / this.unit;
  }

  instantAt(time: number): number {
    if (!this.clock || (this.unit === 1 && this.origin === 0)) return time;
    const instant = this.origin + time * this.unit;
    const whole = Math.round(instant);
    return this.timeAt(whole) === time ? whole : instant;
  }

  /** Nobody means milliseconds by a bare number beside dates, so it needs a unit that was asked for. */
  private get takesNumbers(): boolean {
    return !this.clock || this.typed.timeUnit !== undefined;
  }

  /** The instant that was typed for the option `name`. */
  readInstant(name: string, text: string): number {
    const number = this.takesNumbers ? numberIn(text) : Number.NaN;
    if (!this.clock) {
      if (Number.isNaN(number)) throw badOption(name, text, "a number, as the file's times are numbers and not dates");
      return number;
    }
    const instant = Number.isNaN(number)
      ? instantOf(text, this.typed.dateOrder as DateOrder | undefined)
      : this.origin + tidied(number * this.unit);
    if (Math.abs(instant) <= MAX_INSTANT) return instant;
    const orNumber = this.takesNumbers ? "" : ", or pass option timeUnit to count in numbers";
    throw badOption(name, text, `a date such as 2015-02-01 or 2015-02-01T06:00${orNumber}`);
  }

  /** The length of time, in instants, that was typed for the option `name`. */
  readLength(name: string, text: string): number {
    if (!this.clock) {
      if (numberIn(text) >= 0) return numberIn(text);
      throw badOption(name, text, "a number above 0 with no unit, as the file's times are numbers and not dates");
    }
    const [, amount, word] = /^(.*?)\s*([a-z]*)$/is.exec(text.trim()) as RegExpExecArray;
    const unit = word === "" && this.takesNumbers ? this.unit : msPerUnit(word);
    const length = tidied((amount === "" && word !== "" ? 1 : numberIn(amount)) * unit);
    if (length >= 0 && length <= MAX_INSTANT) return length;
    if (length < 0) throw badOption(name, text, "a length above 0");
    const aside = /^(?:mo|y)/i.test(word) ? "months and years vary" : "the file has dates";
    throw badOption(name, text, `a length with a unit (ms, s, min, h, d or w), such as 6h or 365d, as ${aside}`);
  }

  /** All of the engine's options, with lengths of time in the table's unit. */
  readOptions(typed: Typed): InterpolateOptions {
    const [period, maxGap] = ["period", "maxGap"].map((name) => {
      const text = typed[name];
      return text === undefined ? undefined : this.readLength(name, text) / this.unit;
    });
    return { ...ruleOptionsIn(typed), period, maxGap };
  }

  /** One of the table's times, for people. */
  showTime(time: number): string {
    const instant = this.instantAt(time);
    return this.clock && Math.abs(instant) <= MAX_INSTANT ? isoWriter([instant])(instant) : String(time);
  }

  /** A length in the table's unit, for people. */
  showLength(length: number): string {
    return this.clock ? lengthText(length * this.unit) : String(Number(length.toPrecision(10)));
  }

  /** What a time counts, such as "d since 2015-02-01". Only for a dated table. */
  showClock(): string {
    return `${this.clock?.unit} since ${this.showTime(0)}`;
  }
}
