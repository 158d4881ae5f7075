import { show } from "../../errors.js";
import { DAY, partsOfWallTime, wallTimeOf } from "../../frames/calendar.js";
import { showReckoning } from "../../frames/clock.js";
import { type DateOrder, type Stamp, WHOLE_YEAR, wallTimeOfStamp } from "../../frames/stamps.js";
import type { Calendar } from "../../frames/table.js";
import { joined, option, type Phrase, pass, say } from "../../message.js";
import { holdsValue } from "../cells/kinds.js";
import { passMissing } from "../cells/stray-cells.js";
import { trimmed } from "../parsed-rows.js";
import type { ReadSettings } from "../read-options.js";
import type { Records } from "../records.js";
import { badCell, type CellInFile } from "../source.js";
import type { TimePlan } from "./evidence.js";

/** The column under one order of day, month and year. */
interface OrderReading {
  order: DateOrder;
  values: Float64Array;
  /** The first date that is impossible in this order. */
  failure?: CellInFile;
}

const ORDER_NAMES = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** Traits of a date that matter when it is laid on another year: it is written as 24:00, or as a day of no year. */
export const ENDS_DAY = 1;
export const COUNTS_DAYS = 2;

/** Dates as they are written, before any zone is applied. */
interface WrittenDates {
  wallTimes: Float64Array;
  /** Whether any date names its zone. */
  hasOffsets: boolean;
  /** Each date's own offset, or NaN. Left out where none can make a difference. */
  offsets?: Float64Array;
  /** Only under option year. */
  traits?: Uint8Array;
}

/** Collects a column of dates in every order that is still possible, and chooses one at the end. */
export class DateColumn {
  readonly name: string;
  /** One reading until a date turns up whose order is open. */
  private readings: OrderReading[];
  private firstOpen: CellInFile | undefined;
  private firstShortYear: string | undefined;
  private lastMonth: Stamp | undefined;
  /** The last row so far, while each may be a span of time; null once one cannot be. */
  private span: CellInFile | null | undefined;
  private hasOffsets = false;
  private offsets: Float64Array | undefined;
  private readonly traits: Uint8Array | undefined;
  private readonly capacity: number;
  private readonly givenOrder: DateOrder | undefined;
  /** The text above the column, which may spell out the order, as in "Date (MM/DD/YYYY)". */
  private readonly caption: string;

  constructor(
    { heading, capacity, captionOf }: Records,
    private readonly plan: TimePlan,
    private readonly settings: ReadSettings,
  ) {
    this.name = heading.names[plan.indexes[0]];
    this.caption = captionOf(plan.indexes[0]);
    this.capacity = capacity;
    this.givenOrder = settings.dateOrder;
    this.readings = [{ order: this.givenOrder ?? "dmy", values: new Float64Array(capacity) }];
    this.traits = settings.year && new Uint8Array(capacity);
    if (!plan.isFreeText) this.span = null;
  }

  /** Takes the date of one row. */
  add(row: number, cells: readonly string[], line: number): void {
    let stamp = this.plan.stampOf?.(cells);
    if (!stamp) throw this.unreadable(this.cellInFile(cells, line));
    if (this.span !== null) this.checkSpan(this.cellInFile(cells, line));
    if (stamp.shortYear) stamp = this.withShortYear(stamp, this.cellInFile(cells, line));
    if (!stamp.order && !this.firstOpen) this.branch(stamp, this.cellInFile(cells, line));
    if (stamp.offset !== null) this.addOffset(row, stamp.offset);
    if (this.traits) {
      const countsDays = stamp.lacksYear && stamp.second === WHOLE_YEAR;
      this.traits[row] = (stamp.time === DAY ? ENDS_DAY : 0) | (countsDays ? COUNTS_DAYS : 0);
    }
    let isPossible = false;
    for (const reading of this.readings) {
      if (reading.failure) continue;
      reading.values[row] = wallTimeOfStamp(stamp, stamp.order ?? reading.order, this.settings.calendar);
      if (Number.isNaN(reading.values[row])) reading.failure = this.cellInFile(cells, line);
      else isPossible ||= reading.order !== "ymd" || this.readings.length === 1;
    }
    if (!isPossible) throw this.impossible(stamp, this.cellInFile(cells, line));
  }

  /** Takes a date from the fast path, unless it may need a message, and then it must come to {@link add} as text. */
  addUsual(row: number, stamp: Stamp | null): boolean {
    if (!stamp || this.span !== null || this.traits || (!stamp.order && !this.firstOpen)) return false;
    const { readings } = this;
    for (let i = 0; i < readings.length; i++) {
      const reading = readings[i];
      if (reading.failure) continue;
      const wallTime = wallTimeOfStamp(stamp, stamp.order ?? reading.order, this.settings.calendar);
      if (Number.isNaN(wallTime)) return false;
      reading.values[row] = wallTime;
    }
    if (stamp.offset !== null) this.addOffset(row, stamp.offset);
    return true;
  }

  private cellInFile(cells: readonly string[], line: number): CellInFile {
    const { indexes } = this.plan;
    return { line, cell: indexes.length === 1 ? cells[indexes[0]] : indexes.map((i) => cells[i]).join(" ") };
  }

  /** "00:00-05:00" is far more often midnight in an American zone than a span, so such rows are not judged. */
  private checkSpan(cellInFile: CellInFile): void {
    if (!/ 00:00-/.test(cellInFile.cell)) this.span = mayBeSpan(cellInFile.cell) ? cellInFile : null;
  }

  private addOffset(row: number, offset: number): void {
    this.hasOffsets = true;
    if (offset === 0 && this.settings.timeZone === undefined) return;
    this.offsets ??= new Float64Array(this.capacity).fill(NaN);
    this.offsets[row] = offset;
  }

  private unreadable(cellInFile: CellInFile): Error {
    const { timeFormat } = this.settings;
    const { cell } = cellInFile;
    const mayBeMarker = !holdsValue(cell) && this.plan.indexes.length === 1;
    const skipping = mayBeMarker ? say`, or to skip such rows ${passMissing([cell], this.settings)}` : "";
    const problem = timeFormat
      ? say`does not fit ${option("timeFormat", timeFormat)}; correct either`
      : say`is not a date; write it like "2015-02-01 06:00", with any zone like +01:00, or set ${option("timeFormat")}`;
    return badCell(cellInFile, this.name, say`${problem}${skipping}`);
  }

  /** With a month's name, two digits can still be either the year or the day. */
  private withShortYear(stamp: Stamp, cellInFile: CellInFile): Stamp {
    const { cell } = cellInFile;
    this.firstShortYear ??= cell;
    if (!this.plan.isFreeText) return stamp;
    if (/^\p{L}+-\d\d$/u.test(cell)) {
      if (stamp.second === this.lastMonth?.second && stamp.first !== this.lastMonth.first)
        throw badCell(cellInFile, this.name, "may end in a day or in a year; write the year with four digits");
      this.lastMonth = stamp;
    }
    if (!stamp.order || !/^\d\d[-/ ]?\p{L}{3}/u.test(cell)) return stamp;
    const open = { ...stamp, first: stamp.third, third: stamp.first, order: null };
    if (!this.firstOpen) this.branch(open, cellInFile, true);
    return this.givenOrder === "mdy" ? stamp : open;
  }

  /** Starts a reading for each order. Year first would make 31/02/15 a good date, so it is kept only to report a doubt. */
  private branch(stamp: Stamp, cellInFile: CellInFile, isMonthNamed = false): void {
    this.firstOpen = cellInFile;
    if (this.givenOrder) return;
    const captioned = captionOrder(this.caption);
    let orders: DateOrder[] =
      isMonthNamed || (/^\d+\./.test(cellInFile.cell) && captioned !== "mdy") ? ["dmy"] : ["dmy", "mdy"];
    if (stamp.shortYear) orders = stamp.first > 31 || captioned === "ymd" ? ["ymd"] : [...orders, "ymd"];
    const { values } = this.readings[0];
    this.readings = orders.map((order, i) => ({ order, values: i === 0 ? values : values.slice() }));
  }

  private impossible(stamp: Stamp, cellInFile: CellInFile): Error {
    const { calendar } = this.settings;
    const isFine = (order: DateOrder, within = calendar) => !Number.isNaN(wallTimeOfStamp(stamp, order, within));
    const rival = this.readings.find(({ order, failure }) => !stamp.order && failure && isFine(order))?.failure;
    const clash = rival ? ` in the order that ${show(rival.cell)} in line ${rival.line} needs` : "";
    const isOfModel =
      !rival &&
      (calendar ?? "standard") === "standard" &&
      isFine(stamp.order ?? "dmy", "360_day") &&
      this.settings.tryWith({ calendar: "360_day" });
    const remedies = [
      "correct it",
      ...(stamp.order || Number.isNaN(stamp.time) ? [] : [say`check ${option("dateOrder")}`]),
      ...(this.plan.indexes.length > 1 ? [say`list other parts in ${option("timeColumn")}`] : []),
      ...(isOfModel ? [say`if each month has 30 days ${pass("calendar", "360_day")}`] : []),
    ];
    return badCell(
      cellInFile,
      this.name,
      say`is an impossible date or time${showReckoning({ calendar })}${clash}; ${joined(remedies, ", or ")}`,
    );
  }

  /** Refuses a column that two orders read differently. */
  finish(rows: number, notes: Phrase[]): WrittenDates {
    if (this.span && rows > 1) {
      const remedy = 'write the start alone, or one moment in full, like "2015-02-01 06:00:00-07:00"';
      throw badCell(this.span, this.name, say`and every other date may be a span from one time to another; ${remedy}`);
    }
    const possible = this.readings.filter((reading) => !reading.failure);
    for (const reading of possible) reading.values = trimmed(reading.values, rows);
    const captioned = possible.find(({ order }) => order === captionOrder(this.caption));
    const chosen = captioned ?? possible[0];
    const rivals = captioned ? [] : possible.filter((reading) => reading !== chosen && isRival(reading, chosen));
    if (this.firstOpen && rivals.length > 0) {
      const choices = [chosen, ...rivals].map(
        ({ order }, i) => say`${(i === 0 ? pass : option)("dateOrder", order)} (${ORDER_NAMES[order]})`,
      );
      throw badCell(
        this.firstOpen,
        this.name,
        say`and every other date can be read in more than one way; ${joined(choices, " or ")}`,
      );
    }
    if (this.firstOpen && !this.givenOrder) {
      notes.push(`dates such as ${show(this.firstOpen.cell)} were read ${ORDER_NAMES[chosen.order]}`);
    }
    if (this.firstShortYear) {
      const reading = mendCentury(chosen.values, this.settings.calendar)
        ? "running on through 1968 and 1969"
        : "1969 to 2068";
      notes.push(`years of two digits, as in ${show(this.firstShortYear)}, were read as ${reading}`);
    }
    const { hasOffsets, offsets, traits } = this;
    return { wallTimes: chosen.values, hasOffsets, offsets: offsets && trimmed(offsets, rows), traits };
  }
}

/** The season 2009-10 also reads as a month, and the hour 08:00-09:00 as a time with a zone. */
function mayBeSpan(cell: string): boolean {
  const hours = /(?:^| )(\d\d?:\d\d) ?-(\d\d?:\d\d)$/.exec(cell);
  if (hours) return hours[1].padStart(5, "0") < hours[2].padStart(5, "0");
  return /^\d{4}[-/]\d\d$/.test(cell) && (+cell.slice(0, 4) + 1) % 100 === +cell.slice(5);
}

/** Rows in order that pass between the years 68 and 69 stay in their century. Tells whether there were such. */
function mendCentury(values: Float64Array, calendar: Calendar | undefined): boolean {
  const yearAt = (i: number) => partsOfWallTime(values[i], calendar).year;
  const seam = values.findIndex((value, i) => Math.abs(value - values[i - 1]) >= 98 * 360 * DAY);
  if (seam < 0 || values.length < 3 || Math.abs(yearAt(seam) - yearAt(seam - 1)) !== 99) return false;
  const isRising = yearAt(seam) < yearAt(seam - 1);
  const mended = values.map((value, i) =>
    i < seam === isRising
      ? wallTimeOf({ ...partsOfWallTime(value, calendar), year: yearAt(i) - 100 }, calendar)
      : value,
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
function isRival(reading: OrderReading, chosen: OrderReading): boolean {
  if (reading.order === "ymd") return pathLength(reading.values) < pathLength(chosen.values);
  return reading.values.some((value, i) => value !== chosen.values[i]);
}

function pathLength(values: Float64Array): number {
  let length = 0;
  for (let i = 1; i < values.length; i++) length += Math.abs(values[i] - values[i - 1]);
  return length;
}
