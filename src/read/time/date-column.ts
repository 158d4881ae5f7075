import { show } from "../../errors.js";
import { DAY, type DateOrder, parseStamp, type Stamp, wallTimeOfStamp } from "../../frames/stamps.js";
import { trimmed } from "../cells/number-column.js";
import { badCell, type Sighting } from "../source.js";

/** The column under one order of day, month and year. */
interface Reading {
  order: DateOrder;
  values: Float64Array;
  /** The first date that is impossible in this order. */
  failure?: Sighting;
}

const ORDER_NAMES = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** Collects a column of dates in every order that is still possible, and chooses one at the end. */
export class DateColumn {
  /** One reading until a date turns up whose order is open. */
  private readings: Reading[];
  private firstOpen: Sighting | undefined;
  private firstShortYear: string | undefined;
  private lastMonth: Stamp | undefined;
  /** The last row so far, while each may be a span of time; null once one cannot be. */
  private span: Sighting | null | undefined;

  constructor(
    readonly name: string,
    capacity: number,
    private readonly givenOrder: DateOrder | undefined,
    /** The text above the column, which may spell out the order, as in "Date (MM/DD/YYYY)". */
    private readonly caption: string,
  ) {
    this.readings = [{ order: givenOrder ?? "dmy", values: new Float64Array(capacity) }];
  }

  /** Takes the date of one row. */
  add(row: number, cell: string, line: number): void {
    let stamp = parseStamp(cell);
    if (!stamp) {
      const remedy = `write it like "2015-02-01 06:00", with any zone like +01:00, or to skip such rows use option missingValues`;
      throw badCell({ line, cell }, this.name, `is not a date; ${remedy}`);
    }
    // Daily data are often stamped with midnight and a zone, so that proves nothing.
    if (this.span !== null && !/ 00:00-/.test(cell)) this.span = mayBeSpan(cell) ? { line, cell } : null;
    if (stamp.shortYear) stamp = this.withShortYear(stamp, { line, cell });
    if (!stamp.order && !this.firstOpen) this.branch(stamp, { line, cell });
    let isPossible = false;
    for (const reading of this.readings) {
      if (reading.failure) continue;
      reading.values[row] = wallTimeOfStamp(stamp, stamp.order ?? reading.order) - (stamp.offset ?? 0);
      if (Number.isNaN(reading.values[row])) reading.failure = { line, cell };
      else isPossible ||= reading.order !== "ymd" || this.readings.length === 1;
    }
    if (!isPossible) throw this.impossible(stamp, { line, cell });
  }

  /** With a month's name, two digits can still be either the year or the day. */
  private withShortYear(stamp: Stamp, sighting: Sighting): Stamp {
    const { cell } = sighting;
    this.firstShortYear ??= cell;
    if (/^\p{L}+-\d\d$/u.test(cell)) {
      if (stamp.second === this.lastMonth?.second && stamp.first !== this.lastMonth.first)
        throw badCell(sighting, this.name, "may end in a day or in a year; write the year with four digits");
      this.lastMonth = stamp;
    }
    if (!stamp.order || !/^\d\d[-/ ]?\p{L}{3}/u.test(cell)) return stamp;
    const open = { ...stamp, first: stamp.third, third: stamp.first, order: null };
    if (!this.firstOpen) this.branch(open, sighting, true);
    return this.givenOrder === "mdy" ? stamp : open;
  }

  /** Year first is never the answer by default, as it would make 31/02/15 a good date. It only casts doubt. */
  private branch(stamp: Stamp, sighting: Sighting, isMonthNamed = false): void {
    this.firstOpen = sighting;
    if (this.givenOrder) return;
    const captioned = captionOrder(this.caption);
    let orders: DateOrder[] =
      isMonthNamed || (/^\d+\./.test(sighting.cell) && captioned !== "mdy") ? ["dmy"] : ["dmy", "mdy"];
    if (stamp.shortYear) orders = stamp.first > 31 || captioned === "ymd" ? ["ymd"] : [...orders, "ymd"];
    const { values } = this.readings[0];
    this.readings = orders.map((order, i) => ({ order, values: i === 0 ? values : values.slice() }));
  }

  private impossible(stamp: Stamp, sighting: Sighting): Error {
    const isFine = (order: DateOrder) => !Number.isNaN(wallTimeOfStamp(stamp, order));
    const rival = this.readings.find(({ order, failure }) => !stamp.order && failure && isFine(order))?.failure;
    const clash = rival ? ` in the order that ${show(rival.cell)} in line ${rival.line} needs` : "";
    const remedy = stamp.order || Number.isNaN(stamp.time) ? "correct it" : "correct it, or check option dateOrder";
    return badCell(sighting, this.name, `is an impossible date or time${clash}; ${remedy}`);
  }

  /** Milliseconds since 1970. Refuses a column that two orders read differently. */
  finish(rows: number, notes: string[]): Float64Array {
    if (this.span && rows > 1) {
      const remedy = 'write the start alone, or one moment in full, like "2015-02-01 06:00:00-07:00"';
      throw badCell(this.span, this.name, `and every other date may be a span from one time to another; ${remedy}`);
    }
    const possible = this.readings.filter((reading) => !reading.failure);
    for (const reading of possible) reading.values = trimmed(reading.values, rows);
    const captioned = possible.find(({ order }) => order === captionOrder(this.caption));
    const chosen = captioned ?? possible[0];
    const rivals = captioned ? [] : possible.filter((reading) => isRival(reading, chosen));
    if (this.firstOpen && rivals.length > 0) {
      const choices = [chosen, ...rivals].map(({ order }) => `dateOrder: "${order}" (${ORDER_NAMES[order]})`);
      throw badCell(
        this.firstOpen,
        this.name,
        `and every other date can be read in more than one way; pass ${choices.join(" or ")}`,
      );
    }
    if (this.firstOpen && !this.givenOrder) {
      notes.push(`dates such as ${show(this.firstOpen.cell)} were read ${ORDER_NAMES[chosen.order]}`);
    }
    if (this.firstShortYear) {
      const reading = mendCentury(chosen.values) ? "running on through 1968 and 1969" : "1969 to 2068";
      notes.push(`years of two digits, as in ${show(this.firstShortYear)}, were read as ${reading}`);
    }
    return chosen.values;
  }
}

/** The season 2009-10 also reads as a month, and the hour 08:00-09:00 as a time with a zone. */
function mayBeSpan(cell: string): boolean {
  const hours = / (\d\d?:\d\d) ?-(\d\d?:\d\d)$/.exec(cell);
  if (hours) return hours[1].padStart(5, "0") < hours[2].padStart(5, "0");
  return /^\d{4}[-/]\d\d$/.test(cell) && (+cell.slice(0, 4) + 1) % 100 === +cell.slice(5);
}

/** Rows in order that pass between the years 68 and 69 stay in their century. Tells whether there were such. */
function mendCentury(values: Float64Array): boolean {
  const yearAt = (i: number) => new Date(values[i]).getUTCFullYear();
  const seam = values.findIndex((value, i) => Math.abs(value - values[i - 1]) >= 98 * 365 * DAY);
  if (seam < 0 || values.length < 3 || Math.abs(yearAt(seam) - yearAt(seam - 1)) !== 99) return false;
  const isRising = yearAt(seam) < yearAt(seam - 1);
  const mended = values.map((value, i) =>
    i < seam === isRising ? new Date(value).setUTCFullYear(yearAt(i) - 100) : value,
  );
  if (mended.some((value, i) => (isRising ? value < mended[i - 1] : value > mended[i - 1]))) return false;
  values.set(mended);
  return true;
}

function captionOrder(caption: string): DateOrder | undefined {
  const letters = /\b([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])\3*\b/i.exec(caption.slice(0, 500))?.slice(1).join("");
  return (["dmy", "mdy", "ymd"] as const).find((order) => order === letters?.toLowerCase());
}

/** Most d/m/y dates are also y/m/d dates, so that order counts only where it brings the rows closer together. */
function isRival(reading: Reading, chosen: Reading): boolean {
  if (reading.order === "ymd") return pathLength(reading.values) < pathLength(chosen.values);
  return reading.values.some((value, i) => value !== chosen.values[i]);
}

function pathLength(values: Float64Array): number {
  let length = 0;
  for (let i = 1; i < values.length; i++) length += Math.abs(values[i] - values[i - 1]);
  return length;
}
