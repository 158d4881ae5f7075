import { ForcingsError, show, showList } from "../../errors.js";
import { monthOf, parseStamp, type Stamp } from "../../frames/stamps.js";
import { isDateLike, type Kind, type SampleRow } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import type { Settings } from "../read-options.js";
import type { Heading, Records } from "../records.js";
import { badCell } from "../source.js";
import { type Compose, composerOf } from "./time-parts.js";

/** Which cells of a row make its time. */
export interface TimePlan {
  indexes: number[];
  /** Puts those cells together as a date. Null where time is a plain number. */
  compose: Compose | null;
}

const COMPACT_DATE = /^(?:1[89]|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:(?:[01]\d|2[0-4])(?:[0-5]\d){0,2})?$/;
const COMPACT_MONTH = /^((?:1[89]|20)\d\d)(0[1-9]|1[0-2])$/;
const PACKED_TIME = /^(?:[01]\d|2[0-4])(?:[0-5]\d){1,2}$/;
/** Names of times of day that are measurements, and do not tell when a row was taken. */
const MEASURED_TIME = /sun|sonne|moon|dawn|dusk|duration|dauer|length|max|peak/i;

const isMidnight = (stamp: Stamp | null) => !stamp?.time && !stamp?.offset;

/** Chooses the time from a sample of the rows, by the option, by its 1-based position, or else by what columns hold. */
export class TimePlanner {
  private readonly rows: SampleRow[];
  private readonly heading: Heading;

  constructor(
    records: Records,
    private readonly settings: Settings,
    private readonly notes: string[],
  ) {
    this.rows = records.sample;
    this.heading = records.heading;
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
    if (!isText(first)) {
      const rival = indexes.find((i) => /^time\b/i.test(names[i]));
      if (rival !== undefined && !isTimeName(names[first]))
        this.notes.push(
          `time is the first column, ${show(names[first])}; for another, pass timeColumn: ${show(names[rival])}`,
        );
      return first;
    }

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
    const isDays = this.rows.every(({ cells }) => isMidnight(parseStamp(cells[index] ?? "")));
    const { names } = this.heading;
    const near = [index + 1, index - 1, ...[index + 2].filter((i) => isTimeName(names[i]))];
    const beside = near.find((i) => this.holdsClock(i) && !MEASURED_TIME.test(names[i]));
    if (!this.isDated(index) || !isDays || beside === undefined) return this.single(index);
    this.notes.push(`the time of day was taken from the column beside ${show(names[index])}`);
    const hasHalves = this.rows.every(({ cells }) => /^[ap]m$/i.test(cells[beside + 1]));
    return this.joined(hasHalves ? [index, beside, beside + 1] : [index, beside]);
  }

  /** Times of day, which under a name for time may be packed, as 0630 is. The zero tells them from other numbers. */
  private holdsClock(index: number): boolean {
    if (this.holds(index, "time")) return true;
    const cells = this.rows.map((row) => row.cells[index]);
    const isPacked = cells.every((cell) => PACKED_TIME.test(cell)) && cells.some((cell) => cell[0] === "0");
    return isPacked && isTimeName(this.heading.names[index]);
  }

  private isDated(index: number): boolean {
    return this.holds(index, "date") || this.holdsCompactDates(index);
  }

  private single(index: number): TimePlan {
    const name = show(this.heading.names[index]);
    if (this.holds(index, "time")) {
      this.notes.push(`column ${name} has times of day but no dates, so all of them were put on 1970-01-01`);
      const start = /(?<!h:)mm:ss/i.test(name) ? "1970-01-01 00:" : "1970-01-01 ";
      return { indexes: [index], compose: (cells) => start + cells[index] };
    }
    const isMonths =
      /dat|stamp|yymm|mon/i.test(name) && this.rows.every(({ cells }) => COMPACT_MONTH.test(cells[index]));
    if (isMonths || this.holdsCompactDates(index)) {
      const reading = isMonths ? "a year and month" : "dates";
      this.notes.push(`column ${name} has numbers such as ${this.rows[0].cells[index]}, which were read as ${reading}`);
    }
    if (isMonths) return { indexes: [index], compose: (cells) => cells[index].replace(COMPACT_MONTH, "$1-$2") };
    return { indexes: [index], compose: this.isDated(index) ? (cells) => cells[index] : null };
  }

  private joined(indexes: number[]): TimePlan {
    const sampleOf = (index: number) => this.rows.map(({ cells }) => cells[index] ?? "");
    const parts = indexes.map((index) => ({ index, name: this.heading.names[index], sample: sampleOf(index) }));
    return { indexes, compose: composerOf(parts, this.isDated(indexes[0]), this.settings.dateOrder) };
  }
}
