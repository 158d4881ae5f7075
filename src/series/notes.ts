// Notes on a table's curves that are valid, but often not what people mean.
import { showColumns } from "../errors.js";
import { DAY, type DateParts, daysInMonth } from "../frames/calendar.js";
import { dated } from "../frames/dating.js";
import { distinctTimes } from "../frames/distinct-times.js";
import { clockOfFrame, type FrameView } from "../frames/frame.js";
import { GAP_FACTOR, gapsOf, type Spacing, spacingOf } from "../frames/spacing.js";
import { type Clock, MS_PER_UNIT } from "../frames/table.js";
import { duration, moment, option, type Phrase, pass, say } from "../message.js";
import { dateAt } from "./date-steps.js";
import { type Knots, placeOn } from "./knots.js";
import type { CalendarUnit } from "./meaning.js";
import { dropMissing } from "./missing.js";
import { readColumn } from "./numbers.js";
import type { Tidying } from "./series.js";
import { sortByTime } from "./sort.js";

/** A column of a frame, by its index, and how it is tidied. */
interface TidiedColumn {
  column: number;
  settings: Tidying;
}

type NamedColumn = TidiedColumn & { name: string };

/** What the notes need to know of a frame. */
interface Timing {
  /** The times that differ, rising. */
  times: Float64Array;
  hasTies: boolean;
  spacing: Spacing;
  clock: Clock | null;
  /** The calendar's step that the rows are usually apart. */
  unit: CalendarUnit | undefined;
  /** A column's rows that have a value, by rising time. */
  rowsOf(column: TidiedColumn): Knots;
}

function daysIn(length: number, clock: Clock | null): number {
  return clock ? (length * MS_PER_UNIT[clock.unit]) / DAY : NaN;
}

function unitOf(days: number): CalendarUnit | undefined {
  if (Math.abs(days - 1) < 0.05) return "day";
  if (Math.abs(days - 29.5) < 1.6) return "month";
  return Math.abs(days - 363) < 3.1 ? "year" : undefined;
}

/** A difference of times without its round-off. */
function lengthOf(difference: number, clock: Clock | null): Phrase {
  const perUnit = clock ? MS_PER_UNIT[clock.unit] : NaN;
  return duration(Math.round(difference * perUnit) / perUnit || Number(difference.toPrecision(12)));
}

/** Whether each row's interval reaches up to its neighbour's. */
function hasImpliedIntervals({ measured, interval }: Tidying): boolean {
  return (measured === "mean" || measured === "total") && interval === undefined;
}

/** Words for the longest gap among rising times, if they have any. */
export function absentRows(times: Float64Array, spacing: Spacing | null): Phrase | undefined {
  const gaps = gapsOf(times, spacing);
  if (gaps.length === 0) return undefined;
  const others = gaps.length > 1 ? `, and in ${gaps.length - 1} more ${gaps.length > 2 ? "gaps" : "gap"}` : "";
  return say`there is no row between ${moment(gaps[0].from)} and ${moment(gaps[0].to)}${others}`;
}

/** The advice that makes those gaps NaN. */
export function maxGapFor({ median }: Spacing, clock: Clock | null): Phrase {
  return say`for NA instead, ${pass("maxGap", lengthOf(GAP_FACTOR * median, clock))}`;
}

function absentRowNotes({ times, spacing, clock, unit }: Timing, columns: NamedColumn[]): Phrase[] {
  // Other years may fill a gap.
  const spansYears = daysIn(times[times.length - 1] - times[0], clock) > 366;
  const lengthened = columns.filter(
    ({ settings }) =>
      hasImpliedIntervals(settings) && settings.maxGap === Infinity && !(settings.period === "year" && spansYears),
  );
  const absence = lengthened.length > 0 && absentRows(times, spacing);
  if (!absence) return [];
  const varies = unit !== undefined && (unit !== "day" || daysIn(spacing.min, clock) < 0.99);
  // A row that ends a month would be taken for the month that it starts.
  const fits = !varies || lengthened.every(({ settings }) => settings.stamp !== "end");
  const interval = pass("interval", varies ? unit : lengthOf(spacing.min, clock));
  const mend = fits ? say`${interval} with ${option("missing", 0, "keep")}, or ` : "";
  const problem = say`${absence}, so one row of ${showColumns(lengthened)} stands for all that time`;
  return [say`${problem}; ${mend}${maxGapFor(spacing, clock)}`];
}

/** Stamps that seldom start their interval: how they are told, and the values of `stamp` that account for them. */
const SUSPECT_STAMPS: readonly {
  unit: CalendarUnit;
  where: string;
  fits(date: DateParts, lastDay: number): boolean;
  meant: readonly string[];
}[] = [
  { unit: "day", where: "at noon", fits: ({ time }) => time === DAY / 2, meant: ["middle", "end"] },
  { unit: "month", where: "mid-month", fits: ({ day }) => day >= 14 && day <= 17, meant: ["middle", "end"] },
  { unit: "month", where: "on a month's last day", fits: ({ day }, lastDay) => day === lastDay, meant: [] },
  { unit: "year", where: "mid-year", fits: ({ month }) => month === 6 || month === 7, meant: ["middle", "end"] },
  {
    unit: "year",
    where: "on a year's last day",
    fits: ({ month, day }, last) => month === 12 && day === last,
    meant: [],
  },
];

function stampNotes({ times, clock, unit }: Timing, columns: NamedColumn[]): Phrase[] {
  return SUSPECT_STAMPS.flatMap(({ where, fits, meant, ...suspect }) => {
    const shifted = columns.filter(({ settings }) => hasImpliedIntervals(settings) && !meant.includes(settings.stamp));
    if (!clock || suspect.unit !== unit || shifted.length === 0) return [];
    const isSuspect = (date: DateParts): boolean => fits(date, daysInMonth(date.year, date.month, clock.calendar));
    if (!times.every((time) => isSuspect(dateAt(time, clock)))) return [];
    const problem = `the rows of ${showColumns(shifted)} are stamped ${where}, so their intervals are not whole ${unit}s`;
    return [say`${problem}; if each row is for the ${unit} that holds it, ${pass("interval", unit)}`];
  });
}

function driftNotes({ times, spacing, clock }: Timing, columns: NamedColumn[]): Phrase[] {
  if ((clock?.calendar ?? "standard") !== "standard") return [];
  const span = times[times.length - 1] - times[0];
  const drifting = columns.filter(({ settings: { sides, period, measured } }) => {
    const length = period ?? (measured === "mean" || measured === "total" ? span + spacing.median : span);
    return sides === "repeat" && length !== "year" && Math.abs(Math.abs(daysIn(length, clock) - 365.5) - 0.5) < 1e-6;
  });
  if (drifting.length === 0) return [];
  const problem = `the cycle of ${showColumns(drifting)} has a fixed number of days, so leap years shift it from its dates`;
  return [say`${problem}; to repeat it by the calendar, ${pass("period", "year")}`];
}

/** Hours 0 to 23 repeat after 23, unless a period says 24. */
function cycleNotes({ times, spacing, clock, rowsOf }: Timing, columns: NamedColumn[]): Phrase[] {
  const cut = columns.filter((column) => {
    const { sides, period, measured } = column.settings;
    if (sides !== "repeat" || period !== undefined || measured !== "instant") return false;
    const { values } = rowsOf(column);
    return values[0] !== values[values.length - 1];
  });
  if (cut.length === 0) return [];
  const span = times[times.length - 1] - times[0];
  const remedy = spacing.even ? pass("period", lengthOf(span + spacing.median, clock)) : say`set ${option("period")}`;
  const { axisName = "time" } = cut[0].settings;
  const problem = say`the cycle starts again at the last ${axisName}, after ${lengthOf(span, clock)}`;
  return [
    say`${problem}, though the last value of ${showColumns(cut)} differs from the first; for a longer cycle, ${remedy}`,
  ];
}

/** Two equal rows are one row twice, unless they are two deliveries. */
function mergedTotalNotes({ hasTies, rowsOf }: Timing, columns: NamedColumn[]): Phrase[] {
  let first: Phrase | undefined;
  const merged = columns.filter((column) => {
    const { measured, ties } = column.settings;
    if (!hasTies || measured !== "total" || (ties !== "error" && ties !== "jump")) return false;
    const { times, values } = rowsOf(column);
    const time = times.find((each, row) => each === times[row - 1] && values[row] !== 0);
    if (time !== undefined) first ??= placeOn(column.settings, time);
    return time !== undefined;
  });
  if (first === undefined) return [];
  const problem = say`equal totals of ${showColumns(merged)} at ${first} were merged, and count once`;
  return [say`${problem}; to add them up, ${pass("ties", "sum")}`];
}

/** What looks wrong in the curves of some columns, each with the option that mends it. */
export function notesOnCurves(view: FrameView, wanted: readonly TidiedColumn[]): Phrase[] {
  const columns = wanted
    .filter(({ settings }) => settings.measured !== "instant" || settings.sides === "repeat")
    .map((each) => ({ ...each, name: view.names[each.column] }));
  if (columns.length === 0) return [];
  const read = (column: number): Float64Array => readColumn(view.column(column), view.names[column]);
  const given = read(0);
  const times = distinctTimes(given);
  const spacing = spacingOf(times) ?? { even: false, min: 0, median: 0, max: 0 };
  const clock = clockOfFrame(view);
  const timing: Timing = {
    times,
    hasTies: times.length < given.length,
    spacing,
    clock,
    unit: unitOf(daysIn(spacing.median, clock)),
    rowsOf: ({ column }) => sortByTime(dropMissing({ times: given, values: read(column), label: "" })),
  };
  return [cycleNotes, driftNotes, absentRowNotes, stampNotes, mergedTotalNotes]
    .flatMap((notesOn) => notesOn(timing, columns))
    .map((note) => dated(clock, note));
}
