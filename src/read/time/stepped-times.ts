// Options timeStart and timeStep: times for a file that has none.

import { ForcingsError } from "../../errors.js";
import { DAY } from "../../frames/calendar.js";
import { showReckoning } from "../../frames/clock.js";
import { steppedInstants } from "../../frames/instants.js";
import { readStep } from "../../frames/lengths.js";
import { MAX_INSTANT } from "../../frames/zone.js";
import { option, type Phrase, say } from "../../message.js";
import { badOption } from "../../options.js";
import { instantOfDate, type ReadSettings } from "../read-options.js";

/** The remedy for a file in which no column seems to be the time. */
export const NO_TIMES = say`if the file has no times, set ${option("timeStart")} and ${option("timeStep")}`;

/** The time of each row: a plain number, or an instant. */
interface SteppedTimes {
  times: Float64Array;
  isDated: boolean;
}

/** Under option pivot, `series` has the number of each row's key, and each series counts its own rows. */
export function steppedTimes(
  count: number,
  series: Float64Array | undefined,
  settings: ReadSettings,
  notes: Phrase[],
): SteppedTimes {
  const { timeStep = NaN, timeUnit, clock } = settings;
  const first = firstInstant(settings);
  const isDated = first !== undefined;
  const unit = clock?.unit ?? timeUnit;
  const ownClock = isDated ? { unit: unit ?? "ms", origin: 0, timeZone: settings.timeZone } : null;
  const step = readStep("timeStep", timeStep, ownClock);
  if (!(step.length > 0)) throw badOption("timeStep", timeStep, "a step that is more than 0");
  if (isDated && !unit && !hasUnit(timeStep)) {
    notes.push(
      say`${option("timeStep", timeStep)} counts milliseconds; for another unit write it like "1d", or set ${option("timeUnit")}`,
    );
  }

  const from = first ?? Number(settings.timeStart);
  // Any end past the last row will do, so each month counts 31 days.
  const to = from + (count + 1) * (step.months ? step.months * 31 * DAY : step.length);
  if (!(Math.abs(to) <= (isDated ? MAX_INSTANT : Number.MAX_VALUE)) || from + step.length === from) {
    const remedy = say`check ${option("timeStart")} and ${option("timeStep")}`;
    throw new ForcingsError(
      "bad-option",
      say`the times of ${count} rows would be too large, or too close to tell apart; ${remedy}`,
    );
  }
  const { at } = steppedInstants(from, to, step, isDated ? settings : null);
  const rowsSoFar: number[] = [];
  const times = new Float64Array(count).map((_, row) => {
    const key = series?.[row] ?? 0;
    rowsSoFar[key] = (rowsSoFar[key] ?? 0) + 1;
    return at(rowsSoFar[key] - 1);
  });
  return { times, isDated };
}

function hasUnit(step: string | number | undefined): boolean {
  return typeof step === "string" && /[a-z]\s*$/i.test(step);
}

/** The first row's instant, unless times are plain numbers. Beside a step with a unit, 1979 and 19790101 are dates. */
function firstInstant(settings: ReadSettings): number | undefined {
  const { timeStart = NaN, timeStep } = settings;
  const isNumber = typeof timeStart === "number";
  if (isNumber && !hasUnit(timeStep)) return undefined;
  const instant = instantOfDate(isNumber ? String(timeStart) : timeStart, settings);
  if (!Number.isNaN(instant)) return instant;
  const wanted = say`a date${showReckoning(settings)} such as "2015-02-01 06:00", or plain numbers for both it and ${option("timeStep")}`;
  throw badOption("timeStart", timeStart, wanted);
}
