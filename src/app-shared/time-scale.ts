import type { InterpolateOptions } from "../fitting/settings.js";
import { instantAt, instantOf, showReckoning, timeAt } from "../frames/clock.js";
import { isoWriter } from "../frames/date-text.js";
import { numberIn } from "../frames/decimal-text.js";
import { lengthText, readStep, type Step, tidied } from "../frames/lengths.js";
import type { DateOrder } from "../frames/stamps.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { MAX_INSTANT } from "../frames/zone.js";
import { pass, say } from "../message.js";
import { badOption } from "../options.js";
import { CURVE_OPTIONS } from "./curve-entries.js";
import { valuesIn } from "./option-entry.js";
import type { OptionTexts } from "./option-text.js";

/**
 * A table's times as people type and read them. An *instant* is milliseconds since 1970 on a dated table, whatever its
 * unit and origin, and the time itself on any other. Steps are counted in instants, where whole hours are exact.
 */
export class TimeScale {
  readonly clock: Clock | null;
  private readonly origin: number;
  private readonly unit: number;
  private readonly typed: OptionTexts;

  /** `typed` holds the options with which the table was read. */
  constructor(clock: Clock | null, typed: OptionTexts) {
    this.clock = clock;
    this.origin = clock?.origin ?? 0;
    this.unit = MS_PER_UNIT[clock?.unit ?? "ms"];
    this.typed = typed;
  }

  timeAt(instant: number): number {
    return timeAt(instant, this.clock);
  }

  instantAt(time: number): number {
    return instantAt(time, this.clock);
  }

  /** A length in the table's unit, as a distance between instants. */
  instantsIn(length: number): number {
    return length * this.unit;
  }

  /** Nobody means milliseconds by a bare number beside dates, so it needs a unit that was asked for. */
  get takesNumbers(): boolean {
    return !this.clock || this.typed.timeUnit !== undefined;
  }

  /** The instant that was typed for the option `name`. */
  readInstant(name: string, text: string): number {
    const number = this.takesNumbers ? numberIn(text) : NaN;
    if (!this.clock) {
      if (Number.isNaN(number)) throw badOption(name, text, "a number, as the file's times are numbers and not dates");
      return number;
    }
    const instant = Number.isNaN(number)
      ? instantOf(text, this.typed.dateOrder as DateOrder | undefined, this.clock)
      : this.origin + tidied(number * this.unit);
    if (Math.abs(instant) <= MAX_INSTANT) return instant;
    const orNumber = this.takesNumbers ? "" : say`, or ${pass("timeUnit")} to count in numbers`;
    throw badOption(
      name,
      text,
      say`a date${showReckoning(this.clock)} such as 2015-02-01 or 2015-02-01T06:00${orNumber}`,
    );
  }

  /** The distance in time, of either sign and in instants, that was typed for the option `name`. */
  readStep(name: string, text: string): Step {
    return readStep(name, text, this.clock, this.takesNumbers);
  }

  private readLength(name: string, text: string): number | string {
    const units = CURVE_OPTIONS.get(name)?.calendarUnits ?? [];
    if (units.includes(text)) return text;
    const { length, months } = this.readStep(name, text);
    const unit = months === 12 ? "year" : months === 1 ? "month" : "";
    if (units.includes(unit)) return unit;
    if (months) throw badOption(name, text, "a length such as 30d or 365d, as months and years vary");
    if (length < 0 && name !== "lag") throw badOption(name, text, "a length above 0");
    return length / this.unit;
  }

  /** The engine's options that were typed, with lengths of time in the table's unit. */
  readOptions(typed: OptionTexts): InterpolateOptions {
    const options = valuesIn(typed, CURVE_OPTIONS);
    for (const name of Object.keys(options)) {
      if (CURVE_OPTIONS.get(name)?.isLength) options[name] = this.readLength(name, typed[name] as string);
    }
    return options;
  }

  /** An instant, for people. */
  showInstant(instant: number): string {
    const { clock } = this;
    return clock && Math.abs(instant) <= MAX_INSTANT
      ? isoWriter([instant], clock)(instant)
      : String(this.timeAt(instant));
  }

  /** One of the table's times, for people. */
  showTime(time: number): string {
    return this.showInstant(this.instantAt(time));
  }

  /** A length in the table's unit, for people. */
  showLength(length: number): string {
    return this.clock ? lengthText(this.instantsIn(length)) : String(Number(length.toPrecision(10)));
  }

  /** What the times are, such as "dates in UTC". */
  showKind(): string {
    if (!this.clock) return "numbers";
    const { timeZone = "UTC", calendar = "standard" } = this.clock;
    return `dates in ${timeZone}${calendar === "standard" ? "" : `, calendar ${calendar}`}`;
  }

  /** What a time counts, such as "d since 2015-02-01". Only for a dated table. */
  showClock(): string {
    return `${this.clock?.unit} since ${this.showTime(0)} (${this.showKind()})`;
  }
}
