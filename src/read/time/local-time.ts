// From times on a wall clock to instants.

import { show } from "../../errors.js";
import { DAY, partsOfWallTime } from "../../frames/calendar.js";
import { MS_PER_UNIT } from "../../frames/table.js";
import { firstInstantAt, instantsAt, offsetAt, type Reckoning } from "../../frames/zone.js";
import { type Phrase, pass, say } from "../../message.js";
import { pickRows, type Rows } from "../parsed-rows.js";
import { badFile, counted } from "../source.js";
import { countSteps } from "./evidence.js";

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

/**
 * Turns the rows' wall times into instants, in place: by their own offsets, or else by the zone. Gives the rows that
 * have one. `label` is what the file calls its zone.
 */
export function applyZone(rows: Rows, reckoning: Reckoning, notes: Phrase[], label = ""): Rows {
  const { times, offsets, series, lines = [] } = rows;
  if (reckoning.timeZone === undefined) {
    if (offsets) for (let i = 0; i < times.length; i++) times[i] -= offsets[i] || 0;
    return rows;
  }
  const { rises, falls } = countSteps(times);
  const isDaily = times.every((time) => time % DAY === 0);
  // The rows of one series within one doubled hour. Any other row of that series ends them.
  const open = new Map<number, Doubled[]>();
  let hasNoted = false;
  // Rows at a time that the clocks skip, and whether any others change with the clocks, as under "CET/CEST".
  const skipped = new Map<number, number>();
  let followsClocks = label.includes("/");
  let lastOffset = NaN;
  const settle = (key: number) => {
    const run = open.get(key) as Doubled[];
    open.delete(key);
    const turn = turnOf(falls > rises ? run.reverse() : run);
    for (const [i, { row, instants }] of run.entries()) times[row] = instants[i < turn ? 0 : 1];
    followsClocks ||= turn < run.length;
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
    } else times[row] = instants[0] ?? firstInstantAt(wallTime, reckoning);
    // A day has a start even where the clocks skip its midnight.
    if (instants.length === 0 && !isDaily) skipped.set(row, wallTime);
    followsClocks ||= wallTime - instants[0] > lastOffset && Math.abs(times[row] - times[row - 1]) <= MS_PER_UNIT.h;
    lastOffset = wallTime - instants[0];
  }
  for (const key of [...open.keys()]) settle(key);
  return skipped.size > 0 ? withoutSkipped(rows, skipped, followsClocks, reckoning, notes) : rows;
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

/** Some files keep an empty row for the hour that never was. A row with values there is refused. */
function withoutSkipped(
  rows: Rows,
  skipped: ReadonlyMap<number, number>,
  followsClocks: boolean,
  reckoning: Reckoning,
  notes: Phrase[],
): Rows {
  const { times, columns, lines = [] } = rows;
  // A station's number stands in every row.
  const measured = columns.filter((values) => values.some((value) => value !== values[0]));
  const isEmpty = (row: number) => measured.length > 0 && measured.every((values) => Number.isNaN(values[row]));
  const fault = (row: number) =>
    `${showWallTime(skipped.get(row) as number, reckoning)} does not exist in the zone ${show(reckoning.timeZone)}, whose clocks skip it`;
  const [first] = skipped.keys();
  const filled = [...skipped.keys()].find((row) => !isEmpty(row));
  if (filled !== undefined) {
    const offset = offsetText(offsetAt(times[filled] - DAY, reckoning));
    const remedy = followsClocks
      ? "the file follows summer time elsewhere, so correct or remove the row"
      : say`correct the row, or if the file keeps one offset all year, ${pass("timeZone", offset)}`;
    throw badFile(say`line ${lines[filled]}: ${fault(filled)}; ${remedy}`);
  }
  notes.push(`skipped ${counted(skipped.size, "empty row")} from line ${lines[first]}, as ${fault(first)}`);
  return pickRows(
    rows,
    Uint32Array.from(times.keys()).filter((row) => !skipped.has(row)),
  );
}

function offsetText(offset: number): string {
  return `${offset < 0 ? "-" : "+"}${showWallTime(Math.abs(offset), {}).slice(-5)}`;
}
