// The ticks of an axis of dates. uPlot's own go by `Date`, which knows only the standard calendar.
import { DAY } from "../frames/calendar.js";
import { instantOfParts, partsOfInstant } from "../frames/date-arithmetic.js";
import { dateText, stampText } from "../frames/date-text.js";
import { steppedInstants } from "../frames/instants.js";
import type { Step } from "../frames/lengths.js";
import { MS_PER_UNIT } from "../frames/table.js";
import { offsetAt, type Reckoning } from "../frames/zone.js";
import type { Range } from "./sample.js";

const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const multiples = (counts: number[], unit: number): number[] => counts.map((count) => count * unit);
const roundNumbers = (powers: number[]): number[] => powers.flatMap((power) => multiples([1, 2, 5], power));

const STEPS: readonly Step[] = [
  ...[
    ...roundNumbers([1, 10, 100]),
    ...[MS_PER_UNIT.s, MS_PER_UNIT.min].flatMap((unit) => multiples([1, 2, 5, 10, 15, 30], unit)),
    ...multiples([1, 2, 3, 6, 12], MS_PER_UNIT.h),
  ].map((length) => ({ length })),
  ...[1, 2, 3, 7, 14].map((days) => ({ length: days * DAY, days })),
  ...[1, 2, 3, 6, ...multiples(roundNumbers([1, 10, 100, 1e3, 1e4, 1e5]), 12)].map((months) => ({
    length: months * 28 * DAY,
    months,
  })),
];

/** The last round instant that is not after `instant`. */
function roundDown(instant: number, { length, months }: Step, reckoning: Reckoning): number {
  const parts = partsOfInstant(instant, reckoning);
  if (months) {
    const month = Math.floor((12 * parts.year + parts.month - 1) / months) * months + 1;
    return instantOfParts({ year: 0, month, day: 1, time: 0 }, reckoning);
  }
  const wallTime = instant + offsetAt(instant, reckoning);
  const excess = wallTime - Math.floor(wallTime / length) * length;
  return instantOfParts({ ...parts, time: parts.time - excess }, reckoning);
}

/** What a tick says, and the year or day that it belongs to. */
function wordsAt(
  instant: number,
  { length, months, days }: Step,
  reckoning: Reckoning,
): [label: string, context: string] {
  const { year, month, day } = partsOfInstant(instant, reckoning);
  if (months && months >= 12) return [String(year), ""];
  if (months || days) return [`${days ? `${day} ` : ""}${MONTH_NAMES[month - 1]}`, String(year)];
  const [, time] = stampText(instant, reckoning, 3).split("T");
  const date = dateText(instant, reckoning);
  if (length < MS_PER_UNIT.s) return [time.slice(6, 12), `${date} ${time.slice(0, 5)}`];
  return [time.slice(0, length < MS_PER_UNIT.min ? 8 : 5), date];
}

/** At most so many round dates in a window, with their labels. A second line tells each new year or day. */
export function dateTicks([from, to]: Range, most: number, reckoning: Reckoning): Map<number, string> {
  const ticks = new Map<number, string>();
  const step = STEPS.find(({ length }) => length * most >= to - from);
  if (!step) return ticks;
  const grid = steppedInstants(roundDown(Math.floor(from), step, reckoning), to, step, reckoning);
  let told = "";
  for (let index = 0; index < grid.count; index++) {
    const instant = grid.at(index);
    if (instant < from) continue;
    const [label, context] = wordsAt(instant, step, reckoning);
    ticks.set(instant, context === told ? label : `${label}\n${context}`);
    told = context;
  }
  return ticks;
}
