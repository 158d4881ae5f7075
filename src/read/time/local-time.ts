// From times on a wall clock to instants.

import { show } from "../../errors.js";
import { DAY, partsOfWallTime } from "../../frames/calendar.js";
import { firstInstantAt, instantsAt, type Reckoning } from "../../frames/zone.js";
import { option, type Phrase, say } from "../../message.js";
import type { Rows } from "../parsed-rows.js";
import { badFile } from "../source.js";
import { courseOf } from "./evidence.js";

/** A wall time as people write it, to the minute. */
export function showWallTime(wallTime: number, { calendar }: Reckoning): string {
  const { year, month, day, time } = partsOfWallTime(wallTime, calendar);
  const two = (number: number) => String(Math.floor(number)).padStart(2, "0");
  return `${String(year).padStart(4, "0")}-${two(month)}-${two(day)} ${two(time / 3.6e6)}:${two((time / 6e4) % 60)}`;
}

/** A row whose wall time comes twice. */
interface Doubled {
  row: number;
  wallTime: number;
  instants: number[];
}

/** Turns the rows' wall times into instants, in place: by their own offsets, or else by the zone. */
export function applyZone(rows: Rows, reckoning: Reckoning, notes: Phrase[]): void {
  const { times, offsets, series, lines = [] } = rows;
  if (reckoning.timeZone === undefined) {
    if (offsets) for (let i = 0; i < times.length; i++) times[i] -= offsets[i] || 0;
    return;
  }
  const { rises, falls } = courseOf(times);
  const isDaily = times.every((time) => time % DAY === 0);
  // The rows of one series within one doubled hour. Any other row of that series ends them.
  const open = new Map<number, Doubled[]>();
  let hasNoted = false;
  const settle = (key: number) => {
    const run = open.get(key) as Doubled[];
    open.delete(key);
    const turn = turnOf(falls > rises ? run.reverse() : run);
    for (const [i, { row, instants }] of run.entries()) times[row] = instants[i < turn ? 0 : 1];
    if (turn < run.length || isDaily || hasNoted) return;
    hasNoted = true;
    notes.push(`line ${lines[run[0].row]} has ${showWallTime(run[0].wallTime, reckoning)}, ${ONLY_ONCE}`);
  };
  for (let row = 0; row < times.length; row++) {
    const wallTime = times[row];
    if (offsets && !Number.isNaN(offsets[row])) {
      times[row] -= offsets[row];
      continue;
    }
    const instants = instantsAt(wallTime, reckoning);
    const key = series?.[row] ?? 0;
    const run = open.size > 0 ? open.get(key) : undefined;
    if (run && (instants.length < 2 || Math.abs(wallTime - run[0].wallTime) > DAY)) settle(key);
    if (instants.length === 2) {
      if (!open.has(key)) open.set(key, []);
      open.get(key)?.push({ row, wallTime, instants });
    } else if (instants.length === 1) times[row] = instants[0];
    // A day has a start even where the clocks skip its midnight.
    else if (isDaily) times[row] = firstInstantAt(wallTime, reckoning);
    else throw skippedTime(wallTime, lines[row], reckoning);
  }
  for (const key of [...open.keys()]) settle(key);
}

const ONLY_ONCE =
  "which comes twice as the clocks go back; the rows pass that hour only once, so it was read as the first";

/** The first row after the clocks went back: where the time falls, or else halfway through the rows that share one. */
function turnOf(run: readonly Doubled[]): number {
  const fall = run.findIndex(({ wallTime }, i) => i > 0 && wallTime < run[i - 1].wallTime);
  if (fall > 0) return fall;
  const repeat = run.findIndex(({ wallTime }, i) => wallTime === run[i + 1]?.wallTime);
  if (repeat < 0) return run.length;
  return repeat + Math.ceil(run.filter(({ wallTime }) => wallTime === run[repeat].wallTime).length / 2);
}

function skippedTime(wallTime: number, line: number, reckoning: Reckoning): Error {
  return badFile(
    say`line ${line}: ${showWallTime(wallTime, reckoning)} does not exist in the zone ${show(reckoning.timeZone)}, whose clocks skip it; if the file keeps one offset all year, give that as ${option("timeZone")}, such as +01:00`,
  );
}
