// pandas keeps what Parquet has no place for in the file's footer ("Storing pandas DataFrame objects in Apache Parquet
// format", in its developer's guide): which columns are the index, an index that is a range, and the length of periods.
import type { FileMetaData } from "hyparquet";
import { show } from "../../../errors.js";
import { DAY, wallTimeOf } from "../../../frames/calendar.js";
import { option, type Phrase, say } from "../../../message.js";
import { isPlainTimeName, isTimeName } from "../../cells/name-clues.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import { badFile } from "../../source.js";
import { isDate } from "../json/values.js";

interface RangeIndex {
  name: string | number | null;
  start: number;
  stop: number;
  step: number;
}

interface PandasMetadata {
  index_columns?: (string | RangeIndex)[];
  columns?: { field_name?: string; numpy_type?: string }[];
}

const UNNAMED = /^__index_level_\d+__$/;
const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "SUN MON TUE WED THU FRI SAT".split(" ");

/** The periods of one length, in milliseconds, by their older and their newer names. */
const LENGTHS = new Map(
  Object.entries({
    D: DAY,
    H: 3.6e6,
    h: 3.6e6,
    T: 6e4,
    min: 6e4,
    S: 1e3,
    s: 1e3,
    L: 1,
    ms: 1,
    U: 1e-3,
    us: 1e-3,
    N: 1e-6,
    ns: 1e-6,
  }),
);

/** From a period's number, counted from 1970, to its start. `end` is the last month or weekday, as in "Q-MAR". */
function periodStartOf(unit: string, end = "DEC"): ((ordinal: number) => number) | undefined {
  const length = LENGTHS.get(unit);
  if (length) return (ordinal) => ordinal * length;
  // 1 January 1970 was a Thursday. It is business day 0, and lies in week 1 of those that end on Sunday.
  if (unit === "B") return (ordinal) => (ordinal + 2 * Math.floor((ordinal + 3) / 5)) * DAY;
  if (unit === "W") return (ordinal) => (7 * ordinal - 10 + Math.max(0, WEEKDAYS.indexOf(end))) * DAY;
  const months = { M: 1, Q: 3, A: 12, Y: 12 }[unit];
  if (!months) return undefined;
  return (ordinal) => {
    const month = months * ordinal + MONTHS.indexOf(end) - 11;
    const years = Math.floor(month / 12);
    return wallTimeOf({ year: 1970 + years, month: month - 12 * years + 1, day: 1, time: 0 });
  };
}

/** Periods and lengths of time are stored as whole numbers. */
function withType(column: TypedColumn, type: string | undefined, notes: Phrase[]): TypedColumn {
  const { name } = column;
  if (column.kind !== "number" || type === undefined) return column;
  const unitOfLengths = /^timedelta64\[(\w+)\]/.exec(type)?.[1];
  if (unitOfLengths) notes.push(`column ${show(name)} has lengths of time, counted in ${unitOfLengths}`);
  const [, unit, end] = /^period\[\d*([a-zA-Z]+)(?:-(\w+))?\]$/.exec(type) ?? [];
  if (!unit) return column;
  const startOf = periodStartOf(unit, end);
  if (!startOf) throw badFile(`column ${show(name)} has the type ${show(type)}; write it again after to_timestamp()`);
  notes.push(`column ${show(name)} has periods, which were read as their starts`);
  const values = Float64Array.from(column.values, (ordinal) => (Number.isNaN(ordinal) ? NaN : startOf(ordinal)));
  return { name, kind: "instant", values, isUtc: false };
}

/** A range that only counts the rows from 0 is no column. Nor is one that a later program has left out of date. */
function columnOfRange({ name, start, stop, step }: RangeIndex, rows: number): TypedColumn | undefined {
  if ((name === null && start === 0 && step === 1) || Math.ceil((stop - start) / step) !== rows) return undefined;
  return {
    name: String(name ?? "index"),
    kind: "number",
    values: new Float64Array(rows).map((_, i) => start + i * step),
  };
}

const holdsDates = ({ kind, values }: TypedColumn) => kind === "instant" || (kind === "text" && isDate(values[0]));

/** The columns as pandas had them. The index comes first, where the reader seeks the time. */
export function asInPandas(
  stored: TypedColumn[],
  { key_value_metadata }: FileMetaData,
  notes: Phrase[],
): TypedColumn[] {
  const text = key_value_metadata?.find(({ key }) => key === "pandas")?.value;
  if (!text) return stored;
  // Python writes NaN, which JSON lacks, where a user's attributes hold one.
  const { index_columns: levels = [], columns: fields = [] }: PandasMetadata = JSON.parse(
    text.replace(/: (?:NaN|-?Infinity)(?=[,}])/g, ": null"),
  );
  const types = new Map(fields.map(({ field_name, numpy_type }) => [field_name, numpy_type]));
  const columns = stored.map((column) => withType(column, types.get(column.name), notes));
  const hasTime = columns.some(
    (column) =>
      holdsDates(column) || isPlainTimeName(column.name) || (column === columns[0] && isTimeName(column.name)),
  );

  const index = levels.flatMap((level) => {
    const isStored = typeof level === "string";
    const column = isStored
      ? columns.find(({ name }) => name === level)
      : columnOfRange(level, stored[0]?.values.length);
    if (!column) return [];
    if (holdsDates(column) || !(isStored ? UNNAMED.test(level) : level.name === null)) return column;
    // Beside a time, an index with no name is the row numbers that a filter has left.
    if (hasTime) return [];
    notes.push(
      say`the index of pandas has no name, and was put first as the time; ${option("timeColumn")} chooses another`,
    );
    return column;
  });
  return [...index, ...columns.filter((column) => !index.includes(column))];
}
