// Files share an axis only if they count time alike. The first file sets the clock.
import type { OptionTexts } from "../app-shared/option-text.js";
import { stampText } from "../frames/date-text.js";
import type { Clock, TimeUnit } from "../frames/table.js";
import { type Phrase, pass, say } from "../message.js";

interface Clocked {
  name: string;
  clock: Clock | null;
}

/** The reader's options that set the clock, and so hold for all files. */
export function clockTexts({ timeUnit, origin, clock }: OptionTexts): OptionTexts {
  return { timeUnit, origin, clock };
}

const UNIT_WORDS: Readonly<Record<TimeUnit, string>> = {
  ms: "milliseconds",
  s: "seconds",
  min: "minutes",
  h: "hours",
  d: "days",
};

/** The option `timeFormat` that would put plain numbers on a clock. Nobody means the default clock, so that gets an example. */
function countOn(clock: Clock): string {
  if (clock.unit === "ms" || clock.origin === 0) return "days since 2020-01-01";
  return `${UNIT_WORDS[clock.unit]} since ${stampText(clock.origin, clock, 3).replace(/T00:00:00(\.0+)?Z$/, "")}`;
}

/** Why a file cannot be drawn on the first one's axis, if it cannot. */
export function clockClash(first: Clocked, other: Clocked): Phrase | undefined {
  if (first.clock && other.clock) {
    const [wanted, found] = [first.clock, other.clock].map(({ calendar = "standard" }) => calendar);
    if (wanted === found) return undefined;
    return `${other.name} has the calendar ${found}, and ${first.name} has ${wanted}; open ${other.name} first`;
  }
  const [dated, plain] = first.clock ? [first, other] : [other, first];
  if (!dated.clock) return undefined;
  const remedy = say`say what its numbers count; for example, ${pass("timeFormat", countOn(dated.clock))}`;
  return say`${dated.name} has dates, and ${plain.name} has none; ${remedy}`;
}
