// Time zones, from the rules that `Intl` knows.
import { DAY, partsOfWallTime, wallTimeOf } from "./calendar.js";
import type { Clock } from "./table.js";

/** How dates are told: in which zone (default: UTC) and calendar (default: standard). Every clock is one. */
export interface Reckoning extends Pick<Clock, "timeZone" | "calendar"> {
  /** Where given, every year has the offsets of this one. */
  zoneYear?: number;
}

/** Gives the milliseconds by which a zone is ahead of UTC at an instant. */
type Offsets = (instant: number) => number;

/** The furthest that a `Date` can be from 1970, in milliseconds. */
export const MAX_INSTANT = 8.64e15;

const OFFSET = /([-+−])(\d\d):?(\d\d)?:?(\d\d)?$/;
const MOST_CACHED_DAYS = 4096;

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (!sign || sign === "+" ? 1000 : -1000) * ((+hours * 60 + +minutes) * 60 + +seconds);
}

/** `Intl` takes microseconds to answer, so it is asked for each midnight, and for more only on a day of change. */
function offsetsOfNamed(timeZone: string): Offsets {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  const ask = (instant: number) => (Math.abs(instant) <= MAX_INSTANT ? offsetIn(format.format(instant)) : 0);
  const midnights = new Map<number, number>();
  const atMidnight = (day: number): number => {
    if (midnights.size > MOST_CACHED_DAYS) midnights.clear();
    if (!midnights.has(day)) midnights.set(day, ask(day * DAY));
    return midnights.get(day) as number;
  };
  return (instant) => {
    const day = Math.floor(instant / DAY);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : ask(Math.floor(instant));
  };
}

let latest: { timeZone: string; offsets: Offsets } | undefined;

function offsetsOf(timeZone: string): Offsets {
  if (latest?.timeZone !== timeZone) {
    const fixed = offsetIn(timeZone);
    latest = { timeZone, offsets: /^[-+]/.test(timeZone) ? () => fixed : offsetsOfNamed(timeZone) };
  }
  return latest.offsets;
}

/** Whether a value names a zone, as "Europe/Berlin" and "+09:00" do. */
export function isTimeZone(value: unknown): value is string {
  if (typeof value !== "string") return false;
  if (/^[-+]/.test(value)) return /^.(?:0\d|1[0-4])(?::?[0-5]\d)?$/.test(value);
  // Intl takes "BST" for Bangladesh and "IST" for India, which few who write them mean.
  if (/^[a-z]{2}t$/i.test(value) && !/^(?:gmt|uct|[cemw]et|[ehm]st)$/i.test(value)) return false;
  try {
    offsetsOf(value);
    return true;
  } catch {
    return false;
  }
}

/** The milliseconds by which wall clocks are ahead of UTC. A model's calendar has the offset of the same real date. */
export function offsetAt(instant: number, { timeZone, calendar = "standard", zoneYear }: Reckoning): number {
  if (timeZone === undefined) return 0;
  if (calendar === "standard" && zoneYear === undefined) return offsetsOf(timeZone)(instant);
  const date = partsOfWallTime(instant, calendar);
  return offsetsOf(timeZone)(wallTimeOf({ ...date, year: zoneYear ?? date.year }));
}

/** The instants at which wall clocks show a time: none where they skip it, and two, in order, where they go back. */
export function instantsAt(wallTime: number, reckoning: Reckoning): number[] {
  const before = offsetAt(wallTime - DAY, reckoning);
  const after = offsetAt(wallTime + DAY, reckoning);
  if (before === after) return [wallTime - before];
  return [wallTime - before, wallTime - after].filter((instant) => instant + offsetAt(instant, reckoning) === wallTime);
}

/** The first instant at which wall clocks show a time. A time that they skip moves on by the length of the skip. */
export function firstInstantAt(wallTime: number, reckoning: Reckoning): number {
  return instantsAt(wallTime, reckoning)[0] ?? wallTime - offsetAt(wallTime - DAY, reckoning);
}
