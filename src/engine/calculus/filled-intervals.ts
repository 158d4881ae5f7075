// Which steps of time a table's data fill. `aggregate` and the command line share this, so both give the same rows.
import { ForcingsError, showColumns } from "../../errors.js";
import { instantAt, timeAt } from "../../frames/clock.js";
import { dated } from "../../frames/dating.js";
import { countPassing, type Instants, slicedInstants } from "../../frames/instants.js";
import { rangeOf } from "../../frames/spacing.js";
import type { Clock } from "../../frames/table.js";
import { moment, option, type Phrase, say } from "../../message.js";
import { roundOff } from "../../series/numbers.js";

/** A column, and the instants between which it has values. */
export interface Coverage {
  name: string;
  reach: readonly number[];
  /** Whether its values are means or totals. */
  hasIntervals: boolean;
}

/** The instants of a domain, widened by round-off. */
export function reachOf([first, last]: readonly number[], clock: Clock | null): number[] {
  const slack = roundOff(Math.max(Math.abs(first), Math.abs(last)));
  return [instantAt(first - slack, clock), instantAt(last + slack, clock)];
}

/** The edges of the intervals that some column fills, with notes on what that leaves out of the span that is `wanted`. */
export function filledIntervals(
  candidates: Instants,
  wanted: readonly number[],
  columns: readonly Coverage[],
  clock: Clock | null,
): { edges: Instants; notes: Phrase[] } {
  const [earliest, latest] = rangeOf(columns.flatMap(({ reach }) => reach));
  const first = countPassing(candidates.count, (index) => candidates.at(index) < earliest);
  const last = countPassing(candidates.count, (index) => candidates.at(index) <= latest) - 1;
  const showSpan = ([from, to]: readonly number[]): Phrase =>
    dated(clock, say`from ${moment(timeAt(from, clock))} to ${moment(timeAt(to, clock))}`);
  if (last <= first) {
    const problem = say`the data fill no interval ${showSpan(wanted)}`;
    throw new ForcingsError("out-of-range", say`${problem}; choose a shorter step, or other ends`);
  }
  const [start, end] = [candidates.at(first), candidates.at(last)];
  const hint = columns.some(({ hasIntervals }) => hasIntervals)
    ? ""
    : say`; if each row stands for an interval, set ${option("measured")}`;
  const notes: Phrase[] = [
    [wanted[0], start],
    [end, wanted[1]],
  ]
    .filter(([from, to]) => to - from > roundOff(Math.abs(from) + Math.abs(to)))
    .map((ends) => say`left out the time ${showSpan(ends)}, where the data fill no whole interval${hint}`);
  const short = columns.filter(({ reach }) => reach[0] > start || reach[1] < end);
  if (short.length > 0)
    notes.push(`the values of ${showColumns(short)} do not fill every interval, so some rows have NA`);
  return { edges: slicedInstants(candidates, first, last + 1), notes };
}
