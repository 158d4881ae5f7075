import { ForcingsError, show, showList } from "../errors.js";
import { monthOf, parseStamp } from "./dates.js";
import type { Heading } from "./heading.js";
import type { Layout } from "./layout.js";
import { isTimeName } from "./names.js";
import type { Settings } from "./read-options.js";
import { isDateLike, type Kind, type SampleRow } from "./shape.js";
import { badCell } from "./source.js";

/** Which cells of a row make its time. */
export interface TimePlan {
  indexes: number[];
  /** Puts those cells together as a date. Null where time is a plain number. */
  compose: ((cells: readonly string[]) => string) | null;
}

const COMPACT_DATE = /^(?:1[89]|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:(?:[01]\d|2[0-4])(?:[0-5]\d){0,2})?$/;

/** Chooses the time from a sample of the rows, by the option, by its 1-based position, or else by what columns hold. */
export class TimePlanner {
  private readonly rows: SampleRow[];

  constructor(
    layout: Layout,
    private readonly heading: Heading,
    private readonly settings: Settings,
    private readonly notes: string[],
  ) {
    this.rows = layout.shape.rows;
  }

  /** The plan for this file. */
  plan(position: number | undefined): TimePlan {
    const { timeColumn } = this.settings;
    if (position !== undefined) return this.startingAt(this.indexAt(position));
    if (timeColumn === undefined) return this.startingAt(this.likeliest());
    if (typeof timeColumn === "string") return this.startingAt(this.indexOf(timeColumn));
    const indexes = timeColumn.map((name) => this.indexOf(name));
    return indexes.length === 1 ? this.single(indexes[0]) : this.joined(indexes);
  }

  private indexOf(name: string): number {
    const { names, firstColumn } = this.heading;
    const index = names.indexOf(name.normalize(), firstColumn);
    if (index < 0) throw this.noColumn(show(name));
    return index;
  }

  private indexAt(position: number): number {
    const { names, firstColumn } = this.heading;
    if (position < 1 || names[firstColumn + position - 1] === undefined) throw this.noColumn(String(position));
    return firstColumn + position - 1;
  }

  private noColumn(wanted: string): Error {
    const known = showList(this.heading.names.slice(this.heading.firstColumn));
    return new ForcingsError("bad-option", `there is no column ${wanted} to take the time from; use one of ${known}`);
  }

  private holds(index: number, kind: Kind): boolean {
    const present = this.rows.filter(({ kinds }) => kinds[index] !== undefined && kinds[index] !== "missing");
    return present.length > 0 && present.filter(({ kinds }) => kinds[index] === kind).length * 2 >= present.length;
  }

  /** Numbers such as 20150201. Under a name for time, a wrong one among them is an error and no disproof. */
  private holdsCompactDates(index: number): boolean {
    const count = this.rows.filter(({ cells }) => COMPACT_DATE.test(cells[index])).length;
    if (count === this.rows.length) return true;
    return count * 2 >= this.rows.length && /dat|ymd|yymm|stamp/i.test(this.heading.names[index]);
  }

  private likeliest(): number {
    const { names, isNamed, firstColumn } = this.heading;
    const isFilled = (i: number) => isNamed[i] || this.rows.some(({ kinds }) => kinds[i] !== "missing");
    const indexes = [...names.keys()].slice(firstColumn).filter(isFilled);
    const dated =
      indexes.find((i) => this.holds(i, "date")) ??
      indexes.find((i) => isTimeName(names[i]) && this.holdsCompactDates(i));
    if (dated !== undefined) return dated;

    // Time in an unknown spelling must not be dropped as text, or a counter or a measurement would become time.
    const [first = firstColumn] = indexes;
    const { cells } = this.rows[0];
    const isText = (i: number) => this.rows.every(({ kinds }) => kinds[i] === "word");
    const unread = indexes.find((i) => isText(i) && isDateLike(cells[i]) && (i === first || isTimeName(names[i])));
    if (unread !== undefined) throw this.noTime(unread);
    if (!isText(first)) return first;

    const numeric = indexes.filter((i) => this.holds(i, "number"));
    if (numeric.length < 2 || isTimeName(names[first]) || monthOf(cells[first]) > 0) throw this.noTime(first);
    this.notes.push(`the first column is text, so time was taken from column ${show(names[numeric[0]])}`);
    return numeric[0];
  }

  private noTime(index: number): Error {
    const { line, cells } = this.rows[0];
    const remedy = 'write dates like "2015-02-01 06:00+01:00", or name another column with option timeColumn';
    return badCell(
      { line, cell: cells[index] },
      this.heading.names[index],
      `is neither a number nor a date; ${remedy}`,
    );
  }

  /** A column of dates takes in the time of day beside it, unless it has its own. */
  private startingAt(index: number): TimePlan {
    const isDays = this.rows.every(({ cells }) => !parseStamp(cells[index] ?? "")?.time);
    const beside = [index + 1, index - 1].find((i) => this.holds(i, "time"));
    if (!this.isDated(index) || !isDays || beside === undefined) return this.single(index);
    this.notes.push(`the time of day was taken from the column beside ${show(this.heading.names[index])}`);
    const hasHalves = this.rows.every(({ cells }) => /^[ap]m$/i.test(cells[beside + 1]));
    return this.joined(hasHalves ? [index, beside, beside + 1] : [index, beside]);
  }

  private isDated(index: number): boolean {
    return this.holds(index, "date") || this.holdsCompactDates(index);
  }

  private single(index: number): TimePlan {
    const name = show(this.heading.names[index]);
    if (this.holds(index, "time")) {
      this.notes.push(`column ${name} has times of day but no dates, so all of them were put on 1970-01-01`);
      return { indexes: [index], compose: (cells) => `1970-01-01 ${cells[index]}` };
    }
    if (this.holdsCompactDates(index)) {
      this.notes.push(`column ${name} has numbers such as ${this.rows[0].cells[index]}, which were read as dates`);
    }
    return { indexes: [index], compose: this.isDated(index) ? (cells) => cells[index] : null };
  }

  /** A date, or a year, month and day, or a year and its day; then a time of day, or an hour, minute and second. */
  private joined(indexes: number[]): TimePlan {
    const isDated = this.isDated(indexes[0]);
    const isDayOfYear = !isDated && /doy|day|jul/i.test(this.heading.names[indexes[1]]) && !this.settings.dateOrder;
    const dateParts = isDated ? 1 : isDayOfYear ? 2 : 3;
    const [dateAt, timeAt] = [indexes.slice(0, dateParts), indexes.slice(dateParts)];
    const order = dateAt.length === 3 ? (this.settings.dateOrder ?? "ymd") : "ymd";
    const [year, month, day] = [..."ymd"].map((part) => dateAt[order.indexOf(part)]);
    const dateOf = (cells: readonly string[]) => {
      if (isDated) return timeAt.length > 0 ? cells[dateAt[0]].replace(/[ T]0?0:00(?::00)?$/, "") : cells[dateAt[0]];
      if (isDayOfYear) return `${padded(cells[year], 4)}-${padded(cells[month], 3)}`;
      return `${padded(cells[year], 4)}-${monthOf(cells[month]) || padded(cells[month], 2)}-${padded(cells[day] ?? "1", 2)}`;
    };
    const isClock = this.holds(timeAt[0], "time");
    // Loggers write 06:30 as 630.
    const isPacked = timeAt.length === 1 && this.rows.some(({ cells }) => /^\d{3,4}$/.test(cells[timeAt[0]]));
    const timeOfDay = (cells: readonly string[]) =>
      isClock ? timeAt.map((i) => cells[i]).join(" ") : timeAt.map((i) => padded(cells[i], isPacked ? 4 : 2)).join(":");
    return { indexes, compose: timeAt.length > 0 ? (cells) => `${dateOf(cells)} ${timeOfDay(cells)}` : dateOf };
  }
}

/** A whole number with leading zeros, and without the ".0" that a table of floats gives it. */
function padded(cell: string, digits: number): string {
  return /^\d+(?:[.,]0*)?$/.test(cell) ? String(Number.parseInt(cell, 10)).padStart(digits, "0") : cell;
}
