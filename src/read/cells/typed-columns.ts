import { DAY, partsOfWallTime } from "../../frames/calendar.js";
import type { Calendar } from "../../frames/table.js";
import type { Phrase } from "../../message.js";
import type { Cell, Records } from "../records.js";
import { badFile, checkWidth } from "../source.js";
import { type CellRules, withKinds } from "./kinds.js";
import { namesOnce } from "./name-clues.js";

/** Milliseconds since 1970, counted in the calendar's days. */
interface InstantColumn {
  kind: "instant";
  values: ArrayLike<number>;
  /** Otherwise they are times on a wall clock, to which option timeZone applies. */
  isUtc: boolean;
  calendar?: Calendar;
}

/** A column of a format that knows its types. NaN and "" are missing. */
export type TypedColumn = { name: string } & (
  | { kind: "number"; values: ArrayLike<number> }
  | { kind: "text"; values: ArrayLike<string> }
  | InstantColumn
);

/** The sample has so many rows from the top and as many from all over, or fewer where they are very wide. */
const SAMPLE_ROWS = 100;
const SAMPLE_CELLS = 200_000;

/** Typed columns as records. Numbers stay numbers, unless they are the time or a key. */
export function recordsOfColumns(stored: readonly TypedColumn[], rules: CellRules, notes: Phrase[]): Records {
  checkWidth(stored.length);
  const columns = stored.map((column) => withoutRoundedMarkers(column, rules));
  const rowCount = columns[0]?.values.length ?? 0;
  if (rowCount === 0) throw badFile("the file has no rows of data; check that it is complete");
  const given = columns.map(({ name }) => name);
  const names = namesOnce(given, notes);
  const texts = columns.map(textsOf);
  const rowAt = (i: number) => withKinds({ line: i + 1, text: "", cells: texts.map((textAt) => textAt(i)) }, rules);
  return {
    heading: { names, isNamed: names.map(() => true), firstColumn: 0, leastWidth: names.length },
    sample: sampleIndexes(rowCount, Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / columns.length))).map(rowAt),
    capacity: rowCount,
    delimiter: ",",
    captionOf: (index) => names[index],
    read(asText, take) {
      const isNumber = columns.map(({ kind }, j) => kind === "number" && !asText.includes(j));
      const cells: Cell[] = columns.map(() => "");
      for (let i = 0; i < rowCount; i++) {
        for (let j = 0; j < cells.length; j++) cells[j] = isNumber[j] ? columns[j].values[i] : texts[j](i);
        take({ line: i + 1, text: "", cells });
      }
    },
  };
}

/** In single precision a marker such as -99.99 is stored rounded, and no longer equals itself. */
function withoutRoundedMarkers(column: TypedColumn, { markers }: CellRules): TypedColumn {
  if (column.kind !== "number" || !(column.values instanceof Float32Array)) return column;
  const rounded = [...markers.numbers].map(Math.fround).filter((marker) => !markers.numbers.has(marker));
  if (rounded.length === 0) return column;
  return { ...column, values: column.values.map((value) => (rounded.includes(value) ? NaN : value)) };
}

function sampleIndexes(rowCount: number, size: number): number[] {
  if (rowCount <= 2 * size) return [...Array(rowCount).keys()];
  const spread = (_: unknown, i: number) => size - 1 + Math.round(((i + 1) * (rowCount - size)) / size);
  return [...Array(size).keys(), ...Array.from({ length: size }, spread)];
}

/** Gives a column's cells as a text file would have them, so that dates and keys need only one reader. */
function textsOf(column: TypedColumn): (row: number) => string {
  if (column.kind === "text") return (row) => column.values[row].trim();
  const { values } = column;
  const write = column.kind === "instant" ? isoWriterOf(column) : values instanceof Float32Array ? singleText : String;
  return (row) => (Number.isNaN(values[row]) ? "" : write(values[row]));
}

/** The shortest decimal that gives the same number in single precision. */
export function singleText(value: number): string {
  let digits = 1;
  while (digits < 9 && Math.fround(+value.toPrecision(digits)) !== value) digits++;
  return String(Number.isInteger(value) ? value : +value.toPrecision(digits));
}

function isoWriterOf({ isUtc, calendar }: InstantColumn): (instant: number) => string {
  const two = (number: number) => (number < 10 ? "0" : "") + Math.floor(number);
  let [lastDay, date] = [NaN, ""];
  return (instant) => {
    const days = Math.floor(instant / DAY);
    if (days !== lastDay) {
      const { year, month, day } = partsOfWallTime(instant, calendar);
      const [sign, digits] = year < 0 ? ["-", 6] : year > 9999 ? ["+", 6] : ["", 4];
      [lastDay, date] = [days, `${sign}${String(Math.abs(year)).padStart(digits, "0")}-${two(month)}-${two(day)}`];
    }
    const time = instant - days * DAY;
    if (time === 0 && !isUtc) return date;
    const fraction = time % 1000 === 0 ? "" : ((time % 1000) / 1000).toFixed(12).slice(1);
    return `${date}T${two(time / 3.6e6)}:${two((time / 6e4) % 60)}:${two((time / 1000) % 60)}${fraction}${isUtc ? "Z" : ""}`;
  };
}
