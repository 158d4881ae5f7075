import { ForcingsError } from "../../errors.js";
import { partsOfInstant } from "../../frames/date-arithmetic.js";
import { type Clock, MS_PER_UNIT } from "../../frames/table.js";
import { MAX_INSTANT } from "../../frames/zone.js";

/** The first time that a message names. Quoted text is the user's own, and is passed over. */
const FIRST_TIME = /^(?:"(?:[^"\\]|\\.)*"|[^"])*?\btime (-?\d+(?:\.\d+)?)(?![\de]|\.\d)/;

function dateText(instant: number, clock: Clock): string {
  const { year, month, day, time } = partsOfInstant(instant, clock);
  const date = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
  return time === 0 ? date : `${date} ${new Date(time).toISOString().slice(11, 19)}`;
}

/** Runs a step, and adds the date to the time in any refusal, so that its row can be found in the file. */
export function dating<Result>(clock: Clock | null, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!clock || !(error instanceof ForcingsError)) throw error;
    const message = error.message.replace(FIRST_TIME, (upToTime, time) => {
      const instant = Math.round(clock.origin + Number(time) * MS_PER_UNIT[clock.unit]);
      return Math.abs(instant) < MAX_INSTANT ? `${upToTime} (${dateText(instant, clock)})` : upToTime;
    });
    throw new ForcingsError(error.code, message);
  }
}
