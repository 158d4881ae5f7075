// A workbook stores a date as a number of days. Only the cell's number format tells that it is one (ECMA-376, 18.8.30).
import { DAY } from "../../../frames/calendar.js";
import { elementsOf } from "./xml.js";

/** What a format makes of a number. A count is the least number of digits, as in "0030" for half past midnight. */
export type Style = "date" | "date and time" | "time of day" | "duration" | "date or time" | number | undefined;

/** The formats that a workbook need not spell out. Those from 27 to 36 and from 50 on are East Asian and Thai. */
const BUILT_IN: readonly (readonly [first: number, last: number, Style])[] = [
  [14, 17, "date"],
  [18, 21, "time of day"],
  [22, 22, "date and time"],
  [27, 31, "date"],
  [32, 33, "time of day"],
  // These are times of day in Chinese, and dates in Japanese and Korean.
  [34, 35, "date or time"],
  [36, 36, "date"],
  [45, 45, "time of day"],
  [46, 46, "duration"],
  [47, 47, "time of day"],
  [50, 54, "date"],
  [55, 56, "date or time"],
  [57, 58, "date"],
  [71, 74, "date"],
  [75, 76, "time of day"],
  [77, 77, "date and time"],
  [78, 78, "time of day"],
  [79, 79, "duration"],
  [80, 80, "time of day"],
  [81, 81, "date"],
];

/** Quoted and escaped text, padding, and colours, conditions and locales in brackets. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|am\/pm|a\/p/gi;

function styleOfCode(code: string): Style {
  if (/^00+$/.test(code)) return code.length;
  const [letters] = code.replace(DECORATION, "").toLowerCase().split(";");
  if (letters.includes("[")) return "duration";
  // Some writers leave a unit unquoted, as in `0.0 m/s`.
  if (/[#?0]/.test(letters.replace(/s[.,]0+/, "s"))) return undefined;
  if (/[hs]/.test(letters)) return /[dy]/.test(letters) ? "date and time" : "time of day";
  return /[dmy]/.test(letters) ? "date" : undefined;
}

/** The style of each index that a cell can name. */
export function stylesOf(chunks: Iterable<Uint8Array>): Style[] {
  const elements = elementsOf(chunks, ["numFmt", "xf"]);
  const within = (parent: string) => elements.filter((each) => each.parent === parent).map((each) => each.attributes);
  const codes = new Map(within("numFmts").map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  return within("cellXfs").map(({ numFmtId }) => {
    const id = Number(numFmtId);
    const code = codes.get(id);
    return code === undefined ? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] : styleOfCode(code);
  });
}

/** The count of 1970-01-01 in each system. That of 1899 is the 1900 system without its false leap day. */
const UNIX_EPOCH = { 1899: 25_569, 1900: 25_569, 1904: 24_107 };
export type DateSystem = keyof typeof UNIX_EPOCH;

/** The 1900 system counts a 29 February 1900, as day 60, so its first two months are a day out. */
const FIRST_OF_MARCH_1900 = 61;
/** The years 1 to 9999. */
const [EARLIEST_DAY, LATEST_DAY] = [-693_594, 2_958_465];

function clockText(milliseconds: number): string {
  const [hours, rest] = [Math.floor(milliseconds / 3.6e6), milliseconds % 3.6e6];
  return String(hours).padStart(2, "0") + new Date(rest).toISOString().slice(13, rest % 1000 ? 23 : 19);
}

function dateText(days: number, system: DateSystem): string {
  const isEarly = system === 1900 && days >= 0 && days < FIRST_OF_MARCH_1900;
  // These two are no dates. They are written as Excel shows them, and so are refused as times.
  if (isEarly && days === 0) return "1900-01-00";
  if (isEarly && days === FIRST_OF_MARCH_1900 - 1) return "1900-02-29";
  return new Date((days + Number(isEarly) - UNIX_EPOCH[system]) * DAY).toISOString().slice(0, 10);
}

/** Turns the stored numbers of one sheet into cells, row by row. */
export class CellFormatter {
  /** The date that the current row has given so far. */
  private date: number | undefined;
  /** In each column of times of day, the last one and its date. */
  private readonly above = new Map<number, { time: number; date: number }>();

  constructor(private readonly system: DateSystem) {}

  startRow(): void {
    this.date = undefined;
  }

  /**
   * A number, or an ISO date or time to the millisecond. A date keeps a time of day that its format hides. A time of day
   * keeps a date that its format hides, unless the row has given one already.
   */
  format(value: number, given: Style, column: number): string | number {
    if (typeof given === "number")
      return Number.isInteger(value) && value >= 0 ? `${value}`.padStart(given, "0") : value;
    if (given === undefined || !(value > EARLIEST_DAY && value <= LATEST_DAY)) return value;
    const style = given !== "date or time" ? given : value <= 1 ? "time of day" : "date";
    const milliseconds = Math.round(value * DAY);
    const days = Math.floor(milliseconds / DAY);
    const time = milliseconds - days * DAY;
    if (style === "time of day" && this.date !== undefined) {
      return clockText(this.isEndOfDay(milliseconds, this.date, column) ? DAY : time);
    }
    if (style === "duration" || (style === "time of day" && days < FIRST_OF_MARCH_1900)) {
      return (milliseconds < 0 ? "-" : "") + clockText(Math.abs(milliseconds));
    }
    if (style !== "time of day") this.date = days;
    const date = dateText(days, this.system);
    return style === "date" && time === 0 ? date : `${date} ${clockText(time)}`;
  }

  /** A whole day is 24:00, unless the column counts on from the row above, and the date has moved on with it. */
  private isEndOfDay(time: number, date: number, column: number): boolean {
    const above = this.above.get(column);
    this.above.set(column, { time, date });
    return time === DAY && !(above && above.time < DAY && above.date < date);
  }
}
